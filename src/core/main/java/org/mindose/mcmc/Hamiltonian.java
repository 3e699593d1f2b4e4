package org.mindose.mcmc;

import org.mindose.model.Noise;

/** A position and a momentum under a posterior's forces, and the leapfrog integrator that moves them. */
public interface Hamiltonian {
    /** Finds the forces at the current position, and says whether it is possible. */
    boolean feel(Noise.Level noise);

    /** Returns the log posterior at the position last felt. */
    double logDensity(Noise.Level noise);

    double kinetic();

    void kick(double time);

    /** Moves along the momentum, and says whether it could. */
    boolean drift(double time);

    /** Is told of each step before it is taken. */
    default void beforeStep(int step) {}

    /**
     * Follows a trajectory, and returns the fall in its energy; NaN if it was dropped. Only its ends need the density.
     *
     * @param most the kinetic energy at which it is dropped. It must not depend on the start, so that the way back is dropped alike.
     */
    default double follow(int steps, double size, double most, Noise.Level noise) {
        if (!feel(noise) || !(kinetic() < most)) {
            return Double.NaN;
        }
        double start = logDensity(noise) - kinetic();
        for (int i = 0; i < steps; i++) {
            beforeStep(i);
            kick(size / 2);
            if (!drift(size) || !feel(noise)) {
                return Double.NaN;
            }
            kick(size / 2);
            if (!(kinetic() < most)) {
                return Double.NaN;
            }
        }
        return logDensity(noise) - kinetic() - start;
    }
}
