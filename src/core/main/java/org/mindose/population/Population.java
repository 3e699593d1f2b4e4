package org.mindose.population;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Squeeze;

/** A {@link Hierarchy} at one θ: the law of a patient with each set of clones. Not thread-safe. */
public final class Population {
    private final Hierarchy hierarchy;
    private final double[] theta;
    private final double[] gradient;

    /** By value. */
    private final ParameterDistribution[] laws;

    private final List<List<Clone>> sets;
    private final PatientDistribution[] bySet;

    /** The covariates and the class of the patient in focus, and what they add to the logarithm of a dose. */
    private double[] row;

    private boolean resistant;
    private double shift;

    private double resistantShare;
    private double logResponderShare;

    /** Makes a population that must be given its θ before it is used. */
    public Population(Hierarchy hierarchy) {
        this.hierarchy = hierarchy;
        theta = new double[hierarchy.size()];
        gradient = new double[theta.length];
        row = new double[hierarchy.effects().size()];
        laws = IntStream.range(0, hierarchy.model().size())
                .mapToObj(hierarchy::newLaw)
                .toArray(ParameterDistribution[]::new);
        Arrays.stream(laws, hierarchy.model().parameters().size(), laws.length)
                .forEach(ofEta -> ofEta.set(0, StartPrior.STAND_IN));

        sets = Patient.CLONE_SETS.stream()
                .filter(hierarchy.clones()::containsAll)
                .toList();
        bySet = sets.stream().map(set -> new PatientDistribution(this, set)).toArray(PatientDistribution[]::new);
    }

    /** Moves to a θ, forgets the gradient, and returns this. */
    public Population set(double[] to) {
        System.arraycopy(to, 0, theta, 0, theta.length);
        Arrays.fill(gradient, 0);
        for (int k = 0; k < laws.length; k++) {
            if (hierarchy.meanOf(k) >= 0) {
                laws[k].set(theta[hierarchy.meanOf(k)], theta[hierarchy.sdOf(k)]);
            }
        }
        resistantShare = hierarchy.resistantShare() < 0 ? 0 : Math.exp(theta[hierarchy.resistantShare()]);
        logResponderShare = Math.log1p(-resistantShare);
        for (PatientDistribution law : bySet) {
            law.update();
        }
        return focus(row, resistant);
    }

    /** Moves to the θ at the start of a draw, and returns this. */
    public Population at(double[] draw) {
        return set(hierarchy.fromDraw(draw));
    }

    /** Makes the distributions those of a patient with this {@link Effects#row} and class, until the next call, and returns this. */
    public Population focus(double[] to, boolean ofResistantClass) {
        row = to;
        resistant = ofResistantClass;
        shift = resistant ? theta[hierarchy.resistantShare() + 1] : 0;
        for (int c = 0; c < row.length; c++) {
            shift += row[c] * theta[hierarchy.parameters().size() - row.length + c];
        }
        return this;
    }

    private Population focus(Patient patient, boolean ofResistantClass) {
        return focus(row.length == 0 ? row : hierarchy.effects().row(patient), ofResistantClass);
    }

    /** Returns the logarithm of the share of patients who are resistant, or who are not. */
    public double logClassShare(boolean ofResistantClass) {
        return ofResistantClass ? theta[hierarchy.resistantShare()] : logResponderShare;
    }

    /** Gathers a multiple of that logarithm's derivative. */
    public void gatherClassShare(boolean ofResistantClass, double weight) {
        if (hierarchy.resistantShare() >= 0) {
            gradient[hierarchy.resistantShare()] +=
                    ofResistantClass ? weight : -weight * resistantShare / (1 - resistantShare);
        }
    }

    double shift() {
        return shift;
    }

    void gatherShift(double by) {
        if (resistant) {
            gradient[hierarchy.resistantShare() + 1] += by;
        }
        for (int c = 0; c < row.length; c++) {
            gradient[hierarchy.parameters().size() - row.length + c] += row[c] * by;
        }
    }

    public Hierarchy hierarchy() {
        return hierarchy;
    }

    /** Returns θ itself; whoever changes it must {@link #set} it again. */
    public double[] theta() {
        return theta;
    }

    /** Returns the derivatives with respect to θ that the laws have gathered since it was set. */
    public double[] gradient() {
        return gradient;
    }

    /** Returns the function from a standard normal score to one value of a responder with average covariates. It follows this population's θ. */
    public DoubleUnaryOperator valueOfScore(int value) {
        Squeeze bounds = hierarchy.bounds(value);
        boolean logScale = hierarchy.hasLogScale(value);
        return score -> {
            double scaled = bounds.apply(laws[value].quantile(score));
            return logScale ? Math.exp(scaled) : scaled;
        };
    }

    ParameterDistribution lawOf(int value) {
        return laws[value];
    }

    public PatientDistribution law(List<Clone> clones) {
        return bySet[clones.size() > 1 ? 2 : sets.size() > 1 && clones.get(0) == Clone.HOM ? 1 : 0];
    }

    /** Draws the values of a patient before any measurement; their clones too, if those are inferred. */
    public double[] draw(Patient patient, RandomGenerator random) {
        List<Clone> clones = patient.clones();
        if (hierarchy.cloneSets(patient).size() > 1) {
            double[] shares = sets.stream()
                    .mapToDouble(set -> hierarchy.share(set, theta))
                    .toArray();
            clones = sets.get(Sample.resample(shares, 1, random)[0]);
        }
        focus(patient, resistantShare > 0 && random.nextDouble() < resistantShare);
        return values(patient.clones(), clones, law(clones).draw(random), random);
    }

    /**
     * Returns the values of a patient's scores. If they may have a clone that is absent here, its η is 0 and its other values are a draw from the
     * law given theirs, which is its posterior.
     */
    public double[] values(List<Clone> possible, List<Clone> present, double[] v, RandomGenerator random) {
        if (present.size() == possible.size()) {
            return law(present).values(v);
        }
        double[] whole = new double[law(possible).size()];
        law(possible).complete(law(present), v, random, whole);
        double[] values = law(possible).values(whole);
        possible.stream()
                .filter(clone -> !present.contains(clone))
                .forEach(clone -> values[hierarchy.model().eta(clone)] = 0);
        return values;
    }

    /** Returns the log density of a patient's clones and latent vector, given their values. Their class is summed out. */
    public double logDensity(Patient patient, double[] values) {
        return Sample.logSumExp(logDensityByClass(patient, values))
                + Math.log(hierarchy.share(hierarchy.model().present(patient.clones(), values), theta));
    }

    /** Returns the probability that a patient with some values belongs to the resistant class. */
    public double resistantProbability(Patient patient, double[] values) {
        return hierarchy.resistantShare() < 0 ? 0 : Sample.normalised(logDensityByClass(patient, values))[1];
    }

    private double[] logDensityByClass(Patient patient, double[] values) {
        PatientDistribution law = law(hierarchy.model().present(patient.clones(), values));
        double[] latent = law.latent(values);
        double[] logs = new double[hierarchy.resistantShare() < 0 ? 1 : 2];
        for (int c = 0; c < logs.length; c++) {
            focus(patient, c > 0);
            logs[c] = law.logDensity(latent) + logClassShare(c > 0);
        }
        return logs;
    }

    /** Returns the scores of a patient's values in their likelier class, the η aside. They are independent and standard normal in the population. */
    public double[] scores(Patient patient, double[] values) {
        PatientDistribution law = focus(patient, resistantProbability(patient, values) > 0.5)
                .law(hierarchy.model().present(patient.clones(), values));
        return law.ownScores(law.latent(values));
    }
}
