package org.mindose.population;

import java.util.List;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;

/**
 * The map that swaps the labels het and hom, in θ and in a patient's latent vector.
 *
 * <p>While the VAF is low, a hom clone looks like a het clone of twice its size, so the posterior of a cohort without
 * colony counts has two distant modes. The swap carries one to the other: each parameter changes places with that of
 * the other clone, and ln η gains ln 2 when it goes from hom to het and loses ln 2 the other way. A permutation and a
 * translation preserve volume, so the Jacobian is 1. The map is its own inverse.
 */
public final class CloneSwap {
    private static final double LN_2 = Math.log(2);

    private final HierarchicalModel hierarchy;
    private final Model model;

    /** For each value, the index of the same value in the other clone, or its own index if it belongs to neither. */
    private final int[] counterpart;

    /** Makes the swap for a hierarchical model to which it {@link #applies}. */
    public CloneSwap(HierarchicalModel hierarchy) {
        this.hierarchy = hierarchy;
        model = hierarchy.model();
        counterpart = IntStream.range(0, model.size()).toArray();
        for (int k = 0; k < counterpart.length; k++) {
            int twin = k == model.eta(Clone.HET)
                    ? model.eta(Clone.HOM)
                    : hierarchy.layout().twin(k);
            if (twin >= 0) {
                counterpart[k] = twin;
                counterpart[twin] = k;
            }
        }
    }

    /**
     * Says whether the swap is worth proposing. That needs a population distribution for η, and inferred clones in
     * every patient: one whose clones are known could not follow their distribution to the other label.
     */
    public static boolean applies(HierarchicalModel hierarchy, Cohort cohort) {
        return hierarchy.etaHasDistribution()
                && cohort.patients().stream()
                        .allMatch(patient -> hierarchy.cloneSets(patient).size() > 1);
    }

    /** Returns hom for het, het for hom, and both for both. */
    public static List<Clone> swapClones(List<Clone> clones) {
        if (clones.size() > 1) {
            return clones;
        }
        return List.of(clones.contains(Clone.HET) ? Clone.HOM : Clone.HET);
    }

    /** Returns θ with the two clones' means, standard deviations, shared values and shares swapped. */
    public double[] swapTheta(double[] theta) {
        ThetaLayout layout = hierarchy.layout();
        double[] swapped = theta.clone();
        for (int k = 0; k < counterpart.length; k++) {
            if (layout.sharedIndex(k) >= 0) {
                swapped[layout.sharedIndex(k)] = theta[layout.sharedIndex(counterpart[k])];
            } else if (layout.meanIndex(k) >= 0) {
                swapped[layout.meanIndex(k)] = theta[layout.meanIndex(counterpart[k])] + shift(k);
                swapped[layout.sdIndex(k)] = theta[layout.sdIndex(counterpart[k])];
            }
        }
        for (List<Clone> set : Patient.CLONE_SETS) {
            swapped[hierarchy.shareIndex(set)] = theta[hierarchy.shareIndex(swapClones(set))];
        }
        return swapped;
    }

    /**
     * Returns a patient's latent vector after the swap.
     *
     * @param from the distribution of the patient's current clones, which gives the order of the argument
     * @param to the distribution of the swapped clones, which gives the order of the result
     */
    public double[] swapLatent(double[] latent, PatientDistribution from, PatientDistribution to) {
        double[] byValue = new double[counterpart.length];
        for (int i = 0; i < latent.length; i++) {
            byValue[counterpart[from.valueIndex(i)]] = latent[i];
        }
        double[] swapped = new double[latent.length];
        for (int i = 0; i < swapped.length; i++) {
            int k = to.valueIndex(i);
            swapped[i] = byValue[k] + shift(k);
        }
        return swapped;
    }

    /** Returns what is added to a number that moves into value k, so that a low VAF stays the same. */
    private double shift(int k) {
        if (k == model.eta(Clone.HET)) {
            return LN_2;
        }
        return k == model.eta(Clone.HOM) ? -LN_2 : 0;
    }
}
