package org.mindose.rank;

import java.util.List;
import java.util.stream.IntStream;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.Estimate;
import org.mindose.diagnostics.ParetoSmoothing;
import org.mindose.fit.Posterior;
import org.mindose.model.Noise;
import org.mindose.numerics.Workers;

/** PSIS-LOO of a fit, leaving out one visit with all its measurements. A visit of which the model predicts nothing is left aside. */
public record LeaveOneOut(List<LeftOut> visits) {
    /** One visit's predictive density, given all the others. */
    public record LeftOut(String patient, double day, ParetoSmoothing result) {}

    public static LeaveOneOut of(Posterior posterior, Workers workers) {
        List<Noise.Level> noise = noise(posterior);
        return new LeaveOneOut(workers.map(posterior.cohort().size(), i -> visits(posterior, noise, i)).stream()
                .flatMap(List::stream)
                .toList());
    }

    /** Returns the part that concerns one patient's visits. */
    public static LeaveOneOut ofPatient(Posterior posterior, int i) {
        return new LeaveOneOut(visits(posterior, noise(posterior), i));
    }

    private static List<Noise.Level> noise(Posterior posterior) {
        return posterior.draws().stream().map(posterior.variables()::level).toList();
    }

    private static List<LeftOut> visits(Posterior posterior, List<Noise.Level> noise, int i) {
        Patient patient = posterior.cohort().patients().get(i);
        VisitLikelihoods likelihoods = new VisitLikelihoods(posterior.variables(), i);
        double[][][] chains = posterior.chains();
        int length = chains[0].length;
        double[][][] logs = new double[patient.visits().size()][chains.length][length];
        for (int c = 0; c < chains.length; c++) {
            for (int t = 0; t < length; t++) {
                double[] own = likelihoods.at(chains[c][t], noise.get(c * length + t));
                for (int v = 0; v < logs.length; v++) {
                    logs[v][c][t] = own[v];
                }
            }
        }
        Noise measured = posterior.variables().noise();
        return IntStream.range(0, logs.length)
                .filter(v -> measured.models().stream()
                        .anyMatch(observation -> patient.visits().get(v).has(observation)
                                && posterior
                                        .model()
                                        .predicts(
                                                measured,
                                                observation,
                                                patient.visits().get(v).measurement())))
                .mapToObj(v ->
                        new LeftOut(patient.id(), patient.visits().get(v).day(), ParetoSmoothing.leaveOut(logs[v])))
                .toList();
    }

    public Estimate elpd() {
        return new Estimate(
                visits.stream().mapToDouble(visit -> visit.result.elpd()).sum(),
                Math.sqrt(visits.stream()
                        .mapToDouble(visit -> visit.result.mcse() * visit.result.mcse())
                        .sum()));
    }

    /** Returns the number of visits whose estimate is unreliable. */
    public int highK() {
        return (int) visits.stream().filter(visit -> !visit.result.reliable()).count();
    }
}
