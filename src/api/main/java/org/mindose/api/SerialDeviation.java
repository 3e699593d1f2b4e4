package org.mindose.api;

/** The usual declaration of the size of a {@link Trait#SERIAL_DEVIATION}. A model may give other bounds or another variation under the same name. */
public final class SerialDeviation {
    /** The standard deviation of the rate at which the log odds deviate, per year. */
    public static final Parameter SD = new Parameter("serial_sd", 0.001, 4);

    /** One value for the cohort, whose prior median is about the yearly growth of an untreated clone. */
    public static final Variation VARIATION =
            Variation.of(Variation.Scope.COHORT).onLogScale().withPrior(Prior.normal(Math.log(0.25), 1));

    private SerialDeviation() {}
}
