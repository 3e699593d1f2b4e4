package org.mindose.layout;

import static org.mindose.layout.Headings.BELOW;
import static org.mindose.layout.Headings.DATE;
import static org.mindose.layout.Headings.DAY;
import static org.mindose.layout.Headings.DOSE;
import static org.mindose.layout.Headings.DRUG;
import static org.mindose.layout.Headings.DURATION;
import static org.mindose.layout.Headings.END;
import static org.mindose.layout.Headings.EXCLUDE;
import static org.mindose.layout.Headings.FREQUENCY;
import static org.mindose.layout.Headings.INTERVAL;
import static org.mindose.layout.Headings.LIMIT;
import static org.mindose.layout.Headings.PATIENT;
import static org.mindose.layout.Headings.REPEATS;
import static org.mindose.layout.Headings.REPLICATE;
import static org.mindose.layout.Headings.SAMPLED;
import static org.mindose.layout.Headings.START;
import static org.mindose.layout.Headings.TEST;
import static org.mindose.layout.Headings.VAF;
import static org.mindose.layout.Headings.VALUE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.mindose.table.Cell;
import org.mindose.table.DateReader;
import org.mindose.table.Header;
import org.mindose.table.Row;
import org.mindose.table.Table;
import org.mindose.table.Vocabulary;

/** Gives a table's unknown headings the columns that {@link Guesses} has for them, where their cells bear that out. */
final class Binding {
    private static final Pattern OF_CARE = Pattern.compile(Guesses.CARE + "|discontinu|eot|admin|given");
    private static final Pattern OF_VAF = Pattern.compile("jak|vaf|v617f|burden|pcr|ngs|molecular|sampl");
    private static final Pattern DIGIT = Pattern.compile("\\d");

    private final Map<String, List<Header>> candidates = new HashMap<>();
    private final Predicate<Table> measures;
    private Table table;

    /** Takes what tells whether a table has measurements. */
    Binding(Table table, Vocabulary vocabulary, Predicate<Table> measures) {
        this.table = table;
        this.measures = measures;
        for (Header header : table.ignored()) {
            Guesses.of(header)
                    .or(() -> vocabulary.meaning(header))
                    .filter(unused -> table.filled(header).findAny().isPresent())
                    .ifPresent(guess -> candidates
                            .computeIfAbsent(guess.name(), unused -> new ArrayList<>())
                            .add(header.withUnit(guess.unit())));
        }
    }

    /** Finds the doses and measurements themselves, if they are among the wanted columns. */
    Table values(Set<String> wanted) {
        if (wanted.contains(DOSE)) {
            takeOnly(DOSE, header -> table.filled(header).anyMatch(Binding::hasDigit));
            takeUnknown(
                    DOSE,
                    header -> header.key().matches("directions|instructions|sig|regimen|prescription")
                            && table.filled(header).anyMatch(UnitColumns::holdsMass));
        }
        if (wanted.contains(VAF) && !table.has(VALUE)) {
            takeOnly(VAF, header -> header.key().matches(".*(mean|average).*"));
            takeOnly(
                    VAF,
                    header -> table.filled(header)
                            .anyMatch(cell -> hasDigit(cell) && !cell.text().matches("[01]|.*\\p{L}.*")));
            if (!table.has(VAF) && (table.has(TEST) || candidates.containsKey(TEST))) {
                takeOnly(VALUE, header -> true);
            }
        }
        return table;
    }

    /** Finds the columns that say when a row holds, and what it means. A wide table has its times and doses elsewhere. */
    Table qualifiers(boolean wide) {
        boolean doses = wide || table.has(DOSE);
        boolean measured = measures.test(table);
        // In a table without doses, such as one of adverse events, a bare "end" is not the treatment's.
        takeOnly(
                END,
                header -> holdsTimes(header)
                        && ((doses && !(measured && header.key().contains("last"))) || isOfCare(header)));
        if (doses) {
            takeOnly(START, header -> holdsTimes(header) && !header.key().contains("first"));
            takeOnly(START, this::holdsTimes);
            // Months or years beside the measurements may be those of the disease.
            takeOnly(
                    DURATION,
                    header -> !table.has(END)
                            && !table.has(REPEATS)
                            && !table.has(Nonmem.EVENT)
                            && !isConstant(header)
                            && (!measured
                                    || varies(header)
                                    || isOfCare(header)
                                    || !header.unit().matches("(?i)(month|year)s?")));
            takeOnly(INTERVAL, header -> true);
            takeOnly(FREQUENCY, header -> true);
            takeOnly(REPEATS, header -> true);
            takeOnly(DRUG, header -> table.filled(header).anyMatch(Drugs::isKnown));
            takeOnly(DRUG, header -> true);
            if (Headings.datesInjections(table)) {
                takeUnknown(
                        Exclusions.OCCURRED,
                        header -> header.key().matches("(dose)?(given|taken|administered)")
                                && table.filled(header).allMatch(cell -> Answers.isYes(cell) || Answers.isNo(cell)));
            }
        }
        if (measured) {
            if (!wide) {
                sampleTimes();
            }
            takeAll(TEST, this::namesTests);
            takeAll(
                    BELOW,
                    header -> !header.key().matches("sign|operator|prefix|modifier")
                            || table.filled(header)
                                    .anyMatch(cell -> cell.text().matches("(?i)[<>=≤≥]+|lt|le|gt|ge|eq")));
            table.ignored().stream()
                    .filter(header -> Censoring.marks(table, header))
                    .forEach(header -> table = Headings.withAnother(table, BELOW, header));
            takeOnly(LIMIT, header -> !header.key().equals("limit") || !table.has(Nonmem.CENSORED));
            takeOnly(REPLICATE, header -> true);
        }
        candidates.getOrDefault(EXCLUDE, List.of()).stream()
                .filter(header -> !header.key().equals("c")
                        || table.filled(header).anyMatch(cell -> cell.key().equals("c")))
                .forEach(header -> table = Headings.withAnother(table, EXCLUDE, header));
        if (doses || measured) {
            if (!wide) {
                clock();
            }
            table = UnitColumns.bind(table);
        }
        return table;
    }

