package org.mindose.readers;

import static org.mindose.roles.Roles.ADDL;
import static org.mindose.roles.Roles.BESREMI;
import static org.mindose.roles.Roles.DRUG;
import static org.mindose.roles.Roles.DRUGS;
import static org.mindose.roles.Roles.DVID;
import static org.mindose.roles.Roles.FREQUENCY;
import static org.mindose.roles.Roles.INJECTED_EVERY;
import static org.mindose.roles.Roles.INTERFERON;
import static org.mindose.roles.Roles.INTERVAL;
import static org.mindose.roles.Roles.MISSED;
import static org.mindose.roles.Roles.ON;
import static org.mindose.roles.Roles.OTHER_DRUG;
import static org.mindose.roles.Roles.PRODUCTS;
import static org.mindose.roles.Roles.START;
import static org.mindose.roles.Roles.STATUS;
import static org.mindose.roles.Roles.STOP;
import static org.mindose.roles.Roles.TEST;
import static org.mindose.roles.Roles.VALUE;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Lexicon;
import org.mindose.cells.QuestionSubject;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.cohort.Dose;
import org.mindose.notice.Numbers;
import org.mindose.readers.AmountReader.Amount;
import org.mindose.readers.DoseRecord.Basis;
import org.mindose.roles.ColumnView;
import org.mindose.roles.Roles;

/** Reads a column of doses: for each row, which drug it is, whether it was taken, and for which time it holds. */
final class DoseColumnReader implements RowReader.ColumnReader {
    private static final String ONCE = "once";

    private final ColumnView view;
    private final Table table;
    private final Field valueField;
    private final TimeColumns times;
    private final OtherDrugColumnReader otherDrugs;
    private final AmountReader amounts;
    /** Whether the table has a frequency column in which every stated frequency is weekly. */
    private final boolean alwaysWeekly;
    /** A cache of the drug that each dose cell names. */
    private final Map<String, String> products = new HashMap<>();

    DoseColumnReader(ColumnView view, TimeColumns times, OtherDrugColumnReader otherDrugs) {
        this.view = view;
        this.times = times;
        this.otherDrugs = otherDrugs;
        table = view.table();
        valueField = view.valueField();
        Set<String> intervals = table.rows().stream()
                .filter(row -> times.hasInterval(row) && !isOtherDrug(drug(row)))
                .flatMap(row -> view.meaningsWithoutAsking(row, INTERVAL, FREQUENCY).stream())
                .filter(text -> !text.equals(ONCE) && !text.equals(STOP))
                .collect(Collectors.toSet());
        amounts = new AmountReader(view, !intervals.isEmpty());
        alwaysWeekly = table.has(FREQUENCY) && intervals.equals(Set.of("7 days"));
    }

    /** Returns the drug that a row names, or an empty text. */
    private String drug(Row row) {
        List<String> words = view.meaningsWithoutAsking(row, TEST, DVID, DRUG);
        words.retainAll(DRUGS);
        return words.isEmpty() ? "" : words.get(0);
    }

    private static boolean isOtherDrug(String drug) {
        return !drug.isEmpty() && !drug.equals(INTERFERON) && !PRODUCTS.contains(drug);
    }

