package org.mindose.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.numerics.RunningMoments;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.SoftClamp;
import org.mindose.numerics.StandardNormal;

/**
 * The hierarchical model of a cohort: the population's parameters θ and their priors. {@link ThetaLayout} lists the
 * elements of θ. The shares of the sets of clones have a flat Dirichlet prior, and the other elements are independent
 * {@link Hyperparameter}s.
 *
 * <p>A <em>draw</em> starts with θ in the form that files hold, in which a shared value, the resistant share and the
 * resistant factor are in natural units. θ itself holds the logarithms of those that have a log scale.
 */
public final class HierarchicalModel {
    /** The number of draws from which {@link #approximatePriorMean} estimates the prior mean. */
    private static final int PRIOR_MEAN_DRAWS = 50;

    private final Model model;
    private final List<Clone> clones;
    private final boolean etaHasDistribution;
    private final CovariateEffects effects;
    private final ThetaLayout layout;

    /** Makes the hierarchical model without covariates. */
    public HierarchicalModel(Model model, List<Clone> clones) {
        this(model, clones, List.of());
    }

    /**
     * Makes the hierarchical model. In a standalone model η has a population distribution, and in any other it has the
     * {@link InitialFractionPrior}.
     *
     * @param clones the clones that some patient may have
     */
    public HierarchicalModel(Model model, List<Clone> clones, List<Covariate> covariates) {
        this(model, clones, covariates, model.isStandalone());
    }

    private HierarchicalModel(Model model, List<Clone> clones, List<Covariate> covariates, boolean etaHasDistribution) {
        this.model = model;
        this.clones = clones;
        this.etaHasDistribution = etaHasDistribution;
        effects = new CovariateEffects(model, covariates);
        layout = new ThetaLayout(model, clones, effects, etaHasDistribution);
    }

    /** Returns a copy in which η has the paper's {@link InitialFractionPrior}, under which models are compared. */
    public HierarchicalModel withFlatInitialFractions() {
        return new HierarchicalModel(model, clones, effects.covariates(), false);
    }

    public Model model() {
        return model;
    }

    /** Returns the clones that some patient may have. */
    public List<Clone> clones() {
        return clones;
    }

    public CovariateEffects effects() {
        return effects;
    }

    ThetaLayout layout() {
        return layout;
    }

    /** Says whether η has a population distribution, and not the {@link InitialFractionPrior}. */
    boolean etaHasDistribution() {
        return etaHasDistribution;
    }

    /** Says whether the distribution and the priors of value k are those of its logarithm. */
    public boolean hasLogScale(int k) {
        return layout.priors(k).variation().logScale();
    }

    /** Returns the indices of the model's values that have a population distribution, in increasing order. */
    public int[] varyingValues() {
        return layout.varyingValues().clone();
    }

    /** Returns the elements of θ other than the shares of the sets of clones, which follow them. */
    public List<Hyperparameter> parameters() {
        return layout.parameters();
    }

    /** Returns the length of θ. */
    public int size() {
        return parameters().size() + (infersClones() ? Patient.CLONE_SETS.size() : 0);
    }

    /** Returns the names of the elements of θ. */
    public List<String> names() {
        Stream<String> shareNames = Patient.CLONE_SETS.stream().map(set -> "share_" + Patient.label(set));
        return Stream.concat(parameters().stream().map(Hyperparameter::name), shareNames)
                .limit(size())
                .toList();
    }

    /** Says whether an element of θ is the standard deviation of a population distribution. */
    public boolean isSd(int index) {
        int varyingCount = layout.varyingValues().length;
        return index >= varyingCount && index < 2 * varyingCount;
    }

    /** Returns the index in θ of value k if the cohort shares it, and otherwise -1. */
    public int sharedIndex(int k) {
        return layout.sharedIndex(k);
    }

    /** Returns the index in θ of the logarithm of the resistant share, or -1 without a {@link ResistantClass}. */
    public int resistantShareIndex() {
        return layout.resistantShareIndex();
    }

    public boolean hasResistantClass() {
        return resistantShareIndex() >= 0;
    }

    /** Returns the index in θ of the first coefficient of the covariates. */
    public int firstEffectIndex() {
        return parameters().size() - effects.size();
    }

    /** Returns the index in θ of the share of patients with a set of clones, in a model that infers clones. */
    public int shareIndex(List<Clone> set) {
        return parameters().size() + Patient.CLONE_SETS.indexOf(set);
    }

    /** Says whether the model infers which clones a patient has, where the data do not state them. */
    public boolean infersClones() {
        return model.isStandalone() && model.hasClones() && clones.size() > 1;
    }

    /** Returns the sets of clones that a patient may have. */
    public List<List<Clone>> cloneSets(Patient patient) {
        return infersClones() && !patient.clonesKnown() ? Patient.CLONE_SETS : List.of(patient.clones());
    }

    /** Returns a patient's possible subgroups: each of their sets of clones as a responder, then each as resistant. */
    public List<Subgroup> subgroups(Patient patient) {
        List<Subgroup> subgroups = new ArrayList<>();
        cloneSets(patient).forEach(set -> subgroups.add(new Subgroup(set, false)));
        if (hasResistantClass()) {
            cloneSets(patient).forEach(set -> subgroups.add(new Subgroup(set, true)));
        }
        return List.copyOf(subgroups);
    }

    /** Returns the share of patients with a set of clones, or 1 if the model does not infer clones. */
    public double share(List<Clone> set, double[] theta) {
        return infersClones() ? theta[shareIndex(set)] : 1;
    }

