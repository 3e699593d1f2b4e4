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

/** The expected VAF is the spec's: a het clone has one mutated allele in two, so a small one looks like half as many hom cells. */
class MirrorTest {
    private final Hierarchy hierarchy = new Hierarchy(Fixtures.GENERAL, Patient.BOTH);
    private final Mirror mirror = new Mirror(hierarchy);

    @Test
    void isItsOwnInverseAndKeepsTheLawAndALowVaf() {
        RandomGenerator random = Seeds.stream(1);
        for (int trial = 0; trial < 60; trial++) {
            List<Clone> clones = Patient.CLONE_SETS.get(trial % Patient.CLONE_SETS.size());
            double[] theta = hierarchy.drawFromPrior(random);
            Patient.BOTH.forEach(clone -> theta[hierarchy.meanOf(Fixtures.GENERAL.eta(clone))] -= 40);
            double[] image = mirror.ofTheta(theta);
            PatientDistribution from = new Population(hierarchy).set(theta).law(clones);
            PatientDistribution to = new Population(hierarchy).set(image).law(Mirror.ofClones(clones));
            double[] u = new double[from.size()];
            double[] scores = from.draw(random);
            from.toLatent(scores, u);
            double[] exchanged = mirror.ofLatent(u, from, to);

            assertArrayEquals(theta, mirror.ofTheta(image), 1e-12);
            assertArrayEquals(u, mirror.ofLatent(exchanged, to, from), 1e-12);
            assertEquals(from.logDensity(u), to.logDensity(exchanged), 1e-8);
            assertEquals(hierarchy.share(clones, theta), hierarchy.share(Mirror.ofClones(clones), image));
            double[] images = new double[u.length];
            to.toScores(exchanged, images);
            assertEquals(1, vaf(to.values(images)) / vaf(from.values(scores)), 1e-6);
        }
    }

    private static double vaf(double[] values) {
        return new Trajectory(Fixtures.GENERAL, Fixtures.vafAlone("A", 0.1, 0.1), new double[] {200})
                .solveValues(values)
                .at(0)
                .get(Fraction.VAF);
    }

    @Test
    void doesNotSuitKnownClones() {
        assertTrue(Mirror.suits(hierarchy, new Cohort(List.of(Fixtures.vafAlone("A", 0.1, 0.1)))));
        assertFalse(Mirror.suits(hierarchy, Fixtures.REFERENCE));
    }
}
