package org.mindose.readers;

import static org.mindose.roles.Roles.DATE;
import static org.mindose.roles.Roles.DATES;
import static org.mindose.roles.Roles.DAY;
import static org.mindose.roles.Roles.DRUG;
import static org.mindose.roles.Roles.END;
import static org.mindose.roles.Roles.PATIENT;
import static org.mindose.roles.Roles.SAMPLED;
import static org.mindose.roles.Roles.SKIP;
import static org.mindose.roles.Roles.START;
import static org.mindose.roles.Roles.UNIT;
import static org.mindose.roles.Roles.VAF;
import static org.mindose.roles.Roles.VAF_UNIT;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.mindose.advice.Product;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Subject;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Visit;
import org.mindose.mapping.Hints;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.store.Bundled;

/**
 * Checks what was read, in any layout and under any mapping, against what can be true. What fails is a question about a cell.
 * A mapping that lists the cell among its column's words has confirmed it, and a table that mindose wrote was checked before.
 */
final class Plausibility {
    private static final String CONFIRM = ". Correct it, or confirm it by answering with the cell as it is";
    /** An injection is at least a fifth of its product's smallest, since syringes are split, and doses averaged over weeks. */
    private static final double SMALLEST_SHARE = 0.2;
    /** A slipped decimal mark puts an injection further than this factor from the table's median. */
    private static final double FAR = 8;

    private static final double YEAR = 365.25;
    private static final double LONGEST_GAP = 5 * YEAR;

    private final List<Product> products = Bundled.products();
    private final Hints hints;
    private final Findings findings;
    private final DoubleStream.Builder amounts = DoubleStream.builder();
    /** The first row of each different injection. */
    private final Map<Injection, Source> injections = new LinkedHashMap<>();

    private final List<List<Time>> gapped = new ArrayList<>();
    private final List<List<Time>> disordered = new ArrayList<>();
    private int patients;

    private record Injection(double micrograms, String product, String cell) {}

    private record Time(double day, Field field, Source source) {}

    Plausibility(Hints hints, Findings findings) {
        this.hints = hints;
        this.findings = findings;
    }

    /** Takes in a patient. */
    void add(Timeline timeline) {
        if (timeline.source.view().whole().isOwn()) {
            return;
        }
        List<Time> times = new ArrayList<>();
        String product = "";
        for (Dosing dose : timeline.doses) {
            product = dose.product().isEmpty() ? product : dose.product();
            if (dose.amount() > 0) {
                double weeks = dose.isWeekly() && dose.interval() > Dose.WEEK ? dose.interval() / Dose.WEEK : 1;
                String cell =
                        dose.source().view().own().written(dose.source().row()).text();
                injections.putIfAbsent(new Injection(dose.amount() * weeks, product, cell), dose.source());
                amounts.add(dose.amount() * weeks);
            }
            note(dose.time(), dose.source(), times, DATE, DAY, SAMPLED, START);
            note(dose.start(), dose.source(), times, START);
            note(dose.end() - 1, dose.source(), times, END);
        }
        timeline.stops.forEach((day, source) -> note(day - 1, source, times, END));
        List<Moment.Fact> vafs = new ArrayList<>();
        timeline.moments.forEach((day, moment) -> {
            note(day, moment.facts().get(0).source(), times, SAMPLED, DATE, DAY);
            for (Moment.Fact fact : moment.facts()) {
                Reading reading = fact.reading();
                if (fact.column().name().equals(VAF) && !reading.upperLimit() && reading.value() > 0) {
                    vafs.add(fact);
                }
            }
        });
        times.sort(Comparator.comparingDouble(Time::day));
        patients++;
        if (IntStream.range(1, times.size()).anyMatch(i -> times.get(i).day - times.get(i - 1).day > LONGEST_GAP)) {
            gapped.add(times);
        }
        Optional.of(datesByRow(times)).filter(dates -> !isInOrder(dates)).ifPresent(disordered::add);
        checkUnit(vafs);
    }

