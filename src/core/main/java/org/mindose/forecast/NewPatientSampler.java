package org.mindose.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.BridgeSampling;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.AnswerDraws;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.notice.BadInputException;
import org.mindose.numerics.SampleStatistics;
import org.mindose.sampler.NewPatientChain;

/**
 * Samples a new patient's posterior under one model with two {@link NewPatientChain}s, which can be extended on
 * request.
 *
 * <p>One chain starts far from the population's centre, because a clone that escapes treatment is a mode that a chain
 * from the centre may never reach. If the chains stay in different modes, the one with far less evidence is dropped. If
 * their evidence is similar, their disagreement lowers the effective sample size.
 */
final class NewPatientSampler {
    /** The limit on the sweeps of both chains together. */
    static final int MAX_SWEEPS = 100_000;

    /** The sweeps of each warm-up stage. After each stage the chains are tuned and its draws are discarded. */
    private static final int[] WARM_UP_SWEEPS = {10, 15, 30};

    /** The length of each chain when the first result is computed. */
    private static final int INITIAL_SWEEPS = 52;

    /** Chains that need to be at least this many times longer are tuned again. */
    private static final double RETUNE_FACTOR = 4;

    /** On being tuned again, a chain shorter than this discards all its draws, and a longer one the first half. */
    private static final int SHORT_CHAIN = 500;

    /** The smallest factor by which the chains are lengthened. */
    private static final double MIN_GROWTH = 1.15;

    /** The largest such factor. The estimate of the length that is needed is too noisy for larger steps. */
    private static final double MAX_GROWTH = 2;

    /** When a chain has stored this many draws, half of them are dropped and the thinning interval doubles. */
    private static final int MAX_DRAWS = 4000;

    /** A chain is dropped if its log evidence is below the other's by this much plus two standard errors. */
    private static final double NEGLIGIBLE_LOG_EVIDENCE = 3;

    private final FitVariables variables;
    private final RandomGenerator random;
    private final List<ChainWithDraws> chains = new ArrayList<>();
    private int thinning = 1;
    private int totalSweeps;

    private record ChainWithDraws(NewPatientChain sampler, List<NewPatientChain.SweepResult> draws) {}

    NewPatientSampler(PopulationPosterior population, FitVariables variables, RandomGenerator random) {
        this.variables = variables;
        this.random = random;
        Patient patient = variables.cohort().patients().get(0);
        for (boolean dispersedStart : List.of(false, true)) {
            chains.add(new ChainWithDraws(
                    new NewPatientChain(
                            population.hierarchy(),
                            population.thetas(),
                            population.noise(),
                            patient,
                            variables.noise(),
                            dispersedStart,
                            random),
                    new ArrayList<>()));
        }
        for (int sweeps : WARM_UP_SWEEPS) {
            runTo(sweeps);
            retune(true);
        }
        runTo(INITIAL_SWEEPS);
        dropNegligibleChain();
    }

    /** Returns the sweeps made so far. */
    int sweeps() {
        return totalSweeps;
    }

    /** Lengthens the chains by about the given factor, within the limits on their growth and their sweeps. */
    void extend(double factor) {
        int length = length();
        int sweepsLeft = (MAX_SWEEPS - totalSweeps) / chains.size() + 1;
        if (factor >= RETUNE_FACTOR && sweepsLeft > 2 * length) {
            retune(length < SHORT_CHAIN);
        }
        double growth = factor < MAX_GROWTH ? Math.max(MIN_GROWTH, factor) : MAX_GROWTH;
        runTo(Math.max(length() + 1, (int) Math.min(length() + sweepsLeft, length * growth)));
        dropNegligibleChain();
    }

    /** Returns the number of sweeps that the stored draws of one chain span. */
    private int length() {
        return thinning * chains.get(0).draws.size();
    }

    private void dropNegligibleChain() {
        List<MonteCarloEstimate> evidences =
                chains.stream().map(chain -> evidence(chain.draws)).toList();
        if (evidences.size() > 1) {
            double difference = evidences.get(0).value() - evidences.get(1).value();
            double standardError =
                    Math.hypot(evidences.get(0).mcse(), evidences.get(1).mcse());
            if (Math.abs(difference) > NEGLIGIBLE_LOG_EVIDENCE + 2 * standardError) {
                chains.remove(difference > 0 ? 1 : 0);
            }
        }
    }

    /** Tunes the chains, and discards either all their draws or the first half as warm-up. */
    private void retune(boolean discardAll) {
        for (ChainWithDraws chain : chains) {
            chain.sampler.retune(random);
            int discarded = discardAll ? chain.draws.size() : chain.draws.size() / 2;
            chain.draws.subList(0, discarded).clear();
        }
    }

    private void runTo(int length) {
        while (length() < length) {
            boolean full = chains.get(0).draws.size() == MAX_DRAWS;
            if (full) {
                thinning *= 2;
            }
            for (ChainWithDraws chain : chains) {
                if (full) {
                    List<NewPatientChain.SweepResult> half = SampleStatistics.thinned(chain.draws, MAX_DRAWS / 2);
                    chain.draws.clear();
                    chain.draws.addAll(half);
                }
                for (int skipped = 1; skipped < thinning; skipped++) {
                    chain.sampler.sweep(random);
                }
                chain.draws.add(chain.sampler.sweep(random));
                totalSweeps += thinning;
            }
        }
    }

    /**
     * Estimates the log marginal likelihood by bridge sampling (Meng and Wong 1996) between the chain's draws and its
     * independent proposals.
     */
    private static MonteCarloEstimate evidence(List<NewPatientChain.SweepResult> steps) {
        return BridgeSampling.logEvidence(
                steps.stream()
                        .mapToDouble(NewPatientChain.SweepResult::logWeight)
                        .toArray(),
                steps.stream()
                        .mapToDouble(NewPatientChain.SweepResult::proposedLogWeight)
                        .toArray());
    }

    /** Returns the posterior so far. */
    NewPatientFit result() {
        Posterior posterior =
                new Posterior(variables, chains.stream().map(this::toRows).toArray(double[][][]::new));
        MonteCarloEstimate evidence =
                evidence(chains.stream().flatMap(chain -> chain.draws.stream()).toList());
        if (!Double.isFinite(evidence.value())) {
            throw new BadInputException(
                    "Patient " + variables.cohort().patients().get(0).id()
                            + ": the measurements have a likelihood of zero under model "
                            + variables.model().name() + ". Check that patient's rows.");
        }

        return new NewPatientFit(
                posterior,
                evidence,
                Math.min(
                        posterior.draws().size(),
                        AnswerDraws.of(posterior, 0).mixing().ess()),
                chains.stream()
                        .mapToDouble(chain -> chain.sampler.squaredPopulationShift())
                        .min()
                        .orElseThrow());
    }

    private double[][] toRows(ChainWithDraws chain) {
        return chain.draws.stream()
                .map(step -> variables.draw(step.position(), Double.NaN))
                .toArray(double[][]::new);
    }
}
