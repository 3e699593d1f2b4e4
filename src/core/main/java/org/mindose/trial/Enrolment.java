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
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.model.Trajectory;
import org.mindose.population.Hierarchy;
import org.mindose.population.Population;

/** Draws a trial's virtual patients from one model's populations. Not thread-safe. */
final class Enrolment {
    /** A clone's VAF has a ceiling, which is a half if it is heterozygous. Nobody starts above this share of theirs. */
    private static final double NEAREST_TO_CEILING = 0.95;

    /** Clones that are so many times as large fill the blood. */
    private static final double HUGE = 1e6;

    private static final int MOST_TRIES_EACH = 20;

    private final Model model;
    private final Noise noise;
    private final Patient unseen;
    private final Population population;
    private final Trajectory dayZero;
    private final PatientLikelihood withoutVisits;

    Enrolment(Hierarchy hierarchy, Noise noise) {
        model = hierarchy.model();
        this.noise = noise;
        unseen = Patient.unseen(hierarchy.clones()).withClonesKnown(false);
        population = new Population(hierarchy);
        dayZero = new Trajectory(model, unseen, new double[1]);
        withoutVisits = new PatientLikelihood(model, unseen, noise);
    }

    /**
     * Returns some patients of the population with a draw of θ, or nothing if hardly any of its patients can have the baseline.
     *
     * @param baseline the VAF at which everyone starts; NaN for the population's own
     */
    Optional<PatientDraws> draw(double[] theta, double baseline, int count, RandomGenerator random) {
        population.at(theta);
        double[] typical = noise.typical();
        Noise.Level level = noise.at(typical);
        List<PatientDraws.Draw> draws = new ArrayList<>();
        for (int tries = 0; tries < MOST_TRIES_EACH * count && draws.size() < count; tries++) {
            double[] values = population.draw(unseen, random);
            if (Double.isNaN(baseline) || startAt(baseline, values)) {
                draws.add(new PatientDraws.Draw(
                        model, values, typical, withoutVisits.drawDeviation(values, level, random)));
            }
        }
        return draws.size() < count ? Optional.empty() : Optional.of(new PatientDraws(unseen, noise, draws));
    }

    /** Scales a patient's clones to a first VAF, if they can have it. Scaled by s, the VAF is c a s/(1 + a s), and two solutions give c and a. */
    private boolean startAt(double baseline, double[] values) {
        double[] huge = values.clone();
        scale(huge, HUGE);
        double ceiling = firstVaf(huge);
        double first = firstVaf(values);
        if (!(baseline < NEAREST_TO_CEILING * ceiling && first > 0 && first < ceiling)) {
            return false;
        }
        scale(values, baseline * (ceiling - first) / (first * (ceiling - baseline)));
        return true;
    }

    private void scale(double[] values, double factor) {
        for (Clone clone : unseen.clones()) {
            values[model.eta(clone)] *= factor;
        }
    }

    private double firstVaf(double[] values) {
        return dayZero.solveValues(values).at(0).get(Fraction.VAF);
    }
}
