package org.mindose.mapping;

import static org.mindose.roles.Roles.AFTER;
import static org.mindose.roles.Roles.DATE;
import static org.mindose.roles.Roles.DATES;
import static org.mindose.roles.Roles.DAY;
import static org.mindose.roles.Roles.DOSE;
import static org.mindose.roles.Roles.DOSE_UNIT;
import static org.mindose.roles.Roles.DURATION;
import static org.mindose.roles.Roles.END;
import static org.mindose.roles.Roles.FREQUENCY;
import static org.mindose.roles.Roles.INTERVAL;
import static org.mindose.roles.Roles.LABELS;
import static org.mindose.roles.Roles.LLOQ;
import static org.mindose.roles.Roles.SAMPLED;
import static org.mindose.roles.Roles.START;
import static org.mindose.roles.Roles.STUDY_DAYS;
import static org.mindose.roles.Roles.UNIT;
import static org.mindose.roles.Roles.VAF;
import static org.mindose.roles.Roles.VALUE;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.api.Column;
import org.mindose.cells.Cell;
import org.mindose.cells.DateReader;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.Lexicon;
import org.mindose.cells.NumberReader;
import org.mindose.cells.Subject;
import org.mindose.cells.Table;
import org.mindose.cohort.DailyDose;
import org.mindose.roles.DoseUnit;
import org.mindose.roles.Events;
import org.mindose.roles.Results;
import org.mindose.roles.Roles;
import org.mindose.roles.Spelling;
import org.mindose.roles.View;

/** Gives each column its unit: that of an option, of the mapping or of its heading, or else a guess. */
record Units(Hints hints, List<Column> measured, Findings findings) {
    private static final Pattern SINCE = Lexicon.compiled(".*(?:since|from|after) ?({earlier}).*");

    /** Settles the units that the headings can tell. */
    Table ofHeadings(Table table) {
        return table.withFields(table.fields().stream()
                .map(field -> field.withUnit(
                        switch (field.role()) {
                            case DATE -> DATES;
                            case DAY, AFTER, SAMPLED, START, END -> time(table, field);
                            case DOSE -> dose(table, field);
                            case INTERVAL ->
                                field.header().key().equals("ii")
                                                && stated(field).isEmpty()
                                        ? table.field(DAY).map(this::ofDay).orElse("")
                                        : stated(field);
                            case DURATION, FREQUENCY, LLOQ, DailyDose.HYDROXYUREA, DailyDose.RUXOLITINIB ->
                                stated(field);
                            default -> field.unit();
                        }))
                .toList());
    }

    /** Returns the mapping's unit, or else the one in the heading's words and brackets. */
    static String stated(Field field) {
        Header header = field.visit().isEmpty() ? field.header() : Visits.rest(field);
        Lexicon.Text text = Lexicon.Text.of(header.key());
        String implied = Lexicon.section("unit in heading").stream()
                .filter(entry -> entry.conditions().contains(field.role()))
                .flatMap(entry -> entry.meaning(text).stream())
                .findFirst()
                .orElse("");
        String bracket = Lexicon.is("share", header.unit()) ? "%" : header.unit();
        if (!field.unit().isEmpty() || !field.is(DOSE)) {
            return !field.unit().isEmpty() ? field.unit() : bracket.isEmpty() ? implied : bracket;
        }
        // The mass comes first in a unit.
        return (Lexicon.is("mass", bracket) ? bracket + " " + implied : implied + " " + bracket).strip();
    }

    private String ofDay(Field field) {
        return hints.timeUnit().isEmpty() ? stated(field) : hints.timeUnit();
    }

    private String time(Table table, Field field) {
        boolean counted = table.has(DAY) || field.is(AFTER);
        if (!field.is(DAY)
                && field.unit().isEmpty()
                && (table.has(DATE)
                        || table.filled(field)
                                .anyMatch(cell -> counted
                                        ? DateReader.looksLikeDate(cell.text())
                                        : DateReader.couldBeDate(cell.text())))) {
            return DATES;
        }
        String own = field.is(DAY) ? ofDay(field) : stated(field);
        String unit = own.isEmpty() ? table.field(DAY).map(this::ofDay).orElse(hints.timeUnit()) : own;
        if (hints.timeUnit().isEmpty()
                && field.unit().isEmpty()
                && field.header().key().equals("studyday")
                && table.filled(field).noneMatch(Cell::isZero)
                && table.filled(field).anyMatch(cell -> cell.text().equals("1"))) {
            return STUDY_DAYS;
        }
        boolean labelled = table.filled(field)
                .distinct()
                .anyMatch(cell -> !cell.isBare()
                        && Spelling.visit(cell.text())
                                .filter(day -> day.signum() != 0)
                                .isPresent());
        if (unit.isEmpty() && field.is(DAY) && looksLikeHours(table, field)) {
            findings.ask(
                    Subject.unit(table, field),
                    table.name() + ": the times under " + field.heading()
                            + " are large for days, and may be hours. Say which with --time-unit hours or --time-unit days.",
                    "hours");
        }
        Matcher since = SINCE.matcher(field.header().key());
        return (unit.isEmpty() ? (labelled ? LABELS : "days") : unit)
                + (since.matches() && !SINCE.matcher(unit).matches() ? " since " + since.group(1) : "");
    }

