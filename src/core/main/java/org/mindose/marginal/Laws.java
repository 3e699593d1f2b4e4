package org.mindose.marginal;

import java.util.random.RandomGenerator;
import org.mindose.api.Parameter;
import org.mindose.cohort.Patient;
import org.mindose.hierarchy.Hierarchy;
import org.mindose.hierarchy.Population;
import org.mindose.population.Law;

/** What one draw of the population's parameters says of a patient. Not thread-safe. */
public interface Laws {
    /** Takes θ as draws hold it. */
    static Laws of(Hierarchy hierarchy, double[] draw) {
        return hierarchy.model().hasPaperLaws()
                ? new TruncatedLaws(hierarchy, draw)
                : new LatentLaws(new Population(hierarchy, hierarchy.fromDraw(draw)));
    }

    /** Returns θ as draws hold it. */
    static double[] drawFromPrior(Hierarchy hierarchy, RandomGenerator random) {
        return hierarchy.model().hasPaperLaws()
                ? toDraw(hierarchy, hierarchy.lawPrior().draw(random))
                : hierarchy.toDraw(hierarchy.drawFromPrior(random));
    }

    /** Returns the paper's laws as draws hold them. */
    static double[] toDraw(Hierarchy hierarchy, Law law) {
        int[] laws = hierarchy.laws();
        double[] theta = new double[hierarchy.size()];
        for (int a = 0; a < laws.length; a++) {
            Parameter parameter = hierarchy.model().parameters().get(laws[a]);
            double range = parameter.upper() - parameter.lower();
            theta[a] = parameter.lower() + range * law.mean(laws[a]);
            theta[laws.length + a] = range * law.sd(laws[a]);
        }
        return theta;
    }

    /** Draws the values of a patient before any measurement; their clones too, if those are inferred. */
    double[] draw(Patient patient, RandomGenerator random);

    /** Returns the log prior density of θ, up to a constant, on the scales on which the default sampler moves. */
    double logPrior();

    /** Returns the log density of a patient's values on those scales. */
    double logDensity(Patient patient, double[] values);

    /** Returns the squared normal scores of a patient's parameters, the η aside. */
    ChiSquare distance(Patient patient, double[] values);

    /** A statistic that is chi-square under the law. */
    record ChiSquare(double value, int freedom) {}
}
