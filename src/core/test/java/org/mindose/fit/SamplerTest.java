package org.mindose.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.api.Measurement;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.diagnostics.ConvergenceDiagnostics;
import org.mindose.diagnostics.PosteriorSummary;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.ParameterPoint;
import org.mindose.rank.EffortStoppingRule;
import org.mindose.sampler.Chain;
import org.mindose.sampler.KernelRate;
import org.mindose.screen.Effort;

/** Checks the sampler's posterior against known ones, its checkpoints, and the length of its rounds. */
class SamplerTest {
    private static final FitVariables SMALL = new FitVariables(
            Fixtures.SPACE.named("199"),
            new Cohort(Fixtures.REFERENCE.patients().subList(0, 3)),
            Fixtures.ESTIMATED);

    private static Fit run(FitVariables variables, FitSettings settings, int threads, Checkpoints checkpoints) {
        return new Sampler(variables, settings, new Workers(threads))
                .run(new EffortStoppingRule(Effort.FULL, 1, Workers.ONE), checkpoints, (round, shortfall) -> {});
    }

    /** The expected posterior is Stan's, in {@code reference/cohort-217.stan.csv}. */
    @Test
    @Tag("slow")
    void agreesWithStan() {
        Fit fit = run(
                new FitVariables(Fixtures.SPACE.named("217"), Fixtures.REFERENCE, Fixtures.ESTIMATED),
                FitSettings.standard(1),
                2,
                Checkpoints.NONE);
        assertTrue(fit.converged());
        Map<String, PosteriorSummary> ours = Stream.concat(
                        fit.summaries().stream(), fit.posterior().summariseDoses(Workers.ONE).stream())
                .collect(Collectors.toMap(PosteriorSummary::variable, Function.identity()));
        var stan = Fixtures.rows("reference/cohort-217.stan.csv");
        int sdsWithinAFifth = 0;
        for (Map<String, String> row : stan) {
            PosteriorSummary summary = ours.get(row.get("variable"));
            assertEquals(
                    Fixtures.number(row, "mean"),
                    summary.mean(),
                    4.5
                            * Math.hypot(
                                    Fixtures.number(row, "mcse_mean"),
                                    summary.convergence().mcseMean()),
                    summary.variable());
            sdsWithinAFifth += Math.abs(summary.sd() / Fixtures.number(row, "sd") - 1) <= 0.2 ? 1 : 0;
        }
        assertTrue(sdsWithinAFifth >= 0.95 * stan.size());
    }

    /** With measurements that say nothing, the posterior is the prior, whose moments are known. */
    @Test
    @Tag("slow")
    void returnsThePriorWithoutData() {
        List<Patient> patients = Stream.of("A", "B", "C")
                .map(id -> new Patient(
                        id,
                        List.of(Clone.HOM),
                        List.of(),
                        List.of(new Visit(0, Measurement.of(Map.of("wt", 0.0, "het", 0.0, "hom", 0.0))))))
                .toList();
        Fit fit = run(
                new FitVariables(Fixtures.SPACE.named("1"), new Cohort(patients), Fixtures.FIXED),
                FitSettings.standard(1),
                2,
                Checkpoints.NONE);
        Map<String, PosteriorSummary> found =
                fit.summaries().stream().collect(Collectors.toMap(PosteriorSummary::variable, Function.identity()));
        PosteriorSummary sd = found.get("sd_delta_hom_level");
        assertEquals(
                0.5 * Math.sqrt(2 / Math.PI), sd.mean(), 4 * sd.convergence().mcseMean());
        assertEquals(2 / Math.sqrt(12), found.get("mean_delta_hom_level").sd(), 0.02);
        assertEquals(1, found.get("eta_hom.1").interval().median(), 0.15);
    }

    @ParameterizedTest
    @EnumSource(FitMethod.class)
    @Tag("slow")
    void neitherThreadsNorCheckpointsChangeADraw(FitMethod method) {
        assertResumes(SMALL, new FitSettings(method, 4, 50, 200 * method.sweepMultiplier(), 1));
    }

    @Test
    @Tag("slow")
    void neitherThreadsNorCheckpointsChangeADrawOfTheGeneralModel() {
        Cohort cohort = new Cohort(List.of(Fixtures.REFERENCE.patients().get(0), Fixtures.vafAlone("Z", 0.4, 0.3)));
        assertResumes(
                new FitVariables(Fixtures.GENERAL, cohort, Fixtures.ESTIMATED),
                new FitSettings(FitMethod.FAST, 4, 50, 100, 1));
    }

    /** Runs scripted chains, and returns the number of sweeps that had been discarded at each convergence check. */
    private static List<Long> discardedSweeps(int sweepsApart, StoppingRule rule) {
        List<Chain> chains = IntStream.range(0, 4)
                .<Chain>mapToObj(c -> new ScriptedChain(c, sweepsApart))
                .toList();
        List<Long> discarded = new ArrayList<>();
        new Sampler(SMALL, new FitSettings(FitMethod.FAST, 4, 100, 2000, 1), Workers.ONE, chains)
                .run(rule, Checkpoints.NONE, (round, shortfall) -> discarded.add(round.sweeps() - round.length()));
        return discarded;
    }

