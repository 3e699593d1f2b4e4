package org.mindose.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mindose.api.Clone;
import org.mindose.api.Medication;
import org.mindose.cohort.Patient;

/** Whether a patient's clones grow under any dose, in their state at the last visit and beside the last of their other drugs. Not thread-safe. */
public final class Growth {
    private final Model model;
    private final Patient patient;
    /** Empty where growth does not depend on the state. */
    private final Optional<Trajectory> trajectory;

    private final Medication medication;

    private MovingPoint at;
    private List<Clone> present = List.of();

    public Growth(Model model, Patient patient) {
        double day = patient.lastDay();
        this.model = model;
        this.patient = patient;
        trajectory = model.dynamics().growsByState()
                ? Optional.of(new Trajectory(model, patient, new double[] {day}))
                : Optional.empty();
        at = new MovingPoint(model.biology(), new double[model.size()], model.noStates());
        at.day = day;
        medication = Treatments.medicationOn(patient, Double.POSITIVE_INFINITY);
    }

    /** Moves to a patient's values, and returns this. */
    public Growth of(double[] values) {
        if (trajectory.isPresent()) {
            at = trajectory.get().solveValues(values).end();
        }
        at.medication = medication;
        for (int k = 0; k < values.length; k++) {
            at.parameters[k] = values[k] * model.unit(k);
        }
        present = model.hasClones()
                ? model.present(patient.clones(), values)
                : patient.clones().subList(0, 1);
        return this;
    }

    /** Returns the clones that can grow, of which one stands for all if the model does not tell them apart. */
    List<Clone> clones() {
        return present;
    }

    /** Says whether any clone grows under a weekly dose in µg. */
    public boolean grows(double weekly) {
        return present.stream().anyMatch(clone -> grows(clone, model.scaled(weekly)));
    }

    /** Takes a dose in [0, 1]. A NaN, as of a state that has run away, counts as growth. */
    boolean grows(Clone clone, double dose) {
        at.dose = dose;
        try {
            return !(model.dynamics().growth(clone, at) <= 0);
        } catch (RuntimeException | LinkageError e) {
            throw PluginFailure.of(model, e);
        }
    }

    OptionalDouble threshold(Clone clone) {
        try {
            return model.dynamics().threshold(clone, at);
        } catch (RuntimeException | LinkageError e) {
            throw PluginFailure.of(model, e);
        }
    }

    double maxDose() {
        return model.biology().maxDose();
    }
}