    /** Adds a time, with the first of some columns that gives one. */
    private static void note(double day, Source source, List<Time> times, String... roles) {
        for (String role : roles) {
            if (!Double.isNaN(day)
                    && !source.table().written(source.row(), role).isMissing()) {
                times.add(new Time(day, source.table().column(role), source));
                return;
            }
        }
    }

    /** Compares the patients with each other. */
    void check() {
        double median = new Median().evaluate(amounts.build().toArray());
        injections.forEach((injection, source) -> check(injection, source, median));
        // Where most patients have a long gap, as from the first dose to the first assay, it is no slip.
        if (patients < 4 || 2 * gapped.size() <= patients) {
            gapped.forEach(this::checkGaps);
        }
        if (disordered.size() <= Math.max(1, patients / 10)) {
            disordered.forEach(this::checkYears);
        }
    }

    private void check(Injection injection, Source source, double median) {
        List<Double> usual = Product.named(injection.product, products).injections();
        double least = SMALLEST_SHARE * usual.get(0);
        double most = injection.product.isEmpty() ? Double.MAX_VALUE : Collections.max(usual);
        double amount = injection.micrograms;
        Field doses = source.view().own();
        String cause = "would be an injection of " + Numbers.brief(amount) + " µg, but ";
        if (amount <= least) {
            String floor = "any usual dose is above " + Numbers.brief(least) + " µg";
            ask(
                    source,
                    doses,
                    cause + floor + ". It may be in mg, mL, MIU or syringes, or per kg",
                    inAnotherUnit(injection, source));
        } else if (amount > most) {
            String ceiling = Names.capital(injection.product) + " has at most " + Numbers.brief(most) + " µg";
            ask(source, doses, cause + ceiling, injection.cell);
        } else if (Math.max(amount / median, median / amount) > FAR && median > least && !usual.contains(amount)) {
            ask(source, doses, cause + "the table's median is " + Numbers.brief(median) + " µg", injection.cell);
        }
    }

    /** Returns what a dose that is too small is likeliest to mean, or nothing. */
    private static String inAnotherUnit(Injection injection, Source source) {
        String drug = source.table().written(source.row(), DRUG).text();
        if (Amounts.STRENGTH.matcher(drug).find()) {
            return injection.cell + (injection.micrograms < 1 ? " mL" : " syringe");
        }
        return injection.micrograms <= 0.25 ? Numbers.format(1000 * injection.micrograms) + " µg" : "";
    }

    /** In a column of percentages, a bare value under 1 may be a fraction if all of the patient's are, or if the next is 50 times as large. */
    private void checkUnit(List<Moment.Fact> vafs) {
        boolean allSmall = hints.vafUnit() == Hints.FractionUnit.AUTO
                && vafs.stream().allMatch(vaf -> vaf.reading().value() < 0.01);
        for (int i = 0; i < vafs.size(); i++) {
            double value = vafs.get(i).reading().value();
            double neighbour = Math.max(
                    vafs.get(Math.max(0, i - 1)).reading().value(),
                    vafs.get(Math.min(vafs.size() - 1, i + 1)).reading().value());
            Source source = vafs.get(i).source();
            Field field = source.view().own();
            if (value < 0.01
                    && (allSmall || neighbour >= Math.max(0.05, 50 * value))
                    && field.unit().equals("%")
                    && field.written(source.row()).isBare()
                    && source.view().peek(source.row(), VAF_UNIT, UNIT).isEmpty()) {
                String beside = allSmall
                        ? "none of the patient's VAFs is above 1"
                        : "the VAF next to it is " + Numbers.brief(100 * neighbour);
                ask(
                        source,
                        field,
                        "may be a fraction in a column of percentages, since " + beside,
                        Numbers.format(10_000 * value, 10) + "%");
            }
        }
    }

