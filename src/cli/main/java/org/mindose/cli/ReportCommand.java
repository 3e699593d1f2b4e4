package org.mindose.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.dose.Doses;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.model.Slot;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;
import org.mindose.report.CohortReport;
import org.mindose.report.Html;
import org.mindose.store.Bundled;
import org.mindose.store.FitFile;
import org.mindose.store.Intake;
import org.mindose.store.Json;
import org.mindose.store.Provenance;
import org.mindose.store.ScreenFile;
import org.mindose.store.Stamp;
import org.mindose.store.SummaryFile;
import org.mindose.store.TruthFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "report", description = "Writes report.html, the numbers of its figures, and summary.json.")
final class ReportCommand implements Runnable {
    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    RunOption run = new RunOption();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        Analysis analysis = Analysis.of(options, input.files());
        Path folder = run.folder(out);
        Ranking ranking = analysis.ranking(folder);
        ScreenFile screen = ScreenFile.read(folder);
        analysis.basis().requireOf(folder.resolve(ScreenFile.NAME), screen.basis());
        List<Posterior> fits = analysis.posteriors(folder, Doses.needed(ranking));
        Doses doses = analysis.doses(ranking, fits);
        // In the pipeline the input is the table as understood, and intake.json tells how the user's own was read.
        Intake intake = Files.exists(folder.resolve(Intake.NAME)) && isUnderstoodTable(analysis)
                ? Json.read(folder.resolve(Intake.NAME), Intake.class, "check")
                : analysis.intake();
        Model selected = fits.get(0).model();
        SummaryFile summary = new SummaryFile(
                selected.name(),
                Slot.ALL.stream()
                        .collect(Collectors.toMap(
                                Slot::label,
                                slot -> selected.curve(slot).shape().name())),
                ranking.converged(),
                Files.exists(folder.resolve(TruthFile.NAME)),
                Stream.of(doses.warnings(), intake.warnings(), RankingWarnings.onSelection(ranking, screen.models()))
                        .flatMap(List::stream)
                        .distinct()
                        .toList(),
                intake.assumptions(),
                settings(
                        analysis.basis(),
                        screen,
                        ranking,
                        FitFile.read(FitFile.folders(folder).get(0)).settings()),
                intake.files(),
                new Stamp("mindose", Bundled.version(), Bundled.productChecksum()),
                Setup.stamps(analysis.setup().plugins().all()));

        out.write(output -> {
            Html.write(
                    output,
                    new CohortReport(
                                    summary,
                                    screen.models(),
                                    ranking,
                                    fits.get(0),
                                    doses,
                                    options.seed,
                                    options.workers())
                            .page());
            output.write(SummaryFile.NAME, Json.file(summary));
        });
        summary.lines().forEach(options::log);
    }

    private static boolean isUnderstoodTable(Analysis analysis) {
        return analysis.intake().files().get(0).sha256().equals(analysis.basis().cohortSha256());
    }

    private static Map<String, Object> settings(Provenance basis, ScreenFile screen, Ranking ranking, FitSettings fit) {
        Map<String, Object> settings = new TreeMap<>();
        settings.put("seed", fit.seed());
        settings.put("method", fit.method().label());
        settings.put("criterion", ranking.criterion().label());
        settings.put("models_screened", screen.models().size());
        settings.put("shortlist", screen.shortlist());
        settings.put("chains", fit.chains());
        settings.put("draws", fit.draws());
        settings.put("max_sweeps", fit.maxSweeps());
        settings.put("max_dose", basis.maxDose());
        settings.put("constants", basis.constants());
        settings.put("observations", basis.observations());
        settings.put("fixed_noise", basis.fixed());
        settings.put("pk", Double.isFinite(basis.pkRate()));
        settings.put("pk_rate", Double.isFinite(basis.pkRate()) ? basis.pkRate() : Double.NaN);
        return settings;
    }
}
