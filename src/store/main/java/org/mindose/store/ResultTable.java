package org.mindose.store;

import static org.mindose.store.TableGroup.ADVICE_AND_FORECASTS;
import static org.mindose.store.TableGroup.BACKTESTS_AND_TRIALS;
import static org.mindose.store.TableGroup.DOSE_ESTIMATES;
import static org.mindose.store.TableGroup.MODELS;
import static org.mindose.store.TableGroup.STUDIES;

import java.util.ArrayList;
import java.util.List;

/**
 * Declares each CSV table that this package writes. The writers take their file names and headers from here, and the
 * manual's list of result files is generated from here.
 *
 * <p>A table's columns are declared in the order of its header. Each line has some names with commas between them,
 * and may end in a colon and their meaning. A name with {@code *} stands for a family of columns that varies by run.
 */
public enum ResultTable {
    ADVICE(ADVICE_AND_FORECASTS, "advice.csv", "Each patient's advice and next sample.", TableColumns.ADVICE),
    FOLLOW_UP(
            ADVICE_AND_FORECASTS,
            "follow-up.csv",
            "Each patient's newest VAF beside its prediction.",
            TableColumns.FOLLOW_UP),
    WHAT_IF(ADVICE_AND_FORECASTS, "what-if.csv", "The forecast for each dose and plan that the report offers.", """
            patient,plan,day,dose,drug,injection,interval
            candidate: Whether the advice compared this dose.
            p_goal,vaf_median,vaf_lower,vaf_upper,p_relapse,total_dose,next_sample_day,converged
            """),
    CHANGES(ADVICE_AND_FORECASTS, "changes.csv", "What has changed since the `--previous` run.", TableColumns.CHANGES),
    PLANS(ADVICE_AND_FORECASTS, "plans.csv", "The forecast result of each dosing plan.", TableColumns.PLANS),
    PROJECTIONS(ADVICE_AND_FORECASTS, "projections.csv", "The true VAF over time under each plan.", """
            patient,plan,day,vaf_median,vaf_lower,vaf_upper,converged
            measured_lower,measured_upper: The 95% interval of one measurement.
            """),
    OUTCOME_PROJECTIONS(
            ADVICE_AND_FORECASTS,
            "outcome-projections.csv",
            "Any further outcome over time under each plan.",
            "patient,plan,outcome,day,median,lower,upper,measured_lower,measured_upper,converged"),
    BEST_PLANS(
            ADVICE_AND_FORECASTS,
            "best-plans.csv",
            "The plans found by `--optimise`, as input for `--plan`.",
            TableColumns.PLAN_STEPS),
    CLOSEST_PLANS(
            ADVICE_AND_FORECASTS,
            "closest-plans.csv",
            "The closest plan, where none reaches the goal.",
            TableColumns.PLAN_STEPS),

    DOSES(DOSE_ESTIMATES, "doses.csv", "Each patient's minimal dose, in µg/week.", TableColumns.DOSES),
    CLONE_DOSES(DOSE_ESTIMATES, "clone-doses.csv", "Each clone's minimal dose, if present.", TableColumns.CLONE_DOSES),
    REMISSION(DOSE_ESTIMATES, "remission.csv", "Each patient's probability of remission by dose.", """
            patient,dose
            p_remission: Under the selected model.
            averaged_p_remission,converged
            """),
    REMISSION_DOSE(
            DOSE_ESTIMATES,
            "remission-dose.csv",
            "The dose that makes each patient's remission 97.5% likely.",
            "patient,dose_97.5,averaged_dose_97.5,converged"),
    STARTING_DOSE(DOSE_ESTIMATES, "starting-dose.csv", "A new patient's probability of remission by dose.", """
            clones,dose,p_remission,averaged_p_remission
            p_remission_plugin: The plug-in estimate of the paper's equation 15.
            """),
    STARTING_DOSE_SUMMARY(
            DOSE_ESTIMATES,
            "starting-dose-summary.csv",
            "The doses that make a new patient's remission 95% and 97.5% likely.",
            "clones,p_remission,dose,averaged_dose,dose_plugin,converged,warnings,prior_driven"),
    STARTING_RESPONSE(
            DOSE_ESTIMATES,
            "starting-response.csv",
            "New patients' responses to two years of a constant dose.",
            "dose,month,outcome,median,lower,upper,converged"),
    PRIOR_SENSITIVITY(
            DOSE_ESTIMATES,
            "prior-sensitivity.csv",
            "How much each dose depends on the prior.",
            "patient,clones,contraction,power_scaling,power_scaling_noise,prior_driven,converged"),
    COVARIATES(DOSE_ESTIMATES, "covariates.csv", "Each covariate's factor on the minimal dose.", """
            covariate,level,ratio,lower,upper
            against: The reference level, or the standard deviation.
            converged
            """),
    STARTING_DOSE_COVARIATES(
            DOSE_ESTIMATES,
            "starting-dose-covariates.csv",
            "The starting doses by covariate.",
            "covariate,level,clones,p_remission,dose,averaged_dose,converged"),