    @Override
    public void read(Row row, Timeline timeline, double shift) {
        boolean ofDose = valueField.hasRole(VALUE)
                ? view.meanings(row, TEST, DVID).stream().anyMatch(word -> DRUGS.contains(word) || word.equals(STOP))
                : view.events().isDose(row);
        if (view.events().hasAmountWithoutDoseEvent(row) && !repeatsLastAmount(row, timeline)) {
            view.findings()
                    .error(table.cellMessage(
                            row,
                            valueField,
                            "stands on a row whose EVID is no dose. Give the dose a row with EVID 1, or remove it"));
        }
        if (!ofDose || view.excludes(row, false)) {
            return;
        }
        if (view.meanings(row, STATUS, DRUG).contains(Field.OPEN)) {
            return;
        }
        boolean filled = !valueField.cell(row).isMissing();
        List<String> meanings = view.meaningsWithoutAsking(row, DRUG, TEST, STATUS, FREQUENCY, INTERVAL);
        String drug = drug(row);
        ValueSource source = new ValueSource(view, row);
        if (drug.isEmpty()
                && filled
                && !valueField.cell(row).isZero()
                && isOtherDrug(timeline.lastDrug)
                && table.has(DRUG)) {
            view.findings()
                    .ask(
                            QuestionSubject.word(table, table.column(DRUG), ""),
                            source.place() + ": a dose without a drug stands under one of " + timeline.lastDrug
                                    + ". Name its drug, say what an empty cell means, or give that column 'fill: true' in a mapping.");
        }
        timeline.lastDrug = drug.isEmpty() ? timeline.lastDrug : drug;
        if (!isOtherDrug(drug)) {
            readInterferon(source, drug, meanings, timeline, shift);
        } else if (!drug.equals(OTHER_DRUG) && !meanings.contains(MISSED)) {
            otherDrugs.read(row, drug, meanings.contains(STOP), timeline, shift);
        }
    }

    /** Says whether a row repeats the amount of the last dose, as some data sets do on their rows of observations. */
    private boolean repeatsLastAmount(Row row, Timeline timeline) {
        if (timeline.doses.isEmpty()) {
            return false;
        }
        Row lastDoseRow = timeline.doses.get(timeline.doses.size() - 1).source().row();
        return valueField.cell(row).equals(valueField.cell(lastDoseRow));
    }

    /**
     * Adds what a row says about interferon: a dose, a change of interval, an end, or only that it was taken.
     *
     * @param drug the drug that the row names, or an empty text
     * @param meanings the meanings of the row's words for the drug, the status and the frequency
     */
    private void readInterferon(
            ValueSource source, String drug, List<String> meanings, Timeline timeline, double shift) {
        Row row = source.row();
        String product = product(row, drug);
        Optional<Amount> amount = amount(row, meanings, product.isEmpty() ? timeline.lastDrug : product);
        boolean stops = amount.isPresent()
                && amount.get().micrograms() == 0
                && amount.get().basis() != Basis.MISSED;
        boolean ignoresInterval = meanings.contains(ONCE) || meanings.contains(STOP) || (stops && !table.has(INTERVAL));
        Optional<Double> interval = ignoresInterval ? Optional.empty() : times.interval(row);
        if (amount.isEmpty()) {
            times.end(row).ifPresent(end -> timeline.stops.putIfAbsent(end + shift, source));
            if (valueField.rawCell(row).isMissing()
                    && valueField.productOrGene().isEmpty()
                    && (meanings.contains(ON) || !drug.isEmpty())) {
                String mention = meanings.contains(ON) ? ON : product;
                times.known(row).ifPresent(time -> timeline.mentionsWithoutDose.putIfAbsent(time + shift, mention));
            }
            if (interval.isEmpty()) {
                return;
            }
        }
        Optional<Double> time = times.ofDose(row);
        if (time.isPresent()) {
            DoseRecord dose = amount.isPresent()
                    ? doseRecord(source, time.get(), amount.get(), product, interval)
                    : DoseRecord.ofInterval(source, time.get(), amounts.basis(), product, interval.orElseThrow());
            timeline.doses.add(dose.shiftedBy(shift));
        }
    }

    /** Returns the product that the drug column, the dose cell or the heading names, or an empty text. */
    private String product(Row row, String drug) {
        if (PRODUCTS.contains(drug)) {
            return drug;
        }
        Cell cell = valueField.cell(row);
        String inCell = cell.isUnitlessNumber()
                ? ""
                : products.computeIfAbsent(
                        cell.text(), text -> Lexicon.meaning(DRUG, text).orElse(""));
        return PRODUCTS.contains(inCell) ? inCell : valueField.productOrGene();
    }

