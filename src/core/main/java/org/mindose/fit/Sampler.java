package org.mindose.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.mindose.diagnostics.Convergence;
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
 */
public final class Sampler {
    /** The sweeps of each warm-up window, after each of which the proposals are tuned. */
    private static final int[] WINDOWS = {10, 10, 15, 20, 30, 45, 70, 100};

    private static final int BLOCKS_PER_ROUND = 10;
    private static final int STUDY_EVERY = 8;

    private final Variables variables;
    private final FitSettings settings;
    private final Workers workers;
    private final List<Chain> chains;
    private final double[][][] kept;
    /** The blocks done, the thinning of the current round, and the sweeps done. */
    private final double[] progress;

    public Sampler(Variables variables, FitSettings settings, Workers workers) {
        this(
                variables,
                settings,
                workers,
                CohortMaximum.find(
                        variables.model(),
                        variables.cohort(),
                        variables.noise(),
                        settings.method().maximiser(),
                        settings.seed()));
    }

    /** Starts the chains from the maximum that a screen has found already. */
    public Sampler(Variables variables, FitSettings settings, Workers workers, CohortMaximum maximum) {
        this.variables = variables;
        this.settings = settings;
        this.workers = workers;
        Model model = variables.model();
        if (settings.method() == Method.PAPER) {
            chains = workers.map(settings.chains(), c -> new GibbsChain(variables, maximum, stream(c, "start")));
        } else {
            PopulationEstimate estimate = maximum.population(model, variables.noise());
            chains = workers.map(settings.chains(), c -> new TransportChain(variables, estimate, stream(c, "start")));
        }
        kept = new double[settings.chains()][settings.draws()][variables.names().size()];
        progress = new double[] {0, Math.min(settings.method().pace(), mostThin()), 0};
    }

    /** Runs the fit, and tells the listener of every round. */
    public Fit run(Checkpoints checkpoints, Consumer<Fit> listener) {
        List<double[]> state = new ArrayList<>(List.of(progress));
        chains.forEach(chain -> state.addAll(chain.state()));
        Arrays.stream(kept).flatMap(Arrays::stream).forEach(state::add);
        checkpoints.restore(state);
        while (true) {
            int block = (int) progress[0];
            int thin = (int) progress[1];
            int part = block - WINDOWS.length;
            if (part < 0) {
                warmUp(block);
            } else {
                sample(block, part % BLOCKS_PER_ROUND, thin);
            }
            if (part >= 0 && (part + 1) % BLOCKS_PER_ROUND == 0) {
                Posterior posterior = new Posterior(variables, kept);
                Fit fit = new Fit(posterior, posterior.summarise(workers), thin, (long) progress[2]);
                listener.accept(fit);

                if (fit.converged() || thin >= mostThin()) {
                    return fit;
                }
                chains.forEach(Chain::retune);
                progress[1] = Math.min(mostThin(), thin * (fit.leastEss() >= Convergence.LEAST_ESS / 2 ? 2 : 4));
            }
            progress[0]++;
            checkpoints.offer(state);
        }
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

    private void sample(int block, int part, int thin) {
        int from = part * settings.draws() / BLOCKS_PER_ROUND;
        int to = (part + 1) * settings.draws() / BLOCKS_PER_ROUND;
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
            return c;
        });
    }

    private int mostThin() {
        return Math.max(1, settings.maxSweeps() / settings.draws());
    }

    private RandomGenerator stream(int chain, Object purpose) {
        return Seeds.stream(settings.seed(), "fit", variables.model().name(), chain, purpose);
    }
}
