package org.mindose.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mindose.api.Clone;
import org.mindose.api.Medication;
import org.mindose.cohort.Patient;

/**
 * Tests whether a patient's clones would grow under a dose of interferon. It uses their state at the last visit,
 * without any serial deviation, and the product and other drugs of one day. Not thread-safe.
 */
public final class CloneGrowth {
    private final Model model;
    private final Patient patient;
    /** The trajectory up to the last visit, or nothing if growth does not depend on the state. */
    private final Optional<Trajectory> trajectory;

    private final Medication medication;

    private MutablePoint point;
    private List<Clone> present = List.of();

    /** Tests doses of the patient's present product, beside their present other drugs. Later prescriptions do not count. */
    public CloneGrowth(Model model, Patient patient) {
        this(model, patient, patient.lastDay());
    }

    /** Tests doses of the product that the patient takes on a given day, beside the other drugs of that day. */
    public CloneGrowth(Model model, Patient patient, double medicationDay) {
        double day = patient.lastDay();
        this.model = model;
        this.patient = patient;
        trajectory = model.dynamics().growsByState()
                ? Optional.of(new Trajectory(model, patient, new double[] {day}))
                : Optional.empty();
        point = new MutablePoint(model.biology(), new double[model.size()], model.zeroStates());
        point.day = day;
        medication = Treatments.medicationOn(patient, medicationDay);
    }

    /** Sets the patient's values, and returns this. */
    public CloneGrowth setValues(double[] values) {
        if (trajectory.isPresent()) {
            point = trajectory.get().solveValues(values).end();
        }
        point.medication = medication;
        for (int k = 0; k < values.length; k++) {
            point.parameters[k] = values[k] * model.unit(k);
        }
        present = model.hasClones()
                ? model.present(patient.clones(), values)
                : patient.clones().subList(0, 1);
        return this;
    }

    /** Returns the clones that are present. If the model does not distinguish clones, one represents them all. */
    List<Clone> clones() {
        return present;
    }

    /** Says whether any clone grows under a weekly dose in µg. */
    public boolean grows(double weekly) {
        return present.stream().anyMatch(clone -> grows(clone, model.scaledDose(weekly)));
    }

    /** Says whether a clone grows under a scaled dose. A NaN, as from a state that has diverged, counts as growth. */
    boolean grows(Clone clone, double dose) {
        point.dose = dose;
        try {
            return !(model.dynamics().growth(clone, point) <= 0);
        } catch (RuntimeException | LinkageError e) {
            throw PluginException.of(model, e);
        }
    }

    /** Returns the scaled dose from which a clone does not grow, if the model has a closed form for it. */
    OptionalDouble threshold(Clone clone) {
        try {
            return model.dynamics().threshold(clone, point);
        } catch (RuntimeException | LinkageError e) {
            throw PluginException.of(model, e);
        }
    }

    double maxDose() {
        return model.biology().maxDose();
    }
}
