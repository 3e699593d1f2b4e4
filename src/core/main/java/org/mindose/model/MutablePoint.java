package org.mindose.model;

import org.mindose.api.Constants;
import org.mindose.api.Medication;
import org.mindose.api.Point;

/** The engine's {@link Point}, which it updates in place to avoid allocation. */
final class MutablePoint implements Point {
    private final BiologySettings biology;
    double[] parameters;
    double[] states;
    double day;
    double dose;
    Medication medication = Medication.NONE;
    double lastVisit;

    /** Whether the dynamics have asked for the day since this was last cleared. */
    boolean dayRead;

    MutablePoint(BiologySettings biology, double[] parameters, double[] states) {
        this.biology = biology;
        this.parameters = parameters;
        this.states = states;
    }

    @Override
    public double day() {
        dayRead = true;
        return day;
    }

    @Override
    public double dose() {
        return dose;
    }

    @Override
    public double parameter(int index) {
        return parameters[index];
    }

    @Override
    public double state(int index) {
        return states[index];
    }

    @Override
    public Constants constants() {
        return biology.constants();
    }

    @Override
    public double maxDose() {
        return biology.maxDose();
    }

    @Override
    public Medication medication() {
        return medication;
    }

    @Override
    public double lastVisit() {
        return lastVisit;
    }
}
