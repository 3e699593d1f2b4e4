package org.mindose.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.dose.Band;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.notice.Numbers;
import org.mindose.numerics.CentralInterval;
import org.mindose.rank.Criterion;
import org.mindose.study.Accuracy;
import org.mindose.study.Proportion;

/** Formats numbers, doses, intervals and names for the reports and the terminal. */
final class ReportFormat {
    static final String DOSE_AXIS = "dose (µg/week)";
    static final String DAY_AXIS = "day";
    static final String CONVERGENCE_NOTE = "† From a fit that did not converge.";

    static final String CLONE_DEFINITION =
            "A clone is the group of blood cells that carry one copy of the mutation (heterozygous) or two copies (homozygous).";

    /** A VAF below this fraction is shown as "&lt;0.01%". */
    private static final double SMALLEST_VAF = 1e-4;

    /** A fraction within this distance of 0 or 1 would round to 0% or 100%. */
    private static final double HALF_PERCENT = 0.005;

    private ReportFormat() {}

    /** Formats a dose in µg/week without its unit. An infinite dose is shown as "unreachable". */
    static String dose(double weekly) {
        return Double.isInfinite(weekly) ? "unreachable" : fixed(weekly, weekly < 10 && weekly > 0 ? 1 : 0);
    }

    /** Formats a dose with its unit, unless it is unreachable. */
    static String weekly(double dose) {
        return dose(dose) + (Double.isInfinite(dose) ? "" : " µg/week");
    }

    /** Formats a median dose and its interval. The unit follows the first dose that is finite. */
    static String weekly(CentralInterval interval) {
        if (Double.isInfinite(interval.lower())) {
            return dose(interval);
        }
        String lower = Double.isInfinite(interval.median()) ? weekly(interval.lower()) : dose(interval.lower());
        return weekly(interval.median()) + " (" + lower + " to " + dose(interval.upper()) + ")";
    }

    /**
     * Converts a dose in µg/week to the schedule of the patient's latest injections up to the last visit, as in ", or
     * 42 µg every two weeks". Returns an empty string if that schedule is weekly, if the dose is 0 or unreachable, or
     * if the table later changes to another product, whose µg are not comparable.
     */
    static String perInjection(double weekly, Patient patient) {
        List<Dose> doses = patient.doses();
        double interval = Dose.WEEK;
        for (Dose given : doses) {
            if (given.weekly() > 0 && given.day() <= patient.lastDay()) {
                boolean isLastProduct =
                        given.product().equals(doses.get(doses.size() - 1).product());
                interval = isLastProduct ? given.interval() : Dose.WEEK;
            }
        }
        if (interval == Dose.WEEK || weekly == 0 || !Double.isFinite(weekly)) {
            return "";
        }
        double injection = Numbers.parse(Numbers.format(weekly * interval / Dose.WEEK, 3));
        return ", equal to " + new Dose(0, injection * Dose.WEEK / interval, "", interval).prescription();
    }

    /** Applies {@link #perInjection} to a median dose as it is displayed, so that the two rounded numbers agree. */
    static String medianPerInjection(CentralInterval weekly, Patient patient) {
        return Double.isFinite(weekly.median()) ? perInjection(Numbers.parse(dose(weekly.median())), patient) : "";
    }

    /** Formats an amount of interferon in mg, without the unit. */
    static String milligrams(double micrograms) {
        return fixed(micrograms / 1000, 1);
    }

    /** Formats a sufficient dose as a whole number. It is rounded up, so that it remains sufficient. */
    static String doseRoundedUp(double weekly) {
        return Double.isInfinite(weekly) ? dose(weekly) : fixed(Math.ceil(weekly), 0);
    }

    static String dose(CentralInterval interval) {
        return Double.isInfinite(interval.lower())
                ? dose(interval.lower())
                : dose(interval.median()) + " (" + dose(interval.lower()) + " to " + dose(interval.upper()) + ")";
    }

    static String brief(CentralInterval interval) {
        return withInterval(interval, Numbers::brief);
    }

    /** Formats a VAF in percent with two significant digits, or three if it would otherwise round to 100%. */
    static String vaf(double fraction) {
        if (fraction > 0 && fraction < SMALLEST_VAF) {
            return "<0.01%";
        }
        return Numbers.format(100 * fraction, fraction < 1 - HALF_PERCENT ? 2 : 3) + "%";
    }

    static String vaf(MeasuredVaf measured) {
        return (measured.belowLimit() && measured.vaf() > 0 ? "<" : "") + vaf(measured.vaf());
    }

