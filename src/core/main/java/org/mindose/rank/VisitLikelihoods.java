package org.mindose.rank;

import java.util.random.RandomGenerator;
import org.mindose.fit.FitVariables;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Seeds;

/**
 * Computes the log-likelihood of each of one patient's visits at a draw of a fit. If the model has a serial deviation,
 * the likelihood is conditional on a random draw of it. This class is not thread-safe.
 */
public final class VisitLikelihoods {
    private final FitVariables variables;
    private final int patient;
    private final PatientLikelihood likelihood;
    private final RandomGenerator random;

    public VisitLikelihoods(FitVariables variables, int patient) {
        this.variables = variables;
        this.patient = patient;
        random = Seeds.stream(patient, "visits");
        likelihood = new PatientLikelihood(
                variables.model(), variables.cohort().patients().get(patient), variables.noise());
    }

    /** Returns the log-likelihoods at a draw, by visit. */
    public double[] at(double[] draw) {
        return at(draw, variables.level(draw));
    }

    /** Returns the same, for a caller that has already computed the draw's noise level. */
    double[] at(double[] draw, NoiseModel.NoiseValues noise) {
        return likelihood.logOfVisits(variables.values(draw, patient), noise, random);
    }
}
