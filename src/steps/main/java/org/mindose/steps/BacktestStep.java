package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mindose.backtest.Backtest;
import org.mindose.backtest.Hindcast;
import org.mindose.cells.Findings;
import org.mindose.dose.Doses;
import org.mindose.mapping.Hints;
import org.mindose.notice.Flags;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.rank.Ranking;
import org.mindose.report.BacktestSection;
import org.mindose.report.BacktestWords;
import org.mindose.report.Html;
import org.mindose.store.HindcastFile;
import org.mindose.store.Intake;
import org.mindose.store.Output;
import org.mindose.store.SummaryFile;

/** The two steps that a backtest adds to the analysis of each cut. */
public final class BacktestStep {
    private BacktestStep() {}

    /** Forecasts the visits of a whole table that came after a cut, from the analysis of the table up to it. */
    public static void hindcast(Setup setup, List<Path> input, Path whole, double cut, Path from, Path out) {
        Analysis analysis = Analysis.read(setup, input, from);
        Analysis all = Analysis.read(setup.forStep(Hints.NONE, setup.workers(), line -> {}), List.of(whole));
        for (String id : analysis.cohort().ids(patient -> patient.lastDay() > cut)) {
            throw new Refusal(input.get(0) + ": patient " + Findings.quote(id) + " has a measurement after day "
                    + Numbers.format(cut) + ". Analyse the table that 'check " + Flags.BACKTEST
                    + "' writes for this cut.");
        }
        Ranking ranking = analysis.ranking(from);
        Hindcast hindcast = Hindcast.of(
                cut,
                ranking,
                analysis.posteriors(from, Doses.needed(ranking)),
                all.cohort(),
                setup.seed(),
                setup.workers());
        Output.into(out, new HindcastFile(all.checksum(), hindcast)::write);
    }

    /** Writes the table, the report and the summary of a backtest without the analysis of the whole cohort. Takes further settings to record. */
    static void report(Setup setup, List<Path> input, Map<String, Object> further, Path from, Path out) {
        Analysis analysis = Analysis.read(setup, input);
        Intake intake = analysis.intake(from);
        List<Hindcast> cuts = analysis.hindcasts(from);
        Backtest backtest = Backtest.of(cuts).orElseThrow();
        Map<String, Object> settings = analysis.settings();
        settings.putAll(further);
        settings.put("observations", setup.settings().observations());
        SummaryFile summary = new SummaryFile(
                SummaryFile.Command.BACKTEST,
                "",
                Map.of(),
                new BacktestWords(backtest).lines(),
                backtest.converged(),
                analysis.isSynthetic(from),
                backtest,
                Stream.concat(backtest.warnings().stream(), intake.warnings().stream())
                        .toList(),
                intake.assumptions(),
                settings,
                intake.files(),
                Setup.product(),
                Setup.stamps(setup.plugins().all()));
        Output.into(out, output -> {
            HindcastFile.writeTable(output, cuts);
            Html.write(output, new BacktestSection(cuts, analysis.cohort(), analysis.noise()).page(summary));
            summary.write(output);
        });
    }
}
