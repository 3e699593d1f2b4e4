package org.mindose.marginal;

import java.util.random.RandomGenerator;
import org.mindose.cohort.Patient;
import org.mindose.hierarchy.Hierarchy;
import org.mindose.model.Noise;

/** Importance sampling of one patient given the population, which integrates their parameters out. Not thread-safe. */
public interface Proposal {
    /** Takes values of the patient that fit their measurements, from which the search for a mode starts. */
    static Proposal of(Hierarchy hierarchy, Patient patient, Noise noise, double[] start) {
        return hierarchy.model().hasPaperLaws()
                ? new LaplaceProposal(hierarchy, patient, noise, start)
                : new MixtureProposal(hierarchy, patient, noise, start);
    }

    /** Searches for the patient's modes under θ, as draws hold it, and conditions on it. Call this first. */
    void learn(double[] theta, Noise.Level noise, RandomGenerator random);

    /** Follows a change of θ without a search. */
    void condition(double[] theta, Noise.Level noise);

    /**
     * Makes draw number i, and returns its log weight. Over a multiple of {@link Importance#CYCLE} draws, the mean weight
     * estimates the patient's marginal likelihood.
     */
    double draw(int i, RandomGenerator random);

    /** Returns the values of the last draw. */
    double[] values(RandomGenerator random);

    /**
     * Returns the log weights of some draws, evaluated as a batch. Each draw has a stream of its own, split from the seed, so one
     * seed gives nearby draws under any θ.
     */
    double[] logWeights(int count, long seed);
}
