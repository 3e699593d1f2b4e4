package org.mindose.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.mcmc.StepSize;
import org.mindose.model.Coordinates;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Normal;
import org.mindose.numerics.Sample;
import org.mindose.population.Laplace;
import org.mindose.population.Law;
import org.mindose.population.LawGradient;
import org.mindose.population.TransportMap;

/** One patient in one chain of the default sampler: their own moves, and their part in the population's. */
final class PatientKernel {
    private static final int FREEDOM = 10;
    private static final int CRANK_NICOLSON_MOVES = 2;
    private static final int MOST_MANIFOLD_MOVES = 15;
    private static final double[] NO_INFORMATION = {};

    private final Coordinates coordinates;
    private final int n;
    private final SiteLearner learner;
    private final StepSize step = new StepSize(0.7, 0.3, 1);
    private final ManifoldKernel manifold;
    private final Momentum momentum;
    private final double[] x;
    private Point here;
    private Point trial;
    private TransportMap transport;
    private TransportMap trialTransport;

    /** A point with all that is known of it. Each has its own likelihood, which keeps the point's trajectory. */
    private static final class Point {
        private final PatientLikelihood likelihood;
        private final double[] x;
        private final double[] z;
        private double logLikelihood;
        /** The law's log density plus log |∂x/∂z|. */
        private double logPrior;

        Point(PatientLikelihood likelihood) {
            this.likelihood = likelihood;
            x = new double[likelihood.coordinates().size()];
            z = new double[x.length];
        }
    }

    /** Starts at a draw from the patient's approximation under this chain's own law. */
    PatientKernel(
            Supplier<PatientLikelihood> likelihoods,
            double[] near,
            Law law,
            Noise.Level noise,
            RandomGenerator random) {
        here = new Point(likelihoods.get());
        trial = new Point(likelihoods.get());
        coordinates = here.likelihood.coordinates();
        n = coordinates.size();
        PatientLikelihood spare = likelihoods.get();
        Laplace start = new Laplace(spare, near);
        start.update(law, noise);
        learner = new SiteLearner(start.site(), spare);
        manifold = new ManifoldKernel(spare, start.site().bend());
        momentum = new Momentum(n);
        transport = start.transport();
        trialTransport = new TransportMap(coordinates, start.site());
        transport.fitWalls(law);
        x = start.mode();
        double best = spare.log(x, noise);
        Arrays.setAll(here.z, j -> random.nextGaussian());
        transport.fromWhite(here.z, here.x);
        if (coordinates.contains(here.x) && spare.log(here.x, noise) > best - 5 * n) {
            System.arraycopy(here.x, 0, x, 0, n);
        }
        for (int j = coordinates.clones(); j < n; j++) {
            // A point exactly on a bound has no white coordinates.
            x[j] = Math.max(1e-6, Math.min(1 - 1e-6, x[j]));
        }
    }

    void refresh(Law law, Noise.Level noise) {
        here.logLikelihood = here.likelihood.log(x, noise);
        recondition(law);
    }

    /** Finds the white coordinates again after the law has moved without the patient. */
    void recondition(Law law) {
        transport.condition(law);
        here.logPrior = transport.toWhite(x, here.z) + law.logDensity(coordinates, x);
    }

    /** Moves the patient given the law. The worse their approximation fits, the more manifold moves they get. */
    void move(Law law, Noise.Level noise, RandomGenerator random) {
        double effort = Math.min(MOST_MANIFOLD_MOVES, learner.misfit());
        if (3 * random.nextDouble() < effort + 0.05) {
            manifold.move(x, (int) Math.max(3, effort), law, noise, random);
            refresh(law, noise);
        }
        for (int move = 0; move < CRANK_NICOLSON_MOVES; move++) {
            crankNicolson(law, noise, random);
        }
        learner.watch(x, here.logLikelihood);
    }

