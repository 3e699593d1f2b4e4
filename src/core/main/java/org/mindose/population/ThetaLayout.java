package org.mindose.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mindose.api.Clone;
import org.mindose.api.Variation;
import org.mindose.model.Model;

/**
 * The elements of the population's parameter vector θ, and the index of each. In order, θ holds:
 *
 * <ol>
 *   <li>the mean of each varying value's distribution;
 *   <li>the standard deviation of each;
 *   <li>the correlations between a patient's two clones;
 *   <li>the shared values;
 *   <li>the logarithms of the share and the factor of the {@link ResistantClass}, if the model has one;
 *   <li>the coefficients of the {@link CovariateEffects};
 *   <li>the shares of {@link Patient#CLONE_SETS}, if the model infers clones.
 * </ol>
 *
 * <p>All but the last group are {@link Hyperparameter}s. An argument k is an index into the model's values.
 */
final class ThetaLayout {
    /** The index of something that θ does not hold. */
    private static final int NONE = -1;

    private final Model model;
    private final boolean hasBothClones;
    private final int[] varyingValues;
    private final int[] correlationIndex;
    private final int[] sharedIndex;
    private final int resistantShareIndex;
    private final List<Hyperparameter> parameters;

    /**
     * Lays out θ for a model.
     *
     * @param clones the clones that some patient may have
     * @param etaHasDistribution whether η is a varying value, with a mean and a standard deviation in θ
     */
    ThetaLayout(Model model, List<Clone> clones, CovariateEffects effects, boolean etaHasDistribution) {
        this.model = model;
        hasBothClones = clones.size() > 1;
        varyingValues = Arrays.stream(etaHasDistribution ? model.valuesOf(clones) : model.parametersOf(clones))
                .filter(k -> !priors(k).variation().isShared())
                .sorted()
                .toArray();
        correlationIndex = new int[model.size()];
        sharedIndex = new int[model.size()];
        Arrays.fill(correlationIndex, NONE);
        Arrays.fill(sharedIndex, NONE);

        List<Hyperparameter> elements = new ArrayList<>();
        for (int k : varyingValues) {
            elements.add(priors(k).mean());
        }
        for (int k : varyingValues) {
            elements.add(priors(k).sd());
        }
        addCorrelations(elements);
        addSharedValues(clones, elements);
        resistantShareIndex = ResistantClass.isIn(model) ? elements.size() : NONE;
        elements.addAll(ResistantClass.parameters(model));
        elements.addAll(effects.parameters());
        parameters = List.copyOf(elements);
    }

    private void addCorrelations(List<Hyperparameter> elements) {
        for (int k : varyingValues) {
            if (priors(k).variation().scope() == Variation.Scope.CORRELATED && twin(k) > k) {
                correlationIndex[k] = elements.size();
                correlationIndex[twin(k)] = elements.size();
                elements.add(priors(k).correlation());
            }
        }
    }

    private void addSharedValues(List<Clone> clones, List<Hyperparameter> elements) {
        for (int k : model.parametersOf(clones)) {
            Variation variation = priors(k).variation();
            if (variation.isShared() && sharedIndex[k] == NONE) {
                boolean forBothClones = variation.scope() == Variation.Scope.COHORT && twin(k) > k;
                sharedIndex[k] = elements.size();
                if (forBothClones) {
                    sharedIndex[twin(k)] = elements.size();
                }
                elements.add(priors(k).shared(forBothClones));
            }
        }
    }

    /** Returns the scale, the bounds and the priors of a value. */
    ValuePriors priors(int k) {
        return new ValuePriors(model, k);
    }

    /** Returns the index of the same parameter in the other clone, or -1 if there is none or nobody has that clone. */
    int twin(int k) {
        return hasBothClones ? model.homCounterpart(k) : NONE;
    }

    /** Returns the indices of the varying values, in increasing order. The caller must not change the array. */
    int[] varyingValues() {
        return varyingValues;
    }

    /** Returns the elements of θ other than the shares of the sets of clones. */
    List<Hyperparameter> parameters() {
        return parameters;
    }

    /** Returns the index in θ of a value's mean, or a negative number unless the value is varying. */
    int meanIndex(int k) {
        return Arrays.binarySearch(varyingValues, k);
    }

    /** Returns the index in θ of a varying value's standard deviation. */
    int sdIndex(int k) {
        return varyingValues.length + meanIndex(k);
    }

    /** Returns the index in θ of a value's correlation with its {@link #twin}, or -1 if they are independent. */
    int correlationIndex(int k) {
        return correlationIndex[k];
    }

    /** Returns the index in θ of a shared value, or -1 if the value is not shared. */
    int sharedIndex(int k) {
        return sharedIndex[k];
    }

    /** Returns the index in θ of the logarithm of the resistant share, or -1 if the model has no such class. */
    int resistantShareIndex() {
        return resistantShareIndex;
    }

    /** Returns the index in θ of the logarithm of the resistant factor, in a model that has the class. */
    int resistantFactorIndex() {
        return resistantShareIndex + 1;
    }
}
