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
import java.util.function.Predicate;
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
import org.mindose.cells.QuestionSubject;
import org.mindose.cells.Table;
import org.mindose.cohort.DailyDose;
import org.mindose.roles.ColumnView;
import org.mindose.roles.DoseUnit;
import org.mindose.roles.EventRecords;
import org.mindose.roles.ResultExtractor;
import org.mindose.roles.Roles;
import org.mindose.roles.TimeExpressions;

/**
 * Assigns a unit to each column. An option takes precedence over the mapping, the mapping over the heading, and the
 * heading over a guess.
 */
record UnitGuesser(ReadingOptions readingOptions, List<Column> measured, Findings findings) {
    private static final Pattern SINCE = Lexicon.compiled(".*(?:since|from|after) ?({earlier}).*");

    /** Sets the units of the times, the doses and the columns that qualify them. */
    Table withHeadingUnits(Table table) {
        return table.withFields(table.fields().stream()
                .map(field -> field.withUnit(unitOf(table, field)))
                .toList());
    }

    private String unitOf(Table table, Field field) {
        return switch (field.role()) {
            case DATE -> DATES;
            case DAY, AFTER, SAMPLED, START, END -> timeUnit(table, field);
            case DOSE -> doseUnit(table, field);
            case INTERVAL -> intervalUnit(table, field);
            case DURATION, FREQUENCY, LLOQ, DailyDose.HYDROXYUREA, DailyDose.RUXOLITINIB -> statedUnit(field);
            default -> field.unit();
        };
    }

    /** Returns the unit of an interval. NONMEM's II has the unit of the time, unless another is stated. */
    private String intervalUnit(Table table, Field field) {
        if (field.header().key().equals("ii") && statedUnit(field).isEmpty()) {
            return table.field(DAY).map(this::dayColumnUnit).orElse("");
        }
        return statedUnit(field);
    }

    /** Returns the unit that the mapping gives, or else the one in the heading's words and brackets. */
    static String statedUnit(Field field) {
        if (!field.unit().isEmpty()) {
            return field.unit();
        }
        Header header = field.visit().isEmpty() ? field.header() : VisitColumns.headingWithoutVisit(field);
        Lexicon.Spellings text = Lexicon.Spellings.of(header.key());
        String implied = Lexicon.section("unit in heading").stream()
                .filter(entry -> entry.conditions().contains(field.role()))
                .flatMap(entry -> entry.meaning(text).stream())
                .findFirst()
                .orElse("");
        String bracket = Lexicon.matches("share", header.unit()) ? "%" : header.unit();
        if (!field.hasRole(DOSE)) {
            return bracket.isEmpty() ? implied : bracket;
        }
        // The mass comes first in a unit.
        return (Lexicon.matches("mass", bracket) ? bracket + " " + implied : implied + " " + bracket).strip();
    }

    private String dayColumnUnit(Field field) {
        return readingOptions.timeUnit().isEmpty() ? statedUnit(field) : readingOptions.timeUnit();
    }

    /**
     * Returns the unit of a column of times. Without a stated unit, it is that of the table's day column, or else days.
     */
    private String timeUnit(Table table, Field field) {
        if (!field.hasRole(DAY) && field.unit().isEmpty() && holdsDates(table, field)) {
            return DATES;
        }
        if (readingOptions.timeUnit().isEmpty() && field.unit().isEmpty() && holdsStudyDays(table, field)) {
            return STUDY_DAYS;
        }
        String unit = field.hasRole(DAY) ? dayColumnUnit(field) : statedUnit(field);
        if (unit.isEmpty()) {
            unit = table.field(DAY).map(this::dayColumnUnit).orElse(readingOptions.timeUnit());
        }
        if (unit.isEmpty()) {
            if (field.hasRole(DAY) && looksLikeHours(table, field)) {
                findings.ask(
                        QuestionSubject.unit(table, field),
                        table.name() + ": the times under " + field.heading()
                                + " are large for days, and may be hours. Say which with --time-unit hours or --time-unit days.",
                        "hours");
            }
            unit = table.filledCells(field).distinct().anyMatch(UnitGuesser::isVisitLabel) ? LABELS : "days";
        }
        Matcher since = SINCE.matcher(field.header().key());
        return since.matches() && !SINCE.matcher(unit).matches() ? unit + " since " + since.group(1) : unit;
    }

    /**
     * Says whether a column holds dates. In a table that counts days, a spreadsheet's day number is not taken for one.
     */
    private static boolean holdsDates(Table table, Field field) {
        boolean countsDays = table.has(DAY) || field.hasRole(AFTER);
        Predicate<String> isDate = countsDays ? DateReader::looksLikeDate : DateReader::couldBeDate;
        return table.has(DATE) || table.filledCells(field).map(Cell::text).anyMatch(isDate);
    }

