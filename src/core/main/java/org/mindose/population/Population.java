package org.mindose.population;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.SoftClamp;

/**
 * A {@link HierarchicalModel} at one value of θ, which gives the distribution of a patient with each set of clones.
 *
 * <p>It is mutable, so that a sampler need not allocate, and is not thread-safe. Beside θ it holds a gradient in θ, to
 * which the patients' distributions add, and the covariates and class of one <em>selected</em> patient, to whom those
 * distributions apply.
 */
public final class Population {
    private final HierarchicalModel hierarchy;
    private final ThetaLayout layout;
    private final double[] theta;
    private final double[] gradient;

    /** The marginal distribution of each of the model's values. */
    private final ParameterDistribution[] marginals;

    /** The sets of clones that a patient may have: het, hom and both, or only one set. */
    private final List<List<Clone>> cloneSets;

    private final PatientDistribution[] distributionBySet;

    // The selected patient's row of the design matrix, their class, and what the two add to the logarithm of a dose.
    private double[] covariateRow;
    private boolean resistant;
    private double logDoseShift;

    private double resistantShare;
    private double logResponderShare;

    /** Makes a population that must be given its θ before it is used. */
    public Population(HierarchicalModel hierarchy) {
        this.hierarchy = hierarchy;
        layout = hierarchy.layout();
        theta = new double[hierarchy.size()];
        gradient = new double[theta.length];
        covariateRow = new double[hierarchy.effects().size()];
        marginals = new ParameterDistribution[hierarchy.model().size()];
        Arrays.setAll(marginals, k -> layout.priors(k).newDistribution());
        // Each ln η keeps this distribution unless θ holds one for it.
        for (int k = hierarchy.model().parameters().size(); k < marginals.length; k++) {
            marginals[k].set(0, InitialFractionPrior.NORMAL_SD);
        }
        cloneSets = Patient.CLONE_SETS.stream()
                .filter(hierarchy.clones()::containsAll)
                .toList();
        distributionBySet = cloneSets.stream()
                .map(set -> new PatientDistribution(this, set))
                .toArray(PatientDistribution[]::new);
    }

    /** Sets θ, resets the gradient to zero, and returns this. */
    public Population set(double[] newTheta) {
        System.arraycopy(newTheta, 0, theta, 0, theta.length);
        Arrays.fill(gradient, 0);
        for (int k : layout.varyingValues()) {
            marginals[k].set(theta[layout.meanIndex(k)], theta[layout.sdIndex(k)]);
        }
        resistantShare = hierarchy.hasResistantClass() ? Math.exp(theta[layout.resistantShareIndex()]) : 0;
        logResponderShare = Math.log1p(-resistantShare);
        for (PatientDistribution distribution : distributionBySet) {
            distribution.updateCorrelations();
        }
        return select(covariateRow, resistant);
    }

    /** Sets θ to that at the start of a draw, and returns this. */
    public Population setFromDraw(double[] draw) {
        return set(hierarchy.fromDraw(draw));
    }

    /**
     * Makes the distributions those of one patient until the next call, and returns this.
     *
     * @param row the patient's {@link CovariateEffects#row}
     */
    public Population select(double[] row, boolean isResistant) {
        covariateRow = row;
        resistant = isResistant;
        logDoseShift = resistant ? theta[layout.resistantFactorIndex()] : 0;
        for (int column = 0; column < row.length; column++) {
            logDoseShift += row[column] * theta[effectIndex(column)];
        }
        return this;
    }

    private Population select(Patient patient, boolean isResistant) {
        return select(
                covariateRow.length == 0 ? covariateRow : hierarchy.effects().row(patient), isResistant);
    }

    /** Returns the index in θ of the coefficient of one column of the design matrix. */
    private int effectIndex(int column) {
        return layout.parameters().size() - covariateRow.length + column;
    }

    /** Returns the logarithm of the share of patients in the resistant class, or in the class of responders. */
    public double logClassShare(boolean isResistant) {
        return isResistant ? theta[layout.resistantShareIndex()] : logResponderShare;
    }

    /** Adds a weight times the gradient of {@link #logClassShare} to the gradient in θ. */
    public void addClassShareGradient(boolean isResistant, double weight) {
        if (hierarchy.hasResistantClass()) {
            gradient[layout.resistantShareIndex()] +=
                    isResistant ? weight : -weight * resistantShare / (1 - resistantShare);
        }
    }

    /** Returns what the selected patient's covariates and class add to the logarithm of a dose parameter. */
    double logDoseShift() {
        return logDoseShift;
    }

    /** Takes a function's derivative with respect to {@link #logDoseShift}, and adds the resulting gradient in θ. */
    void addDoseShiftGradient(double dShift) {
        if (resistant) {
            gradient[layout.resistantFactorIndex()] += dShift;
        }
        for (int column = 0; column < covariateRow.length; column++) {
            gradient[effectIndex(column)] += covariateRow[column] * dShift;
        }
    }

