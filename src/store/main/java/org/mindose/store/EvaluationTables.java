package org.mindose.store;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.mindose.evaluation.Comparison;
import org.mindose.evaluation.Evaluation;
import org.mindose.evaluation.Observation;
import org.mindose.evaluation.OutcomeCheck;
import org.mindose.evaluation.ParameterEstimate;
import org.mindose.evaluation.Vpc;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;

/** The tables of a run's {@link Evaluation}. */
public record EvaluationTables(Evaluation evaluation) {
    private static final String RESIDUALS =
            "patient,day,outcome,observed,individual,population,npde,model,dose,below_limit";

    public void write(Output out) {
        Csv once = new Csv(RESIDUALS);
        Csv byModel = new Csv(RESIDUALS);
        Csv vpc = new Csv("model,outcome,by,from,to,middle,observations,percentile,observed,median,lower,upper");
        Csv checks = new Csv(
                "model,outcome,observations,npde_mean,npde_variance,npde_p,npde_worst,vpc_outside,vpc_percentiles,vpc_time_p,vpc_dose_p,passed,converged");
        Set<String> written = new HashSet<>();
        for (Evaluation.OfModel model : evaluation.models()) {
            for (OutcomeCheck check : model.outcomes()) {
                addResiduals(byModel, model, check);
                if (written.add(check.outcome())) {
                    addResiduals(once, model, check);
                }
                check.vpcs()
                        .forEach(one -> addBins(
                                vpc,
                                List.of(
                                        model.model(),
                                        check.outcome(),
                                        one.axis().label()),
                                one));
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
        out.write("parameters.csv", parameters());
        out.write("residuals.csv", once);
        out.write("model-residuals.csv", byModel);
        out.write("vpc.csv", vpc);
        out.write("model-checks.csv", checks);
        out.write("comparison.csv", comparison());
    }

    private Csv parameters() {
        Csv table = new Csv(
                "model,parameter,unit,median,lower,upper,between_patient_sd,shrinkage,rhat,ess,converged,scale,omega,omega_lower,omega_upper");
        for (Evaluation.OfModel model : evaluation.models()) {
            for (ParameterEstimate row : model.parameters()) {
                table.row(
                        model.model(),
                        row.name(),
                        row.unit(),
                        DoseTables.cells(row.value()),
                        row.variability()
                                .<List<?>>map(spread -> List.of(spread.sd(), spread.shrinkage()))
                                .orElse(List.of("", "")),
                        row.rhat(),
                        row.ess(),
                        row.converged(),
                        row.variability()
                                .map(spread -> spread.logScale() ? "log" : "linear")
                                .orElse(""),
                        row.variability()
                                .<List<?>>map(spread -> DoseTables.cells(spread.omega()))
                                .orElse(List.of("", "", "")));
            }
        }
        return table;
    }

    private static void addResiduals(Csv table, Evaluation.OfModel model, OutcomeCheck check) {
        for (int j = 0; j < check.rows().size(); j++) {
            OutcomeCheck.Row row = check.rows().get(j);
            Observation seen = row.observation();
            table.row(
                    seen.patient(),
                    seen.day(),
                    seen.outcome(),
                    seen.value(),
                    row.individual(),
                    row.population(),
                    check.npde().values()[j],
                    model.model(),
                    seen.dose(),
                    seen.censored());
        }
    }

    private static void addBins(Csv table, List<String> start, Vpc vpc) {
        for (Vpc.Bin bin : vpc.bins()) {
            for (int q = 0; q < Vpc.PERCENTILES.size(); q++) {
                table.row(
                        start,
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
        Csv table = new Csv(
                "model,family,added,fitted,place,elpd_held_out,difference,difference_se,weight,family_weight,against,patients");
        for (Comparison.Row row : evaluation.comparison().rows()) {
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
        evaluation
                .comparison()
                .missed()
                .forEach(missed -> table.row(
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
                        ""));
        return table;
    }
}
