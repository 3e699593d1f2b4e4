package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.notice.Numbers;

/**
 * Computes the SVG of one patient's timeline in {@code check.jte}, with measurements above and doses below. Lengths are
 * in pixels, and must agree with the axes that the template draws.
 */
public record TimeLine(Patient patient, Scale scale) {
    private static final double LEFT = 64;
    private static final double WIDTH = 446;
    private static final double FRACTION_AXIS_Y = 90;
    private static final double FRACTION_HEIGHT = 80;
    private static final double DOSE_AXIS_Y = 146;
    private static final double DOSE_HEIGHT = 34;
    private static final double DIGIT_WIDTH = 6.5;
    private static final int MAX_TICK_INTERVALS = 7;

    /**
     * The extent of the axes.
     *
     * @param first the first day
     * @param last the last day
     * @param highest the highest dose in µg/week
     */
    public record Scale(double first, double last, double highest) {
        /** The time axis extends to this multiple of the last day, so that the last dose has a visible bar. */
        private static final double MARGIN = 1.06;

        private static final double MIN_DAYS = 30;

        static Scale of(List<Patient> patients) {
            var days = patients.stream()
                    .flatMapToDouble(patient -> DoubleStream.concat(
                            DoubleStream.of(patient.visitDays()),
                            patient.doses().stream().mapToDouble(Dose::day)))
                    .summaryStatistics();
            double highest = patients.stream()
                    .flatMap(patient -> patient.doses().stream())
                    .mapToDouble(Dose::weekly)
                    .max()
                    .orElse(0);
            return new Scale(
                    Math.min(0, days.getMin()), MARGIN * Math.max(MIN_DAYS, days.getMax()), Math.max(1, highest));
        }

        double x(double day) {
            return LEFT + WIDTH * (day - first) / (last - first);
        }
    }

    /**
     * An SVG path.
     *
     * @param kind its CSS class
     * @param title its tooltip
     */
    public record SvgPath(String kind, String path, String title) {}

    public record Label(String x, String y, String text) {}

    public String sentence() {
        return DosePeriods.sentence(patient);
    }

    public List<SvgPath> shapes() {
        List<SvgPath> shapes = new ArrayList<>();
        List<Dose> changes = DosePeriods.changes(patient);
        for (int i = 0; i < changes.size(); i++) {
            Dose dose = changes.get(i);
            if (dose.weekly() > 0) {
                shapes.add(new SvgPath(
                        "dose",
                        "M" + pixels(scale.x(dose.day())) + " " + pixels(DOSE_AXIS_Y) + "V" + pixels(top(dose)) + "H"
                                + pixels(end(changes, i)) + "V" + pixels(DOSE_AXIS_Y) + "z",
                        Numbers.format(dose.weekly(), 4) + " µg/week from day " + Numbers.brief(dose.day())));
            }
        }
        patient.visits().forEach(visit -> addVisit(visit, shapes));
        return shapes;
    }

    /** Adds a visit's tick, and a symbol for each of its measurements. */
    private void addVisit(Visit visit, List<SvgPath> shapes) {
        Map<String, Double> values = visit.measurement().values();
        String title = "Day " + Numbers.brief(visit.day()) + ": "
                + values.keySet().stream()
                        .sorted()
                        .map(name -> name
                                + (visit.measurement().upperLimits().contains(name) ? " <" : " ")
                                + Numbers.format(visit.measurement().get(name), 4))
                        .collect(Collectors.joining(", "));
        String x = "M" + pixels(scale.x(visit.day())) + " ";
        shapes.add(new SvgPath("visit", x + pixels(FRACTION_AXIS_Y) + "v5", title));
        double colonies =
                values.getOrDefault("wt", 0.0) + values.getOrDefault("het", 0.0) + values.getOrDefault("hom", 0.0);
        if (colonies > 0) {
            shapes.add(new SvgPath(
                    "het", x + height(values.getOrDefault("het", 0.0) / colonies) + "m-3-3h6v6h-6z", title));
            shapes.add(new SvgPath(
                    "hom", x + height(values.getOrDefault("hom", 0.0) / colonies) + "m0-4l4 4l-4 4l-4-4z", title));
        }
        if (values.containsKey("vaf")) {
            boolean limit = visit.measurement().upperLimits().contains("vaf");
            shapes.add(new SvgPath(
                    limit ? "limit" : "vaf",
                    x
                            + height(visit.measurement().get("vaf"))
                            + (limit ? "m-4-7h8l-4 7z" : "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0"),
                    title));
        }
    }

    /** Returns a label for each dose whose bar is wide enough to hold it. */
    public List<Label> doseLabels() {
        List<Label> labels = new ArrayList<>();
        List<Dose> changes = DosePeriods.changes(patient);
        for (int i = 0; i < changes.size(); i++) {
            Dose dose = changes.get(i);
            String text = Numbers.brief(dose.weekly());
            double from = scale.x(dose.day());
            if (end(changes, i) - from >= DIGIT_WIDTH * text.length()) {
                labels.add(new Label(pixels((from + end(changes, i)) / 2), pixels(top(dose) - 3), text));
            }
        }
        return labels;
    }

    /** Returns the ticks of the time axis, at multiples of 1, 2 or 5 times a power of ten. */
    public List<Label> ticks() {
        double minStep = (scale.last - scale.first) / MAX_TICK_INTERVALS;
        double power = Math.pow(10, Math.floor(Math.log10(minStep)));
        double step = DoubleStream.of(1, 2, 5, 10)
                .map(factor -> factor * power)
                .filter(size -> size >= minStep)
                .findFirst()
                .orElseThrow();
        return LongStream.rangeClosed((long) Math.ceil(scale.first / step), (long) Math.floor(scale.last / step))
                .mapToObj(i -> new Label(pixels(scale.x(i * step)), pixels(DOSE_AXIS_Y + 15), Numbers.brief(i * step)))
                .toList();
    }

    /** Returns the x coordinate at which dose i ends. */
    private double end(List<Dose> changes, int i) {
        return scale.x(i + 1 < changes.size() ? changes.get(i + 1).day() : scale.last);
    }

    /** Returns the y coordinate of the top of a dose's bar. */
    private double top(Dose dose) {
        return DOSE_AXIS_Y - DOSE_HEIGHT * dose.weekly() / scale.highest;
    }

    /** Returns the y coordinate of a fraction between 0 and 1. */
    private static String height(double fraction) {
        return pixels(FRACTION_AXIS_Y - FRACTION_HEIGHT * fraction);
    }

    private static String pixels(double value) {
        return Numbers.format(value, 4);
    }
}
