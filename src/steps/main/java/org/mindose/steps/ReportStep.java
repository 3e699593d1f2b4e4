package org.mindose.steps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.cohort.Covariate;
import org.mindose.dose.Doses;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.model.Slot;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;
import org.mindose.report.Answer;
import org.mindose.report.CohortReport;
import org.mindose.report.Html;
import org.mindose.screen.Shortlist;
import org.mindose.store.Bundled;
import org.mindose.store.Checksums;
import org.mindose.store.CohortTable;
import org.mindose.store.FitFile;
import org.mindose.store.Intake;
import org.mindose.store.Json;
import org.mindose.store.NoiseFile;
import org.mindose.store.Output;
import org.mindose.store.Provenance;
import org.mindose.store.ScreenFile;
import org.mindose.store.Stamp;
import org.mindose.store.SummaryFile;
import org.mindose.store.TruthFile;

/** Writes {@code report.html}, the numbers of its figures, and {@code summary.json}. */
public final class ReportStep {
    private ReportStep() {}

    public static SummaryFile run(Setup setup, List<Path> input, Path from, Path out) {
        Analysis analysis = Analysis.read(setup, input, from);
        Ranking ranking = analysis.ranking(from);
        ScreenFile screen = ScreenFile.read(from);
        analysis.provenance().requireOf(from.resolve(ScreenFile.NAME), screen.provenance());
        setup.settings().requireMethod(from.resolve(ScreenFile.NAME), screen.method());
        List<Posterior> fits = analysis.posteriors(from, Doses.needed(ranking));
        Doses doses = analysis.doses(from, ranking, fits);
        // In the pipeline the input is the table as understood, and intake.json tells how the user's own was read.
        Intake intake = Files.exists(from.resolve(Intake.NAME)) && isUnderstoodTable(analysis)
                ? Json.read(from.resolve(Intake.NAME), Intake.class, "check")
                : analysis.intake();
        Model selected = fits.get(0).model();
        double covered = Shortlist.covered(
                screen.models(),
                analysis.cohort().clones(),
                ranking.rows().stream().map(Ranking.Row::model).toList());
        List<String> noise = analysis
                .noiseFile(from)
                .filter(file -> file.observations().equals(analysis.provenance().observations()))
                .map(NoiseFile::sentence)
                .stream()
                .toList();
        SummaryFile summary = new SummaryFile(
                selected.name(),
                Slot.ALL.stream()
                        .collect(Collectors.toMap(
                                Slot::label,
                                slot -> selected.curve(slot).shape().name())),
                Answer.lines(ranking, doses, covered),
                doses.converged(),
                Files.exists(from.resolve(TruthFile.NAME)),
                Stream.of(
                                doses.warnings(),
                                intake.warnings(),
                                RankingWarnings.onSelection(ranking, screen.models()),
                                RankingWarnings.onCover(covered))
                        .flatMap(List::stream)
                        .distinct()
                        .toList(),
                intake.assumptions(),
                settings(
                        analysis,
                        screen,
                        ranking,
                        FitFile.folders(from).stream()
                                .map(FitFile::read)
                                .filter(fit ->
                                        fit.score().equals(ranking.heaviest().fit()))
                                .findFirst()
                                .orElseThrow()
                                .settings(),
                        covered),
                intake.files(),
                new Stamp("mindose", Bundled.version(), Bundled.productChecksum()),
                Setup.stamps(setup.plugins().all()));

        Output.into(out, output -> {
            Html.write(
                    output,
                    new CohortReport(
                                    summary,
                                    noise,
                                    screen.models(),
                                    ranking,
                                    fits,
                                    doses,
                                    setup.seed(),
                                    setup.workers())
                            .page());
            summary.write(output);
        });
        return summary;
    }

    private static boolean isUnderstoodTable(Analysis analysis) {
        return analysis.intake()
                .files()
                .get(0)
                .sha256()
                .equals(Checksums.of(
                        CohortTable.of(analysis.cohort(), analysis.noise().models())
                                .toString()));
    }

    private static Map<String, Object> settings(
            Analysis analysis, ScreenFile screen, Ranking ranking, FitSettings fit, double covered) {
        Provenance provenance = analysis.provenance();
        Map<String, Object> settings = new TreeMap<>();
        settings.put("seed", fit.seed());
        settings.put("method", fit.method().label());
        settings.put("criterion", ranking.criterion().label());
        settings.put("models_screened", screen.models().size());
        settings.put("shortlist", screen.shortlist());
        settings.put("weight_covered", covered);
        settings.put("chains", fit.chains());
        settings.put("draws", fit.draws());
        settings.put("max_sweeps", fit.maxSweeps());
        settings.put("max_dose", provenance.maxDose());
        settings.put("constants", provenance.constants());
        settings.put(
                "covariates",
                analysis.cohort().covariates().stream().map(Covariate::name).toList());
        settings.put("priors", analysis.setup().priors().changes());
        settings.put("observations", provenance.observations());
        settings.put("fixed_noise", provenance.fixed());
        settings.put("pk", Double.isFinite(provenance.pkRate()));
        settings.put("pk_rate", Double.isFinite(provenance.pkRate()) ? provenance.pkRate() : Double.NaN);
        return settings;
    }
}
