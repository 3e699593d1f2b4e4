package org.mindose.readers;

import static org.mindose.roles.Roles.DRUG;
import static org.mindose.roles.Roles.PATIENT;
import static org.mindose.roles.Roles.SKIP;
import static org.mindose.roles.Roles.UNIT;
import static org.mindose.roles.Roles.VAF;
import static org.mindose.roles.Roles.VAF_UNIT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.mindose.advice.Product;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.QuestionSubject;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Visit;
import org.mindose.mapping.ReadingOptions;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.store.BundledResources;

/**
 * Checks that the doses, VAFs and times that were read are plausible, in any layout and under any mapping. A failed
 * check is a question about a cell. A cell that the mapping lists among its column's words is confirmed, and a table
 * that mindose wrote is not checked again.
 */
final class PlausibilityChecks {
    private static final String CONFIRM = ". Correct it, or confirm it by answering with the cell as it is";
    /**
     * An injection must be above this share of its product's smallest. The share is low because syringes are split, and
     * doses are averaged over weeks.
     */
    private static final double SMALLEST_SHARE = 0.2;
    /**
     * An unusual injection that differs from the table's median by over this factor may have a misplaced decimal mark.
     */
    private static final double MAX_RATIO_TO_MEDIAN = 8;

    /** An amount of at most this many µg is probably in mg. */
    private static final double LARGEST_IN_MILLIGRAMS = 0.25;

    private static final double ONE_PERCENT = 0.01;

    /** A VAF under 1% may be a fraction if a neighbouring VAF is at least this large, and also by the next factor. */
    private static final double LARGE_NEIGHBOUR = 0.05;

    private static final double NEIGHBOUR_FACTOR = 50;

    /** In a cohort larger than this, more visits must agree before a patient is suspected to be a copy. */
    private static final int LARGE_COHORT = 100;

    private final List<Product> products = BundledResources.products();
    private final ReadingOptions readingOptions;
    private final Findings findings;
    /** The µg of every injection, for their median. */
    private final DoubleStream.Builder amounts = DoubleStream.builder();
    /** The first row of each distinct injection. */
    private final Map<Injection, ValueSource> injections = new LinkedHashMap<>();

    private final TimeChecks timeChecks = new TimeChecks(this::ask);

    private record Injection(double micrograms, String product, String cell) {}

    PlausibilityChecks(ReadingOptions readingOptions, Findings findings) {
        this.readingOptions = readingOptions;
        this.findings = findings;
    }

    /** Collects a patient's injections and times, and checks the unit of their VAFs. */
    void add(Timeline timeline) {
        if (timeline.source.view().wholeTable().isWrittenByMindose()) {
            return;
        }
        String product = "";
        for (DoseRecord dose : timeline.doses) {
            product = dose.product().isEmpty() ? product : dose.product();
            if (dose.amount() > 0) {
                double weeks = dose.isWeekly() && dose.interval() > Dose.WEEK ? dose.interval() / Dose.WEEK : 1;
                String cell = dose.source()
                        .view()
                        .valueField()
                        .rawCell(dose.source().row())
                        .text();
                injections.putIfAbsent(new Injection(dose.amount() * weeks, product, cell), dose.source());
                amounts.add(dose.amount() * weeks);
            }
        }
        List<VisitValues.SourcedValue> vafs = new ArrayList<>();
        for (VisitValues moment : timeline.visits.values()) {
            for (VisitValues.SourcedValue fact : moment.values()) {
                MeasuredValue reading = fact.measured();
                if (fact.column().name().equals(VAF) && !reading.upperLimit() && reading.value() > 0) {
                    vafs.add(fact);
                }
            }
        }
        timeChecks.add(timeline);
        checkUnit(vafs);
    }

    /** Runs the checks that compare the patients with each other, once all have been added. */
    void check() {
        double median = new Median().evaluate(amounts.build().toArray());
        injections.forEach((injection, source) -> check(injection, source, median));
        timeChecks.check();
    }

