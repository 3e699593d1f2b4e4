package org.mindose.dose;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Measurement;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.WorkingDoses;
import org.mindose.notice.Warning;
import org.mindose.population.ParameterPoint;

/** Checks which warnings small, constructed cohorts and fits raise. */
class DoseWarningsTest {
    private static Patient patient(String id, Dose... doses) {
        return new Patient(
                id, Patient.BOTH, List.of(doses), List.of(new Visit(300, Measurement.of(Map.of("vaf", 0.4)))));
    }

    private static List<String> codes(List<Warning> warnings) {
        return warnings.stream()
                .map(warning -> warning.code().label() + warning.patients())
                .toList();
    }

    @Test
    void onlyAPatientWhoLacksTheOthersColoniesIsNotedForVafAlone() {
        Patient counted = patient("B").withVisits(List.of(Fixtures.visit(300, 0.4, 50, 30, 20)));
        SelectedAndAveragedDoses doses = SelectedAndAveragedDoses.of(
                List.of(DoseSample.of(List.of(new WorkingDoses(new double[] {20, 180})))), new double[] {1}, 180);
        assertEquals(
                List.of("vaf-only[A]"),
                codes(DoseWarnings.ofPatients(
                        Fixtures.SPACE.named("217"),
                        new Cohort(List.of(patient("A"), counted)),
                        Fixtures.FIXED,
                        Collections.nCopies(2, new PatientDoses("", doses, 1, List.of(), false, 0)),
                        Patient::dosesObserved,
                        "received")));
    }

    @Test
    void onlyDosesBeforeAVisitCountAsObserved() {
        assertEquals(
                "untreated[]",
                codes(DoseWarnings.ofCohort(new Cohort(List.of(patient("A", new Dose(0, 0), new Dose(300, 90))))))
                        .get(0));
        assertEquals(
                "one-dose-level[]",
                codes(DoseWarnings.ofCohort(
                                new Cohort(List.of(patient("A", new Dose(0, 90), new Dose(400, 45)), patient("B")))))
                        .get(0));
        assertEquals(
                List.of("dose-uninformed[B]", "dose-uninformed[C]", "little-data[]"),
                codes(DoseWarnings.ofCohort(new Cohort(List.of(
                        patient("A", new Dose(0, 90), new Dose(100, 45)),
                        patient("B"),
                        patient("C", new Dose(0, 90)))))));
    }

    @Test
    void warnsOfLargeNoiseAndOfAPopulationOnABound() {
        FitVariables variables =
                new FitVariables(Fixtures.SPACE.named("1"), new Cohort(List.of(patient("A"))), Fixtures.ESTIMATED);
        BiFunction<Double, Double, List<String>> codesAt = (sigma, matureFactor) -> {
            double[] draw = variables.draw(
                    new ParameterPoint(
                            variables.hierarchy().approximatePriorMean(),
                            new double[] {sigma},
                            List.of(new double[] {matureFactor, 0, 100, 0, 100, 1, 1})),
                    0);
            Posterior posterior = new Posterior(variables, new double[][][] {{draw}});
            return codes(
                    Stream.concat(DoseWarnings.ofNoise(posterior).stream(), DoseWarnings.ofBounds(posterior).stream())
                            .toList());
        };
        assertEquals(List.of(), codesAt.apply(0.2, 8.0));
        assertEquals(List.of("extreme-estimate[]", "extreme-estimate[]"), codesAt.apply(0.9, 1.1));
    }

    @Test
    void warnsOfExtrapolationAndModelsWithoutAThreshold() {
        Cohort cohort = new Cohort(List.of(
                patient("A", new Dose(0, 90), new Dose(100, 45)), patient("B", new Dose(0, 90), new Dose(100, 10))));
        SelectedAndAveragedDoses minimalDoseOf20 = SelectedAndAveragedDoses.of(
                List.of(DoseSample.of(List.of(new WorkingDoses(new double[] {20, 180})))), new double[] {1}, 180);
        BiFunction<String, Double, List<String>> codesUnder =
                (model, weightWithoutThreshold) -> codes(DoseWarnings.ofPatients(
                        Fixtures.SPACE.named(model),
                        cohort,
                        Fixtures.FIXED,
                        Collections.nCopies(
                                2, new PatientDoses("", minimalDoseOf20, 1, List.of(), false, weightWithoutThreshold)),
                        Patient::dosesObserved,
                        "received"));
        assertEquals(List.of("outside-doses[A]"), codesUnder.apply("217", 0.0));
        assertEquals(List.of("no-threshold[A, B]"), codesUnder.apply("163", 0.75));
        assertEquals(List.of("selected-unreliable[A, B]", "outside-doses[A]"), codesUnder.apply("163", 0.1));
    }
}