    /** Returns a row's amount, which is 0 if its words say that the dose was missed or stopped. */
    private Optional<Amount> amount(Row row, List<String> meanings, String product) {
        if (meanings.contains(MISSED)) {
            return Optional.of(new Amount(0, Basis.MISSED, Optional.empty()));
        }
        if (meanings.contains(STOP)) {
            return Optional.of(new Amount(0, amounts.basis(), Optional.empty()));
        }
        Optional<Amount> amount = amounts.read(row, product);
        return meanings.contains(ONCE)
                ? amount.map(dose -> new Amount(dose.micrograms(), Basis.SINGLE, dose.days()))
                : amount;
    }

    /**
     * Builds the record of a dose, and asks for its unit if that contradicts the row's frequency, or if a dose of
     * Besremi has no period.
     *
     * @param stated the days between injections that the row gives
     */
    private DoseRecord doseRecord(
            ValueSource source, double time, Amount amount, String product, Optional<Double> stated) {
        Row row = source.row();
        Basis basis = amount.basis();
        if (basis == Basis.PER_INTERVAL
                && amount.days().isPresent()
                && stated.isPresent()
                && !amount.days().equals(stated)) {
            source.askUnit(
                    "the dose is said to be per " + Numbers.format(amount.days().get(), 6)
                            + " days, but its frequency would make it per injection, every "
                            + Numbers.format(stated.get(), 6)
                            + " days. If it is per injection, give --dose-unit injection and no period in its cell; if not, set the column of frequencies aside with --columns 'ignore=HEADING'.",
                    "µg/injection");
        } else if (basis == Basis.PRESUMED_WEEKLY && amount.micrograms() > 0 && product.equals(BESREMI)) {
            source.askUnit(
                    "Besremi (ropeginterferon) is usually injected every two weeks, and nothing says what its doses are per. Give --dose-unit ug/2weeks, --dose-unit injection for a log, --dose-unit week, or a 'frequency' column.",
                    valueField.productOrGene().isEmpty() ? Roles.USUAL_INTERVAL : "µg/2 weeks");
        }
        double days = stated.or(() -> injectedEvery(row))
                .or(() -> amount.days().filter(span -> basis == Basis.PER_INTERVAL || span > Dose.WEEK))
                .orElse(
                        alwaysWeekly && basis == Basis.PER_INTERVAL && !product.equals(BESREMI)
                                ? Dose.WEEK
                                : Double.NaN);
        Optional<Double> start = times.time(row, START);
        double until = times.until(row, start.orElse(time)).orElse(Double.NaN);
        // A period that starts and ends on one day is a single injection.
        boolean single = view.meaningsWithoutAsking(row, FREQUENCY, INTERVAL).contains(ONCE)
                || (until == start.orElse(time) + 1
                        && days != 1
                        && amount.days().isEmpty()
                        && basis != Basis.MISSED);
        return new DoseRecord(
                source,
                time,
                start.orElse(Double.NaN),
                amount.micrograms(),
                single ? Basis.SINGLE : basis,
                product,
                days,
                single ? Double.NaN : until,
                injections(row, basis));
    }

    /** Returns the days between injections that the column {@code injected_every} gives. */
    private Optional<Double> injectedEvery(Row row) {
        return view.numbers()
                .plainNumber(row, INJECTED_EVERY)
                .flatMap(days -> days.signum() > 0
                        ? Optional.of(days.doubleValue())
                        : view.numbers().reject(row, INJECTED_EVERY, "must be above 0"));
    }

    /** Returns the number of injections in a series, which is 1 + ADDL, or NaN if the row is not such a series. */
    private double injections(Row row, Basis basis) {
        double additional = view.numbers()
                .plainNumber(row, ADDL)
                .map(BigDecimal::doubleValue)
                .orElse(0.0);
        if (!MeasuredValue.isCount(additional)) {
            view.numbers().reject(row, ADDL, MeasuredValue.NOT_A_COUNT);
        } else if (additional > 0 && basis != Basis.PER_INTERVAL) {
            view.numbers().reject(row, ADDL, "needs the days between injections. Add an II column");
        }
        return table.has(ADDL) && basis == Basis.PER_INTERVAL ? 1 + additional : Double.NaN;
    }
}