    /** Beside a column of VAFs, one value for each patient only describes them, unless it can be the gene that was measured. */
    private boolean namesTests(Header header) {
        return table.has(VALUE)
                || !table.has(VAF)
                || varies(header)
                || (!table.heading(VAF).matches("(?is).*(jak|617).*")
                        && table.filled(header)
                                .anyMatch(cell -> LongLayout.namesGene(cell)
                                        || header.key().matches("gene?|test|analyte")));
    }

    private boolean varies(Header header) {
        return table.firstChange(header, table.rows()).isPresent();
    }

    private void sampleTimes() {
        Header date = table.columns().get(DATE);
        boolean ofDoses = date != null && OF_CARE.matcher(date.key()).find();
        Predicate<Header> fits = header -> holdsTimes(header) && (!hasClock() || holdsDates(header) == table.has(DATE));
        takeOnly(SAMPLED, fits.and(header -> OF_VAF.matcher(header.key()).find()));
        if (ofDoses || !hasClock()) {
            takeOnly(SAMPLED, fits);
        }
    }

    /** Makes sure of a column of days or dates: the best of those that give a time. */
    private void clock() {
        if (!table.has(START) && !table.has(SAMPLED) && !hasClock()) {
            takeOnly(SAMPLED, this::holdsTimes);
        }
        promote(SAMPLED);
        if (!hasClock() && (measures.test(table) || !table.has(START))) {
            takeOnly(DAY, header -> !header.unit().equals(Headings.LABELS));
            takeOnly(DAY, header -> !hasClock());
        }
        if (!measures.test(table)) {
            promote(START);
        }
        if (!hasClock() && !table.has(START)) {
            takeUnknown(
                    DATE,
                    header -> Guesses.of(header).isEmpty()
                            && !Suspects.isOfEnd(header)
                            && table.filled(header).allMatch(cell -> DateReader.looksLikeDate(cell.text()))
                            && varies(header));
        }
        Header start = table.columns().get(START);
        // Beside a count of days, one date for each patient only says when day 0 was.
        if (start != null && table.has(DAY) && holdsDates(start) && isConstant(start)) {
            table = table.without(START);
        }
    }

    private void promote(String column) {
        Header header = table.columns().get(column);
        if (header != null && !hasClock()) {
            table = table.with(holdsDates(header) ? DATE : DAY, header);
        }
    }

    private boolean hasClock() {
        return table.has(DAY) || table.has(DATE);
    }

    private boolean holdsDates(Header header) {
        return table.filled(header).anyMatch(cell -> DateReader.couldBeDate(cell.text()));
    }

    /** Tells "last dose" as a time from the same words as an amount, and "stopped" as a time from a yes, a no or a year. */
    private boolean holdsTimes(Header header) {
        boolean years = !header.key().contains("day")
                && table.filled(header).allMatch(cell -> cell.text().matches("(19[89]|20[0-4])\\d"));
        return holdsDates(header)
                || (!years
                        && (!header.key().matches(".*(dos[ei]|first|last|change).*")
                                || Spelling.days(header.unit()).isPresent())
                        && table.filled(header)
                                .anyMatch(cell -> hasDigit(cell)
                                        && !cell.text().equals("1")
                                        && !(cell.isZero() && !header.key().matches(".*(start|from|day).*"))));
    }

    /** Says whether a column has one value for each patient, although some have several doses. */
    private boolean isConstant(Header header) {
        Map<String, Cell> first = new HashMap<>();
        boolean repeated = false;
        for (Row row : table.rows()) {
            Cell cell = row.cell(header.column());
            Cell earlier = cell.isMissing()
                    ? null
                    : first.putIfAbsent(table.cell(row, PATIENT).text(), cell);
            if (earlier != null && !earlier.equals(cell)) {
                return false;
            }
            repeated |= earlier != null;
        }
        return holdsDates(header) || (repeated && measures.test(table));
    }

    private void takeOnly(String column, Predicate<Header> fits) {
        take(column, open(column), fits);
    }

    private void takeUnknown(String column, Predicate<Header> fits) {
        take(
                column,
                table.ignored(),
                fits.and(header -> table.filled(header).findAny().isPresent()));
    }

    private void take(String column, List<Header> among, Predicate<Header> fits) {
        List<Header> found =
                table.has(column) ? List.of() : among.stream().filter(fits).toList();
        if (found.size() == 1) {
            table = table.with(column, found.get(0));
        }
    }

    private void takeAll(String kind, Predicate<Header> fits) {
        open(kind).stream().filter(fits).forEach(header -> table = Headings.withAnother(table, kind, header));
    }

    private static boolean isOfCare(Header header) {
        return OF_CARE.matcher(header.key()).find();
    }

    private List<Header> open(String column) {
        return candidates.getOrDefault(column, List.of()).stream()
                .filter(header -> table.ignored().stream().anyMatch(other -> other.column() == header.column()))
                .toList();
    }

    private static boolean hasDigit(Cell cell) {
        return DIGIT.matcher(cell.text()).find();
    }
}
