package org.mindose.api;

import java.util.Locale;

/** A feature that the engine adds to a model's {@link Dynamics}, without any change to their equations. */
public enum Trait {
    /**
     * The log odds of the true VAF depart slowly and randomly from the equations, by the integral of an
     * Ornstein-Uhlenbeck process with a correlation time of one year. The model must declare a parameter with the name
     * of {@link SerialDeviation#SD}. The engine integrates the process out, so the dynamics never see it.
     */
    SERIAL_DEVIATION,
    /**
     * A latent class of patients needs many times the usual dose. The engine estimates the class's share and the
     * factor. The factor multiplies each patient-level parameter that is a weekly dose on a log scale, so the model
     * must have one.
     */
    RESISTANT_CLASS;

    /** Returns the name that a formula file uses, such as {@code serial-deviation}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