    @Test
    void aRoundThatFailsNarrowlyIsKeptAndOneThatClearlyFailsIsWarmUp() {
        StoppingRule rule = new StoppingRule() {
            @Override
            public double firstCheckShare() {
                return 1;
            }

            @Override
            public double maxSweepShare() {
                return 1;
            }

            @Override
            public Shortfall check(SamplingRound round) {
                ConvergenceDiagnostics convergence =
                        ConvergenceDiagnostics.of(round.posterior().trace(SMALL.devianceIndex()));
                return new Shortfall(round.length() < 300 ? 2 : 1, convergence.rhat(), convergence.essBulk());
            }
        };
        assertEquals(Set.of(300L), Set.copyOf(discardedSweeps(0, rule)));
        assertEquals(Set.of(300L, 400L), Set.copyOf(discardedSweeps(400, rule)));
    }

    /** A chain of independent normal draws, whose mean differs from the other chains' during its first sweeps. */
    private static final class ScriptedChain implements Chain {
        private final int index;
        private final int sweepsApart;
        private int sweeps;
        private double deviance;

        ScriptedChain(int index, int sweepsApart) {
            this.index = index;
            this.sweepsApart = sweepsApart;
        }

        @Override
        public void sweep(RandomGenerator random) {
            deviance = random.nextGaussian() + (sweeps++ < sweepsApart ? 5 * index : 0);
        }

        @Override
        public void retune() {}

        @Override
        public ParameterPoint position() {
            return new ParameterPoint(new double[0], new double[0], List.of());
        }

        @Override
        public double deviance() {
            return deviance;
        }

        @Override
        public List<KernelRate> rates() {
            return List.of();
        }

        @Override
        public List<double[]> state() {
            return List.of();
        }
    }

    /** Asserts that a fit resumed from several checkpoints, on other threads, gives the same draws. */
    private static void assertResumes(FitVariables variables, FitSettings settings) {
        List<List<double[]>> saved = new ArrayList<>();
        Fit uninterrupted = run(variables, settings, 1, new InMemoryCheckpoints(saved, List.of()));
        assertFalse(uninterrupted.converged(), "200 draws cannot have an ESS of 400");
        for (int batch : new int[] {0, 6, 12, 17, saved.size() - 1}) {
            Fit resumed = run(variables, settings, 3, new InMemoryCheckpoints(new ArrayList<>(), saved.get(batch)));
            assertTrue(
                    Arrays.deepEquals(
                            uninterrupted.posterior().chains(),
                            resumed.posterior().chains()),
                    "from batch " + batch);
            assertEquals(uninterrupted.round().sweeps(), resumed.round().sweeps());
        }
    }

    /** Keeps a copy of every state that is offered, and restores a given one. */
    private record InMemoryCheckpoints(List<List<double[]>> saved, List<double[]> start) implements Checkpoints {
        @Override
        public void restore(List<double[]> state) {
            for (int i = 0; i < start.size(); i++) {
                System.arraycopy(start.get(i), 0, state.get(i), 0, start.get(i).length);
            }
        }

        @Override
        public void offer(List<double[]> state) {
            saved.add(state.stream().map(double[]::clone).toList());
        }
    }

    /** Returns a rule that always gives one shortfall. */
    private static StoppingRule always(double factor) {
        return new StoppingRule() {
            @Override
            public double firstCheckShare() {
                return 0.2;
            }

            @Override
            public double maxSweepShare() {
                return 1;
            }

            @Override
            public Shortfall check(SamplingRound round) {
                return new Shortfall(factor, factor, Double.NaN);
            }
        };
    }

    @Test
    @Timeout(60)
    void aFitEndsWithinItsCapWhateverTheRuleReturns() {
        RandomGenerator random = Seeds.stream(5);
        for (double factor : new double[] {Double.NaN, Double.POSITIVE_INFINITY, 1.0001, 30}) {
            for (int trial = 0; trial < 25; trial++) {
                int cap = random.nextInt(FitSettings.MIN_SWEEPS, 1500);
                List<ScriptedChain> chains = List.of(new ScriptedChain(0, 0), new ScriptedChain(1, 0));
                FitSettings settings =
                        new FitSettings(FitMethod.values()[trial % 2], 2, random.nextInt(50, 120), cap, 1);

                Fit fit = new Sampler(SMALL, settings, Workers.ONE, List.copyOf(chains))
                        .run(always(factor), Checkpoints.NONE, (round, shortfall) -> {});

                assertEquals(chains.get(0).sweeps, fit.round().sweeps());
                assertTrue(
                        fit.round().sweeps() <= cap && fit.round().sweeps() > 0.9 * cap,
                        settings + ": " + fit.round().sweeps());
                assertTrue(fit.round().draws() >= FitSettings.MIN_SWEEPS / 2, settings.toString());
            }
        }
    }
}
