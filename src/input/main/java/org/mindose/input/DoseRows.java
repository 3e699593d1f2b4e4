package org.mindose.input;

import static org.mindose.layout.Roles.ADDL;
import static org.mindose.layout.Roles.DOSE;
import static org.mindose.layout.Roles.DOSE_UNIT;
import static org.mindose.layout.Roles.DRUG;
import static org.mindose.layout.Roles.DRUGS;
import static org.mindose.layout.Roles.DURATION;
import static org.mindose.layout.Roles.DURATION_UNIT;
import static org.mindose.layout.Roles.DVID;
import static org.mindose.layout.Roles.EVERY;
import static org.mindose.layout.Roles.FORTNIGHTLY;
import static org.mindose.layout.Roles.FREQUENCY;
import static org.mindose.layout.Roles.INTERFERON;
import static org.mindose.layout.Roles.INTERVAL;
import static org.mindose.layout.Roles.PRODUCTS;
import static org.mindose.layout.Roles.START;
import static org.mindose.layout.Roles.STATUS;
import static org.mindose.layout.Roles.STOP;
import static org.mindose.layout.Roles.TEST;
import static org.mindose.layout.Roles.VALUE;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.cohort.Dose;
import org.mindose.layout.DoseUnit;
import org.mindose.layout.Spelling;
import org.mindose.layout.View;
import org.mindose.mapping.Mapping;
import org.mindose.notice.Numbers;
import org.mindose.notice.WarningCode;
import org.mindose.table.Cell;
import org.mindose.table.Field;
import org.mindose.table.Lexicon;
import org.mindose.table.NumberReader;
import org.mindose.table.Row;
import org.mindose.table.Table;

/** Reads a column of doses, whose unit and drug may stand in the mapping, in other columns, or in each cell. */
final class DoseRows implements RowReader.Part {
    private static final String REMEDY =
            "Write one amount in µg, like '90' or '135 every 2 weeks'. Write 0 for a stop or a pause, and give each change a row of its own";

    private final View view;
    private final Table table;
    private final Field own;
    private final TimeColumns times;
    private final OtherDrugRows others;
    private final DoseUnit unit;
    private final boolean hasIntervals;
    private final boolean alwaysWeekly;

    /**
     * A dose as its cell gives it.
     *
     * @param micrograms per week, or per injection in a table with intervals
     * @param days that its unit says one dose covers
     * @param ofCell whether the cell itself says that
     */
    private record Amount(double micrograms, Optional<Double> days, boolean ofCell) {
        static final Amount NONE = new Amount(0, Optional.empty(), false);
    }

    DoseRows(View view, TimeColumns times, OtherDrugRows others) {
        this.view = view;
        this.times = times;
        this.others = others;
        table = view.table();
        own = view.own();
        Optional<DoseUnit> stated = DoseUnit.of(own.is(DOSE) ? own.unit() : "");
        if (stated.isEmpty()) {
            view.findings()
                    .ask(
                            Mapping.subject(table, own),
                            table.name() + ": the unit of " + own.heading()
                                    + " is unknown. Convert the doses to µg of pegylated interferon; then say what they are per with --dose-unit week, day or injection.");
        }
        unit = stated.orElse(new DoseUnit(Optional.empty(), Optional.of(Spelling.WEEK), false));
        Set<String> intervals = table.all(INTERVAL, FREQUENCY).stream()
                .flatMap(field ->
                        table.rows().stream().filter(row -> !isOfOther(row)).map(field::cell))
                .map(view.events()::orEmpty)
                .filter(cell -> !cell.isMissing() && !cell.text().matches("once|stop"))
                .map(Cell::text)
                .collect(Collectors.toSet());
        hasIntervals = !intervals.isEmpty();
        alwaysWeekly = table.has(FREQUENCY) && intervals.equals(Set.of("7 days"));
        if (own.is(DOSE) && own.header().column() >= 0) {
            view.findings()
                    .assume(table.name() + ": doses are in "
                            + new DoseUnit(
                                            unit.micrograms().or(() -> Optional.of(BigDecimal.ONE)),
                                            hasIntervals || unit.perInjection()
                                                    ? Optional.empty()
                                                    : unit.days().or(() -> Optional.of(Spelling.WEEK)),
                                            true)
                                    .text()
                                    .replace("/", " per ")
                            + ".");
        }
    }

    private boolean isOfOther(Row row) {
        return table.all(DRUG, TEST, DVID).stream()
                .map(field -> field.cell(row).text())
                .anyMatch(DoseRows::isOther);
    }

    private static boolean isOther(String drug) {
        return DRUGS.contains(drug) && !drug.equals(INTERFERON) && !PRODUCTS.contains(drug);
    }

