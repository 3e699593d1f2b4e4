package org.mindose.api;

/**
 * The default declaration of the parameter that a {@link Trait#SERIAL_DEVIATION} needs. A model may declare other
 * bounds or another variation under the same name.
 */
public final class SerialDeviation {
    /** The standard deviation of the deviation's rate of change, in log odds per year. */
    public static final Parameter SD = new Parameter("serial_sd", 0.001, 4);

    /** The cohort shares one value, whose prior median is about the yearly growth of an untreated clone. */
    public static final Variation VARIATION =
            Variation.of(Variation.Scope.COHORT).onLogScale().withPrior(Prior.normal(Math.log(0.25), 1));

    private SerialDeviation() {}
}