    /** As days, the times would span over twenty years, or over four with every one a multiple of 24. */
    private static boolean looksLikeHours(Table table, Field field) {
        double[] times = table.filled(field)
                .map(Cell::text)
                .distinct()
                .filter(text -> text.matches("\\d+(\\.\\d+)?"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double latest = Arrays.stream(times).max().orElse(0);
        return !table.has(Roles.TIME_UNIT)
                && latest > 365 * (Arrays.stream(times).allMatch(time -> time % 24 == 0) ? 4 : 20);
    }

    /** Says whether nothing tells what some of a column's doses are per. */
    static boolean lacksPeriod(Table table, Field doses) {
        return table.all(INTERVAL, FREQUENCY, Roles.EVERY).isEmpty()
                && !table.isOwn()
                && DoseUnit.of(stated(doses)).flatMap(DoseUnit::days).isEmpty()
                && table.filled(doses)
                        .distinct()
                        .flatMap(cell -> DoseUnit.Written.of(cell.text()).stream())
                        .anyMatch(dose ->
                                dose.unit().days().isEmpty() && !dose.digits().matches("0+"));
    }

    /** An option that names only the period leaves the heading's unit of mass in force. */
    private String dose(Table table, Field field) {
        String own = stated(field);
        String unit = hints.doseUnit().isEmpty() ? own : hints.doseUnit();
        if (field.unit().isEmpty()
                && hints.doseUnit().isEmpty()
                && findings.suggestion(Subject.unit(table, field)).isPresent()
                && lacksPeriod(table, field)) {
            findings.ask(
                    Subject.unit(table, field),
                    table.name()
                            + ": a title, comment or footnote speaks of a frequency. Say what the doses under "
                            + field.heading()
                            + " are per, with --dose-unit.");
        }
        if (unit.isEmpty()) {
            return table.isOwn() && table.all(INTERVAL, FREQUENCY).isEmpty()
                    ? "µg/week"
                    : table.has(DOSE_UNIT) || table.has(UNIT) ? "" : "µg";
        }
        Optional<BigDecimal> mass = DoseUnit.of(unit)
                .flatMap(DoseUnit::micrograms)
                .or(() -> DoseUnit.of(own).flatMap(DoseUnit::micrograms));
        return DoseUnit.of(unit)
                .map(known -> new DoseUnit(mass, known.days(), known.perInjection()).text())
                .orElse(unit);
    }

    /** Settles whether each kind of fraction is in percent, once for all of its columns. */
    Table ofFractions(Table given, NumberReader.Decimal decimal) {
        Table table = given;
        for (Column column : measured.stream()
                .filter(one -> one.kind() == Column.Kind.FRACTION)
                .toList()) {
            List<Field> fields = given.all(column.name(), column.name().equals(VAF) ? VALUE : column.name());
            Percentages values = new Percentages(findings);
            fields.stream()
                    .filter(field -> field.unit().isEmpty() && hints.vafUnit() == Hints.FractionUnit.AUTO)
                    .map(field -> View.of(
                            given,
                            field,
                            new Events(given, measured),
                            new NumberReader(given, List.of(field.role()), decimal, findings),
                            findings))
                    .forEach(view ->
                            values.add(new Results(view, measured, hints.gene().name()), column));
            for (Field field : fields) {
                String unit = hints.vafUnit() != Hints.FractionUnit.AUTO
                        ? hints.vafUnit().name()
                        : field.unit().isEmpty() ? values.unit(given, field) : field.unit();
                table = table.with(field.withUnit(Lexicon.meaning(UNIT, unit).orElse(unit)));
            }
        }
        return table;
    }
}
