package org.mindose.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Workers;
import org.mindose.sampler.Chain;
import org.mindose.sampler.KernelRate;

/**
 * Runs chains until they meet a {@link StoppingRule} or reach the cap.
 *
 * <p>After a warm-up, a <em>round</em> grows for as long as the rule asks, and is thinned so that memory never grows. Only a long
 * round whose chains plainly disagree is discarded, as further warm-up. The proposals are tuned ever more rarely, which keeps averages
 * consistent (Chimisov, Łatuszyński and Roberts 2018, arXiv:1801.09309). Each block of sweeps has its own random stream, so neither
 * threads nor checkpoints can change a draw.
 */
public final class Sampler {
    /** The sweeps of each warm-up window, after each of which the proposals are tuned. A short fit takes only the first few. */
    private static final int[] WINDOWS = {10, 10, 15, 20, 30, 45, 70, 100};

    private static final int FEWEST_WINDOWS = 3;

    private static final int FEWEST_DRAWS = 50;
    private static final int BLOCKS = 20;
    private static final double LEAST_GROWTH = 1.2;
    private static final double PLAIN_DISAGREEMENT = 1.2;

    /** The places in {@link #progress}: the blocks and sweeps done, those of the next tuning, and the round's own figures. */
    private static final int BLOCK = 0;

    private static final int SWEEPS = 1;
    private static final int TUNING = 2;
    private static final int THIN = 3;
    private static final int ROWS = 4;
    private static final int LOOK = 5;

    private final Variables variables;
    private final FitSettings settings;
    private final Workers workers;
    private final List<Chain> chains;

    /** By chain and row. It has room for twice the draws, so that they can be taken from a round of any length. */
    private final double[][][] kept;

    private final double[] progress = new double[LOOK + 1];

    public Sampler(Variables variables, FitSettings settings, Workers workers) {
        this(variables, settings, workers, new Chains(variables, settings, workers).around(Optional.empty()));
    }

    public Sampler(Variables variables, FitSettings settings, Workers workers, List<Chain> chains) {
        this.variables = variables;
        this.settings = settings;
        this.workers = workers;
        this.chains = chains;
        kept = new double[chains.size()][2 * settings.draws()][variables.names().size()];
    }

    /**
     * Runs the fit, and tells the listener of each convergence check. Every turn of the loop makes at least one sweep, and the sweeps are
     * capped, so it ends whatever the rule returns.
     */
    public Fit run(StoppingRule rule, Checkpoints checkpoints, BiConsumer<Round, StoppingRule.Shortfall> listener) {
        int most = Math.max(FitSettings.FEWEST_SWEEPS, settings.maxSweeps());
        int[] windows = windows(rule, most / 2);
        int warmUp = Arrays.stream(windows).sum();
        int first = (int) Math.min(settings.draws(), Math.max(FEWEST_DRAWS, rule.firstCheck() * settings.draws()));
        progress[THIN] = Math.max(1, Math.min(settings.method().pace(), (most - warmUp) / settings.draws()));
        progress[LOOK] = first * progress[THIN];
        double cap = Math.min(most, warmUp + Math.max(progress[LOOK], rule.patience() * most));

        List<double[]> state = new ArrayList<>(List.of(progress));
        chains.forEach(chain -> state.addAll(chain.state()));
        Arrays.stream(kept).flatMap(Arrays::stream).forEach(state::add);
        checkpoints.restore(state);
        while (true) {
            if (progress[BLOCK] < windows.length) {
                sweep(windows[(int) progress[BLOCK]], false);
                retune();
            } else {
                sample(cap);
                boolean last = progress[SWEEPS] + nextThin() > cap;
                if (last || !(length() < progress[LOOK])) {
                    Round round = round();
                    StoppingRule.Shortfall shortfall = rule.judge(round);
                    listener.accept(round, shortfall);
                    if (last || shortfall.isMet()) {
                        return Fit.of(round, workers);
                    }
                    lengthen(shortfall, cap);
                }
            }
            progress[BLOCK]++;
            checkpoints.offer(state);
        }
    }

    /** Returns the sweeps of each warm-up window that a rule asks for, within some total. */
    private int[] windows(StoppingRule rule, int most) {
        int count = FEWEST_WINDOWS;
        while (count < WINDOWS.length
                && Arrays.stream(WINDOWS, 0, count + 1).sum() <= rule.firstCheck() * FitSettings.DRAWS) {
            count++;
        }
        int[] windows = new int[count];
        int left = most;
        for (int w = 0; w < count; w++) {
            int wanted = WINDOWS[w] * settings.method().pace();
            windows[w] = w == 0 ? Math.min(wanted, left) : wanted <= left ? wanted : 0;
            left -= windows[w];
        }
        return Arrays.stream(windows).filter(sweeps -> sweeps > 0).toArray();
    }

    /** Returns the sweeps that the next kept row takes. */
    private double nextThin() {
        return progress[THIN] * (progress[ROWS] == kept[0].length ? 2 : 1);
    }

    private void sample(double cap) {
        if (progress[SWEEPS] >= progress[TUNING]) {
            retune();
        }
        if (progress[ROWS] == kept[0].length) {
            halve();
        }
        double wanted = Math.min(
                Math.ceil((progress[LOOK] - length()) / progress[THIN]), (cap - progress[SWEEPS]) / progress[THIN]);
        int rows = Math.max(1, (int) Math.min(
                Math.min(wanted, kept[0].length - progress[ROWS]), Math.ceil((double) settings.draws() / BLOCKS)));
        sweep(rows * (int) progress[THIN], true);
        progress[ROWS] += rows;
    }

    private void sweep(int sweeps, boolean keep) {
        int thin = (int) progress[THIN];
        workers.map(chains.size(), c -> {
            Chain chain = chains.get(c);
            RandomGenerator random = settings.stream(variables.model(), c, (int) progress[BLOCK]);
            for (int sweep = 0; sweep < sweeps; sweep++) {
                chain.sweep(random);
                if (keep && (sweep + 1) % thin == 0) {
                    double[] draw = variables.draw(chain.position(), chain.deviance());
                    System.arraycopy(draw, 0, kept[c][(int) progress[ROWS] + sweep / thin], 0, draw.length);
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
        progress[TUNING] = 2 * progress[SWEEPS];
    }

    /** Keeps every second row. */
    private void halve() {
        for (double[][] chain : kept) {
            for (int t = 0; t < chain.length / 2; t++) {
                System.arraycopy(chain[2 * t + 1], 0, chain[t], 0, chain[t].length);
            }
        }
        progress[ROWS] /= 2;
        progress[THIN] *= 2;
    }

    /** Sets the next look. The shortfall of the worst of many quantities overstates the need, so it counts by its root. */
    private void lengthen(StoppingRule.Shortfall shortfall, double cap) {
        progress[LOOK] = length() * Math.max(LEAST_GROWTH, Math.min(2, Math.sqrt(shortfall.factor())));
        if (shortfall.rhat() > PLAIN_DISAGREEMENT
                && progress[ROWS] >= settings.draws()
                && progress[SWEEPS] + length() <= cap) {
            progress[ROWS] = 0;
        }
    }

    private long length() {
        return (long) (progress[ROWS] * progress[THIN]);
    }

    private Round round() {
        double[][][] draws = Arrays.stream(kept)
                .map(chain -> Sample.thinned(Arrays.asList(chain).subList(0, (int) progress[ROWS]), settings.draws())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        return new Round(
                new Posterior(variables, draws),
                length(),
                (long) progress[SWEEPS],
                KernelRate.mean(chains.stream().map(Chain::rates).toList()));
    }
}
