package org.mindose.sampler;

import java.util.List;
import org.mindose.model.Noise;
import org.mindose.population.Population;

/** The population's part in a Hamiltonian trajectory: the coordinates in which it moves, and its prior there. */
interface PopulationBlock {
    Momentum momentum();

    /** Puts the momentum's position at the current point. */
    void launch();

    /** Sets a population to that position, and says whether it is possible. */
    boolean place(Population proposed);

    /** Returns the noise at the position last placed. */
    Noise.Level noise();

    /** Writes the force there, once the patients have felt theirs. */
    void gradient(Population proposed, List<PatientState> patients);

    double logDensity(List<PatientState> patients);

    /** Makes that position the current point. */
    void accept();

    void retune();
}
