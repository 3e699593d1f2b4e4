package org.mindose.api;

import java.util.Locale;

/** Something that the engine adds to a model's {@link Dynamics}. */
public enum Trait {
    /**
     * The true VAF's log odds deviate from the equations by the integral of an Ornstein-Uhlenbeck process with a year's memory. The model
     * must have a parameter named as {@link SerialDeviation#SD} is. The engine integrates the process out, so the dynamics never see it.
     */
    SERIAL_DEVIATION,
    /**
     * A share of the patients need many times the usual dose. The factor acts on each patient's parameters that are weekly doses on a log
     * scale, so the model must have one. The engine estimates the share and the factor.
     */
    RESISTANT_CLASS;

    /** Returns the name that a formula file uses, such as {@code serial-deviation}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
