package org.mindose.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.model.Model;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.Law;

class MarginalDicTest {
    private static final Model MODEL = Fixtures.SPACE.named("1");
    private static final Patient PATIENT = new Patient(
            "A",
            List.of(Clone.HET),
            List.of(),
            List.of(Fixtures.visit(0, 0.4, 12, 8, 0), Fixtures.visit(400, 0.3, 16, 4, 0)));

    /** The chain alternates between two laws. The expected deviances average the likelihood over 200,000 draws from a law. */
    @Test
    void matchesPlainMonteCarlo() {
        Variables variables = new Variables(MODEL, new Cohort(List.of(PATIENT)), Fixtures.FIXED);
        double[][] chain = new double[20][variables.names().size()];
        for (int t = 0; t < chain.length; t++) {
            variables.write(
                    t % 2 == 0 ? law(0.1, 0.02) : law(0.7, 0.08),
                    new double[0],
                    0,
                    unused -> new double[] {8, -0.1, 100, 0, 100, 0.5, 0},
                    chain[t]);
        }
        double atMean = deviance(law(0.4, 0.04));
        double effective = (deviance(law(0.1, 0.02)) + deviance(law(0.7, 0.08))) / 2 - atMean;
        MarginalDic found = MarginalDic.of(new Posterior(variables, new double[][][] {chain}), 1, Workers.ONE);
        assertTrue(effective > 1, "the laws must differ enough to test p_D: " + effective);
        assertEquals(effective, found.effectiveParameters(), 0.5);
        assertEquals(atMean, found.criterion().value() - 2 * found.effectiveParameters(), 0.2);
    }

    /** Returns a law with this mean and spread for Δ. */
    private static Law law(double mean, double sd) {
        Law law = new Law(MODEL.parameters().size());
        law.set(1, mean, sd);
        return law;
    }

    private static double deviance(Law law) {
        RandomGenerator random = Seeds.stream(1);
        PatientLikelihood likelihood = new PatientLikelihood(MODEL, PATIENT, Fixtures.FIXED);
        return -2
                * Math.log(DoubleStream.generate(() ->
                                Math.exp(likelihood.log(law.draw(likelihood.coordinates(), random), Fixtures.LEVEL)))
                        .limit(200_000)
                        .average()
                        .orElseThrow());
    }
}
