package org.mindose.rank;

import java.util.Arrays;
import org.mindose.fit.Variables;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;

/** The log-likelihood of each of one patient's visits, at any draw of a fit. Not thread-safe. */
public final class VisitLikelihoods {
    private final Variables variables;
    private final int patient;
    private final PatientLikelihood likelihood;

    public VisitLikelihoods(Variables variables, int patient) {
        this.variables = variables;
        this.patient = patient;
        likelihood = new PatientLikelihood(
                variables.model(), variables.cohort().patients().get(patient), variables.noise());
    }

    public double[] at(double[] draw) {
        return at(draw, variables.level(draw));
    }

    /** Takes the draw's noise too. */
    double[] at(double[] draw, Noise.Level noise) {
        likelihood.moveTo(likelihood.coordinates().fromValues(variables.values(draw, patient)));
        double[] logs = new double[likelihood.patient().visits().size()];
        Arrays.setAll(logs, v -> likelihood.logOfVisit(v, noise));
        return logs;
    }
}
