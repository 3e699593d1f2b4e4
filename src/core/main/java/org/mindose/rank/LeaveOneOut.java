package org.mindose.rank;

import java.util.ArrayList;
import java.util.List;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.diagnostics.ParetoSmoothing;
import org.mindose.fit.Posterior;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.Workers;

/**
 * Leave-one-out cross-validation of a fit by Pareto-smoothed importance sampling (PSIS-LOO). The unit that is left out
 * is one visit with all its measurements. A visit of which the model predicts nothing is skipped.
 *
 * <p>A first visit often has a high Pareto k, since it alone fixes the patient's η.
 */
public record LeaveOneOut(List<LeftOutVisit> visits) {
    /** One visit's predictive density, given all the other visits. */
    public record LeftOutVisit(String patient, double day, ParetoSmoothing result) {}

    public static LeaveOneOut of(Posterior posterior, Workers workers) {
        List<NoiseModel.NoiseValues> noise = noiseOfDraws(posterior);
        return new LeaveOneOut(workers.map(posterior.cohort().size(), i -> visits(posterior, noise, i)).stream()
                .flatMap(List::stream)
                .toList());
    }

    /** Returns the result for the i-th patient's visits alone. */
    public static LeaveOneOut ofPatient(Posterior posterior, int i) {
        return new LeaveOneOut(visits(posterior, noiseOfDraws(posterior), i));
    }

    private static List<NoiseModel.NoiseValues> noiseOfDraws(Posterior posterior) {
        return posterior.draws().stream().map(posterior.variables()::level).toList();
    }

    private static List<LeftOutVisit> visits(Posterior posterior, List<NoiseModel.NoiseValues> noise, int i) {
        Patient patient = posterior.cohort().patients().get(i);
        VisitLikelihoods likelihoods = new VisitLikelihoods(posterior.variables(), i);
        double[][][] chains = posterior.chains();
        int length = chains[0].length;
        double[][][] logLikelihoods = new double[patient.visits().size()][chains.length][length];
        for (int c = 0; c < chains.length; c++) {
            for (int t = 0; t < length; t++) {
                double[] atDraw = likelihoods.at(chains[c][t], noise.get(c * length + t));
                for (int v = 0; v < logLikelihoods.length; v++) {
                    logLikelihoods[v][c][t] = atDraw[v];
                }
            }
        }
        List<LeftOutVisit> results = new ArrayList<>();
        for (int v = 0; v < logLikelihoods.length; v++) {
            Visit visit = patient.visits().get(v);
            if (predictsAnyMeasurement(posterior, visit)) {
                results.add(new LeftOutVisit(patient.id(), visit.day(), ParetoSmoothing.leaveOut(logLikelihoods[v])));
            }
        }
        return results;
    }

    private static boolean predictsAnyMeasurement(Posterior posterior, Visit visit) {
        NoiseModel noise = posterior.variables().noise();
        return noise.models().stream()
                .anyMatch(observation ->
                        visit.has(observation) && posterior.model().predicts(noise, observation, visit.measurement()));
    }

    /** Returns the expected log predictive density, summed over the visits, with its Monte Carlo error. */
    public MonteCarloEstimate elpd() {
        return new MonteCarloEstimate(
                visits.stream().mapToDouble(visit -> visit.result.elpd()).sum(),
                Math.sqrt(visits.stream()
                        .mapToDouble(visit -> visit.result.mcse() * visit.result.mcse())
                        .sum()));
    }

    /** Returns the number of visits whose Pareto k is too high for a reliable estimate. */
    public int highK() {
        return (int) visits.stream().filter(visit -> !visit.result.reliable()).count();
    }
}
