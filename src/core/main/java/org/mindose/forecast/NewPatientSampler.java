package org.mindose.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.BridgeSampling;
import org.mindose.diagnostics.Estimate;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.AnswerDraws;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Sample;
import org.mindose.sampler.NewPatientChain;

/**
 * Runs two {@link NewPatientChain}s for as long as it is asked to. One starts far out, since a clone that escapes its dose is an explanation
 * that a chain from the middle may never reach. If they keep to different explanations, the one with far less evidence is dropped; if
 * neither has, their disagreement lowers the effective size.
 */
final class NewPatientSampler {
    /** The cap on the sweeps of both together. */
    static final int MOST_SWEEPS = 100_000;

    private static final int[] WARM_UP = {10, 15, 30};
    private static final int FIRST_SWEEPS = 52;
    /** Chains that fall this many times short are tuned again. */
    private static final double MANYFOLD = 4;
    /** If they are shorter than this, all their draws then count as warm-up, and otherwise the first half. */
    private static final int SHORT = 500;

    private static final double LEAST_GROWTH = 1.15;
    private static final int MOST_DRAWS = 4000;
    /** A log evidence this much under another, beyond twice their errors, is negligible. */
    private static final double NEGLIGIBLE = 3;

    private final Variables variables;
    private final RandomGenerator random;
    private final List<Walk> walks = new ArrayList<>();
    private int thin = 1;
    private int spent;

    private record Walk(NewPatientChain chain, List<NewPatientChain.Step> kept) {}

    NewPatientSampler(PopulationPosterior population, Variables variables, RandomGenerator random) {
        this.variables = variables;
        this.random = random;
        Patient patient = variables.cohort().patients().get(0);
        for (boolean far : List.of(false, true)) {
            walks.add(new Walk(
                    new NewPatientChain(
                            population.hierarchy(),
                            population.thetas(),
                            population.noise(),
                            patient,
                            variables.noise(),
                            far,
                            random),
                    new ArrayList<>()));
        }
        for (int sweeps : WARM_UP) {
            runTo(sweeps);
            retune(1);
        }
        runTo(FIRST_SWEEPS);
        dropNegligible();
    }

    /** Returns the sweeps made so far. */
    int sweeps() {
        return spent;
    }

    /** Lengthens the chains by about a factor. Its estimate is rough, so they at most double. */
    void extend(double factor) {
        int length = length();
        int left = (MOST_SWEEPS - spent) / walks.size() + 1;
        if (factor >= MANYFOLD && left > 2 * length) {
            retune(length < SHORT ? 1 : 2);
        }
        double growth = factor < 2 ? Math.max(LEAST_GROWTH, factor) : 2;
        runTo(Math.max(length() + 1, (int) Math.min(length() + left, length * growth)));
        dropNegligible();
    }

    private int length() {
        return thin * walks.get(0).kept.size();
    }

    private void dropNegligible() {
        List<Estimate> own = walks.stream().map(walk -> evidence(walk.kept)).toList();
        if (own.size() > 1) {
            double gap = own.get(0).value() - own.get(1).value();
            if (Math.abs(gap)
                    > NEGLIGIBLE + 2 * Math.hypot(own.get(0).mcse(), own.get(1).mcse())) {
                walks.remove(gap > 0 ? 1 : 0);
            }
        }
    }

    /** Tunes the chains, and discards the first of this many parts of their draws. */
    private void retune(int parts) {
        for (Walk walk : walks) {
            walk.chain.retune(random);
            walk.kept.subList(0, walk.kept.size() / parts).clear();
        }
    }

    private void runTo(int length) {
        while (length() < length) {
            boolean full = walks.get(0).kept.size() == MOST_DRAWS;
            thin *= full ? 2 : 1;
            for (Walk walk : walks) {
                if (full) {
                    List<NewPatientChain.Step> half = Sample.thinned(walk.kept, MOST_DRAWS / 2);
                    walk.kept.clear();
                    walk.kept.addAll(half);
                }
                for (int skipped = 1; skipped < thin; skipped++) {
                    walk.chain.sweep(random);
                }
                walk.kept.add(walk.chain.sweep(random));
                spent += thin;
            }
        }
    }

    private static Estimate evidence(List<NewPatientChain.Step> steps) {
        return BridgeSampling.logEvidence(
                steps.stream().mapToDouble(NewPatientChain.Step::logWeight).toArray(),
                steps.stream()
                        .mapToDouble(NewPatientChain.Step::proposedLogWeight)
                        .toArray());
    }

    /** Returns the posterior so far. */
    NewPatient result() {
        Posterior posterior = new Posterior(
                variables,
                walks.stream()
                        .map(walk -> walk.kept.stream()
                                .map(step -> variables.draw(step.position(), Double.NaN))
                                .toArray(double[][]::new))
                        .toArray(double[][][]::new));
        Estimate evidence =
                evidence(walks.stream().flatMap(walk -> walk.kept.stream()).toList());
        if (!Double.isFinite(evidence.value())) {
            throw new Refusal("Patient " + variables.cohort().patients().get(0).id() + ": model "
                    + variables.model().name() + " gives the measurements no likelihood. Check that patient's rows.");
        }

        return new NewPatient(
                posterior,
                evidence,
                Math.min(
                        posterior.draws().size(),
                        AnswerDraws.of(posterior, 0).mixing().ess()),
                walks.stream().mapToDouble(walk -> walk.chain.pull()).min().orElseThrow());
    }
}
