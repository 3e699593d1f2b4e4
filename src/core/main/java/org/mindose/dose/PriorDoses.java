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

/** What a model's priors imply for the minimal dose, before any measurement. Not thread-safe. */
public final class PriorDoses {
    private static final int DRAWS = 4000;

    private final Model model;
    private final RandomGenerator random;
    private final List<Laws> laws;

    PriorDoses(Hierarchy hierarchy, long seed) {
        model = hierarchy.model();
        random = Seeds.stream(seed, "prior doses", model.name());
        laws = Stream.generate(() -> Laws.of(hierarchy, Laws.drawFromPrior(hierarchy, random)))
                .limit(DRAWS)
                .toList();
    }

    /** Returns the draws of the population. */
    List<Laws> laws() {
        return laws;
    }

    /** Draws the doses of a patient, whose measurements are not read. */
    List<WorkingDoses> of(Patient patient) {
        return laws.stream()
                .map(law -> WorkingDoses.of(model, patient.clones(), law.draw(patient, random)))
                .toList();
    }

    /** Returns the doses of a patient with each of {@link Patient#CLONE_SETS}. */
    public static List<DoseResult> of(Model model, long seed) {
        PriorDoses prior = new PriorDoses(new Hierarchy(model, Patient.BOTH), seed);
        return Patient.CLONE_SETS.stream()
                .map(clones -> DoseSample.of(prior.of(new Patient("", clones, List.of(), List.of()))))
                .map(sample -> DoseResult.of(sample, model.biology().maxDose()))
                .toList();
    }
}
