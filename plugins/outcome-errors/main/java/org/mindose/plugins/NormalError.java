package org.mindose.plugins;

import org.jspecify.annotations.NullMarked;
import org.mindose.api.ErrorModel;
import org.mindose.api.NamedOutcome;
import org.mindose.api.ObservationModel;
import org.pf4j.Extension;

/** Additive error: the measurement is normal around the prediction. */
@Extension
@NullMarked
public final class NormalError implements ErrorModel {
    @Override
    public String name() {
        return "normal";
    }

    @Override
    public ObservationModel of(NamedOutcome outcome) {
        return new GaussianOutcome(outcome, false);
    }
}
