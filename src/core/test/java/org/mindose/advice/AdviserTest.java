package org.mindose.advice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mindose.Fixtures;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.DosingPlan;
import org.mindose.cohort.Patient;
import org.mindose.cohort.PopulationOrigin;
import org.mindose.dose.PopulationPosterior;
import org.mindose.forecast.BestPlan;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.NewPatientForecast;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.forecast.Projection;
import org.mindose.numerics.Seeds;

/** Advises synthetic patients under the prior of a model. */
class AdviserTest {
    private static final List<PopulationPosterior> POPULATION =
            List.of(Fixtures.priorPopulation(Fixtures.SPACE.named("217"), 50, Seeds.stream(1)));

    private static final double[] WEIGHTS = {1};

    private static Consultation consult(
            Patient patient, double today, List<DosingPlan> plans, Optional<AdviceRequest.PlanSearchRequest> search) {
        PatientDraws draws = PatientDraws.of(
                NewPatientForecast.of(POPULATION, WEIGHTS, patient, Fixtures.FIXED, 1)
                        .posteriors(),
                WEIGHTS,
                0,
                150);
        AdviceRequest request = new AdviceRequest(
                today,
                Projection.Goal.byDefault(patient, Fixtures.FIXED),
                Product.named(patient.lastDose().product(), Products.ALL),
                180,
                plans,
                search);
        return new Adviser(draws, FollowUp.of(POPULATION, WEIGHTS, patient, Fixtures.FIXED, 1), request, true)
                .consultation(
                        0.5,
                        150,
                        50,
                        new PopulationOrigin(
                                "JAK2", 10, List.of("pegasys"), List.of(DailyDose.RUXOLITINIB), true, true));
    }

    private static Patient patient(String id, List<Dose> doses, double... vafs) {
        return Fixtures.vafAlone(id, vafs).withDoses(doses);
    }

    private static Advice advice(Patient patient, double today) {
        return consult(patient, today, List.of(), Optional.empty()).advice();
    }

    @Test
    void theIdChangesNothing() {
        List<Dose> doses = List.of(new Dose(0, 45));
        assertEquals(
                advice(patient("A", doses, 0.5, 0.3, 0.2), 800), advice(patient("another", doses, 0.5, 0.3, 0.2), 800));
    }

    @Test
    void aLaterStopIsTheEndOfAPrescriptionUntilItsDayHasCome() {
        Patient going = patient("A", List.of(new Dose(0, 90)), 0.5, 0.3, 0.2);
        Patient ending = going.withDoses(List.of(new Dose(0, 90), new Dose(900, 0)));
        Advice ahead = advice(ending, 800);
        assertEquals(90, ahead.present().weekly());
        // The two differ only in their random numbers, and 150 draws have an error of up to 0.04 each.
        assertEquals(advice(going, 800).pGoalStay(), ahead.pGoalStay(), 0.15);
        Advice later = advice(ending, 910);
        assertEquals(
                List.of(Action.MEASURE, 0.0, 984.0),
                List.of(later.action(), later.present().weekly(), later.nextSample()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.2, 0.6})
    void aSearchKeepsToTheLimitsOfTheAdvice(double newest) {
        Patient patient = patient("A", List.of(new Dose(0, 67.5, "pegasys", 14)), 0.5, Math.sqrt(0.5 * newest), newest);
        Consultation consultation =
                consult(patient, 800, List.of(), Optional.of(new AdviceRequest.PlanSearchRequest(0.6, List.of())));
        assertFalse(consultation.outlook().best().isEmpty());
        for (BestPlan plan : consultation.outlook().best()) {
            double before = 67.5;
            assertTrue(
                    plan.doses().get(0).weekly()
                            >= Math.min(before, consultation.advice().dose().weekly()),
                    plan::toString);
            for (Dose dose : plan.doses()) {
                assertTrue(dose.roundedInjection() <= 180 && dose.day() <= 800 + 1095 - 364, plan::toString);
                assertTrue(newest < 0.5 || dose.weekly() >= 67.5, plan::toString);
                assertTrue(
                        dose.weekly() == 0 || (dose.weekly() <= 2 * before && 2 * dose.weekly() >= before),
                        plan::toString);
                before = dose.weekly() > 0 ? dose.weekly() : before;
            }
        }
        Projection stay = consultation.outlook().projection(Outlook.STAY);
        assertTrue(stay.pGoal() < 0.75
                || consultation.outlook().lowestDosePlan().orElseThrow().totalDose() <= stay.totalDose());
    }

    /** The paper's models use only the µg of interferon, even if the cohort took another drug. */
    @Test
    void aPlanWhoseDrugTheModelsIgnoreIsNotForecast() {
        List<DosingPlan> plans = List.of(
                new DosingPlan("A", "add", List.of(), Map.of(DailyDose.RUXOLITINIB, List.of(new DailyDose(800, 20)))),
                new DosingPlan("A", "switch", List.of(new Dose(800, 90, "besremi", 14))),
                new DosingPlan(
                        "A",
                        "half",
                        List.of(new Dose(800, 45, "pegasys", 7)),
                        Map.of(DailyDose.HYDROXYUREA, List.of(new DailyDose(800, 0)))));
        Outlook outlook = consult(
                        patient("A", List.of(new Dose(0, 90, "pegasys", 7)), 0.5, 0.3, 0.2),
                        800,
                        plans,
                        Optional.empty())
                .outlook();
        assertEquals(
                List.of(new Outlook.WithheldPlan("add", "ruxolitinib"), new Outlook.WithheldPlan("switch", "besremi")),
                outlook.withheld());
        assertEquals(
                List.of("stay", "half"),
                outlook.projections().stream().map(Projection::plan).toList());
    }
}