    public HierarchicalModel hierarchy() {
        return hierarchy;
    }

    /** Returns θ itself, not a copy. A caller who changes a {@link Hyperparameter} in it must call {@link #set}. */
    public double[] theta() {
        return theta;
    }

    /** Returns a copy of the shares of {@link Patient#CLONE_SETS}, which is empty unless the model infers clones. */
    public double[] cloneSetShares() {
        return Arrays.copyOfRange(theta, hierarchy.parameters().size(), theta.length);
    }

    /** Returns the sum of the gradients in θ that have been added since θ was set. */
    public double[] gradient() {
        return gradient;
    }

    /**
     * Returns the function from a standard normal deviate to value k, in natural units, of a responder with average
     * covariates. The function uses this population's θ at the time of each call.
     */
    public DoubleUnaryOperator valueOfDeviate(int k) {
        SoftClamp bounds = layout.priors(k).bounds();
        boolean logScale = hierarchy.hasLogScale(k);
        return deviate -> {
            double bounded = bounds.apply(marginals[k].quantile(deviate));
            return logScale ? Math.exp(bounded) : bounded;
        };
    }

    ParameterDistribution marginal(int k) {
        return marginals[k];
    }

    /** Returns the distribution of the selected patient, given that they have a set of clones. */
    public PatientDistribution distribution(List<Clone> clones) {
        // This is on the hot path, so it uses the order het, hom, both instead of searching the list.
        if (clones.size() > 1) {
            return distributionBySet[2];
        }
        return distributionBySet[cloneSets.size() > 1 && clones.get(0) == Clone.HOM ? 1 : 0];
    }

    /** Draws a patient's values from the population. It first draws their class, and their clones if inferred. */
    public double[] draw(Patient patient, RandomGenerator random) {
        List<Clone> clones = patient.clones();
        if (hierarchy.cloneSets(patient).size() > 1) {
            clones = cloneSets.get(SampleStatistics.resample(cloneSetShares(), 1, random)[0]);
        }
        select(patient, resistantShare > 0 && random.nextDouble() < resistantShare);
        return values(patient.clones(), clones, distribution(clones).draw(random), random);
    }

    /**
     * Returns the values of the selected patient's random effects v. A clone that is possible but not present gets
     * η = 0. Its other values are drawn from the population given the present clone's, which is also their posterior.
     */
    public double[] values(List<Clone> possible, List<Clone> present, double[] v, RandomGenerator random) {
        if (present.size() == possible.size()) {
            return distribution(present).values(v);
        }
        PatientDistribution bothClones = distribution(possible);
        double[] completed = new double[bothClones.size()];
        bothClones.drawGivenClone(distribution(present), v, random, completed);
        double[] values = bothClones.values(completed);
        for (Clone clone : possible) {
            if (!present.contains(clone)) {
                values[hierarchy.model().eta(clone)] = 0;
            }
        }
        return values;
    }

    /** Returns the log density of the clones and the latent vector that some values imply, summed over the classes. */
    public double logDensity(Patient patient, double[] values) {
        return SampleStatistics.logSumExp(logDensityByClass(patient, values))
                + Math.log(hierarchy.share(presentClones(patient, values), theta));
    }

    /** Returns the probability that a patient with some values belongs to the resistant class. */
    public double resistantProbability(Patient patient, double[] values) {
        return hierarchy.hasResistantClass() ? SampleStatistics.normalised(logDensityByClass(patient, values))[1] : 0;
    }

    /** Returns the log joint density of the latent vector and the class: as a responder, and then as resistant. */
    private double[] logDensityByClass(Patient patient, double[] values) {
        PatientDistribution distribution = distribution(presentClones(patient, values));
        double[] latent = distribution.latent(values);
        double[] logDensities = new double[hierarchy.hasResistantClass() ? 2 : 1];
        for (int c = 0; c < logDensities.length; c++) {
            boolean isResistant = c > 0;
            select(patient, isResistant);
            logDensities[c] = distribution.logDensity(latent) + logClassShare(isResistant);
        }
        return logDensities;
    }

    /**
     * Returns the random effects of a patient's values in their more probable class, without those of the η. They are
     * independent and standard normal in the population.
     */
    public double[] randomEffects(Patient patient, double[] values) {
        select(patient, resistantProbability(patient, values) > 0.5);
        PatientDistribution distribution = distribution(presentClones(patient, values));
        return distribution.randomEffectsWithoutEta(distribution.latent(values));
    }

    private List<Clone> presentClones(Patient patient, double[] values) {
        return hierarchy.model().present(patient.clones(), values);
    }
}
