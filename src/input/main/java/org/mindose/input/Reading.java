package org.mindose.input;

import org.mindose.notice.Numbers;

/** One measured cell. */
record Reading(double value, boolean upperLimit) {
    @Override
    public String toString() {
        return (upperLimit ? "<" : "") + Numbers.format(value);
    }
}
