package org.mindose.store;

/** The columns of the widest tables, and those that several tables share, in the notation of {@link ResultTable}. */
final class TableColumns {
    static final String ADVICE = """
            patient
            action: `stay`, `lower`, `raise`, `pause`, `restart`, `measure` (before any change) or `none`.
            reason
            dose,drug,injection,interval: The advised dose in µg/week, and as µg of a drug every so many days.
            goal: To `reach` a VAF under the target, or to `keep` it there.
            p_goal,p_goal_stay: The goal's probability under the advised dose, and without a change.
            next_sample_day: The day by which to measure again.
            reason_code: The reason, as a stable name.
            day,present_dose,present_injection: The day of the advice, and the dose then.
            target_vaf,target_day
            converged: Whether this patient's answer is precise enough to use.
            """;

    static final String FOLLOW_UP = """
            patient,day,vaf
            lower,upper: The 95% interval that the earlier visits predicted.
            alert: `rising` or `falling` if the VAF has left its expected course.
            below_limit: Whether `vaf` is a detection limit.
            confirmed: Whether a rising alert rests on several VAFs.
            """;

    static final String CHANGES = """
            patient
            status: `new`, `left`, `changed` or `same`.
            previous_action,previous_dose,previous_p_goal,previous_target_day
            previous_vaf_median,previous_vaf_lower,previous_vaf_upper
            action,dose,p_goal,target_day,vaf_median,vaf_lower,vaf_upper,new_vafs
            judged: The new VAFs measured under a dose that the earlier run forecast.
            above_expected,below_expected
            """;

    static final String PLANS = """
            patient,plan,target_vaf,target_day
            vaf_median,vaf_lower,vaf_upper: The true VAF on the target day.
            p_below_target: The probability that the VAF is under the target at some time by then.
            p_relapse: The probability of a rise by `--relapse-rise` from its lowest value by then.
            p_growing: The probability that the last dose is under the minimal dose.
            outside_cohort_doses: Whether the plan leaves the cohort's range of doses.
            converged,warnings
            p_goal: The probability of the goal.
            total_dose: The µg of interferon from the last visit to 180 days after the target day.
            p_goal_mcse: The Monte Carlo error of `p_goal`.
            relapse_day_10,relapse_day_50: The days by which a relapse is 10% and 50% likely; empty beyond ten years.
            next_sample_day
            """;

    /** The columns that {@code --plan} reads. */
    static final String PLAN_STEPS = "patient,plan,after,dose,restart_vaf";

    private static final String AVERAGED = "averaged_mean,averaged_median,averaged_lower,averaged_upper";
    private static final String SELECTED =
            "selected_mean,selected_median,selected_lower,selected_upper,selected_p_unreachable";

    static final String DOSES = """
            patient
            %s: The answer: the model average, with its 95%% interval. A mean counts `inf` as `--max-dose`.
            averaged_p_unreachable: The probability that no dose up to `--max-dose` is enough.
            %s: The same under the selected model; empty if no mechanism is reported.
            converged,warning_codes
            p_enough: The probability that the present dose is enough.
            p_het,p_hom: The probability that each clone is present.
            p_enough_mcse,averaged_median_mcse: Monte Carlo errors.
            rhat,ess: The answer's convergence diagnostics. Of the last five columns, a forecast has only `ess`.
            p_enough_weights_error: How far `p_enough` moves within the error of the models' weights.
            """.formatted(AVERAGED, SELECTED);

    static final String CLONE_DOSES = """
            patient,clone,%s,averaged_p_unreachable,%s
            r_mean,r_median,r_lower,r_upper: The paper's response factor R.
            converged
            """.formatted(AVERAGED, SELECTED);

    static final String RANKING = """
            model
            dic,dic_mcse,p_d: The DIC, its Monte Carlo error and its effective number of parameters.
            dic_variance: The paper's DIC, from the deviance's variance.
            elpd_loo: The leave-one-out log predictive density.
            marginal_aic: The AIC with patients' parameters integrated out. It weights models within a family.
            weight: The model's share of the average.
            converged,selected
            dic_marginal: The DIC with patients' parameters integrated out; only for candidates for selection.
            marginal_aic_mcse,family
            family_weight: The family's share, by stacking.
            elpd_held_out: The family's log predictive density of held-out visits.
            elpd_held_out_diff,elpd_held_out_diff_se: Its difference from the best family's, with its standard error.
            log_marginal_likelihood: The default criterion of selection, for the candidates only. Here and in `elpd_loo`, higher is better.
            """;

    static final String PARAMETERS = """
            model,parameter,unit,median,lower,upper,between_patient_sd,shrinkage,rhat,ess,converged
            scale,omega,omega_lower,omega_upper: The random effect's scale and standard deviation.
            """;

    static final String RESIDUALS = "patient,day,outcome,observed,individual,population,npde,model,dose,below_limit";

    static final String MODEL_CHECKS = """
            model,outcome,observations,npde_mean,npde_variance,npde_p,npde_worst
            vpc_outside,vpc_percentiles,vpc_time_p,vpc_dose_p,passed,converged
            """;

    static final String COMPARISON = """
            model,family,added,fitted,place,elpd_held_out,difference,difference_se,weight,family_weight
            against,patients: The model compared with, and the patients who contribute most to the difference.
            """;

    private TableColumns() {}
}