    /** Asks about an injection that is too small or too large for its product, or far from the table's median. */
    private void check(Injection injection, ValueSource source, double median) {
        List<Double> usual = Product.named(injection.product, products).injections();
        double least = SMALLEST_SHARE * usual.get(0);
        double most = injection.product.isEmpty() ? Double.MAX_VALUE : Collections.max(usual);
        double amount = injection.micrograms;
        Field doses = source.view().valueField();
        String cause = "would be an injection of " + Numbers.brief(amount) + " µg, but ";
        if (amount <= least) {
            String floor = "any usual dose is above " + Numbers.brief(least) + " µg";
            ask(
                    source,
                    doses,
                    cause + floor + ". It may be in mg, mL, MIU or syringes, or per kg",
                    inAnotherUnit(injection, source));
        } else if (amount > most) {
            String ceiling = Names.capitalise(injection.product) + " has at most " + Numbers.brief(most) + " µg";
            ask(source, doses, cause + ceiling, injection.cell);
        } else if (Math.max(amount / median, median / amount) > MAX_RATIO_TO_MEDIAN
                && median > least
                && !usual.contains(amount)) {
            ask(source, doses, cause + "the table's median is " + Numbers.brief(median) + " µg", injection.cell);
        }
    }

    /** Returns the likeliest meaning of a dose that is too small, or an empty text. */
    private static String inAnotherUnit(Injection injection, ValueSource source) {
        String drug = source.table().rawCell(source.row(), DRUG).text();
        if (AmountReader.STRENGTH.matcher(drug).find()) {
            return injection.cell + (injection.micrograms < 1 ? " mL" : " syringe");
        }
        return injection.micrograms <= LARGEST_IN_MILLIGRAMS ? Numbers.format(1000 * injection.micrograms) + " µg" : "";
    }

    /**
     * Asks about a number under 1 in a column of percentages that may be a fraction, because all of the patient's VAFs
     * are that small or a neighbouring VAF is much larger.
     */
    private void checkUnit(List<VisitValues.SourcedValue> vafs) {
        boolean allSmall = readingOptions.vafUnit() == ReadingOptions.FractionUnit.AUTO
                && vafs.stream().allMatch(vaf -> vaf.measured().value() < ONE_PERCENT);
        for (int i = 0; i < vafs.size(); i++) {
            double value = vafs.get(i).measured().value();
            double neighbour = Math.max(
                    vafs.get(Math.max(0, i - 1)).measured().value(),
                    vafs.get(Math.min(vafs.size() - 1, i + 1)).measured().value());
            ValueSource source = vafs.get(i).source();
            Field field = source.view().valueField();
            if (value < ONE_PERCENT
                    && (allSmall || neighbour >= Math.max(LARGE_NEIGHBOUR, NEIGHBOUR_FACTOR * value))
                    && field.unit().equals("%")
                    && field.rawCell(source.row()).isUnitlessNumber()
                    && source.view()
                            .meaningsWithoutAsking(source.row(), VAF_UNIT, UNIT)
                            .isEmpty()) {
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

    /** Asks about each patient who has the same visits and results as another, and may be one patient under two ids. */
    static void askAboutCopies(PatientRecords records, Findings findings) {
        int size = records.entries().size();
        Map<List<Object>, PatientEntry> first = new HashMap<>();
        for (PatientEntry entry : records.entries()) {
            List<Visit> visits = entry.patient().visits();

            PatientEntry other = first.putIfAbsent(List.of(entry.origin(), visits), entry);
            ValueSource source = entry.source();
            Field ids = source.table().column(PATIENT);
            if (other != null
                    && visits.stream().map(Visit::measurement).distinct().count()
                            >= visitsThatShowCopy(records.start(entry).isPresent(), size)
                    && !source.view().wholeTable().isWrittenByMindose()
                    && ids.meaning(ids.rawCell(source.row())).isEmpty()) {
                findings.suggest(
                        QuestionSubject.word(
                                source.table(), ids, ids.rawCell(source.row()).text()),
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

    /**
     * Returns how many distinct results two patients must share to be suspected of being one. Visits agree by accident
     * more easily with days than with dates, and in a large cohort.
     */
    private static int visitsThatShowCopy(boolean hasDates, int cohortSize) {
        if (hasDates) {
            return 2;
        }
        return cohortSize <= LARGE_COHORT ? 3 : 5;
    }

    /**
     * Asks about a cell, unless the mapping confirms it.
     *
     * @param likeliest the likeliest answer, or an empty text if there is none
     */
    private void ask(ValueSource source, Field field, String cause, String likeliest) {
        Cell cell = field.rawCell(source.row());
        if (field.meaning(cell).isEmpty()) {
            if (!likeliest.isEmpty()) {
                findings.suggest(QuestionSubject.word(source.table(), field, cell.text()), likeliest);
            }
            findings.ask(source.table(), source.row(), field, cause + CONFIRM);
        }
    }
}