    @Override
    public void read(Row row, Timeline timeline, double later) {
        Optional<String> tested = table.all(TEST, DVID).stream()
                .map(field -> field.cell(row).text())
                .filter(DRUGS::contains)
                .findFirst();
        if ((own.is(VALUE) && tested.isEmpty())
                || (own.is(DOSE) && !view.events().doses(row))
                || view.omits(row, false)) {
            return;
        }
        boolean filled = !own.cell(row).isMissing();
        List<String> said = Stream.of(DRUG, STATUS)
                .flatMap(role -> filled
                        ? view.words(row, role).stream()
                        : table.all(role).stream().map(field -> field.cell(row).text()))
                .toList();
        String drug = own.is(DOSE, VALUE)
                ? tested.or(() -> said.stream().filter(DRUGS::contains).findFirst())
                        .orElse("")
                : own.role();
        Source source = new Source(view, row);
        if (said.contains(Field.OPEN)) {
            view.words(row, STATUS);
        } else if (isOther(drug)) {
            others.read(row, drug, said, timeline, later);
            timeline.lastDrug = own.is(DOSE) ? drug : timeline.lastDrug;
        } else {
            if (drug.isEmpty() && filled && !own.cell(row).isZero() && isOther(timeline.lastDrug)) {
                view.findings()
                        .warn(
                                WarningCode.DOUBTFUL_DRUG,
                                source.place() + ": a dose without a drug stands under one of " + timeline.lastDrug
                                        + ", and was read as interferon. Name its drug, or give that column 'fill: true' in a mapping.");
            }
            timeline.lastDrug = drug.isEmpty() ? timeline.lastDrug : drug;
            interferon(source, drug, said, timeline, later);
        }
    }

    private void interferon(Source source, String drug, List<String> said, Timeline timeline, double later) {
        Row row = source.row();
        String text = own.cell(row).text();
        String product = Stream.concat(
                        Stream.of(drug),
                        Stream.of(
                                own.cell(row).isBare()
                                        ? ""
                                        : Lexicon.meaning(DRUG, text).orElse(""),
                                own.of()))
                .filter(PRODUCTS::contains)
                .findFirst()
                .orElse("");
        String frequency = table.cell(row, FREQUENCY).text();
        boolean missed = said.contains("missed");
        Optional<Amount> amount = missed || said.contains(STOP) || frequency.equals(STOP)
                ? Optional.of(Amount.NONE)
                : amount(source, product);
        boolean once =
                frequency.equals("once") || table.cell(row, INTERVAL).text().equals("once");
        boolean stops = !missed && amount.filter(one -> one.micrograms == 0).isPresent();
        Optional<Double> interval = once || (stops && table.has(FREQUENCY)) ? Optional.empty() : times.interval(row);
        Optional<Double> end = times.end(row).map(time -> time + later);
        if (amount.isEmpty()) {
            end.ifPresent(time -> timeline.stops.putIfAbsent(time, source));
            if ((!drug.isEmpty() || said.contains("on"))
                    && own.of().isEmpty()
                    && own.cell(row).isMissing()
                    && !own.written(row).text().matches(".*\\p{L}{3}.*")) {
                times.known(row)
                        .ifPresent(
                                time -> timeline.named.putIfAbsent(time + later, said.contains("on") ? "on" : product));
            }
        }
        if (amount.isPresent() || interval.isPresent()) {
            times.ofDose(row)
                    .ifPresent(time -> timeline.doses.add(dosing(
                            source,
                            time + later,
                            later,
                            amount,
                            product,
                            interval,
                            end,
                            missed ? Dosing.Basis.MISSED : once ? Dosing.Basis.SINGLE : basis())));
        }
    }

    private Dosing dosing(
            Source source,
            double time,
            double later,
            Optional<Amount> amount,
            String product,
            Optional<Double> stated,
            Optional<Double> end,
            Dosing.Basis usual) {
        Row row = source.row();
        Optional<Double> start =
                amount.flatMap(unused -> times.time(row, START)).map(own -> own + later);
        double from = start.orElse(time);
        double until = amount.flatMap(unused ->
                        end.or(() -> times.length(row, DURATION, DURATION_UNIT).map(days -> from + days)))
                .orElse(Double.NaN);
        Optional<Double> covered = amount.flatMap(Amount::days);
        Dosing.Basis basis = usual;
        if (usual == Dosing.Basis.PER_INTERVAL
                && covered.isPresent()
                && stated.isPresent()
                && !covered.equals(stated)) {
            source.askUnit(
                    "the dose is said to be per " + Numbers.format(covered.get(), 6)
                            + " days, but its frequency would make it per injection, every "
                            + Numbers.format(stated.get(), 6)
                            + " days. If it is per injection, give --dose-unit injection and no period in its cell; if not, set the column of frequencies aside with --columns 'ignore=HEADING'.");
        } else if (!hasIntervals
                && usual != Dosing.Basis.MISSED
                && amount.filter(Amount::ofCell).isPresent()) {
            basis = covered.equals(Optional.of(Dose.WEEK)) ? Dosing.Basis.WEEKLY : Dosing.Basis.CONVERTED;
        }
        double days = stated.or(() -> view.numbers()
                        .plain(row, EVERY)
                        .map(BigDecimal::doubleValue)
                        .flatMap(every ->
                                every > 0 ? Optional.of(every) : view.numbers().fault(row, EVERY, "must be above 0")))
                .or(() -> covered.filter(span -> hasIntervals || span > Dose.WEEK))
                .orElse(
                        alwaysWeekly && !product.equals(FORTNIGHTLY) && usual == Dosing.Basis.PER_INTERVAL
                                ? Dose.WEEK
                                : Double.NaN);
        // A period that starts and ends on one day is a single injection.
        boolean single = until == from + 1
                && days != 1
                && amount.filter(one -> hasIntervals ? one.days.isPresent() : one.ofCell)
                        .isEmpty()
                && basis != Dosing.Basis.WEEKLY
                && basis != Dosing.Basis.MISSED;
        return new Dosing(
                source,
                time,
                start.orElse(Double.NaN),
                amount.map(Amount::micrograms).orElse(Double.NaN),
                single ? Dosing.Basis.SINGLE : basis,
                product,
                days,
                single || (hasIntervals && usual == Dosing.Basis.SINGLE) ? Double.NaN : until,
                injections(row, basis));
    }

