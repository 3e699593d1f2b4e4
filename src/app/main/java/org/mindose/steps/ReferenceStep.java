package org.mindose.steps;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.PatientFingerprints;
import org.mindose.cohort.PopulationOrigin;
import org.mindose.model.NamedConstants;
import org.mindose.model.NoiseModel;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.CentralInterval;
import org.mindose.plugin.PriorsFile;
import org.mindose.population.HierarchicalModel;
import org.mindose.store.BundledResources;
import org.mindose.store.Csv;
import org.mindose.store.Output;
import org.mindose.store.PopulationFile;
import org.mindose.trial.PublishedTrial;
import org.mindose.trial.TrialCalibration;

/**
 * Builds the reference population from the bundled summaries of published trials, and checks it by predicting each
 * trial from the others.
 */
public final class ReferenceStep {
    /** The only bundled model that distinguishes interferon products and other drugs, in which the trials differ. */
    static final String MODEL = "drift";

    public static final List<String> OBSERVATIONS = List.of("vaf-logit");

    /** The bundled file of priors from which the calibration starts. */
    private static final String STARTING_PRIORS = "data/reference-start.txt";

    private ReferenceStep() {}

    public static void run(AnalysisSetup given, int proposals, Path out) {
        Output.requireUsable(out);
        AnalysisSetup setup = AnalysisSetup.of(
                given.options(),
                given.log(),
                given.biology(),
                given.plugins(),
                PriorsFile.ofChanges(
                        STARTING_PRIORS,
                        BundledResources.text(STARTING_PRIORS).lines().toList()),
                OBSERVATIONS,
                Map.of());
        NoiseModel noise = new NoiseModel(
                setup.noise().models().stream()
                        .filter(model -> OBSERVATIONS.contains(model.name()))
                        .toList(),
                Map.of());
        List<PublishedTrial> trials = BundledResources.trials();
        TrialCalibration calibration = new TrialCalibration(
                new HierarchicalModel(setup.space().named(MODEL), Patient.BOTH),
                noise,
                trials,
                proposals,
                setup.seed(),
                setup.workers());

        Csv checks = new Csv("trial,month,outcome,published,median,lower,upper,covered");
        for (TrialCalibration.LeaveOneOutCheck check : calibration.checks()) {
            PublishedTrial.PublishedResult result = check.result();
            CentralInterval predicted = check.predicted();
            checks.row(
                    check.trial(),
                    result.month(),
                    result.outcome().label(),
                    result.value(),
                    predicted.median(),
                    predicted.lower(),
                    predicted.upper(),
                    predicted.covers(result.value()));
        }
        PopulationFile population =
                file(setup, trials, PopulationFile.StoredModel.of(calibration.population(), noise, 1, true));
        Output.into(out, output -> {
            output.write("reference-checks.csv", checks);
            population.write(output, PopulationFile.REFERENCE);
        });
    }

    private static PopulationFile file(
            AnalysisSetup setup, List<PublishedTrial> trials, PopulationFile.StoredModel fitted) {
        Cohort arms = new Cohort(trials.stream()
                .map(trial -> new Patient(trial.name(), Patient.BOTH, List.of(), List.of()).withPlan(trial.arm()))
                .toList());
        DoubleSummaryStatistics doses =
                arms.patients().stream().mapToDouble(Patient::presentDose).summaryStatistics();
        return new PopulationFile(
                setup.biology().maxDose(),
                NamedConstants.named(setup.biology().constants()),
                setup.biology().pkRate(),
                OBSERVATIONS,
                Map.of(),
                List.of(),
                List.of(),
                List.of(),
                Patient.BOTH,
                new double[] {doses.getMin(), doses.getMax()},
                true,
                List.of(
                        Warning.of(
                                WarningCode.REFERENCE_POPULATION,
                                "No cohort was given, so this rests on the reference population. That was calibrated to the published summaries of "
                                        + trials.size()
                                        + " trials, whose doses had to be assumed. A cohort like these patients gives a narrower answer.")),
                null,
                PatientFingerprints.of(new Cohort(List.of())),
                new PopulationOrigin(
                        "JAK2",
                        trials.stream().mapToInt(PublishedTrial::patients).sum(),
                        arms.products(),
                        arms.otherDrugs(),
                        false,
                        true),
                List.of(fitted));
    }
}
