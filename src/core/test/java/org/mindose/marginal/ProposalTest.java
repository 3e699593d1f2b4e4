package org.mindose.marginal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.cohort.Patient;
import org.mindose.hierarchy.Hierarchy;
import org.mindose.model.Coordinates;
import org.mindose.model.Model;
import org.mindose.numerics.Seeds;

/** The expected weights are those of one draw at a time, which use the scalar likelihood. */
class ProposalTest {
    @Test
    void aBatchOfWeightsEqualsOneAtATime() {
        Patient patient = Fixtures.vafAlone("A", 0.45, 0.3, 0.2);
        for (Model model : List.of(Fixtures.GENERAL, Fixtures.SPACE.named("217"))) {
            RandomGenerator random = Seeds.stream(1);
            Hierarchy hierarchy = new Hierarchy(model, Patient.BOTH);
            double[] theta = hierarchy.toDraw(hierarchy.drawFromPrior(random));
            Coordinates coordinates = new Coordinates(model, Patient.BOTH);
            Proposal proposal =
                    Proposal.of(hierarchy, patient, Fixtures.FIXED, coordinates.toValues(coordinates.filled(-2, 0.5)));
            proposal.learn(theta, Fixtures.LEVEL, random);
            double[] logs = proposal.logWeights(180, 7);
            SplittableRandom seeds = new SplittableRandom(7);
            for (int i = 0; i < logs.length; i++) {
                double expected = proposal.draw(i, new SplittableRandom(seeds.nextLong()));
                assertEquals(expected, logs[i], Double.isFinite(expected) ? 1e-9 * (1 + Math.abs(expected)) : 0);
            }
            assertTrue(Arrays.stream(logs).filter(Double::isFinite).count() > logs.length / 2);
        }
    }
}
