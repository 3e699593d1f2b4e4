package org.mindose.api;

import java.util.List;

/**
 * One patient's treatment, and the days on which a {@link Solver} must give the outcomes. Do not change the arrays.
 *
 * @param clones the clones that the patient may have
 * @param changes the days on which the dose or the medication changes, ascending; before the first, the dose is 0
 * @param doses the scaled dose from each change on
 * @param pkRate the rate per day at which the blood level approaches the dose; infinite without pharmacokinetics
 * @param days the days on which the outcomes are wanted, ascending from 0 or later; a day may repeat
 * @param medications the medication from each change on
 * @param lastVisit the day of the patient's last visit, or 0 if there is none
 */
public record Treatment(
        List<Clone> clones,
        double[] changes,
        double[] doses,
        double pkRate,
        double[] days,
        List<Medication> medications,
        double lastVisit) {}
