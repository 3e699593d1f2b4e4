package org.mindose.population;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.model.Trajectory;
import org.mindose.numerics.Seeds;

/**
 * Checks the swap of het and hom. A het cell has one mutated allele in two, so a small het clone must give the same VAF
 * as a hom clone of half its size.
 */
class CloneSwapTest {
    private final HierarchicalModel hierarchy = new HierarchicalModel(Fixtures.GENERAL, Patient.BOTH);
    private final CloneSwap swap = new CloneSwap(hierarchy);

    @Test
    void isItsOwnInverseAndKeepsTheDensityAndALowVaf() {
        RandomGenerator random = Seeds.stream(1);
        for (int trial = 0; trial < 60; trial++) {
            List<Clone> clones = Patient.CLONE_SETS.get(trial % Patient.CLONE_SETS.size());
            double[] theta = hierarchy.drawFromPrior(random);
            Patient.BOTH.forEach(clone -> theta[hierarchy.layout().meanIndex(Fixtures.GENERAL.eta(clone))] -= 40);
            double[] swappedTheta = swap.swapTheta(theta);
            PatientDistribution from = new Population(hierarchy).set(theta).distribution(clones);
            PatientDistribution to =
                    new Population(hierarchy).set(swappedTheta).distribution(CloneSwap.swapClones(clones));
            double[] latent = new double[from.size()];
            double[] randomEffects = from.draw(random);
            from.toLatent(randomEffects, latent);
            double[] swappedLatent = swap.swapLatent(latent, from, to);

            assertArrayEquals(theta, swap.swapTheta(swappedTheta), 1e-12);
            assertArrayEquals(latent, swap.swapLatent(swappedLatent, to, from), 1e-12);
            assertEquals(from.logDensity(latent), to.logDensity(swappedLatent), 1e-8);
            assertEquals(hierarchy.share(clones, theta), hierarchy.share(CloneSwap.swapClones(clones), swappedTheta));
            double[] swappedEffects = new double[latent.length];
            to.toRandomEffects(swappedLatent, swappedEffects);
            assertEquals(1, vaf(to.values(swappedEffects)) / vaf(from.values(randomEffects)), 1e-6);
        }
    }

    private static double vaf(double[] values) {
        return new Trajectory(Fixtures.GENERAL, Fixtures.vafAlone("A", 0.1, 0.1), new double[] {200})
                .solveValues(values)
                .at(0)
                .get(Fraction.VAF);
    }

    @Test
    void doesNotApplyToKnownClones() {
        assertTrue(CloneSwap.applies(hierarchy, new Cohort(List.of(Fixtures.vafAlone("A", 0.1, 0.1)))));
        assertFalse(CloneSwap.applies(hierarchy, Fixtures.REFERENCE));
    }
}