    /** Asks about the time at the edge of a gap of over five years between dates, or ten between days, on the side with fewer times. */
    private void checkGaps(List<Time> times) {
        for (int i = 1; i < times.size(); i++) {
            double gap = times.get(i).day - times.get(i - 1).day;
            Time stray = times.get(2 * i < times.size() ? i - 1 : i);
            if (gap > LONGEST_GAP * (stray.field.unit().equals(DATES) ? 1 : 2)) {
                ask(
                        stray.source,
                        stray.field,
                        "is " + Math.round(gap / YEAR) + " years from the patient's other times",
                        "");
            }
        }
    }

    /** Asks about a date that alone breaks the order of its rows, and would fit between its neighbours in another year. */
    private void checkYears(List<Time> dates) {
        for (int i = 1; i < dates.size() - 1; i++) {
            Time odd = dates.get(i);
            double earlier = Math.min(dates.get(i - 1).day, dates.get(i + 1).day);
            double later = Math.max(dates.get(i - 1).day, dates.get(i + 1).day);
            long years = Math.round(((earlier + later) / 2 - odd.day) / YEAR);
            double moved = odd.day + years * YEAR;
            if (years != 0
                    && moved > earlier
                    && moved < later
                    && (odd.day < earlier || odd.day > later)
                    && isInOrder(
                            dates.stream().filter(date -> !date.equals(odd)).toList())) {
                ask(
                        odd.source,
                        odd.field,
                        "is out of order, and would fit between its neighbours in another year",
                        LocalDate.ofEpochDay((long) odd.day).plusYears(years).toString());
            }
        }
    }

    /** Returns the dates in the column of a patient's latest, by row. */
    private static List<Time> datesByRow(List<Time> times) {
        Map<Integer, Time> dates = new TreeMap<>();
        for (Time time : times) {
            Time latest = times.get(times.size() - 1);
            if (time.field.unit().equals(DATES)
                    && time.field.header().equals(latest.field.header())
                    && time.source.table().name().equals(latest.source.table().name())) {
                dates.put(time.source.row().number(), time);
            }
        }
        return List.copyOf(dates.values());
    }

    private static boolean isInOrder(List<Time> times) {
        return IntStream.range(1, times.size()).allMatch(i -> times.get(i).day >= times.get(i - 1).day)
                || IntStream.range(1, times.size()).allMatch(i -> times.get(i).day <= times.get(i - 1).day);
    }

    /** Asks about each patient who has another's visits. The more patients there are, the more visits can agree by accident. */
    static void askAboutCopies(Records records, Findings findings) {
        int size = records.entries().size();
        Map<List<Object>, Entry> first = new HashMap<>();
        for (Entry entry : records.entries()) {
            List<Visit> visits = entry.patient().visits();
            long different =
                    visits.stream().map(Visit::measurement).distinct().limit(5).count();
            Entry other = first.putIfAbsent(List.of(entry.origin(), visits), entry);
            Source source = entry.source();
            Field ids = source.table().column(PATIENT);
            if (other != null
                    && different >= (records.start(entry).isPresent() ? 2 : size <= 100 ? 3 : 5)
                    && !source.view().whole().isOwn()
                    && ids.meaning(ids.written(source.row())).isEmpty()) {
                findings.suggest(
                        Subject.word(
                                source.table(), ids, ids.written(source.row()).text()),
                        SKIP);
                findings.ask(
                        source.table(),
                        source.row(),
                        ids,
                        "has the same visits and results as " + Findings.quote(other.id())
                                + ". Answer 'skip' if it is a copy, or give the id to keep both");
            }
        }
    }

    /** Takes the likeliest answer, or nothing. */
    private void ask(Source source, Field field, String cause, String likeliest) {
        Cell cell = field.written(source.row());
        if (field.meaning(cell).isEmpty()) {
            if (!likeliest.isEmpty()) {
                findings.suggest(Subject.word(source.table(), field, cell.text()), likeliest);
            }
            findings.ask(source.table(), source.row(), field, cause + CONFIRM);
        }
    }
}
