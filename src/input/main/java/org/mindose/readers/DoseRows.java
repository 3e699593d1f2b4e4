package org.mindose.readers;

import static org.mindose.roles.Roles.ADDL;
import static org.mindose.roles.Roles.DRUG;
import static org.mindose.roles.Roles.DRUGS;
import static org.mindose.roles.Roles.DVID;
import static org.mindose.roles.Roles.EVERY;
import static org.mindose.roles.Roles.FORTNIGHTLY;
import static org.mindose.roles.Roles.FREQUENCY;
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
import org.mindose.cells.Row;
import org.mindose.cells.Subject;
import org.mindose.cells.Table;
import org.mindose.cohort.Dose;
import org.mindose.notice.Numbers;
import org.mindose.readers.Amounts.Amount;
import org.mindose.readers.Dosing.Basis;
import org.mindose.roles.Roles;
import org.mindose.roles.View;

/** Reads a column of doses: whose each is, whether it was taken, and when it held. */
final class DoseRows implements RowReader.Part {
    private static final String ONCE = "once";

    private final View view;
    private final Table table;
    private final Field own;
    private final TimeColumns times;
    private final OtherDrugRows others;
    private final Amounts amounts;
    private final boolean alwaysWeekly;
    private final Map<String, String> products = new HashMap<>();

    DoseRows(View view, TimeColumns times, OtherDrugRows others) {
        this.view = view;
        this.times = times;
        this.others = others;
        table = view.table();
        own = view.own();
        Set<String> intervals = table.rows().stream()
                .filter(row -> times.hasInterval(row) && !isOther(drug(row)))
                .flatMap(row -> view.peek(row, INTERVAL, FREQUENCY).stream())
                .filter(text -> !text.equals(ONCE) && !text.equals(STOP))
                .collect(Collectors.toSet());
        amounts = new Amounts(view, !intervals.isEmpty());
        alwaysWeekly = table.has(FREQUENCY) && intervals.equals(Set.of("7 days"));
    }

    /** Returns the drug that a row names, or nothing. */
    private String drug(Row row) {
        List<String> words = view.peek(row, TEST, DVID, DRUG);
        words.retainAll(DRUGS);
        return words.isEmpty() ? "" : words.get(0);
    }

    private static boolean isOther(String drug) {
        return !drug.isEmpty() && !drug.equals(INTERFERON) && !PRODUCTS.contains(drug);
    }

    @Override
    public void read(Row row, Timeline timeline, double later) {
        boolean ofDose = own.is(VALUE)
                ? view.words(row, TEST, DVID).stream().anyMatch(word -> DRUGS.contains(word) || word.equals(STOP))
                : view.events().doses(row);
        // Some data sets repeat the last amount on the rows of observations.
        if (view.events().hasStrayAmount(row)
                && (timeline.doses.isEmpty()
                        || !own.cell(row)
                                .equals(own.cell(timeline.doses
                                        .get(timeline.doses.size() - 1)
                                        .source()
                                        .row())))) {
            view.findings()
                    .fault(table.fault(
                            row,
                            own,
                            "stands on a row whose EVID is no dose. Give the dose a row with EVID 1, or remove it"));
        }
        if (!ofDose || view.omits(row, false)) {
            return;
        }
        if (view.words(row, STATUS, DRUG).contains(Field.OPEN)) {
            return;
        }
        boolean filled = !own.cell(row).isMissing();
        List<String> said = view.peek(row, DRUG, TEST, STATUS, FREQUENCY, INTERVAL);
        String drug = drug(row);
        Source source = new Source(view, row);
        if (drug.isEmpty() && filled && !own.cell(row).isZero() && isOther(timeline.lastDrug) && table.has(DRUG)) {
            view.findings()
                    .ask(
                            Subject.word(table, table.column(DRUG), ""),
                            source.place() + ": a dose without a drug stands under one of " + timeline.lastDrug
                                    + ". Name its drug, say what an empty cell means, or give that column 'fill: true' in a mapping.");
        }
        timeline.lastDrug = drug.isEmpty() ? timeline.lastDrug : drug;
        if (!isOther(drug)) {
            interferon(source, drug, said, timeline, later);
        } else if (!drug.equals(OTHER_DRUG) && !said.contains(MISSED)) {
            others.read(row, drug, said.contains(STOP), timeline, later);
        }
    }

