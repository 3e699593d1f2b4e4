package org.mindose.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.cohort.Patient;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientLikelihood;
import org.mindose.model.Trajectory;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Population;

/** Draws the virtual patients of a trial from one model's population. It is not thread-safe. */
final class Enrolment {
    /**
     * A patient is enrolled only if the baseline is under this share of their ceiling, which is the highest VAF that
     * their clones can reach. The ceiling of a heterozygous clone is 0.5.
     */
    private static final double MAX_SHARE_OF_CEILING = 0.95;

    /** Clones that are enlarged by this factor fill the blood, so their VAF is the ceiling. */
    private static final double SATURATING_FACTOR = 1e6;

    private static final int MAX_TRIES_PER_PATIENT = 20;

    private final Model model;
    private final NoiseModel noise;
    private final Patient template;
    private final Population population;
    private final Trajectory dayZero;
    private final PatientLikelihood withoutVisits;

    Enrolment(HierarchicalModel hierarchy, NoiseModel noise) {
        model = hierarchy.model();
        this.noise = noise;
        template = Patient.withoutRecord(hierarchy.clones()).withClonesKnown(false);
        population = new Population(hierarchy);
        dayZero = new Trajectory(model, template, new double[1]);
        withoutVisits = new PatientLikelihood(model, template, noise);
    }

    /**
     * Draws patients from the population with the parameters θ. It returns nothing if too few of them can have the
     * baseline VAF.
     *
     * @param baseline the VAF at which every patient starts; NaN to keep the first VAFs that the population gives
     */
    Optional<PatientDraws> draw(double[] theta, double baseline, int count, RandomGenerator random) {
        population.setFromDraw(theta);
        double[] typical = noise.typical();
        NoiseModel.NoiseValues level = noise.at(typical);
        List<PatientDraws.Draw> draws = new ArrayList<>();
        for (int tries = 0; tries < MAX_TRIES_PER_PATIENT * count && draws.size() < count; tries++) {
            double[] values = population.draw(template, random);
            if (Double.isNaN(baseline) || scaleToBaseline(baseline, values)) {
                draws.add(new PatientDraws.Draw(
                        model, values, typical, withoutVisits.drawDeviation(values, level, random)));
            }
        }
        return draws.size() < count ? Optional.empty() : Optional.of(new PatientDraws(template, noise, draws));
    }

    /**
     * Scales a patient's initial clones in place so that the first VAF is the baseline, and returns whether that was
     * possible. With the clones scaled by s, the VAF is c a s/(1 + a s), where c is the ceiling. Solving the model at s
     * = 1 and at a very large s gives a and c.
     */
    private boolean scaleToBaseline(double baseline, double[] values) {
        double[] saturated = values.clone();
        scale(saturated, SATURATING_FACTOR);
        double ceiling = firstVaf(saturated);
        double first = firstVaf(values);
        if (!(baseline < MAX_SHARE_OF_CEILING * ceiling && first > 0 && first < ceiling)) {
            return false;
        }
        scale(values, baseline * (ceiling - first) / (first * (ceiling - baseline)));
        return true;
    }

    private void scale(double[] values, double factor) {
        for (Clone clone : template.clones()) {
            values[model.eta(clone)] *= factor;
        }
    }

    private double firstVaf(double[] values) {
        return dayZero.solveValues(values).at(0).get(Fraction.VAF);
    }
}
