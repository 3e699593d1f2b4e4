package org.mindose.plugins;

import org.jspecify.annotations.NullMarked;
import org.mindose.api.ErrorModel;
import org.mindose.api.NamedOutcome;
import org.mindose.api.ObservationModel;
import org.pf4j.Extension;

/** Exponential error: the measurement's logarithm is normal around the prediction's. */
@Extension
@NullMarked
public final class LogNormalError implements ErrorModel {
    @Override
    public String name() {
        return "log-normal";
    }

    @Override
    public ObservationModel of(NamedOutcome outcome) {
        return new GaussianOutcome(outcome, true);
    }
}
