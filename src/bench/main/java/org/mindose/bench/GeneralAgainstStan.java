package org.mindose.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.mindose.fit.FitVariables;
import org.mindose.store.Csv;
import org.mindose.store.Output;

/**
 * Fits the general model to one cohort with mindose and then with Stan, and compares both their answers and their
 * speed.
 */
record GeneralAgainstStan(Path scratch, Path cohort) {
    Csv measure() {
        CmdStan cmdStan = CmdStan.fromEnvironment();
        StanGeneral program = new StanGeneral(Bench.cohort(cohort));
        double seconds = Bench.mindose(
                "fit",
                "--model",
                "general",
                "--observations",
                "vaf-student,colonies-dirichlet-multinomial",
                "--input",
                cohort,
                "--out",
                scratch);
        // The deviances are not comparable: Stan's depends on the serial deviation, which mindose integrates out.
        List<VariableSummary> ours = VariableSummary.read(scratch).stream()
                .filter(estimate -> !estimate.variable().equals(FitVariables.DEVIANCE))
                .toList();
        StanFit fit = cmdStan.sample(program, "general");
        Map<String, String> columns = program.columns();
        List<VariableSummary> peer = ours.stream()
                .map(estimate ->
                        VariableSummary.of(fit.summary(columns.getOrDefault(estimate.variable(), estimate.variable()))))
                .toList();
        Output.into(Bench.RESULTS, out -> out.write("stan-general.csv", agreement(ours, peer)));

        double ourRate = VariableSummary.leastEss(ours) / seconds;
        double peerRate = VariableSummary.leastEss(peer) / fit.seconds();
        return new Csv("figure,ours,peer,ratio")
                .row("CPU seconds", brief(seconds, fit.seconds()), "")
                .row("least bulk ESS", brief(VariableSummary.leastEss(ours), VariableSummary.leastEss(peer)), "")
                .row("least bulk ESS per CPU second", brief(ourRate, peerRate, ourRate / peerRate))
                .row(
                        "greatest R-hat",
                        brief(VariableSummary.greatestRhat(ours), VariableSummary.greatestRhat(peer)),
                        "")
                .row("draws a chain", "", cmdStan.draws(), "")
                .row("divergent draws", "", fit.divergences(), "")
                .row("leapfrog steps a draw", "", brief(fit.stepsPerDraw()), "");
    }

    private static Csv agreement(List<VariableSummary> ours, List<VariableSummary> peer) {
        Csv table = new Csv("variable,mean,stan_mean,combined_errors,sd,stan_sd,mcse,stan_mcse,ess_bulk,stan_ess_bulk");
        for (int v = 0; v < ours.size(); v++) {
            VariableSummary estimate = ours.get(v);
            VariableSummary stan = peer.get(v);
            table.row(
                    estimate.variable(),
                    Bench.rounded(estimate.mean(), 6),
                    Bench.rounded(stan.mean(), 6),
                    brief(
                            estimate.errorsAbove(stan),
                            estimate.sd(),
                            stan.sd(),
                            estimate.mcse(),
                            stan.mcse(),
                            estimate.ess(),
                            stan.ess()));
        }
        return table;
    }

    private static List<Double> brief(double... values) {
        return Arrays.stream(values).map(Bench::brief).boxed().toList();
    }
}