    COHORT(MODELS, "cohort.csv", "The input table as it was understood.", """
            patient,day,dose
            *: The measurements.
            clones
            *: Any drugs, injection intervals and covariates.
            """),
    RANKING(MODELS, "ranking.csv", "The fitted models, best first and standalone ones last.", TableColumns.RANKING),
    CRITERIA(
            MODELS,
            "criteria.csv",
            "Each selection criterion, and which models tie.",
            "model,criterion,value,mcse,best,tied_with_best,converged"),
    HELD_OUT(MODELS, "held-out.csv", "How well each family predicts held-out visits.", "family,patient,log_density"),
    SCREEN(MODELS, "screen.csv", "Every screened model's maximum likelihood and criteria.", """
            model,delta_hom,delta_het,gamma_hom,gamma_het
            k: The number of parameters of a patient with both clones.
            log_likelihood,aic,bic,marginal_aic
            """),
    SCREEN_PATIENTS(MODELS, "screen-patients.csv", "The screen by patient.", "model,patient,log_likelihood,aic"),
    PARAMETERS(MODELS, "parameters.csv", "Each reported model's population parameters.", TableColumns.PARAMETERS),
    COMPARISON(MODELS, "comparison.csv", "Your own models beside the bundled ones.", TableColumns.COMPARISON),
    RESIDUALS(MODELS, "residuals.csv", "Each measurement's predictions and residual.", TableColumns.RESIDUALS),
    MODEL_RESIDUALS(MODELS, "model-residuals.csv", "The residuals of every reported model.", TableColumns.RESIDUALS),
    VPC(
            MODELS,
            "vpc.csv",
            "Visual predictive checks by time and by dose.",
            "model,outcome,by,from,to,middle,observations,percentile,observed,median,lower,upper"),
    MODEL_CHECKS(MODELS, "model-checks.csv", "Each model's tests of fit.", TableColumns.MODEL_CHECKS),
    FIT_SUMMARY(
            MODELS,
            "fits/MODEL/summary.csv",
            "Each variable's posterior and convergence diagnostics.",
            "variable,mean,sd,q2.5,q50,q97.5,mcse_mean,rhat,ess_bulk,ess_tail"),
    LEAVE_ONE_OUT(
            MODELS,
            "fits/MODEL/loo.csv",
            "Each visit's leave-one-out log density.",
            "patient,day,elpd_loo,mcse,pareto_k,converged"),
    CHAIN(MODELS, "fits/MODEL/chain-N.csv", "One chain's draws, in Stan's CSV layout.", """
            lp__
            *: The population's variables, and then the patients'.
            """),
    LOG_LIKELIHOOD(MODELS, "fits/MODEL/log-lik-N.csv.gz", "Each visit's log-likelihood at each draw.", "log_lik.*"),

    BACKTEST(BACKTESTS_AND_TRIALS, "backtest.csv", "Each hidden VAF beside its forecast.", """
            cut,patient,day,vaf,median,lower,upper
            last_value,trend: The forecasts of the two simple rules.
            below_limit,days_ahead,converged
            """),
    BACKTEST_OUTCOMES(
            BACKTESTS_AND_TRIALS,
            "backtest-outcomes.csv",
            "Any further hidden outcome beside its forecast.",
            "cut,patient,day,outcome,observed,median,lower,upper,last_value,below_limit,converged"),
    TRIAL(BACKTESTS_AND_TRIALS, "trial.csv", "Each arm's outcomes by month.", """
            plan,month
            outcome: `median_vaf`; `mean_ratio` to each patient's first VAF; or the proportion `p_fallen`, `p_halved`, `p_under_target` or `p_undetectable`.
            median,lower,upper
            """),
    TRIAL_DIFFERENCES(BACKTESTS_AND_TRIALS, "trial-differences.csv", "Each arm's difference from the first.", """
            plan,against,month,outcome,median,lower,upper
            power: For `--size` patients an arm, at the two-sided 5% level.
            """),
    TRIAL_TIMES(
            BACKTESTS_AND_TRIALS,
            "trial-times.csv",
            "The median months to each response.",
            "plan,outcome,median,lower,upper"),

