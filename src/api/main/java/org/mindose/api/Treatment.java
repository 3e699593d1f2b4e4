package org.mindose.api;

import java.util.List;

/**
 * What a {@link Solver} solves for. Read the arrays only.
 *
 * @param clones those that the patient may have
 * @param changes the days on which the dose or the medication changes, ascending; it is 0 before the first
 * @param doses from each of those days on, over the maximal dose
 * @param pkRate the rate per day at which the blood level follows the dose; infinite without pharmacokinetics
 * @param days on which the fractions are wanted, ascending from 0 or later; one may repeat
 * @param medications from each of the changes on
 * @param lastVisit see {@link Point#lastVisit}
 */
public record Treatment(
        List<Clone> clones,
        double[] changes,
        double[] doses,
        double pkRate,
        double[] days,
        List<Medication> medications,
        double lastVisit) {}
