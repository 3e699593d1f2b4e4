package org.mindose.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.mindose.diagnostics.Convergence;
import org.mindose.mcmc.KernelRate;
import org.mindose.model.Model;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.PopulationEstimate;
import org.mindose.screen.CohortMaximum;

/**
 * Runs chains until they converge or reach the cap.
 *
 * <p>After a warm-up, a <em>round</em> keeps a fixed number of draws from each chain, with proposals that do not change.
 * If they fail the convergence rule, the round counts as further warm-up, and the next is longer and thinned more. So
 * memory never grows, and a chain's early trouble is forgotten. Each block of sweeps has its own random stream, so
 * neither threads nor checkpoints can change a draw.
 *
 * <p>A {@link LatentChain}'s sweeps are too dear to discard, so its round is doubled instead. It is tuned only at each
 * doubling, which keeps the averages consistent (Chimisov, Łatuszyński and Roberts 2018, arXiv:1801.09309).
 */
public final class Sampler {
    /** The sweeps of each warm-up window, after each of which the proposals are tuned. */
    private static final int[] WINDOWS = {10, 10, 15, 20, 30, 45, 70, 100};

    private static final int BLOCKS_PER_ROUND = 10;
    private static final int STUDY_EVERY = 8;
    private static final double DRIFT = 1e-7;

    /** The first round is looked at after this many blocks, unless it keeps too few draws for that to say anything. */
    private static final int LOOK_AFTER = 2;

    private static final int FEWEST_FOR_LOOK = 500;

    private final Variables variables;
    private final FitSettings settings;
    private final Workers workers;
    private final List<Chain> chains;
    private final boolean extendsRounds;
    private final double[][][] kept;
    /** The blocks done, the thinning of the current round, and the sweeps done. */
    private final double[] progress;

    public Sampler(Variables variables, FitSettings settings, Workers workers) {
        this(variables, settings, workers, Optional.empty());
    }

    /** Starts the chains from the maximum that a screen has found, if there is one, and otherwise finds the same one. */
    public Sampler(Variables variables, FitSettings settings, Workers workers, Optional<CohortMaximum> screened) {
        this.variables = variables;
        this.settings = settings;
        this.workers = workers;
        Model model = variables.model();
        settings.method().requireFits(model);
        extendsRounds = !model.hasPaperLaws();
        Supplier<CohortMaximum> maximum = () -> screened.orElseGet(() -> CohortMaximum.find(
                model, variables.cohort(), variables.noise(), settings.method().maximiser(), settings.seed()));
        if (!model.hasPaperLaws()) {
            chains = workers.map(settings.chains(), c -> new LatentChain(variables, stream(c, "start")));
        } else if (settings.method() == Method.PAPER) {
            CohortMaximum found = maximum.get();
            chains = workers.map(settings.chains(), c -> new GibbsChain(variables, found, stream(c, "start")));
        } else {
            PopulationEstimate estimate = maximum.get().population(model, variables.noise());
            chains = workers.map(settings.chains(), c -> new TransportChain(variables, estimate, stream(c, "start")));
        }
        kept = new double[settings.chains()][settings.draws()][variables.names().size()];
        progress = new double[] {0, Math.min(settings.method().pace(), mostThin()), 0};
    }

    /** Runs the fit, and tells the listener of the early look and of every round. */
    public Fit run(Checkpoints checkpoints, Consumer<Fit> listener) {
        return run(false, checkpoints, listener);
    }