    /** A Crank-Nicolson step that keeps a t law, whose heavy tails let a chain leave a tail. Size 1 is independent. */
    private void crankNicolson(Law law, Noise.Level noise, RandomGenerator random) {
        double norm = Sample.squaredNorm(here.z);
        double scale = step.size() * Math.sqrt((FREEDOM + norm) / Normal.chiSquare(FREEDOM + n, random));
        double kept = Math.sqrt(1 - step.size() * step.size());
        for (int j = 0; j < n; j++) {
            trial.z[j] = kept * here.z[j] + scale * random.nextGaussian();
        }
        double back = Normal.logStudentKernel(FREEDOM, n, norm)
                - Normal.logStudentKernel(FREEDOM, n, Sample.squaredNorm(trial.z));
        if (step.accepts(evaluate(transport, law, noise) + back, random)) {
            takeTrial();
        }
    }

    /** Moves the patient to a new law with their white coordinates held, and returns their share of the log ratio. */
    double tryNonCentred(Law proposed, Noise.Level noise) {
        System.arraycopy(here.z, 0, trial.z, 0, n);
        trialTransport.condition(proposed);
        return evaluate(trialTransport, proposed, noise);
    }

    void launch(RandomGenerator random) {
        System.arraycopy(here.z, 0, trial.z, 0, n);
        momentum.launch(here.z, random);
    }

    void drift(double time) {
        momentum.drift(time, trial.z);
    }

    /** Finds the forces where a trajectory has got to, and says whether that point is possible. */
    boolean feel(Law proposed, Noise.Level noise, LawGradient gradient) {
        trialTransport.condition(proposed);
        if (!place(trialTransport, proposed) || !trial.likelihood.moveTo(trial.x)) {
            return false;
        }
        trial.likelihood.differentiate(noise, momentum.force, NO_INFORMATION);
        trialTransport.pullBack(trial.x, proposed, momentum.force, gradient);
        momentum.scaleForce();
        return true;
    }

    /** Returns the patient's share of the log ratio at the point last felt. */
    double logRatio(Noise.Level noise) {
        trial.logLikelihood = trial.likelihood.log(noise);
        return trial.logLikelihood + trial.logPrior - here.logLikelihood - here.logPrior;
    }

    /** Accepts the last non-centred move, or the end of the last trajectory. */
    void acceptNonCentred() {
        TransportMap old = transport;
        transport = trialTransport;
        trialTransport = old;
        takeTrial();
    }

    private double evaluate(TransportMap map, Law law, Noise.Level noise) {
        return place(map, law) && trial.likelihood.moveTo(trial.x) ? logRatio(noise) : Double.NEGATIVE_INFINITY;
    }

    /** Maps the trial's white coordinates, and says whether the law allows the result. */
    private boolean place(TransportMap map, Law law) {
        trial.logPrior = map.fromWhite(trial.z, trial.x) + law.logDensity(coordinates, trial.x);
        return Double.isFinite(trial.logPrior);
    }

    private void takeTrial() {
        Point old = here;
        here = trial;
        trial = old;
        System.arraycopy(here.x, 0, x, 0, n);
    }

    void study(Noise.Level noise) {
        learner.study(here.likelihood, noise, x);
    }

    void retune(Law typical, Noise.Level noise) {
        learner.retune(typical, noise);
        transport.fitWalls(typical);
        momentum.retune();
        manifold.step().retune();
        step.retune();
    }

    double rate() {
        return step.rate();
    }

    double[] x() {
        return x;
    }

    Momentum momentum() {
        return momentum;
    }

    TransportMap transport() {
        return transport;
    }

    PatientLikelihood likelihood() {
        return here.likelihood;
    }

    double logLikelihood() {
        return here.logLikelihood;
    }

    void setLogLikelihood(double value) {
        here.logLikelihood = value;
    }

    Stream<double[]> state() {
        return Stream.of(List.of(x, step.state(), manifold.step().state()), momentum.state(), learner.state())
                .flatMap(List::stream);
    }
}