    /** Takes the drug that the row names, and all of its words on the drug, status and frequency. */
    private void interferon(Source source, String drug, List<String> said, Timeline timeline, double later) {
        Row row = source.row();
        Cell cell = own.cell(row);
        String named = PRODUCTS.contains(drug) || cell.isBare()
                ? drug
                : products.computeIfAbsent(
                        cell.text(), text -> Lexicon.meaning(DRUG, text).orElse(""));
        String product = PRODUCTS.contains(named) ? named : own.of();
        Optional<Amount> amount = said.contains(MISSED) || said.contains(STOP)
                ? Optional.of(new Amount(0, said.contains(MISSED) ? Basis.MISSED : amounts.basis(), Optional.empty()))
                : amounts.read(row, product.isEmpty() ? timeline.lastDrug : product)
                        .map(read ->
                                said.contains(ONCE) ? new Amount(read.micrograms(), Basis.SINGLE, read.days()) : read);
        boolean stops = amount.filter(one -> one.micrograms() == 0 && one.basis() != Basis.MISSED)
                .isPresent();
        Optional<Double> interval = said.contains(ONCE) || (stops && !table.has(INTERVAL)) || said.contains(STOP)
                ? Optional.empty()
                : times.interval(row);
        if (amount.isEmpty()) {
            times.end(row).ifPresent(end -> timeline.stops.putIfAbsent(end + later, source));
        }
        if (amount.isEmpty()
                && own.written(row).isMissing()
                && own.of().isEmpty()
                && (said.contains(ON) || !drug.isEmpty())) {
            times.known(row)
                    .ifPresent(time -> timeline.named.putIfAbsent(time + later, said.contains(ON) ? ON : product));
        }
        if (amount.isPresent() || interval.isPresent()) {
            times.ofDose(row)
                    .ifPresent(time ->
                            timeline.doses.add(amount.map(given -> dosing(source, time, given, product, interval))
                                    .orElseGet(() -> Dosing.ofInterval(
                                            source, time, amounts.basis(), product, interval.orElseThrow()))
                                    .later(later)));
        }
    }

    private Dosing dosing(Source source, double time, Amount amount, String product, Optional<Double> stated) {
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
        } else if (basis == Basis.PRESUMED_WEEKLY && amount.micrograms() > 0 && product.equals(FORTNIGHTLY)) {
            source.askUnit(
                    "Besremi (ropeginterferon) is usually injected every two weeks, and nothing says what its doses are per. Give --dose-unit ug/2weeks, --dose-unit injection for a log, --dose-unit week, or a 'frequency' column.",
                    own.of().isEmpty() ? Roles.USUAL_INTERVAL : "µg/2 weeks");
        }
        double days = stated.or(() -> every(row))
                .or(() -> amount.days().filter(span -> basis == Basis.PER_INTERVAL || span > Dose.WEEK))
                .orElse(
                        alwaysWeekly && basis == Basis.PER_INTERVAL && !product.equals(FORTNIGHTLY)
                                ? Dose.WEEK
                                : Double.NaN);
        Optional<Double> start = times.time(row, START);
        double until = times.until(row, start.orElse(time)).orElse(Double.NaN);
        // A period that starts and ends on one day is a single injection.
        boolean single = view.peek(row, FREQUENCY, INTERVAL).contains(ONCE)
                || (until == start.orElse(time) + 1
                        && days != 1
                        && amount.days().isEmpty()
                        && basis != Basis.MISSED);
        return new Dosing(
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

    private Optional<Double> every(Row row) {
        return view.numbers()
                .plain(row, EVERY)
                .flatMap(days -> days.signum() > 0
                        ? Optional.of(days.doubleValue())
                        : view.numbers().fault(row, EVERY, "must be above 0"));
    }

    private double injections(Row row, Basis basis) {
        double more =
                view.numbers().plain(row, ADDL).map(BigDecimal::doubleValue).orElse(0.0);
        if (!Reading.isCount(more) || (more > 0 && basis != Basis.PER_INTERVAL)) {
            view.numbers()
                    .fault(
                            row,
                            ADDL,
                            Reading.isCount(more)
                                    ? "needs the days between injections. Add an II column"
                                    : Reading.NO_COUNT);
        }
        return table.has(ADDL) && basis == Basis.PER_INTERVAL ? 1 + more : Double.NaN;
    }
}
