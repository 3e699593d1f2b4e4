package org.mindose.forecast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.api.Target;
import org.mindose.cohort.Patient;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.model.Slot;

/** Equally weighted draws of one patient from the model average: each model has its weight's share of them. */
public record PatientDraws(Patient patient, List<Draw> draws) {
    private static final int CHOOSING = 1000;
    private static final int JUDGING = 2000;

    /** One model, and the patient's values under it. */
    public record Draw(Model model, double[] values) {
        public boolean has(Clone clone) {
            return values[model.eta(clone)] > 0;
        }

        /** Returns Δ or γ of a clone that the draw {@link #has}, at a weekly dose in µg. */
        public double response(Target target, Clone clone, double weekly) {
            return model.response(Slot.of(target, clone), weekly, values);
        }

        boolean grows(double weekly) {
            return Patient.BOTH.stream().anyMatch(clone -> has(clone) && response(Target.DELTA, clone, weekly) > 0);
        }
    }

    /** Returns about this many draws of the i-th patient of some fits. */
    public static PatientDraws of(List<Posterior> fits, double[] weights, int i, int count) {
        return of(fits, weights, i, count, values -> true);
    }

    /** Returns the draws on which plans are chosen. */
    public static PatientDraws choosing(Forecast forecast) {
        return of(forecast, CHOOSING, PatientDraws::chooses);
    }

    /** Returns the draws on which plans are judged, of which none is among those that choose. */
    public static PatientDraws judging(Forecast forecast) {
        return of(forecast, JUDGING, values -> !chooses(values));
    }

    /** Resampling repeats draws, so the values decide the side: every copy of a draw then lands on the same one. */
    private static boolean chooses(double[] values) {
        return Math.floorMod(Arrays.hashCode(values), (CHOOSING + JUDGING) / CHOOSING) == 0;
    }

    private static PatientDraws of(Forecast forecast, int count, Predicate<double[]> side) {
        return of(forecast.byModel().stream().map(NewPatient::posterior).toList(), forecast.weights(), 0, count, side);
    }

    private static PatientDraws of(List<Posterior> fits, double[] weights, int i, int count, Predicate<double[]> side) {
        return new PatientDraws(
                fits.get(0).cohort().patients().get(i),
                IntStream.range(0, fits.size())
                        .mapToObj(m -> share(fits.get(m), i, (int) Math.round(count * weights[m]), side))
                        .flatMap(List::stream)
                        .toList());
    }

    private static List<Draw> share(Posterior fit, int i, int count, Predicate<double[]> side) {
        List<double[]> all = count == 0 ? List.of() : fit.values(fit.draws(), i);
        List<double[]> own = all.stream().filter(side).toList();
        // Only a sample of one or two distinct draws leaves a side empty, and that is warned of as few effective draws.
        List<double[]> pool = own.isEmpty() ? all : own;
        return IntStream.range(0, count)
                .mapToObj(t -> new Draw(fit.model(), pool.get((int) ((long) t * pool.size() / count))))
                .toList();
    }

    public int size() {
        return draws.size();
    }

    /** Returns one fraction on some ascending days, for each draw, under the doses of a patient's record. */
    public List<double[]> courses(Patient treated, Fraction fraction, double[] days) {
        Courses courses = new Courses(treated, fraction, days);
        return draws.stream().map(courses::of).toList();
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
                IntStream.range(0, count)
                        .mapToObj(t -> sorted.get((int) ((t + 0.5) * size() / count)))
                        .toList());
    }
}
