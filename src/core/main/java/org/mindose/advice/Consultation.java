package org.mindose.advice;

import java.util.List;
import java.util.stream.Stream;
import org.mindose.cohort.Patient;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.forecast.Outlook;

/**
 * The advice for one patient, with all the forecasts that accompany it. The tables, the terminal and the report only
 * display these values.
 *
 * @param compared the scenarios among which the advice chose: no change, and then a step down and up where there is one
 * @param otherScenarios the other scenarios: a change to each dose of the product on each of a few days, and then the
 *     outlook's plans
 */
public record Consultation(
        Advice advice,
        List<MeasuredVaf> vafs,
        FollowUp followUp,
        Outlook outlook,
        List<Scenario> compared,
        List<Scenario> otherScenarios) {
    public Patient patient() {
        return outlook.patient();
    }

    /** Returns the scenario of the advised dose. */
    public Scenario advised() {
        return compared.stream()
                .skip(1)
                .filter(scenario ->
                        scenario.lastDose().weekly() == advice.dose().weekly())
                .findFirst()
                .orElse(compared.get(0));
    }

    /** Returns every scenario, the compared ones first. */
    public List<Scenario> all() {
        return Stream.concat(compared.stream(), otherScenarios.stream()).toList();
    }

    /** Returns the day of the next sample under a scenario. A sample that the advice asks for before any change comes first. */
    public double nextSample(Scenario scenario) {
        return advice.action() == Action.MEASURE
                ? advice.nextSample()
                : Math.max(advice.present().day(), scenario.nextSample());
    }
}
