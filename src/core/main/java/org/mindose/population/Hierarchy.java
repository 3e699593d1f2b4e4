package org.mindose.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.api.Variation;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.numerics.Normal;
import org.mindose.numerics.RunningMoments;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Squeeze;

/**
 * A model's population parameters, and what each one governs.
 *
 * <p>They make a vector θ: the laws' means, their standard deviations, the correlations between a patient's clones, the
 * shared parameters, the share and factor of any {@link ResistantClass}, the {@link Effects} of covariates, and last the shares of {@link Patient#CLONE_SETS} if the model infers clones. The shares have a
 * flat Dirichlet prior, and the others are {@link Hyperparameter}s.
 */
public final class Hierarchy {

    private static final int TYPICAL_DRAWS = 50;

    private final Model model;
    private final List<Clone> clones;
    private final boolean fitsStart;
    private final Effects effects;

    private final int[] laws;
    private final int resistantShare;
    private final List<Hyperparameter> parameters = new ArrayList<>();
    private final List<Hyperparameter> view = Collections.unmodifiableList(parameters);
    /** By value: the place in θ of its correlation with the other clone's, and of its shared value; -1 for none. */
    private final int[] correlation;

    private final int[] shared;

    /** Takes the clones that some patient may have. A standalone model gets a law for η. */
    public Hierarchy(Model model, List<Clone> clones) {
        this(model, clones, List.of());
    }

    public Hierarchy(Model model, List<Clone> clones, List<Covariate> covariates) {
        this(model, clones, covariates, model.isStandalone());
    }

    private Hierarchy(Model model, List<Clone> clones, List<Covariate> covariates, boolean fitsStart) {
        effects = new Effects(model, covariates);
        this.model = model;
        this.clones = clones;
        this.fitsStart = fitsStart;

        laws = Arrays.stream(fitsStart ? model.valuesOf(clones) : model.parametersOf(clones))
                .filter(k -> !variation(k).isShared())
                .sorted()
                .toArray();
        Arrays.stream(laws).forEach(k -> parameters.add(scale(k).mean()));
        Arrays.stream(laws).forEach(k -> parameters.add(scale(k).sd()));
        correlation = IntStream.generate(() -> -1).limit(model.size()).toArray();
        shared = correlation.clone();
        for (int k : laws) {
            if (variation(k).scope() == Variation.Scope.CORRELATED && twin(k) > k) {
                correlation[k] = parameters.size();
                correlation[twin(k)] = parameters.size();
                parameters.add(scale(k).correlation());
            }
        }
        for (int k : model.parametersOf(clones)) {
            if (variation(k).isShared() && shared[k] < 0) {
                boolean joint = variation(k).scope() == Variation.Scope.COHORT && twin(k) > k;
                shared[k] = parameters.size();
                shared[joint ? twin(k) : k] = parameters.size();
                parameters.add(scale(k).shared(joint));
            }
        }
        resistantShare = ResistantClass.isIn(model) ? parameters.size() : -1;
        parameters.addAll(ResistantClass.parameters(model));
        parameters.addAll(effects.parameters());
    }

    /** Returns this with the paper's flat prior on the clonal fractions of day 0, under which models are compared. */
    public Hierarchy withFlatStart() {
        return new Hierarchy(model, clones, effects.covariates(), false);
    }

    /** Returns the {@link Model#twin} of a value, or -1 if nobody has the other clone. */
    int twin(int k) {
        return clones.size() > 1 ? model.twin(k) : -1;
    }

    private ValueScale scale(int k) {
        return new ValueScale(model, k);
    }

    private Variation variation(int k) {
        return scale(k).variation();
    }

    public boolean hasLogScale(int k) {
        return variation(k).logScale();
    }

    Squeeze bounds(int k) {
        return scale(k).bounds();
    }

    /** Returns a law of the kind that a value has. */
    ParameterDistribution newLaw(int k) {
        Squeeze bounds = bounds(k);
        return scale(k).isTruncated()
                ? new TruncatedDistribution(bounds.lower(), bounds.upper())
                : new ParameterDistribution();
    }

    public Model model() {
        return model;
    }

    public List<Clone> clones() {
        return clones;
    }

    /** Returns the indices of the values that have a law. */
    public int[] laws() {
        return laws.clone();
    }

    public Effects effects() {
        return effects;
    }

    /** Returns the place in θ of the first effect. */
    public int firstEffect() {
        return parameters.size() - effects.size();
    }

    /** Returns all of θ but the shares. */
    public List<Hyperparameter> parameters() {
        return view;
    }

    public boolean infersClones() {
        return model.isStandalone() && model.hasClones() && clones.size() > 1;
    }

    /** Returns the sets of clones that a patient may have. */
    public List<List<Clone>> cloneSets(Patient patient) {
        return infersClones() && !patient.clonesKnown() ? Patient.CLONE_SETS : List.of(patient.clones());
    }

    /** Returns the length of θ. */
    public int size() {
        return parameters.size() + (infersClones() ? Patient.CLONE_SETS.size() : 0);
    }

    public List<String> names() {
        return Stream.concat(
                        parameters.stream().map(Hyperparameter::name),
                        Patient.CLONE_SETS.stream().map(set -> "share_" + Patient.label(set)))
                .limit(size())
                .toList();
    }

    boolean fitsStart() {
        return fitsStart;
    }

    /** Returns the place in θ of a value's mean, or a negative number if it has no law. */
    int meanOf(int k) {
        return Arrays.binarySearch(laws, k);
    }

    /** Returns the place in θ of a value's standard deviation. */
    int sdOf(int k) {
        return laws.length + meanOf(k);
    }

    /** Returns the place in θ of the logarithm of the resistant share, which that of the factor follows; -1 without such a class. */
    public int resistantShare() {
        return resistantShare;
    }

