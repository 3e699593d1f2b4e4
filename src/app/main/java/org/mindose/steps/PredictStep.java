package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.mapping.ReadingOptions;
import org.mindose.model.Model;
import org.mindose.model.PatientLikelihood;
import org.mindose.model.Trajectory;
import org.mindose.model.WorkingDoses;
import org.mindose.readers.CohortReader;
import org.mindose.readers.ParametersReader;
import org.mindose.store.Csv;
import org.mindose.store.Output;

/** Computes the cell fractions, likelihood, minimal dose and response factors for given parameter values. */
public final class PredictStep {
    private PredictStep() {}

    public static void run(
            AnalysisSetup setup, ReadingOptions readingOptions, List<Path> input, Path parameters, Path out) {
        Findings findings = new Findings();
        Cohort cohort = new CohortReader(
                        setup.noise().models(), readingOptions, setup.biology().maxDose(), findings)
                .read(input.stream().map(UserFile::read).toList());
        List<ParametersReader.ReportedPatient> cases = ParametersReader.read(
                UserFile.read(parameters),
                setup.space(),
                cohort,
                setup.noise(),
                readingOptions.forOtherFiles(),
                findings);
        setup.log().report(findings);
        List<String> outcomes = cases.stream()
                .flatMap(parameterSet -> parameterSet.model().namedOutcomes().stream())
                .distinct()
                .sorted()
                .toList();
        Csv predictions = new Csv("model,patient,day,vaf,cf_het,cf_hom"
                + outcomes.stream().map(outcome -> "," + outcome).collect(Collectors.joining()));
        Csv patients = new Csv("model,patient,log_likelihood,min_dose,r_het,r_hom");
        for (ParametersReader.ReportedPatient parameterSet : cases) {
            Patient patient = parameterSet.patient();
            Model model = parameterSet.model().withTightTolerance();
            Trajectory visits = new Trajectory(model, patient, patient.visitDays())
                    .solveValues(parameterSet.values())
                    .requireSolved();
            for (int v = 0; v < patient.visits().size(); v++) {
                Fractions fractions = visits.at(v);
                predictions.row(
                        model.name(),
                        patient.id(),
                        patient.visits().get(v).day(),
                        fractions.get(Fraction.VAF),
                        model.dynamics().hasColonies()
                                ? List.of(fractions.get(Fraction.HET), fractions.get(Fraction.HOM))
                                : List.of("", ""),
                        outcomes.stream()
                                .map(outcome ->
                                        model.outcomes().contains(outcome) ? fractions.get(outcome) : Double.NaN)
                                .toList());
            }
            Trajectory response = Trajectory.toResponseDay(model, patient).solveValues(parameterSet.values());
            patients.row(
                    model.name(),
                    patient.id(),
                    new PatientLikelihood(model, patient, setup.noise())
                            .log(
                                    visits.coordinates().fromValues(parameterSet.values()),
                                    setup.noise().at(parameterSet.noise())),
                    WorkingDoses.of(model, patient, parameterSet.values()).minimalDose(),
                    Patient.BOTH.stream()
                            .map(clone -> patient.clones().contains(clone) ? response.stemCellRatio(clone) : Double.NaN)
                            .toList());
        }
        Output.requireNotAnInput(
                out.resolve("patients.csv"),
                Stream.concat(input.stream(), Stream.of(parameters)).toList());
        Output.into(out, output -> {
            output.write("predictions.csv", predictions);
            output.write("patients.csv", patients);
        });
    }
}
