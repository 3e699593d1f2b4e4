package org.mindose.dose;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.cohort.Patient;
import org.mindose.hierarchy.Hierarchy;
import org.mindose.marginal.Laws;
import org.mindose.model.Model;
import org.mindose.model.WorkingDoses;
import org.mindose.numerics.Seeds;

/** What a model's priors imply for the minimal dose, before any measurement. */
public final class PriorDoses {
    private static final int DRAWS = 4000;

    private PriorDoses() {}

    /** Returns a sample for each of some patients, whose measurements are not read. */
    public static List<DoseSample> of(Hierarchy hierarchy, List<Patient> patients, long seed) {
        RandomGenerator random =
                Seeds.stream(seed, "prior doses", hierarchy.model().name());
        List<Laws> laws = Stream.generate(() -> Laws.of(hierarchy, Laws.drawFromPrior(hierarchy, random)))
                .limit(DRAWS)
                .toList();
        return patients.stream()
                .map(patient -> DoseSample.of(laws.stream()
                        .map(law -> WorkingDoses.of(hierarchy.model(), patient.clones(), law.draw(patient, random)))
                        .toList()))
                .toList();
    }

    /** Returns the doses of a patient with each of {@link Patient#CLONE_SETS}. */
    public static List<DoseResult> of(Model model, long seed) {
        return of(
                        new Hierarchy(model, Patient.BOTH),
                        Patient.CLONE_SETS.stream()
                                .map(clones -> new Patient("", clones, List.of(), List.of()))
                                .toList(),
                        seed)
                .stream()
                .map(sample -> DoseResult.of(sample, model.biology().maxDose()))
                .toList();
    }
}