    /** Returns each parameter's population mean in a draw, on its linear or log scale; NaN unless it is varying. */
    public double[] means(double[] draw) {
        return byParameter(draw, layout::meanIndex);
    }

    /** Returns each parameter's population standard deviation in a draw, in the same form as {@link #means}. */
    public double[] sds(double[] draw) {
        return byParameter(draw, layout::sdIndex);
    }

    private double[] byParameter(double[] draw, IntUnaryOperator indexInTheta) {
        double[] result = new double[model.parameters().size()];
        Arrays.setAll(result, k -> layout.meanIndex(k) < 0 ? Double.NaN : draw[indexInTheta.applyAsInt(k)]);
        return result;
    }

    /**
     * Returns the θ of a model with the paper's distributions. The arguments are indexed by parameter, and are on the
     * scale that maps each parameter's bounds to [0, 1].
     */
    public double[] fromUnitScale(double[] means, double[] sds) {
        double[] theta = new double[size()];
        for (int k : layout.varyingValues()) {
            SoftClamp bounds = layout.priors(k).bounds();
            double range = bounds.upper() - bounds.lower();
            theta[layout.meanIndex(k)] = bounds.lower() + range * means[k];
            theta[layout.sdIndex(k)] = range * sds[k];
        }
        return theta;
    }

    /** Returns the parameters, in natural units, of a patient at the mean of every distribution of a draw. */
    public double[] centralValues(double[] draw) {
        double[] values = new double[model.parameters().size()];
        for (int k = 0; k < values.length; k++) {
            if (layout.sharedIndex(k) >= 0) {
                values[k] = draw[layout.sharedIndex(k)];
            } else if (layout.meanIndex(k) >= 0) {
                double bounded = layout.priors(k).bounds().apply(draw[layout.meanIndex(k)]);
                values[k] = hasLogScale(k) ? Math.exp(bounded) : bounded;
            }
        }
        return values;
    }

    /**
     * Returns the mean of the θ in some draws, in the form of a draw. It takes the geometric mean of each standard
     * deviation and of each element whose logarithm θ holds.
     */
    public double[] meanOfDraws(List<double[]> draws) {
        double[] mean = new double[size()];
        Arrays.setAll(mean, index -> meanOfElement(draws, index));
        return mean;
    }

    private double meanOfElement(List<double[]> draws, int index) {
        DoubleStream values = draws.stream().mapToDouble(draw -> draw[index]);
        return isSd(index) || isLogarithm(index)
                ? Math.exp(values.map(Math::log).average().orElseThrow())
                : values.average().orElseThrow();
    }

    /** Says whether an element of θ is the logarithm of what a draw holds at that index. */
    private boolean isLogarithm(int index) {
        return index < parameters().size() && parameters().get(index).isLogarithm();
    }

    /** Converts θ to the form that draws hold. */
    public double[] toDraw(double[] theta) {
        return convertLogScaleElements(theta, Math::exp);
    }

    /** Returns the θ at the start of a draw. This inverts {@link #toDraw}. */
    public double[] fromDraw(double[] draw) {
        return convertLogScaleElements(draw, Math::log);
    }

    private double[] convertLogScaleElements(double[] vector, DoubleUnaryOperator conversion) {
        double[] converted = new double[size()];
        Arrays.setAll(converted, a -> isLogarithm(a) ? conversion.applyAsDouble(vector[a]) : vector[a]);
        return converted;
    }

    /** Returns ln p(θ), up to a constant. */
    public double logPrior(double[] theta) {
        double sum = 0;
        for (int a = 0; a < parameters().size(); a++) {
            sum += parameters().get(a).logPrior(theta[a]);
        }
        return sum;
    }

    /** Returns an estimate of the prior mean of θ, from a small sample with a fixed seed. */
    public double[] approximatePriorMean() {
        RandomGenerator random = Seeds.stream(0, "typical");
        RunningMoments moments = new RunningMoments(size());
        for (int t = 0; t < PRIOR_MEAN_DRAWS; t++) {
            moments.add(drawFromPrior(random));
        }
        return IntStream.range(0, size()).mapToDouble(moments::mean).toArray();
    }

    /** Draws θ from its prior. */
    public double[] drawFromPrior(RandomGenerator random) {
        double[] theta = new double[size()];
        for (int a = 0; a < parameters().size(); a++) {
            theta[a] = parameters().get(a).draw(random);
        }
        drawShares(new int[Patient.CLONE_SETS.size()], random, theta);
        return theta;
    }

    /**
     * Overwrites the shares in θ, if it has any, with a draw from their full conditional, Dirichlet(1 + counts).
     *
     * @param counts the number of patients with each of {@link Patient#CLONE_SETS}
     */
    public void drawShares(int[] counts, RandomGenerator random, double[] theta) {
        int firstShare = parameters().size();
        double total = 0;
        for (int a = firstShare; a < size(); a++) {
            // A χ² variate with 2 s degrees of freedom is a gamma variate of shape s.
            theta[a] = StandardNormal.chiSquare(2 * (counts[a - firstShare] + 1), random);
            total += theta[a];
        }
        for (int a = firstShare; a < size(); a++) {
            theta[a] /= total;
        }
    }

    /** Returns a copy of a draw in which every patient needs exp(logFactor) times the dose. */
    public double[] withDosesShifted(double[] draw, double logFactor) {
        double[] shifted = draw.clone();
        for (int k : layout.varyingValues()) {
            if (CovariateEffects.isShifted(model, k)) {
                shifted[layout.meanIndex(k)] += logFactor;
            }
        }
        return shifted;
    }
}
