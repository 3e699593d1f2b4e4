package org.mindose.population;

import java.util.List;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;

/**
 * Exchanges het and hom, in θ and in a patient. While the VAF is low, a hom clone looks like a het clone of twice its size, so a
 * cohort without colonies has two explanations that are far apart. The exchange is its own inverse, and keeps volume.
 */
public final class Mirror {
    private static final double LN_2 = Math.log(2);

    private final Hierarchy hierarchy;
    private final Model model;

    /** By value: the other clone's, or itself. */
    private final int[] images;

    /** Takes a hierarchy for which {@link #suits} holds. */
    public Mirror(Hierarchy hierarchy) {
        this.hierarchy = hierarchy;
        model = hierarchy.model();
        images = IntStream.range(0, model.size()).toArray();
        for (int k = 0; k < images.length; k++) {
            int twin = k == model.eta(Clone.HET) ? model.eta(Clone.HOM) : hierarchy.twin(k);
            if (twin >= 0) {
                images[k] = twin;
                images[twin] = k;
            }
        }
    }

    /** Says whether the exchange could fit: a patient of known clones would lose their law by it. */
    public static boolean suits(Hierarchy hierarchy, Cohort cohort) {
        return hierarchy.fitsStart()
                && cohort.patients().stream()
                        .allMatch(patient -> hierarchy.cloneSets(patient).size() > 1);
    }

    public static List<Clone> ofClones(List<Clone> clones) {
        return clones.size() > 1 ? clones : List.of(clones.contains(Clone.HET) ? Clone.HOM : Clone.HET);
    }

    public double[] ofTheta(double[] theta) {
        double[] image = theta.clone();
        for (int k = 0; k < images.length; k++) {
            if (hierarchy.sharedOf(k) >= 0) {
                image[hierarchy.sharedOf(k)] = theta[hierarchy.sharedOf(images[k])];
            } else if (hierarchy.meanOf(k) >= 0) {
                image[hierarchy.meanOf(k)] = theta[hierarchy.meanOf(images[k])] + shift(k);
                image[hierarchy.sdOf(k)] = theta[hierarchy.sdOf(images[k])];
            }
        }
        for (List<Clone> set : Patient.CLONE_SETS) {
            image[hierarchy.shareOf(set)] = theta[hierarchy.shareOf(ofClones(set))];
        }
        return image;
    }

    /** Returns the image of a latent vector of one law, as a vector of the law of the exchanged clones. */
    public double[] ofLatent(double[] u, PatientDistribution from, PatientDistribution to) {
        double[] byValue = new double[images.length];
        for (int i = 0; i < u.length; i++) {
            byValue[images[from.valueOf(i)]] = u[i];
        }
        return IntStream.range(0, u.length)
                .map(to::valueOf)
                .mapToDouble(k -> byValue[k] + shift(k))
                .toArray();
    }

    private double shift(int k) {
        return k == model.eta(Clone.HET) ? LN_2 : k == model.eta(Clone.HOM) ? -LN_2 : 0;
    }
}
