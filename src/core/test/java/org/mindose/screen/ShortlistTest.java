package org.mindose.screen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.Fixtures;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;

/** Expected values are worked out by hand. */
class ShortlistTest {

    private static ModelScore score(String model, double marginalAic) {
        return score(model, marginalAic, true);
    }

    private static ModelScore score(String model, double marginalAic, boolean averaged) {
        return new ModelScore(
                model,
                Collections.nCopies(4, model),
                ModelSpace.isNumber(model) ? Model.PAPER : model,
                averaged,
                7,
                marginalAic,
                0.3,
                false,
                new TreeMap<>(),
                List.of(),
                List.of(new ModelScore.PatientScore("A", 0, marginalAic, 0)));
    }

    private static List<String> listed(List<ModelScore> scores, Shortlist.ShortlistRule rule) {
        return Shortlist.of(scores, List.of(), Patient.BOTH, rule);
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
        // Eight models share a half, so leaving one out would leave 93.75%.
        assertEquals(10, listed(tied(8), Shortlist.ShortlistRule.WEIGHT).size());
    }

    @ParameterizedTest
    @CsvSource({"false,-leader", "true,-mechanism"})
    void theBestThreeAreCandidatesWhoseParametersConvergeIfTheDataIdentifyAMechanism(boolean mechanism, String suffix) {
        Map<String, Effort> efforts = Shortlist.efforts(tied(8), List.of(), mechanism);

        assertEquals(
                List.of("0", "0.0625" + suffix, "0.0625" + suffix, "0.0625", "0.5"),
                Stream.of("1", "2", "4", "5", "general")
                        .map(model -> efforts.get(model).label())
                        .toList());
        efforts.values().forEach(effort -> assertEquals(effort, Effort.of(effort.label())));
    }

    @Test
    void stopsAtItsLimitAndReportsTheWeightThatItHolds() {
        List<String> listed = listed(tied(50), Shortlist.ShortlistRule.WEIGHT);
        assertEquals(16, listed.size());
        assertEquals(0.5 + 0.5 * 14 / 50, Shortlist.weightShare(tied(50), List.of(), Patient.BOTH, listed), 1e-12);
    }

    @Test
    void modelsThatFitAlikeDoNotOutvoteTheGeneralOneByTheirNumber() {
        for (int count : new int[] {1, 15, 225}) {
            List<ModelScore> scores = Stream.concat(
                            Stream.of(score("general", 100)),
                            IntStream.rangeClosed(1, count).mapToObj(number -> score("" + number, 100)))
                    .toList();
            assertEquals(0.5, ModelWeights.of(scores, List.of()).models()[0], 1e-12);
        }
    }

    @Test
    void theVafAloneAdmitsOnlyTheShapesInWhichEachCloneHasAMinimalDose() {
        Cohort vafAlone = new Cohort(List.of(Fixtures.vafAlone("A", 0.4, 0.2)));
        // The paper's list gives both clones an affine or an affine-sigmoid Δ in 2 · 2 · 3 · 3 models.
        assertEquals(
                36,
                Fixtures.SPACE.all().stream()
                        .filter(model -> ModelWeights.admits(model, vafAlone, Fixtures.FIXED))
                        .count());
        assertTrue(ModelWeights.admits(Fixtures.SPACE.named("1"), Fixtures.REFERENCE, Fixtures.FIXED));

        List<ModelScore> scores = List.of(score("1", 10, false), score("217", 90), score("drift", 90));
        assertArrayEquals(
                new double[] {0, 0.5, 0.5}, ModelWeights.of(scores, List.of()).models(), 1e-12);
        assertArrayEquals(
                new double[] {1},
                ModelWeights.of(scores.subList(0, 1), List.of()).models(),
                1e-12);
    }

    @Test
    void aNewPatientUpdatesTheWeightsByBayesRule() {
        assertEquals(0.5, ModelWeights.updated(new double[] {0.99, 0.01}, new double[] {0, Math.log(99)})[1], 1e-12);
        assertEquals(0, ModelWeights.updated(new double[] {0.1, 0.9}, new double[] {0, -50})[1], 1e-12);
    }
}