    TRUE_PARAMETERS(
            STUDIES,
            "true-parameters.csv",
            "A synthetic cohort's parameters, as input for `predict`.",
            "model,patient,parameter,value"),
    RATES(
            STUDIES,
            "rates.csv",
            "How often the true model was found, fits converged and warnings arose.",
            "design,what,count,total,rate,lower,upper"),
    ACCURACY(STUDIES, "accuracy.csv", "Each quantity's error, coverage and interval width.", """
            design,true_model,quantity,cohorts,count,median_error,error_lower,error_upper
            coverage,coverage_lower,coverage_upper,median_width
            """),
    CONFUSION(
            STUDIES, "confusion.csv", "True against selected shapes.", "design,slot,true_shape,selected_shape,cohorts"),
    STUDY_COHORTS(STUDIES, "cohorts.csv", "The true model's rank in each cohort.", """
            design,true_model,seed,selected,shortlisted,fits,converged_fits
            rank_*: By each criterion; empty if not screened or not fitted.
            patient_ranks,warnings
            """),
    STUDY_PATIENTS(
            STUDIES, "patients.csv", "The true model's rank in each patient.", "design,true_model,seed,patient,rank_*"),
    RECOVERIES(STUDIES, "recoveries.csv", "Each estimate beside its true value.", """
            design,true_model,seed,quantity,patient,truth,mean,lower,upper
            at: A visit's day, or a decile's probability.
            """),
    PLAN_RATES(STUDIES, "plan-rates.csv", "How often optimised plans were offered and reached the goal.", """
            true_model,patients,leanest_reached,leanest_offered,plans_reached,plans_offered,reachable_offered,reachable
            over_full_dose,over_best_constant,over_true_best: The cheapest plans' interferon, relative to these plans'.
            """),
    PLAN_OUTCOMES(
            STUDIES,
            "plan-outcomes.csv",
            "Each plan's forecast beside its true result.",
            "true_model,seed,patient,visits,plan,p_goal,total_dose,reached,true_least_dose");

    private final TableGroup group;
    private final String file;
    private final String holds;
    private final String columns;

    ResultTable(TableGroup group, String file, String holds, String columns) {
        this.group = group;
        this.file = file;
        this.holds = holds;
        this.columns = columns;
    }

    /**
     * Some adjacent columns.
     *
     * @param meaning in Markdown; empty if the names speak for themselves
     */
    public record ColumnGroup(List<String> names, String meaning) {}

    public TableGroup group() {
        return group;
    }

    /** Returns the path within the output folder, where MODEL stands for a model's name and N for a chain's number. */
    public String file() {
        return file;
    }

    /** Returns one sentence, in Markdown, on what the table holds. */
    public String holds() {
        return holds;
    }

    /** Returns the columns in the order of the header. */
    public List<ColumnGroup> columns() {
        List<ColumnGroup> parsed = new ArrayList<>();
        for (String line : columns.lines().toList()) {
            String[] parts = line.split(": ", 2);
            parsed.add(new ColumnGroup(List.of(parts[0].split(",", -1)), parts.length > 1 ? parts[1] : ""));
        }
        return parsed;
    }

    /** Returns the file's name without its folder. */
    String fileName() {
        return file.substring(file.lastIndexOf('/') + 1);
    }

    /** Returns the name of one chain's file. The argument counts from 0, and the files from 1. */
    String fileName(int chain) {
        return fileName().replace("N", Integer.toString(chain + 1));
    }

    /** Returns the column names. It takes, for each pattern in turn, the texts that replace its {@code *}. */
    @SafeVarargs
    final List<String> header(List<String>... families) {
        List<String> header = new ArrayList<>();
        int nextFamily = 0;
        for (ColumnGroup adjacent : columns()) {
            for (String name : adjacent.names()) {
                if (name.contains("*")) {
                    families[nextFamily++].forEach(member -> header.add(name.replace("*", member)));
                } else {
                    header.add(name);
                }
            }
        }
        return header;
    }

    /** Returns a table that has the header and no rows yet. */
    Csv newCsv() {
        return new Csv(header());
    }
}
