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
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.model.Growth;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.model.SerialPath;
import org.mindose.model.Trajectory;
import org.mindose.numerics.Seeds;

/** Equally weighted draws of one patient from the model average: each model has its weight's share of them. */
public record PatientDraws(Patient patient, Noise noise, List<Draw> draws) {
    /** The draws behind the figures of plans. */
    public static final int FOR_PLANS = 3000;
    /** The first of this many parts of each model's chains chooses plans, and the rest confirms them. */
    private static final int PARTS = 3;

    /** One model, the patient's values, the noise vector and the serial deviation under it. */
    public record Draw(Model model, double[] values, double[] noise, SerialPath deviation) {
        /** Makes a draw whose course follows the equations exactly. */
        public Draw(Model model, double[] values, double[] noise) {
            this(model, values, noise, SerialPath.NONE);
        }

        public boolean has(Clone clone) {
            return model.has(clone, values);
        }
    }

    /** Returns about this many draws of the i-th patient of some fits. */
    public static PatientDraws of(List<Posterior> fits, double[] weights, int i, int count) {
        List<Draw> first = new ArrayList<>();
        List<Draw> rest = new ArrayList<>();
        for (int m = 0; m < fits.size(); m++) {
            Variables variables = fits.get(m).variables();
            int share = (int) Math.round(count * weights[m]);
            List<double[]> pool = share == 0 ? List.of() : fits.get(m).draws();
            Function<double[], SerialPath> deviations = fits.get(m).deviations(i);
            for (int t = 0; t < share; t++) {
                double[] draw = pool.get((int) ((long) t * pool.size() / share));
                (PARTS * t < share ? first : rest)
                        .add(new Draw(
                                variables.model(),
                                variables.values(draw, i),
                                variables.noiseVector(draw),
                                deviations.apply(draw)));
            }
        }
        first.addAll(rest);
        return new PatientDraws(
                fits.get(0).cohort().patients().get(i), fits.get(0).variables().noise(), first);
    }

    /** Returns the same draws for another record of the same visits. */
    public PatientDraws about(Patient recorded) {
        return new PatientDraws(recorded, noise, draws);
    }

    /** Returns the draws on which plans are chosen. */
    PatientDraws choosing() {
        return new PatientDraws(patient, noise, draws.subList(0, size() / PARTS));
    }

    /** Returns the others, which come from later stretches of the chains. */
    PatientDraws confirming() {
        return new PatientDraws(patient, noise, draws.subList(size() / PARTS, size()));
    }

    /** Returns a function that gives a draw's growth in its state at the last visit, until its next call. Not thread-safe. */
    static Function<Draw, Growth> growth(Patient treated) {
        Map<Model, Growth> byModel = new HashMap<>();
        return draw -> byModel.computeIfAbsent(draw.model, model -> new Growth(model, treated))
                .of(draw.values);
    }

    public int size() {
        return draws.size();
    }

    /** Returns one fraction on some ascending days, for each draw, under the doses of a patient's record. */
    public List<double[]> courses(Patient treated, Fraction fraction, double[] days) {
        Courses courses = new Courses(treated, fraction, days);
        return draws.stream().map(courses::of).toList();
    }

    /** Returns a measurement on some ascending days, each with its assay, for each draw. A draw has the same random numbers on every day. */
    public List<double[]> measurements(Patient treated, double[] days, IntFunction<Assay> assays) {
        Courses courses = new Courses(treated, Fraction.VAF, days);
        RandomGenerator seeds = Seeds.stream(0, "measurements", patient.id());
        List<double[]> measurements = new ArrayList<>();
        for (Draw draw : draws) {
            Trajectory truth = courses.solve(draw);
            long seed = seeds.nextLong();
            double[] own = new double[days.length];
            Arrays.setAll(own, s -> assays.apply(s).draw(truth.at(s), draw.noise, new SplittableRandom(seed)));
            measurements.add(own);
        }
        return measurements;
    }

    /** Returns the band of measurements like the patient's last, unless nothing says how the VAF would be measured. */
    public Optional<Band> measured(Patient treated, double[] days) {
        return Assay.next(noise, patient).map(assay -> Band.of(days, measurements(treated, days, unused -> assay)));
    }

    /**
     * Returns at most this many draws, one from the middle of each stratum of the VAF on a day. They give the
     * probabilities of all the draws much more closely than as many taken at random.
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
        return new PatientDraws(
                patient,
                noise,
                IntStream.range(0, count)
                        .mapToObj(t -> sorted.get((int) ((t + 0.5) * size() / count)))
                        .toList());
    }
}