    /** Says whether a column is headed "Study day" and counts from 1, as CDISC does. */
    private static boolean holdsStudyDays(Table table, Field field) {
        return field.header().key().equals("studyday")
                && table.filledCells(field).noneMatch(Cell::isZero)
                && table.filledCells(field).anyMatch(cell -> cell.text().equals("1"));
    }

    /** Says whether a cell is a label such as "Month 6". The baseline does not count, since it is 0 in any unit. */
    private static boolean isVisitLabel(Cell cell) {
        return !cell.isUnitlessNumber()
                && TimeExpressions.visitDay(cell.text())
                        .filter(day -> day.signum() != 0)
                        .isPresent();
    }

    /**
     * Says whether times may be hours: read as days, they would span over twenty years, or over four years with every
     * time a multiple of 24.
     */
    private static boolean looksLikeHours(Table table, Field field) {
        double[] times = table.filledCells(field)
                .map(Cell::text)
                .distinct()
                .filter(text -> text.matches("\\d+(\\.\\d+)?"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double latest = Arrays.stream(times).max().orElse(0);
        return !table.has(Roles.TIME_UNIT)
                && latest > 365 * (Arrays.stream(times).allMatch(time -> time % 24 == 0) ? 4 : 20);
    }

    /** Says whether a column has a dose above 0 for which no heading, cell or other column gives a period. */
    static boolean lacksPeriod(Table table, Field doses) {
        return table.fieldsWithRole(INTERVAL, FREQUENCY, Roles.INJECTED_EVERY).isEmpty()
                && !table.isWrittenByMindose()
                && DoseUnit.of(statedUnit(doses)).flatMap(DoseUnit::days).isEmpty()
                && table.filledCells(doses)
                        .distinct()
                        .flatMap(cell -> DoseUnit.WrittenDose.of(cell.text()).stream())
                        .anyMatch(dose ->
                                dose.unit().days().isEmpty() && !dose.digits().matches("0+"));
    }

    /**
     * Returns the unit of a column of doses. If {@code --dose-unit} names only a period, the heading's unit of mass
     * still applies.
     */
    private String doseUnit(Table table, Field field) {
        String stated = statedUnit(field);
        String unit = readingOptions.doseUnit().isEmpty() ? stated : readingOptions.doseUnit();
        if (field.unit().isEmpty()
                && readingOptions.doseUnit().isEmpty()
                && findings.suggestion(QuestionSubject.unit(table, field)).isPresent()
                && lacksPeriod(table, field)) {
            findings.ask(
                    QuestionSubject.unit(table, field),
                    table.name()
                            + ": a title, comment or footnote speaks of a frequency. Say what the doses under "
                            + field.heading()
                            + " are per, with --dose-unit.");
        }
        if (unit.isEmpty()) {
            if (table.isWrittenByMindose()
                    && table.fieldsWithRole(INTERVAL, FREQUENCY).isEmpty()) {
                return "µg/week";
            }
            return table.has(DOSE_UNIT) || table.has(UNIT) ? "" : "µg";
        }
        Optional<BigDecimal> mass = DoseUnit.of(unit)
                .flatMap(DoseUnit::micrograms)
                .or(() -> DoseUnit.of(stated).flatMap(DoseUnit::micrograms));
        return DoseUnit.of(unit)
                .map(known -> new DoseUnit(mass, known.days(), known.perInjection()).text())
                .orElse(unit);
    }

    /** Decides for each measured fraction whether it is in percent, from all of its columns together. */
    Table withFractionUnits(Table given, NumberReader.DecimalMark decimal) {
        Table table = given;
        boolean hasOption = readingOptions.vafUnit() != ReadingOptions.FractionUnit.AUTO;
        for (Column column : measured) {
            if (column.kind() != Column.Kind.FRACTION) {
                continue;
            }
            List<Field> fields =
                    given.fieldsWithRole(column.name(), column.name().equals(VAF) ? VALUE : column.name());
            PercentageDetector percentages = new PercentageDetector(findings);
            for (Field field : fields) {
                if (field.unit().isEmpty() && !hasOption) {
                    NumberReader numbers = new NumberReader(given, List.of(field.role()), decimal, findings);
                    ColumnView view = ColumnView.of(given, field, new EventRecords(given, measured), numbers, findings);
                    percentages.add(
                            new ResultExtractor(
                                    view, measured, readingOptions.gene().name()),
                            column);
                }
            }
            for (Field field : fields) {
                String unit = hasOption ? readingOptions.vafUnit().name() : field.unit();
                if (unit.isEmpty()) {
                    unit = percentages.unit(given, field);
                }
                table = table.with(field.withUnit(Lexicon.meaning(UNIT, unit).orElse(unit)));
            }
        }
        return table;
    }
}
