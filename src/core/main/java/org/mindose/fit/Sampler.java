package org.mindose.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Workers;
import org.mindose.sampler.Chain;
import org.mindose.sampler.KernelRate;

/**
 * Runs chains until they meet a {@link StoppingRule} or reach the limit on sweeps.
 *
 * <p>The warm-up takes at most half of that limit. After it, a {@link SamplingRound} grows by a fifth to double at each failed
 * convergence check, and is thinned so that its memory stays fixed. A round keeps its draws, unless it is long and its
 * chains clearly disagree; it is then discarded as further warm-up.
 *
 * <p>The proposals are tuned after each window of the warm-up, and then whenever the number of sweeps has doubled.
 * Adapting ever more rarely keeps averages consistent (Chimisov, Łatuszyński and Roberts 2018, arXiv:1801.09309).
 *
 * <p>Sweeps are made in <em>batches</em>, after each of which a checkpoint may be saved. Each batch of each chain has
 * its own random stream, so neither threads nor checkpoints can change a draw.
 */
public final class Sampler {
    /** The number of sweeps in each window of the warm-up. A short fit takes only the first few windows. */
    private static final int[] WARM_UP_WINDOWS = {10, 10, 15, 20, 30, 45, 70, 100};

    private static final int MIN_WARM_UP_WINDOWS = 3;

    /** The fewest draws of each chain at the first convergence check, unless the settings keep fewer. */
    private static final int MIN_DRAWS_AT_FIRST_CHECK = 50;

    /** A batch stores at most the settings' number of draws over this number. */
    private static final int BATCHES_PER_FULL_SAMPLE = 20;

    // The limits on the factor by which a round grows after a failed check.
    private static final double MIN_GROWTH = 1.2;
    private static final double MAX_GROWTH = 2;

    /** A long round with an R-hat above this is discarded. */
    private static final double RHAT_TO_DISCARD = 1.2;

    // The following six constants are the indices in the progress array.

    /** The number of batches made. */
    private static final int BATCHES = 0;

    /** The number of sweeps that each chain has made. */
    private static final int SWEEPS = 1;

    /** The number of sweeps at which the next tuning is due. */
    private static final int NEXT_TUNING = 2;

    /** The number of sweeps for each stored draw. */
    private static final int THIN = 3;

    /** The number of draws that each chain has stored in this round. */
    private static final int STORED = 4;

    /** The length of the round, in sweeps, at which the next convergence check is due. */
    private static final int NEXT_CHECK = 5;

    private final FitVariables variables;
    private final FitSettings settings;
    private final Workers workers;
    private final List<Chain> chains;

    /** The room for each chain's draws. It is twice the number to keep, so that enough are left after it is halved. */
    private final int capacity;

    /** The stored draws, indexed by chain, draw and variable. */
    private final double[][][] stored;

    /** The counters of the run. They are in one array so that a checkpoint can save them. */
    private final double[] progress = new double[NEXT_CHECK + 1];

    /** Makes a sampler whose chains start around a new estimate of the population. */
    public Sampler(FitVariables variables, FitSettings settings, Workers workers) {
        this(
                variables,
                settings,
                workers,
                new ChainFactory(variables, settings, workers).startAround(Optional.empty()));
    }

    public Sampler(FitVariables variables, FitSettings settings, Workers workers, List<Chain> chains) {
        this.variables = variables;
        this.settings = settings;
        this.workers = workers;
        this.chains = chains;
        capacity = 2 * settings.draws();
        stored = new double[chains.size()][capacity][variables.names().size()];
    }

    /**
     * Runs the fit, and tells the listener of each convergence check. Every batch makes at least one sweep, and the
     * sweeps are limited, so the fit ends whatever the rule returns.
     */
    public Fit run(
            StoppingRule rule, Checkpoints checkpoints, BiConsumer<SamplingRound, StoppingRule.Shortfall> listener) {
        int maxSweeps = Math.max(FitSettings.MIN_SWEEPS, settings.maxSweeps());
        int[] windows = warmUpWindows(rule, maxSweeps / 2);
        int warmUp = Arrays.stream(windows).sum();
        int drawsAtFirstCheck = (int) Math.min(
                settings.draws(), Math.max(MIN_DRAWS_AT_FIRST_CHECK, rule.firstCheckShare() * settings.draws()));
        progress[THIN] =
                Math.max(1, Math.min(settings.method().sweepMultiplier(), (maxSweeps - warmUp) / settings.draws()));
        progress[NEXT_CHECK] = drawsAtFirstCheck * progress[THIN];
        double sweepLimit =
                Math.min(maxSweeps, warmUp + Math.max(progress[NEXT_CHECK], rule.maxSweepShare() * maxSweeps));

        List<double[]> state = state();
        checkpoints.restore(state);
        while (true) {
            if (progress[BATCHES] < windows.length) {
                sweepChains(windows[(int) progress[BATCHES]], false);
                retune();
            } else {
                sampleBatch(sweepLimit);
                boolean atLimit = progress[SWEEPS] + sweepsForNextDraw() > sweepLimit;
                if (atLimit || !(roundLength() < progress[NEXT_CHECK])) {
                    SamplingRound round = currentRound();
                    StoppingRule.Shortfall shortfall = rule.check(round);
                    listener.accept(round, shortfall);
                    if (atLimit || shortfall.isMet()) {
                        return Fit.of(round, workers);
                    }
                    scheduleNextCheck(shortfall, sweepLimit);
                }
            }
            progress[BATCHES]++;
            checkpoints.offer(state);
        }
    }

