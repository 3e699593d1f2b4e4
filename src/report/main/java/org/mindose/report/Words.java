package org.mindose.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.diagnostics.Estimate;
import org.mindose.dose.Band;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Interval;
import org.mindose.rank.Criterion;
import org.mindose.study.Accuracy;
import org.mindose.study.Rate;

/** Numbers and models as a reader of the report sees them. */
final class Words {
    static final String DOSE_AXIS = "dose (µg/week)";
    static final String DAY_AXIS = "days since day 0";
    static final String UNCONVERGED = "† From a fit that did not converge.";

    private Words() {}

    /** Returns a dose; an infinite one must never read as a dose that works. */
    static String dose(double weekly) {
        return Double.isInfinite(weekly) ? "unreachable" : fixed(weekly, weekly < 10 && weekly > 0 ? 1 : 0);
    }

    /** Returns a dose with its unit, which an unreachable one does not have. */
    static String weekly(double dose) {
        return dose(dose) + (Double.isInfinite(dose) ? "" : " µg/week");
    }

    static String weekly(Interval interval) {
        return Double.isInfinite(interval.lower())
                ? dose(interval)
                : weekly(interval.median()) + " ("
                        + (Double.isInfinite(interval.median()) ? weekly(interval.lower()) : dose(interval.lower()))
                        + " to " + dose(interval.upper()) + ")";
    }

    /** Returns a dose that is enough, rounded up so that it stays so. */
    static String wholeDose(double weekly) {
        return Double.isInfinite(weekly) ? dose(weekly) : fixed(Math.ceil(weekly), 0);
    }

    static String dose(Interval interval) {
        return Double.isInfinite(interval.lower())
                ? dose(interval.lower())
                : dose(interval.median()) + " (" + dose(interval.lower()) + " to " + dose(interval.upper()) + ")";
    }

    static String brief(Interval interval) {
        return limits(interval, Numbers::brief);
    }

    /** Returns a VAF in percent, with two digits where it is small. */
    static String vaf(double share) {
        return (share < 1e-4 && share > 0 ? "<0.01" : Numbers.format(100 * share, share < 0.995 ? 2 : 3)) + "%";
    }

    static String vaf(MeasuredVaf measured) {
        return (measured.belowLimit() && measured.vaf() > 0 ? "<" : "") + vaf(measured.vaf());
    }

    /** Returns VAFs in percent, with as many digits as it takes to tell the first from each other that differs from it. */
    static List<String> apart(double... shares) {
        for (int digits = 2; ; digits++) {
            int shown = digits;
            List<String> texts = Arrays.stream(shares)
                    .mapToObj(share -> shown == 2 ? vaf(share) : Numbers.format(100 * share, shown) + "%")
                    .toList();
            if (digits == Numbers.DIGITS
                    || IntStream.range(1, shares.length)
                            .allMatch(
                                    i -> shares[i] == shares[0] || !texts.get(i).equals(texts.get(0)))) {
                return texts;
            }
        }
    }

    static String vaf(Interval shares) {
        return vaf(shares.median()) + " (" + (vaf(shares.lower()) + " to " + vaf(shares.upper())).replace("%", "")
                + ")";
    }

    /** Returns a share of some draws, which never shows that an event is certain or impossible. */
    static String chance(double share) {
        return percent(Math.max(0.001, Math.min(0.999, share)));
    }

    static String name(Criterion criterion) {
        return switch (criterion) {
            case DIC -> "DIC";
            case DIC_MARGINAL -> "marginal DIC";
            case DIC_VARIANCE -> "DIC (variance)";
            case MARGINAL_AIC -> "marginal AIC";
            case LOO -> "LOO";
        };
    }

    static String percent(double share) {
        return Double.isNaN(share)
                ? "–"
                : share > 0 && share < 0.005 ? "<1%" : share > 0.995 && share < 1 ? ">99%" : Numbers.percent(share);
    }

    static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
                : "–";
    }

    static String estimate(Estimate estimate) {
        return Double.isNaN(estimate.value()) ? "–" : fixed(estimate.value(), 1) + " ± " + fixed(estimate.mcse(), 1);
    }

    static String mark(String text, boolean converged) {
        return converged ? text : text + " †";
    }

    static String withKey(String caption, boolean converged) {
        return converged ? caption : caption + " " + UNCONVERGED;
    }

    static String shapes(List<String> names) {
        if (names.contains("")) {
            return "dynamics of its own";
        }
        return Set.copyOf(names).size() == 1
                ? "Δ and γ " + names.get(0)
                : "Δ " + names.get(1) + " (het), " + names.get(0) + " (hom); γ " + names.get(3) + " (het), "
                        + names.get(2) + " (hom)";
    }

    static String name(Fraction fraction) {
        return fraction == Fraction.VAF ? "VAF" : fraction.name().toLowerCase(Locale.ROOT);
    }

    static double[] percents(double[] shares) {
        return Arrays.stream(shares).map(share -> 100 * share).toArray();
    }

    static Interval percents(Interval shares) {
        return new Interval(100 * shares.median(), 100 * shares.lower(), 100 * shares.upper());
    }

    static Band percents(Band band) {
        return new Band(band.x(), band.intervals().stream().map(Words::percents).toList());
    }

    static String rate(Rate rate) {
        return rate.count() + " of " + rate.total() + ": " + limits(rate.interval(), Words::percent);
    }

    /** Returns the cells of a count, a median error, a coverage and a median width. */
    static List<String> accuracy(Accuracy row) {
        return List.of(
                Integer.toString(row.count()),
                limits(row.error(), Numbers::brief),
                limits(row.coverage(), Words::percent),
                Double.isNaN(row.width()) ? "–" : Numbers.brief(row.width()));
    }

    static String limits(Interval interval, DoubleFunction<String> text) {
        return text.apply(interval.median())
                + (Double.isNaN(interval.lower())
                        ? ""
                        : " (" + text.apply(interval.lower()) + " to " + text.apply(interval.upper()) + ")");
    }

    static String clones(List<Clone> clones) {
        return clones.size() > 1 ? "het and hom" : clones.get(0) == Clone.HET ? "heterozygous" : "homozygous";
    }
}
