package org.mindose.rank;

import java.util.random.RandomGenerator;
import org.mindose.fit.Variables;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Seeds;

/** The log-likelihood of each of one patient's visits, at any draw of a fit and a draw of any serial deviation. Not thread-safe. */
public final class VisitLikelihoods {
    private final Variables variables;
    private final int patient;
    private final PatientLikelihood likelihood;
    private final RandomGenerator random;

    public VisitLikelihoods(Variables variables, int patient) {
        this.variables = variables;
        this.patient = patient;
        random = Seeds.stream(patient, "visits");
        likelihood = new PatientLikelihood(
                variables.model(), variables.cohort().patients().get(patient), variables.noise());
    }

    public double[] at(double[] draw) {
        return at(draw, variables.level(draw));
    }

    /** Takes the draw's noise too. */
    double[] at(double[] draw, Noise.Level noise) {
        return likelihood.logOfVisits(variables.values(draw, patient), noise, random);
    }
}
