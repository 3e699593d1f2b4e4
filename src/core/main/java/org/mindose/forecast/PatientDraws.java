package org.mindose.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.CloneGrowth;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.model.SerialPath;
import org.mindose.model.Trajectory;
import org.mindose.numerics.Seeds;

/**
 * Equally weighted draws from one patient's model-averaged posterior. Each model has a share of the draws that equals
 * its weight.
 */
public record PatientDraws(Patient patient, NoiseModel noise, List<Draw> draws) {
    /** The number of draws from which a plan is forecast. */
    public static final int DRAWS_FOR_PLANS = 3000;
    /** The first third of each model's draws is used to search for plans, and the rest to validate them. */
    private static final int SEARCH_DIVISOR = 3;

    /**
     * One posterior draw.
     *
     * @param values the patient's parameters under the model
     * @param noise the parameters of the observation models
     * @param deviation the path of the serial deviation
     */
    public record Draw(Model model, double[] values, double[] noise, SerialPath deviation) {
        /** Makes a draw whose course follows the equations exactly. */
        public Draw(Model model, double[] values, double[] noise) {
            this(model, values, noise, SerialPath.NONE);
        }

        public boolean has(Clone clone) {
            return model.has(clone, values);
        }
    }

    /**
     * Returns about {@code count} evenly spaced draws of one patient from the models' fits. The draws for the search
     * come first.
     */
    public static PatientDraws of(List<Posterior> fits, double[] weights, int patientIndex, int count) {
        List<Draw> forSearch = new ArrayList<>();
        List<Draw> forValidation = new ArrayList<>();
        for (int m = 0; m < fits.size(); m++) {
            FitVariables variables = fits.get(m).variables();
            int modelDraws = (int) Math.round(count * weights[m]);
            List<double[]> pool = modelDraws == 0 ? List.of() : fits.get(m).draws();
            Function<double[], SerialPath> deviations = fits.get(m).deviations(patientIndex);
            for (int t = 0; t < modelDraws; t++) {
                double[] draw = pool.get((int) ((long) t * pool.size() / modelDraws));
                List<Draw> part = SEARCH_DIVISOR * t < modelDraws ? forSearch : forValidation;
                part.add(new Draw(
                        variables.model(),
                        variables.values(draw, patientIndex),
                        variables.noiseVector(draw),
                        deviations.apply(draw)));
            }
        }
        forSearch.addAll(forValidation);
        return new PatientDraws(
                fits.get(0).cohort().patients().get(patientIndex),
                fits.get(0).variables().noise(),
                forSearch);
    }

    /** Returns the same draws for another record of the patient, which must have the same visits. */
    public PatientDraws withPatient(Patient recorded) {
        return new PatientDraws(recorded, noise, draws);
    }

    /** Returns the draws that are used to search for plans. */
    PatientDraws searchDraws() {
        return new PatientDraws(patient, noise, draws.subList(0, size() / SEARCH_DIVISOR));
    }

    /** Returns the draws that are used to validate a plan. They come from later parts of the chains. */
    PatientDraws validationDraws() {
        return new PatientDraws(patient, noise, draws.subList(size() / SEARCH_DIVISOR, size()));
    }

    /**
     * Returns a function from a draw to the growth of its clones in their state at the last visit, under the drugs
     * with which the record ends. Each result is valid until the next call, so the function is not thread-safe.
     */
    static Function<Draw, CloneGrowth> growth(Patient treated) {
        Map<Model, CloneGrowth> byModel = new HashMap<>();
        return draw -> byModel.computeIfAbsent(
                        draw.model, model -> new CloneGrowth(model, treated, treated.recordEnd()))
                .setValues(draw.values);
    }

    public int size() {
        return draws.size();
    }

    /** Returns one fraction on some ascending days, for each draw, under the doses of a patient's record. */
    public List<double[]> courses(Patient treated, Fraction fraction, double[] days) {
        CourseSolver courses = new CourseSolver(treated, fraction, days);
        return draws.stream().map(courses::values).toList();
    }

    /**
     * Simulates, for each draw, a measured VAF on each of some ascending days. A draw uses the same random numbers on
     * every day, so that bands are smooth.
     *
     * @param assays gives the assay for the index of a day
     */
    public List<double[]> measurements(Patient treated, double[] days, IntFunction<Assay> assays) {
        CourseSolver courses = new CourseSolver(treated, Fraction.VAF, days);
        RandomGenerator seeds = Seeds.stream(0, "measurements", patient.id());
        List<double[]> measurements = new ArrayList<>();
        for (Draw draw : draws) {
            Trajectory truth = courses.solve(draw);
            long seed = seeds.nextLong();
            double[] measured = new double[days.length];
            Arrays.setAll(measured, s -> assays.apply(s).draw(truth.at(s), draw.noise, new SplittableRandom(seed)));
            measurements.add(measured);
        }
        return measurements;
    }

    /**
     * Returns the predictive band of a VAF that is measured like the patient's last, or nothing if the assay is
     * unknown.
     */
    public Optional<Band> measurementBand(Patient treated, double[] days) {
        return Assay.forNextVisit(noise, patient)
                .map(assay -> Band.of(days, measurements(treated, days, unused -> assay)));
    }

    /**
     * Returns a stratified sample of at most {@code count} draws: the draws are sorted by their VAF on a day, and the
     * middle one of each equal stratum is kept. This estimates probabilities much more precisely than a random
     * subsample.
     */
    public PatientDraws stratified(int count, double day) {
        if (count >= size()) {
            return this;
        }
        List<double[]> vafs = courses(patient, Fraction.VAF, new double[] {day});
        List<Draw> sorted = IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingDouble(t -> vafs.get(t)[0]))
                .map(draws::get)
                .toList();
        List<Draw> chosen = new ArrayList<>();
        for (int stratum = 0; stratum < count; stratum++) {
            chosen.add(sorted.get((int) ((stratum + 0.5) * size() / count)));
        }
        return new PatientDraws(patient, noise, chosen);
    }
}
