package org.mindose.screen;

import java.util.random.RandomGenerator;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;

/** A way to maximise one patient's likelihood within the bounds. */
public interface Maximiser {
    /** Searches from one start, for a first idea of the noise. */
    Optimum glance(PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random);

    /** Searches the whole box from several starts. */
    Optimum search(PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random);

    /** Does the same after a glance, whose end may serve as one start. */
    default Optimum searchAfter(Optimum last, PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
        return search(likelihood, noise, random);
    }

    /** Follows an optimum after the noise has changed. */
    Optimum follow(Optimum last, PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random);
}
