package org.mindose.screen;

import java.util.random.RandomGenerator;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientLikelihood;

/** A method that maximises one patient's likelihood within the parameters' bounds. */
public interface Maximiser {
    /** Searches from a single start, which is enough for a first estimate of the noise. */
    Optimum searchOnce(PatientLikelihood likelihood, NoiseModel.NoiseValues noise, RandomGenerator random);

    /** Searches the whole range of the parameters from several starts. */
    Optimum search(PatientLikelihood likelihood, NoiseModel.NoiseValues noise, RandomGenerator random);

    /** Searches as {@link #search} does, and may use the result of {@link #searchOnce} as one of the starts. */
    default Optimum searchFrom(
            Optimum previous, PatientLikelihood likelihood, NoiseModel.NoiseValues noise, RandomGenerator random) {
        return search(likelihood, noise, random);
    }

    /** Refines an earlier optimum after the noise has changed. */
    Optimum refine(
            Optimum previous, PatientLikelihood likelihood, NoiseModel.NoiseValues noise, RandomGenerator random);
}