    private double injections(Row row, Dosing.Basis basis) {
        double more =
                view.numbers().plain(row, ADDL).map(BigDecimal::doubleValue).orElse(0.0);
        if (!Reading.isCount(more) || (more > 0 && basis != Dosing.Basis.PER_INTERVAL)) {
            view.numbers()
                    .fault(
                            row,
                            ADDL,
                            Reading.isCount(more)
                                    ? "needs the days between injections. Add an II column"
                                    : Reading.NO_COUNT);
        }
        return table.has(ADDL) && basis == Dosing.Basis.PER_INTERVAL ? 1 + more : Double.NaN;
    }

    /** Says what the column's amounts are, unless a cell says otherwise. */
    private Dosing.Basis basis() {
        if (hasIntervals || unit.perInjection()) {
            return hasIntervals ? Dosing.Basis.PER_INTERVAL : Dosing.Basis.SINGLE;
        }
        return unit.days().isPresent() ? Dosing.Basis.WEEKLY : Dosing.Basis.PRESUMED_WEEKLY;
    }

    /** Returns a row's dose; nothing if it is unchanged, or faulty and recorded as such. */
    private Optional<Amount> amount(Source source, String product) {
        Row row = source.row();
        NumberReader numbers = view.numbers();
        Optional<Cell> cell = view.amount(row);
        if (cell.isEmpty()) {
            return Optional.empty();
        }
        Optional<DoseUnit.Written> written = DoseUnit.Written.of(cell.get().text());
        if (written.isEmpty() || (written.get().unit().perInjection() && !hasIntervals && !unit.perInjection())) {
            return numbers.fault(row, own.role(), "is not a dose in µg with a known frequency. " + REMEDY);
        }
        DoseUnit stated = written.get().unit();
        if (stated.micrograms().isPresent()
                && !table.has(DOSE_UNIT)
                && own.header().unit().matches("(?is).*g.*")
                && !stated.micrograms().equals(unit.micrograms().or(stated::micrograms))) {
            return numbers.fault(
                    row,
                    own.role(),
                    "is not in the column's unit. Correct the cell, or take the unit out of the heading");
        }
        if (basis() == Dosing.Basis.PRESUMED_WEEKLY
                && stated.days().isEmpty()
                && !cell.get().isZero()
                && product.equals(FORTNIGHTLY)
                && !table.cell(row, FREQUENCY).text().equals("once")) {
            doubtWeekly(source);
        }
        BigDecimal mass = stated.micrograms().or(unit::micrograms).orElse(BigDecimal.ONE);
        Optional<BigDecimal> days = stated.days().or(unit::days);
        BigDecimal factor = hasIntervals
                ? mass
                : mass.multiply(Spelling.WEEK).divide(days.orElse(Spelling.WEEK), MathContext.DECIMAL128);
        return numbers.within(row, own.role(), written.get().digits())
                .map(value -> new Amount(
                        Reading.exact(value.multiply(factor)),
                        days.map(BigDecimal::doubleValue),
                        stated.days().isPresent()));
    }

    /** A table with a column of drugs may well have been converted to weekly doses, and gets only a warning. */
    private void doubtWeekly(Source source) {
        String doubt = "ropeginterferon is usually injected every two weeks, and nothing says what its doses are per. ";
        String remedy =
                "Give --dose-unit ug/2weeks, --dose-unit injection for a log, --dose-unit week, or a 'frequency' column.";
        if (table.cell(source.row(), DRUG).text().equals(FORTNIGHTLY)) {
            view.findings()
                    .warn(
                            WarningCode.DOUBTFUL_DRUG,
                            table.name() + ": " + doubt + "They were read as weekly. " + remedy);
        } else {
            source.askUnit(doubt + remedy);
            view.findings().stopIfFaulty();
        }
    }
}
