package org.mindose.screen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.model.Model;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Workers;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.ParameterPoint;

/** Checks the screen's likelihoods and criteria against independent computations. */
class ScreenTest {
    /** The best known values are in {@code reference/}, from 40 starts of an independent optimiser. */
    @Test
    @Tag("slow")
    void findsTheBestKnownLikelihoods() {
        Map<String, Double> best = Fixtures.rows("reference/cohort-217.best-likelihood.csv").stream()
                .collect(Collectors.toMap(
                        row -> row.get("model") + row.get("patient"), row -> Fixtures.number(row, "log_likelihood")));
        List<Model> models = Fixtures.SPACE.all();
        List<CohortMaximum> maxima = new Workers(2)
                .map(
                        models,
                        model -> CohortMaximum.find(
                                model, Fixtures.REFERENCE, Fixtures.FIXED, new FisherScoringMaximiser(), 1));
        int found = 0;
        for (int m = 0; m < maxima.size(); m++) {
            for (int i = 0; i < Fixtures.REFERENCE.size(); i++) {
                String key = models.get(m).name()
                        + Fixtures.REFERENCE.patients().get(i).id();
                if (maxima.get(m).optima().get(i).logLikelihood() >= best.get(key) - 0.1) {
                    found++;
                }
            }
        }
        assertTrue(found >= 0.995 * 4275, found + " of 4275");
    }

    @Test
    void cmaesAndScoringEstimateTheSameNoise() {
        Cohort few = new Cohort(Fixtures.REFERENCE.patients().subList(0, 4));
        ModelScore fast =
                new Screen(few, Fixtures.ESTIMATED, new FisherScoringMaximiser(), 1).score(Fixtures.SPACE.named("217"));
        ModelScore paper =
                new Screen(few, Fixtures.ESTIMATED, new CmaesMaximiser(), 1).score(Fixtures.SPACE.named("217"));
        assertEquals(paper.noise().get("sigma_m"), fast.noise().get("sigma_m"), 1e-3);
        assertEquals(paper.aic(), fast.aic(), 0.2);
    }

    /**
     * The expected value is a midpoint rule over the quantiles of all four priors, from Commons Math's normal
     * distribution.
     */
    @Test
    void marginalLikelihoodMatchesBruteForce() {
        Model model = Fixtures.SPACE.named("1");
        Patient patient = new Patient(
                "A",
                List.of(Clone.HET),
                List.of(new Dose(0, 90)),
                List.of(
                        Fixtures.visit(0, 0.4, 12, 8, 0),
                        Fixtures.visit(200, 0.33, 14, 6, 0),
                        Fixtures.visit(500, 0.3, 16, 4, 0)));
        PatientLikelihood likelihood = new PatientLikelihood(model, patient, Fixtures.FIXED);
        double[][] meansAndSds = {{0.1, 0.3}, {0.4, 0.1}, {0.9, 0.4}};

        int n = 36;
        double[][] nodes = new double[3][n];
        for (int k = 0; k < 3; k++) {

            NormalDistribution normal = new NormalDistribution(meansAndSds[k][0], meansAndSds[k][1]);
            Arrays.setAll(
                    nodes[k],
                    i -> normal.inverseCumulativeProbability(
                            normal.cumulativeProbability(0) + (i + 0.5) / n * normal.probability(0, 1)));
        }
        double sum = 0;
        for (int i = 0; i < n * n * n * n; i++) {
            double share = (i % n + 0.5) / n;
            sum += Math.exp(likelihood.log(
                    new double[] {
                        Math.log(share / (1 - share)),
                        nodes[0][i / n % n],
                        nodes[1][i / n / n % n],
                        nodes[2][i / n / n / n]
                    },
                    Fixtures.LEVEL));
        }
        double expected = Math.log(sum / Math.pow(n, 4));
        HierarchicalModel hierarchy = new HierarchicalModel(model, patient.clones());
        ParameterPoint estimate = new ParameterPoint(
                hierarchy.fromUnitScale(new double[] {0.1, 0.4, 0.9}, new double[] {0.3, 0.1, 0.4}),
                new double[0],
                List.of(likelihood
                        .coordinates()
                        .toValues(likelihood.coordinates().filled(0, 0.5))));
        IntFunction<MonteCarloEstimate> aic = integrationSeed -> new MarginalAic(
                        model, new Cohort(List.of(patient)), Fixtures.FIXED, estimate, integrationSeed)
                .criterion();
        List<MonteCarloEstimate> estimates =
                IntStream.range(0, 200).mapToObj(aic).toList();
        double[] logs =
                estimates.stream().mapToDouble(result -> 6 - result.value() / 2).toArray();
        assertEquals(expected, SampleStatistics.mean(logs), 0.03);
        double reported = Math.sqrt(estimates.stream()
                .mapToDouble(result -> result.mcse() * result.mcse() / 4)
                .average()
                .orElseThrow());
        assertEquals(
                1,
                Math.sqrt(SampleStatistics.variance(logs)) / reported,
                0.3,
                "the reported error against the scatter over sets of points");
    }

    @Test
    void anAbsentCloneAddsNoParametersAndNoShortlistedModels() {
        Patient het = new Patient(
                "A",
                List.of(Clone.HET),
                List.of(new Dose(0, 90)),
                List.of(Fixtures.visit(0, 0.4, 12, 8, 0), Fixtures.visit(200, 0.33, 14, 6, 0)));
        Screen screen = new Screen(new Cohort(List.of(het)), Fixtures.FIXED, new FisherScoringMaximiser(), 1);
        List<ModelScore> scores = Stream.of("46", "1", "4", "10")
                .map(Fixtures.SPACE::named)
                .map(screen::score)
                .toList();
        ModelScore baseline = scores.get(1);
        assertEquals(7, baseline.k());
        assertEquals(-2 * baseline.logLikelihood() + 2 * 4, baseline.aic(), 1e-9);
        assertEquals(-2 * baseline.logLikelihood() + 4 * Math.log(4), baseline.bic(), 1e-9);
        assertEquals(
                List.of("1", "10"), Shortlist.of(scores, List.of(), List.of(Clone.HET), Shortlist.ShortlistRule.AIC));
    }
}
