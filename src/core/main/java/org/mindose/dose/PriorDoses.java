package org.mindose.dose;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.WorkingDoses;
import org.mindose.numerics.Seeds;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Population;

/**
 * The prior predictive distribution of the minimal dose: what a model's priors imply before any measurement. This class
 * is not thread-safe.
 */
public final class PriorDoses {
    private static final int DRAWS = 4000;

    private final Model model;
    private final RandomGenerator random;
    private final Population population;
    private final List<double[]> thetas;

    PriorDoses(HierarchicalModel hierarchy, long seed) {
        model = hierarchy.model();
        random = Seeds.stream(seed, "prior doses", model.name());
        population = new Population(hierarchy);
        thetas = Stream.generate(() -> hierarchy.toDraw(hierarchy.drawFromPrior(random)))
                .limit(DRAWS)
                .toList();
    }

    /** Returns the prior draws of the population's parameters. */
    List<double[]> thetas() {
        return thetas;
    }

    /**
     * Draws a patient's working doses once under each prior draw of the population. The patient's measurements are
     * ignored.
     */
    List<WorkingDoses> of(Patient patient) {
        return thetas.stream()
                .map(theta -> WorkingDoses.of(
                        model, patient, population.setFromDraw(theta).draw(patient, random)))
                .toList();
    }

    /** Returns the prior doses of a patient with each of the {@link Patient#CLONE_SETS}. */
    public static List<DoseResult> of(Model model, long seed) {
        PriorDoses prior = new PriorDoses(new HierarchicalModel(model, Patient.BOTH), seed);
        return Patient.CLONE_SETS.stream()
                .map(clones -> DoseSample.of(prior.of(new Patient("", clones, List.of(), List.of()))))
                .map(sample -> DoseResult.of(sample, model.biology().maxDose()))
                .toList();
    }
}