    /** Formats VAFs in percent, with enough digits to distinguish the first from every other that differs from it. */
    static List<String> distinguishableVafs(double... fractions) {
        for (int digits = 2; ; digits++) {
            List<String> texts = new ArrayList<>();
            boolean distinguishable = true;
            for (double fraction : fractions) {
                String text = digits == 2 ? vaf(fraction) : Numbers.format(100 * fraction, digits) + "%";
                texts.add(text);
                if (fraction != fractions[0] && text.equals(texts.get(0))) {
                    distinguishable = false;
                }
            }
            if (distinguishable || digits == Numbers.DIGITS) {
                return texts;
            }
        }
    }

    static String vaf(CentralInterval fractions) {
        return vaf(fractions.median()) + " ("
                + (vaf(fractions.lower()) + " to " + vaf(fractions.upper())).replace("%", "") + ")";
    }

    /**
     * Formats a probability that was estimated from draws. It never shows 0% or 100%, because a finite sample cannot
     * prove that an event is impossible or certain.
     */
    static String probability(double fraction) {
        return percent(Math.max(0.001, Math.min(0.999, fraction)));
    }

    static String name(Criterion criterion) {
        return switch (criterion) {
            case DIC -> "DIC";
            case DIC_MARGINAL -> "marginal DIC";
            case MARGINAL_LIKELIHOOD -> "−2 log marginal likelihood";
            case DIC_VARIANCE -> "DIC (variance)";
            case MARGINAL_AIC -> "marginal AIC";
            case LOO -> "LOO";
        };
    }

    /** Formats a fraction as a whole percentage. Only exactly 0 and 1 are shown as 0% and 100%. */
    static String percent(double fraction) {
        if (Double.isNaN(fraction)) {
            return "–";
        }
        if (fraction > 0 && fraction < HALF_PERCENT) {
            return "<1%";
        }
        return fraction > 1 - HALF_PERCENT && fraction < 1 ? ">99%" : Numbers.percent(fraction);
    }

    static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
                : "–";
    }

    static String estimate(MonteCarloEstimate estimate) {
        return Double.isNaN(estimate.value()) ? "–" : fixed(estimate.value(), 1) + " ± " + fixed(estimate.mcse(), 1);
    }

    /** Appends a dagger to a result if its fit did not converge. */
    static String markUnconverged(String text, boolean converged) {
        return converged ? text : text + " †";
    }

    /** Appends the explanation of the dagger to a caption if a fit did not converge. */
    static String withConvergenceNote(String caption, boolean converged) {
        return converged ? caption : caption + " " + CONVERGENCE_NOTE;
    }

    /**
     * Describes a model's dose-response shapes.
     *
     * @param names the shapes of Δ hom, Δ het, γ hom and γ het; empty strings for a model without shapes
     */
    static String shapes(List<String> names) {
        if (names.contains("")) {
            return "no Δ or γ shapes";
        }
        return Set.copyOf(names).size() == 1
                ? "Δ and γ " + names.get(0)
                : "Δ " + names.get(1) + " (het), " + names.get(0) + " (hom); γ " + names.get(3) + " (het), "
                        + names.get(2) + " (hom)";
    }

    static String name(Fraction fraction) {
        return fraction == Fraction.VAF ? "VAF" : fraction.name().toLowerCase(Locale.ROOT);
    }

    static double[] toPercent(double[] fractions) {
        return Arrays.stream(fractions).map(fraction -> 100 * fraction).toArray();
    }

    static CentralInterval toPercent(CentralInterval fractions) {
        return new CentralInterval(100 * fractions.median(), 100 * fractions.lower(), 100 * fractions.upper());
    }

    static Band toPercent(Band band) {
        return new Band(
                band.x(), band.intervals().stream().map(ReportFormat::toPercent).toList());
    }

    static String rate(Proportion rate) {
        return rate.count() + " of " + rate.total() + ": " + withInterval(rate.interval(), ReportFormat::percent);
    }

    /** Returns the table cells for the count, the median error, the coverage and the median interval width. */
    static List<String> accuracy(Accuracy row) {
        return List.of(
                Integer.toString(row.count()),
                withInterval(row.error(), Numbers::brief),
                withInterval(row.coverage(), ReportFormat::percent),
                Double.isNaN(row.width()) ? "–" : Numbers.brief(row.width()));
    }

    /** Formats a median and its interval as "median (lower to upper)", or the median alone if the limits are NaN. */
    static String withInterval(CentralInterval interval, DoubleFunction<String> text) {
        return text.apply(interval.median())
                + (Double.isNaN(interval.lower())
                        ? ""
                        : " (" + text.apply(interval.lower()) + " to " + text.apply(interval.upper()) + ")");
    }

    static String clones(List<Clone> clones) {
        if (clones.size() > 1) {
            return "het and hom";
        }
        return clones.get(0) == Clone.HET ? "heterozygous" : "homozygous";
    }
}