    /** Returns the subgroups that a patient may belong to: each of their sets of clones as a responder, and then as a resistant patient. */
    public List<Subgroup> subgroups(Patient patient) {
        return Stream.of(false, true)
                .limit(resistantShare < 0 ? 1 : 2)
                .flatMap(resistant -> cloneSets(patient).stream().map(set -> new Subgroup(set, resistant)))
                .toList();
    }

    /** Says whether a place in θ holds a law's standard deviation. */
    public boolean isSpread(int a) {
        return a >= laws.length && a < 2 * laws.length;
    }

    int correlationOf(int k) {
        return correlation[k];
    }

    /** Returns the place in θ of a shared value, or -1 for a patient's own. */
    public int sharedOf(int k) {
        return shared[k];
    }

    /** Returns the laws' means in a draw, by parameter and on its scale; NaN where there is no law. */
    public double[] means(double[] draw) {
        return byParameter(draw, 0);
    }

    public double[] sds(double[] draw) {
        return byParameter(draw, laws.length);
    }

    private double[] byParameter(double[] draw, int first) {
        return IntStream.range(0, model.parameters().size())
                .mapToDouble(k -> meanOf(k) < 0 ? Double.NaN : draw[first + meanOf(k)])
                .toArray();
    }

    /** Returns the θ of the paper's laws, given by parameter on the scale that maps its bounds to [0, 1]. */
    public double[] fromUnitScale(double[] means, double[] sds) {
        double[] theta = new double[size()];
        for (int a = 0; a < laws.length; a++) {
            Squeeze bounds = bounds(laws[a]);
            theta[a] = bounds.lower() + (bounds.upper() - bounds.lower()) * means[laws[a]];
            theta[laws.length + a] = (bounds.upper() - bounds.lower()) * sds[laws[a]];
        }
        return theta;
    }

    /** Returns the parameters of a patient at the centre of every law of a draw. */
    public double[] centre(double[] draw) {
        double[] values = means(draw);
        for (int k = 0; k < values.length; k++) {
            if (shared[k] >= 0) {
                values[k] = draw[shared[k]];
            } else if (meanOf(k) < 0) {
                values[k] = 0;
            } else {
                double scaled = bounds(k).apply(values[k]);
                values[k] = variation(k).logScale() ? Math.exp(scaled) : scaled;
            }
        }
        return values;
    }

    /** Returns the mean θ of some draws, taking the logarithm of each spread and of each value on a log scale. */
    public double[] meanOfDraws(List<double[]> draws) {
        double[] mean = new double[size()];
        for (int a = 0; a < mean.length; a++) {
            int at = a;
            boolean logarithm =
                    isSpread(a) || (a < parameters.size() && parameters.get(a).logarithm());
            double average = draws.stream()
                    .mapToDouble(draw -> logarithm ? Math.log(draw[at]) : draw[at])
                    .average()
                    .orElseThrow();
            mean[a] = logarithm ? Math.exp(average) : average;
        }
        return mean;
    }

    /** Returns θ as draws hold it, with each shared parameter in its own units. */
    public double[] toDraw(double[] theta) {
        return convert(theta, Math::exp);
    }

    /** Returns the θ at the start of a draw. */
    public double[] fromDraw(double[] draw) {
        return convert(draw, Math::log);
    }

    private double[] convert(double[] vector, DoubleUnaryOperator function) {
        double[] converted = new double[size()];
        Arrays.setAll(
                converted,
                a -> a < parameters.size() && parameters.get(a).logarithm()
                        ? function.applyAsDouble(vector[a])
                        : vector[a]);
        return converted;
    }

    /** Returns the log prior density of θ, up to a constant. */
    public double logPrior(double[] theta) {
        double sum = 0;
        for (int a = 0; a < parameters.size(); a++) {
            sum += parameters.get(a).logPrior(theta[a]);
        }
        return sum;
    }

    /** Returns about the priors' mean. */
    public double[] typical() {
        RandomGenerator random = Seeds.stream(0, "typical");
        RunningMoments draws = new RunningMoments(size());
        Stream.generate(() -> drawFromPrior(random)).limit(TYPICAL_DRAWS).forEach(draws::add);
        return IntStream.range(0, size()).mapToDouble(draws::mean).toArray();
    }

    public double[] drawFromPrior(RandomGenerator random) {
        double[] theta = new double[size()];
        for (int a = 0; a < parameters.size(); a++) {
            theta[a] = parameters.get(a).draw(random);
        }
        drawShares(new int[Patient.CLONE_SETS.size()], random, theta);
        return theta;
    }

    /** Draws the shares in θ, if it has any, given how many patients have each set of clones. */
    public void drawShares(int[] counts, RandomGenerator random, double[] theta) {
        double total = 0;
        for (int a = parameters.size(); a < size(); a++) {
            theta[a] = Normal.chiSquare(2 * (counts[a - parameters.size()] + 1), random);
            total += theta[a];
        }
        for (int a = parameters.size(); a < size(); a++) {
            theta[a] /= total;
        }
    }

    /** Returns the share of patients with a set of clones; 1 if the model does not infer them. */
    public double share(List<Clone> set, double[] theta) {
        return infersClones() ? theta[shareOf(set)] : 1;
    }

    /** Returns the place in θ of a set's share. */
    public int shareOf(List<Clone> set) {
        return parameters.size() + Patient.CLONE_SETS.indexOf(set);
    }

    /** Returns a draw whose patients all need their doses multiplied by a factor, given by its logarithm. */
    public double[] withDosesShifted(double[] draw, double logFactor) {
        double[] shifted = draw.clone();
        for (int k : laws) {
            shifted[meanOf(k)] += Effects.shifts(model, k) ? logFactor : 0;
        }
        return shifted;
    }
}