    /** With {@code brief}, the last window of the warm-up gives the draws, and the fit ends there. */
    public Fit run(boolean brief, Checkpoints checkpoints, Consumer<Fit> listener) {
        List<double[]> state = new ArrayList<>(List.of(progress));
        chains.forEach(chain -> state.addAll(chain.state()));
        Arrays.stream(kept).flatMap(Arrays::stream).forEach(state::add);
        chains.forEach(chain -> state.addAll(chain.counts()));
        checkpoints.restore(state);
        while (true) {
            int block = (int) progress[0];
            int thin = (int) progress[1];
            int part = block - WINDOWS.length;
            if (brief && part == -1) {
                Fit fit = briefly(block);
                listener.accept(fit);
                return fit;
            } else if (part < 0) {
                warmUp(block);
            } else {
                sample(block, drawsBefore(part % BLOCKS_PER_ROUND), drawsBefore(part % BLOCKS_PER_ROUND + 1), thin);
            }
            if (part + 1 == LOOK_AFTER && settings.draws() >= FEWEST_FOR_LOOK) {
                listener.accept(fit(drawsBefore(LOOK_AFTER)));
            }
            if (part >= 0 && (part + 1) % BLOCKS_PER_ROUND == 0) {
                Fit fit = fit(settings.draws());
                listener.accept(fit);
                if (fit.converged() || (extendsRounds ? 2 * thin > mostThin() : thin >= mostThin())) {
                    return fit;
                }
                chains.forEach(Chain::retune);
                if (extendsRounds) {
                    halve();
                } else {
                    progress[1] = Math.min(mostThin(), thin * (fit.leastEss() >= Convergence.LEAST_ESS / 2 ? 2 : 4));
                }
            }
            progress[0]++;
            checkpoints.offer(state);
        }
    }

    /** Keeps the draws of the last window. */
    private Fit briefly(int block) {
        int draws = Math.min(settings.draws(), WINDOWS[WINDOWS.length - 1]);
        sample(block, 0, draws, (int) progress[1]);
        return fit(draws);
    }

    /** Keeps every second draw as the first half of a round that is twice as long. */
    private void halve() {
        for (double[][] chain : kept) {
            for (int t = 0; t < chain.length / 2; t++) {
                System.arraycopy(chain[2 * t + 1], 0, chain[t], 0, chain[t].length);
            }
        }
        progress[0] += BLOCKS_PER_ROUND / 2.0;
        progress[1] *= 2;
    }

    private Fit fit(int draws) {
        Posterior posterior = new Posterior(variables, kept).first(draws);
        return new Fit(
                posterior,
                posterior.summarise(workers),
                (int) progress[1],
                (long) progress[2],
                KernelRate.mean(chains.stream().map(Chain::rates).toList()));
    }

    private void warmUp(int block) {
        int sweeps = WINDOWS[block] * settings.method().pace();
        eachChain(block, (c, random) -> {
            for (int sweep = 0; sweep < sweeps; sweep++) {
                chains.get(c).sweep(random, true);
            }
            chains.get(c).retune();
        });
        progress[2] += sweeps;
    }

    private int drawsBefore(int part) {
        return part * settings.draws() / BLOCKS_PER_ROUND;
    }

    private void sample(int block, int from, int to, int thin) {
        eachChain(block, (c, random) -> {
            for (int sweep = from * thin; sweep < to * thin; sweep++) {
                chains.get(c).sweep(random, sweep % STUDY_EVERY == 0);
                if ((sweep + 1) % thin == 0) {
                    chains.get(c).write(kept[c][sweep / thin]);
                }
            }
        });
        progress[2] += (double) (to - from) * thin;
    }

    private void eachChain(int block, BiConsumer<Integer, RandomGenerator> job) {
        workers.map(chains.size(), c -> {
            chains.get(c).refresh();
            job.accept(c, stream(c, block));
            requireNoDrift(chains.get(c));
            return c;
        });
    }

    /** Computes a chain's likelihood again from scratch. A move that left a stale one would bias every draw unseen. */
    private void requireNoDrift(Chain chain) {
        double[] draw = new double[variables.names().size()];
        chain.write(draw);
        double cached = draw[variables.deviance()];
        chain.refresh();
        chain.write(draw);
        if (Math.abs(cached - draw[variables.deviance()]) > DRIFT * (1 + Math.abs(cached))) {
            throw new IllegalStateException(
                    "The deviance that a chain of model " + variables.model().name() + " kept, " + cached
                            + ", has drifted from " + draw[variables.deviance()] + ".");
        }
    }

    private int mostThin() {
        return Math.max(1, settings.maxSweeps() / settings.draws());
    }

    private RandomGenerator stream(int chain, Object purpose) {
        return Seeds.stream(settings.seed(), "fit", variables.model().name(), chain, purpose);
    }
}
