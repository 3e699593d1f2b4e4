package org.mindose.hierarchy;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.numerics.Sample;

/** A {@link Hierarchy} at one θ: the law of a patient with each set of clones. Not thread-safe. */
public final class Population {
    private final Hierarchy hierarchy;
    private final double[] theta;
    private final List<List<Clone>> sets;
    private final PatientLaw[] laws;

    public Population(Hierarchy hierarchy, double[] start) {
        this.hierarchy = hierarchy;
        theta = new double[hierarchy.size()];
        sets = Patient.CLONE_SETS.stream()
                .filter(hierarchy.clones()::containsAll)
                .toList();
        laws = sets.stream().map(set -> new PatientLaw(hierarchy, set)).toArray(PatientLaw[]::new);
        set(start);
    }

    /** Moves to a θ, and returns this. */
    public Population set(double[] to) {
        System.arraycopy(to, 0, theta, 0, theta.length);
        for (PatientLaw law : laws) {
            law.set(theta);
        }
        return this;
    }

    /** Makes the laws those of a patient with this {@link Effects#row}, until the next call, and returns this. */
    public Population focus(double[] row) {
        for (PatientLaw law : laws) {
            law.focus(row);
        }
        return this;
    }

    public Hierarchy hierarchy() {
        return hierarchy;
    }

    /** Returns θ itself; whoever changes it must {@link #set} it again. */
    public double[] theta() {
        return theta;
    }

    public PatientLaw law(List<Clone> clones) {
        return laws[sets.indexOf(clones)];
    }

    /** Writes the gradient with respect to θ that the laws have gathered since it was set. */
    public void gradient(double[] byTheta) {
        Arrays.fill(byTheta, 0);
        for (PatientLaw law : laws) {
            law.addGradient(byTheta);
        }
    }

    /** Draws a new patient's clones by the shares. */
    public List<Clone> newClones(RandomGenerator random) {
        double[] shares =
                sets.stream().mapToDouble(set -> hierarchy.share(set, theta)).toArray();
        return hierarchy.infersClones() ? sets.get(Sample.resample(shares, 1, random)[0]) : hierarchy.clones();
    }

    /**
     * Returns a patient's values. If they may have a clone that is absent here, its η is 0 and its other values are a
     * draw from the law given theirs, which is its posterior.
     */
    public double[] values(List<Clone> possible, List<Clone> present, double[] u, RandomGenerator random) {
        if (present.size() == possible.size()) {
            return law(present).values(u);
        }
        double[] whole = new double[law(possible).size()];
        law(present).complete(u, law(possible), random, whole);
        double[] values = law(possible).values(whole);
        possible.stream()
                .filter(clone -> !present.contains(clone))
                .forEach(clone -> values[hierarchy.model().eta(clone)] = 0);
        return values;
    }
}