    /** Returns the arrays that a checkpoint saves and restores. */
    private List<double[]> state() {
        List<double[]> state = new ArrayList<>(List.of(progress));
        chains.forEach(chain -> state.addAll(chain.state()));
        Arrays.stream(stored).flatMap(Arrays::stream).forEach(state::add);
        return state;
    }

    /**
     * Returns the number of sweeps in each window of the warm-up. A rule whose first check is early gets fewer windows.
     * The first window is cut to the budget of sweeps, and a later one that would exceed it is left out.
     */
    private int[] warmUpWindows(StoppingRule rule, int budget) {
        int count = MIN_WARM_UP_WINDOWS;
        while (count < WARM_UP_WINDOWS.length
                && Arrays.stream(WARM_UP_WINDOWS, 0, count + 1).sum() <= rule.firstCheckShare() * FitSettings.DRAWS) {
            count++;
        }
        int[] windows = new int[count];
        int remaining = budget;
        for (int w = 0; w < count; w++) {
            int wanted = WARM_UP_WINDOWS[w] * settings.method().sweepMultiplier();
            if (w == 0 || wanted <= remaining) {
                windows[w] = Math.min(wanted, remaining);
                remaining -= windows[w];
            }
        }
        return Arrays.stream(windows).filter(sweeps -> sweeps > 0).toArray();
    }

    /** Returns the number of sweeps that the next stored draw will take, which doubles when the store is full. */
    private double sweepsForNextDraw() {
        return progress[THIN] * (progress[STORED] == capacity ? 2 : 1);
    }

    /** Makes one batch of sweeps after the warm-up, and stores at least one draw of each chain. */
    private void sampleBatch(double sweepLimit) {
        if (progress[SWEEPS] >= progress[NEXT_TUNING]) {
            retune();
        }
        if (progress[STORED] == capacity) {
            keepEverySecondDraw();
        }
        double untilCheck = Math.ceil((progress[NEXT_CHECK] - roundLength()) / progress[THIN]);
        double untilLimit = (sweepLimit - progress[SWEEPS]) / progress[THIN];
        double untilFull = capacity - progress[STORED];
        double batchSize = Math.ceil((double) settings.draws() / BATCHES_PER_FULL_SAMPLE);
        int draws = Math.max(1, (int) Math.min(Math.min(untilCheck, untilLimit), Math.min(untilFull, batchSize)));
        sweepChains(draws * (int) progress[THIN], true);
        progress[STORED] += draws;
    }

    private void sweepChains(int sweeps, boolean storeDraws) {
        int thin = (int) progress[THIN];
        workers.map(chains.size(), c -> {
            Chain chain = chains.get(c);
            RandomGenerator random = settings.stream(variables.model(), c, (int) progress[BATCHES]);
            for (int sweep = 0; sweep < sweeps; sweep++) {
                chain.sweep(random);
                if (storeDraws && (sweep + 1) % thin == 0) {
                    double[] draw = variables.draw(chain.position(), chain.deviance());
                    System.arraycopy(draw, 0, stored[c][(int) progress[STORED] + sweep / thin], 0, draw.length);
                }
            }
            return c;
        });
        progress[SWEEPS] += sweeps;
    }

    private void retune() {
        workers.map(chains, chain -> {
            chain.retune();
            return chain;
        });
        progress[NEXT_TUNING] = 2 * progress[SWEEPS];
    }

    private void keepEverySecondDraw() {
        for (double[][] draws : stored) {
            for (int t = 0; t < draws.length / 2; t++) {
                System.arraycopy(draws[2 * t + 1], 0, draws[t], 0, draws[t].length);
            }
        }
        progress[STORED] /= 2;
        progress[THIN] *= 2;
    }

    /**
     * Sets the length of the round at the next check, and discards a long round whose chains clearly disagree if there
     * are sweeps left to replace it. The round grows by the square root of the shortfall, because the worst of many
     * noisy diagnostics overstates what is needed.
     */
    private void scheduleNextCheck(StoppingRule.Shortfall shortfall, double sweepLimit) {
        double growth = Math.max(MIN_GROWTH, Math.min(MAX_GROWTH, Math.sqrt(shortfall.factor())));
        progress[NEXT_CHECK] = roundLength() * growth;
        if (shortfall.rhat() > RHAT_TO_DISCARD
                && progress[STORED] >= settings.draws()
                && progress[SWEEPS] + roundLength() <= sweepLimit) {
            progress[STORED] = 0;
        }
    }

    /** Returns the number of sweeps in the current round. */
    private long roundLength() {
        return (long) (progress[STORED] * progress[THIN]);
    }

    /** Returns the stored draws, evenly thinned to at most the number that the settings keep. */
    private SamplingRound currentRound() {
        double[][][] draws = new double[stored.length][][];
        for (int c = 0; c < draws.length; c++) {
            List<double[]> ofChain = Arrays.asList(stored[c]).subList(0, (int) progress[STORED]);
            draws[c] = SampleStatistics.thinned(ofChain, settings.draws()).toArray(double[][]::new);
        }
        return new SamplingRound(
                new Posterior(variables, draws),
                roundLength(),
                (long) progress[SWEEPS],
                KernelRate.mean(chains.stream().map(Chain::rates).toList()));
    }
}
