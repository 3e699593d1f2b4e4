package org.mindose.screen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;

/** Expected values are worked out by hand. */
class ShortlistTest {
    private static ModelScore score(String model, double marginalAic) {
        return score(model, marginalAic, 0);
    }

    /** The one patient has eight later visits. */
    private static ModelScore score(String model, double marginalAic, double later) {
        return new ModelScore(
                model,
                Collections.nCopies(4, model),
                !ModelSpace.isNumber(model),
                model.equals("drift"),
                8,
                7,
                marginalAic,
                0.3,
                false,
                new TreeMap<>(),
                List.of(),
                List.of(new ModelScore.PatientScore("A", 0, marginalAic, 0, later)));
    }

    /** Returns the baseline and the general model, both far behind, and some models that tie. */
    private static List<ModelScore> tied(int count) {
        return Stream.concat(
                        Stream.of(score("1", 900), score("general", 500)),
                        IntStream.range(2, 2 + count).mapToObj(number -> score("" + number, 100)))
                .toList();
    }

    @Test
    void growsUntilItHoldsTheWeight() {
        // Ten models share three quarters, so leaving one out would leave 92.5%.
        List<String> listed = Shortlist.of(tied(10), Patient.BOTH, Shortlist.Rule.WEIGHT);
        assertEquals(12, listed.size());
        Map<String, Effort> efforts = Shortlist.efforts(tied(10), Patient.BOTH, listed);
        // Each of the ten has 7.5%, and the first three lead.
        assertEquals(
                List.of("0", "0.125-leader", "0.125-leader", "0.125", "0.25"),
                Stream.of("1", "2", "4", "5", "general")
                        .map(model -> efforts.get(model).label())
                        .toList());
        efforts.values().forEach(effort -> assertEquals(effort, Effort.of(effort.label())));
        assertEquals(
                List.of("1", "2", "3", "4", "general"), Shortlist.of(tied(10), Patient.BOTH, Shortlist.Rule.BOTH_AICS));
    }

    @Test
    void stopsAtItsCapAndKnowsWhatItLeftOut() {
        List<String> listed = Shortlist.of(tied(50), Patient.BOTH, Shortlist.Rule.WEIGHT);
        assertEquals(16, listed.size());
        assertEquals(0.25 + 0.75 * 14 / 50, Shortlist.covered(tied(50), Patient.BOTH, listed), 1e-12);
    }

    @Test
    void modelsThatFitAlikeDoNotOutvoteTheGeneralOneByTheirNumber() {
        for (int count : new int[] {1, 15, 225}) {
            List<ModelScore> scores = Stream.concat(
                            Stream.of(score("general", 100)),
                            IntStream.rangeClosed(1, count).mapToObj(number -> score("" + number, 100)))
                    .toList();
            assertEquals(0.5, Weights.of(scores, scores, Patient.BOTH)[0], 1e-12);
            // The models that are not fitted take their prior with them.
            assertEquals(count / (count + 1.0), Weights.of(scores.subList(0, 2), scores, Patient.BOTH)[0], 1e-12);
        }
    }

    @Test
    void theSteadyModelsMustForecastClearlyBetterThanOneWithChanceWhateverTheirAic() {
        for (double lead : new double[] {0, 2, 30}) {
            List<ModelScore> scores =
                    List.of(score("drift", 900, -10), score("1", 100, lead - 10), score("general", 500, lead - 10));
            double steady = 1 / (1 + Math.exp(8 * 0.25 - lead));
            assertArrayEquals(
                    new double[] {1 - steady, 0.75 * steady, 0.25 * steady},
                    Weights.of(scores, scores, Patient.BOTH),
                    1e-12);
        }
    }

    @Test
    void aNewPatientLeavesTheFlexibleModelsAQuarterOnlyIfTheCohortDid() {
        List<Model> models = List.of(Fixtures.SPACE.named("217"), Fixtures.DRIFT);
        assertEquals(0.25, Weights.updated(new double[] {0.1, 0.9}, new double[] {0, -50}, models)[1], 1e-12);
        assertEquals(0.01, Weights.updated(new double[] {0.99, 0.01}, new double[] {0, -50}, models)[1], 1e-12);
        assertEquals(0.5, Weights.updated(new double[] {0.99, 0.01}, new double[] {0, Math.log(99)}, models)[1], 1e-12);
    }
}
