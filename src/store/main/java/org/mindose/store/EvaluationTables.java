package org.mindose.store;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.mindose.evaluation.Evaluation;
import org.mindose.evaluation.ModelComparison;
import org.mindose.evaluation.Observation;
import org.mindose.evaluation.OutcomeCheck;
import org.mindose.evaluation.ParameterEstimate;
import org.mindose.evaluation.Vpc;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;

/**
 * Writes the tables of a run's {@link Evaluation}: parameters, residuals, predictive checks and the comparison of
 * models.
 */
public record EvaluationTables(Evaluation evaluation) {

    public void write(Output out) {
        Csv residuals = ResultTable.RESIDUALS.newCsv();
        Csv modelResiduals = ResultTable.MODEL_RESIDUALS.newCsv();
        Csv bins = ResultTable.VPC.newCsv();
        Csv checks = ResultTable.MODEL_CHECKS.newCsv();
        Set<String> written = new HashSet<>();
        for (Evaluation.ModelEvaluation model : evaluation.models()) {
            for (OutcomeCheck check : model.outcomes()) {
                addResiduals(modelResiduals, model, check);
                // In residuals.csv, each outcome appears once, under the first model that predicts it.
                if (written.add(check.outcome())) {
                    addResiduals(residuals, model, check);
                }
                for (Vpc vpc : check.vpcs()) {
                    addBins(
                            bins,
                            List.of(model.model(), check.outcome(), vpc.axis().label()),
                            vpc);
                }
                checks.row(
                        model.model(),
                        check.outcome(),
                        check.rows().size(),
                        check.npde().mean(),
                        check.npde().variance(),
                        check.npde().p(),
                        check.npde().worst().label(),
                        check.percentiles(true),
                        check.percentiles(false),
                        check.vpcP(Vpc.Axis.TIME),
                        check.vpcP(Vpc.Axis.DOSE),
                        check.passes(),
                        model.converged());
            }
        }
        out.write(ResultTable.PARAMETERS, parameters());
        out.write(ResultTable.RESIDUALS, residuals);
        out.write(ResultTable.MODEL_RESIDUALS, modelResiduals);
        out.write(ResultTable.VPC, bins);
        out.write(ResultTable.MODEL_CHECKS, checks);
        out.write(ResultTable.COMPARISON, comparison());
    }

    private Csv parameters() {
        Csv table = ResultTable.PARAMETERS.newCsv();
        for (Evaluation.ModelEvaluation model : evaluation.models()) {
            for (ParameterEstimate row : model.parameters()) {
                table.row(
                        model.model(),
                        row.name(),
                        row.unit(),
                        DoseTables.cells(row.value()),
                        row.variability()
                                .<List<?>>map(variability -> List.of(variability.sd(), variability.shrinkage()))
                                .orElse(List.of("", "")),
                        row.rhat(),
                        row.ess(),
                        row.converged(),
                        row.variability()
                                .map(variability -> variability.logScale() ? "log" : "linear")
                                .orElse(""),
                        row.variability()
                                .<List<?>>map(variability -> DoseTables.cells(variability.omega()))
                                .orElse(List.of("", "", "")));
            }
        }
        return table;
    }

    private static void addResiduals(Csv table, Evaluation.ModelEvaluation model, OutcomeCheck check) {
        for (int j = 0; j < check.rows().size(); j++) {
            OutcomeCheck.PredictedObservation row = check.rows().get(j);
            Observation observation = row.observation();
            table.row(
                    observation.patient(),
                    observation.day(),
                    observation.outcome(),
                    observation.value(),
                    row.individual(),
                    row.population(),
                    check.npde().values()[j],
                    model.model(),
                    observation.dose(),
                    observation.censored());
        }
    }

    private static void addBins(Csv table, List<String> keyCells, Vpc vpc) {
        for (Vpc.Bin bin : vpc.bins()) {
            for (int q = 0; q < Vpc.PERCENTILES.size(); q++) {
                table.row(
                        keyCells,
                        bin.from(),
                        bin.to(),
                        bin.middle(),
                        bin.count(),
                        Vpc.PERCENTILES.get(q),
                        bin.observed().get(q),
                        DoseTables.cells(bin.simulated().get(q)));
            }
        }
    }

    private Csv comparison() {
        Csv table = ResultTable.COMPARISON.newCsv();
        for (ModelComparison.ComparedModel row : evaluation.comparison().rows()) {
            table.row(
                    row.model(),
                    row.family(),
                    row.added(),
                    true,
                    row.place(),
                    row.score(),
                    row.difference(),
                    row.standardError(),
                    row.weight(),
                    row.familyWeight(),
                    row.against(),
                    row.patientsText());
        }
        // A model that missed the shortlist has a place in the screen, no score and no weight.
        for (ModelComparison.MissedModel missed : evaluation.comparison().missed()) {
            table.row(
                    missed.model(),
                    Model.PAPER,
                    !ModelSpace.isNumber(missed.model()),
                    false,
                    missed.place(),
                    "",
                    "",
                    "",
                    0,
                    "",
                    "",
                    "");
        }
        return table;
    }
}
