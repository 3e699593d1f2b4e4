package org.mindose.mapping;

import static org.mindose.roles.Roles.ANY;
import static org.mindose.roles.Roles.BLQ;
import static org.mindose.roles.Roles.DAY;
import static org.mindose.roles.Roles.DOSE;
import static org.mindose.roles.Roles.DOSE_UNIT;
import static org.mindose.roles.Roles.DRUG;
import static org.mindose.roles.Roles.DURATION;
import static org.mindose.roles.Roles.DURATION_UNIT;
import static org.mindose.roles.Roles.DVID;
import static org.mindose.roles.Roles.END;
import static org.mindose.roles.Roles.EXCLUDE;
import static org.mindose.roles.Roles.FREQUENCY;
import static org.mindose.roles.Roles.IGNORE;
import static org.mindose.roles.Roles.INTERFERON;
import static org.mindose.roles.Roles.INTERVAL;
import static org.mindose.roles.Roles.INTERVAL_UNIT;
import static org.mindose.roles.Roles.MDV;
import static org.mindose.roles.Roles.MEANINGS;
import static org.mindose.roles.Roles.OTHER;
import static org.mindose.roles.Roles.OTHER_DRUG;
import static org.mindose.roles.Roles.PATIENT;
import static org.mindose.roles.Roles.REPLICATE;
import static org.mindose.roles.Roles.SKIP;
import static org.mindose.roles.Roles.STATUS;
import static org.mindose.roles.Roles.STOP;
import static org.mindose.roles.Roles.TEST;
import static org.mindose.roles.Roles.TEXT;
import static org.mindose.roles.Roles.TIME_UNIT;
import static org.mindose.roles.Roles.UNIT;
import static org.mindose.roles.Roles.UNITS;
import static org.mindose.roles.Roles.VAF;
import static org.mindose.roles.Roles.VAF_UNIT;
import static org.mindose.roles.Roles.VALUE;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mindose.api.Column;
import org.mindose.cells.Cell;
import org.mindose.cells.DateReader;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Row;
import org.mindose.cells.Subject;
import org.mindose.cells.Table;
import org.mindose.cohort.Dose;
import org.mindose.notice.Numbers;
import org.mindose.roles.DoseUnit;
import org.mindose.roles.Layout;
import org.mindose.roles.Roles;
import org.mindose.roles.Spelling;

/** Lists the words of a column. Each has a meaning only if it is understood to its last word, and is otherwise a question. */
record Meanings(Table table, Field field, List<Column> measured, Findings findings) {
    /** Stands before a meaning that is only the likeliest. */
    private static final String PERHAPS = Field.OPEN + " ";

    /** Returns the column with its words. Those that a complete column lacks are left open. */
    Field listed(boolean complete) {
        if (field.is("", IGNORE, Field.OPEN)) {
            return field;
        }
        Map<String, String> words = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        words.putAll(field.words());
        table.rows().stream()
                .map(field::written)
                .distinct()
                .filter(cell -> isWord(cell) && field.meaning(cell).isEmpty())
                .forEach(cell -> words.putIfAbsent(cell.text(), complete ? doubted(guess(cell)) : guess(cell)));
        if (!complete) {
            weigh(words);
        }
        words.replaceAll((word, meaning) -> {
            if (meaning.startsWith(PERHAPS)) {
                findings.suggest(
                        Subject.word(table, field, word),
                        meaning.substring(PERHAPS.length()).replace("nothing", ""));
            }
            return meaning.startsWith(PERHAPS) ? Field.OPEN : meaning;
        });
        return field.withWords(words);
    }

    private static String doubted(String meaning) {
        return meaning.startsWith(Field.OPEN) ? meaning : PERHAPS + meaning;
    }

    /** Says whether every word of a text is one that a column with some role may hold, where there is a list of those. */
    private static boolean isUnderstood(String role, String text) {
        Lexicon.Text whole = Lexicon.Text.whole(text);
        List<Lexicon.Entry> forms = Lexicon.section("understood").stream()
                .filter(entry -> entry.meaning().equals(role))
                .toList();
        return forms.isEmpty() || forms.stream().anyMatch(form -> form.matches(whole));
    }

    private boolean isWord(Cell cell) {
        String text = cell.text();
        if (cell.isMissing()) {
            // Python writes None for every missing value; elsewhere it may mean that nothing was given.
            return text.equalsIgnoreCase("none")
                    && field.is(DOSE, DRUG)
                    && table.fields().stream()
                            .filter(other -> !other.is(DOSE, DRUG))
                            .noneMatch(other -> table.rows().stream()
                                    .anyMatch(row -> other.written(row).text().equalsIgnoreCase("none")));
        }
        if (cell.isStruckOut() || MEANINGS.containsKey(field.role()) || UNITS.contains(field.role())) {
            return true;
        }
        boolean hasDigit = text.chars().anyMatch(Character::isDigit);
        return switch (field.role()) {
            case PATIENT ->
                Lexicon.meaning("row", text).equals(Optional.of("summary")) && !PatientIds.isAmongPatients(table, cell);
            case REPLICATE, MDV -> false;
            case FREQUENCY -> !cell.isBare() || (field.unit().isEmpty() && !table.has(INTERVAL_UNIT));
            case END, DURATION ->
                Lexicon.is("ongoing", text)
                        || (!hasDigit && Spelling.visit(text).isEmpty());
            case DAY ->
                !cell.isBare()
                        && !DateReader.looksLikeDate(text)
                        && Spelling.visit(text).isEmpty();
            case VALUE, TEXT -> !hasDigit && known(VAF, text).isPresent();
            default -> !hasDigit && Roles.all(measured).contains(field.role());
        };
    }

    private String guess(Cell cell) {
        if (cell.isStruckOut() || field.is(PATIENT)) {
            return doubted(field.is(PATIENT) ? SKIP : "");
        }
        String text = cell.text();
        String section = field.is(TEXT) || Roles.values(measured).contains(field.role())
                ? VAF
                : Roles.doses().contains(field.role()) ? DOSE : field.role();
        return switch (field.role()) {
            case FREQUENCY, INTERVAL ->
                Spelling.schedule(text)
                        .map(Meanings::schedule)
                        .or(() -> known(FREQUENCY, text))
                        .orElse(Field.OPEN);
            case DVID -> known(DVID, text).orElseGet(() -> test(text));
            case TEST -> test(text);
            case UNIT, DOSE_UNIT, VAF_UNIT ->
                known(UNIT, text)
                        .or(() -> DoseUnit.of(text).map(unused -> text))
                        .orElse(field.is(UNIT) ? OTHER : Field.OPEN);
            case TIME_UNIT, INTERVAL_UNIT, DURATION_UNIT ->
                Spelling.schedule("2 " + text).map(unused -> text).orElse(Field.OPEN);
            default -> known(section, text).orElse(Field.OPEN);
        };
    }

    /** Returns a text's meaning. It is only the likeliest if it passes over a part of the text. */
    private Optional<String> known(String section, String text) {
        Optional<String> whole = first(section, List.of(Lexicon.Text.whole(text)));
        return first(section, List.of(Lexicon.Text.whole(text), Lexicon.Text.of(text)))
                .map(meaning -> {
                    boolean hedged = !meaning.matches("any|other|measured") && Lexicon.is("hedged", text);
                    return whole.equals(Optional.of(meaning)) && isUnderstood(section, text) && !hedged
                            ? meaning
                            : doubted(meaning);
                });
    }

    /** Returns the meaning of the first line that fits any of some spellings. */
    private Optional<String> first(String section, List<Lexicon.Text> spellings) {
        Evidence evidence = new Evidence(table, field, measured);
        return Lexicon.section(section).stream()
                .flatMap(entry -> spellings.stream()
                        .flatMap(text -> entry.meaning(text).stream())
                        .filter(meaning -> evidence.holds(entry.conditions())))
                .findFirst();
    }

    /** A unit in brackets is read with the value. Among results, a row may also give a drug, or its stop. */
    private String test(String written) {
        Header header = Header.of(0, written);
        String text = header.unit().isEmpty() || DoseUnit.of(header.unit()).isEmpty()
                ? written
                : written.replaceFirst("\\s*[(\\[].*[)\\]]", "");
        return measured.stream()
                .map(Column::name)
                .filter(name -> Header.key(name).equals(header.key()))
                .findFirst()
                .or(() -> known(TEST, text))
                .or(() -> known(DRUG, text).filter(unused -> Lexicon.is("names_treatment", text)))
                .orElse(OTHER);
    }

    private static String schedule(BigDecimal span) {
        double days = span.doubleValue();
        boolean whole = days == Math.rint(days) || days > Dose.WEEK;
        return whole
                ? Numbers.format(days) + " days"
                : days < 1 ? Numbers.format(1 / days) + "x/day" : Numbers.format(Dose.WEEK / days) + "x/week";
    }

    /** Corrects the guesses by the column as a whole. */
    private void weigh(Map<String, String> words) {
        for (Row row : field.is(DRUG, STATUS, FREQUENCY, BLQ) ? table.rows() : List.<Row>of()) {
            words.computeIfPresent(
                    field.written(row).text(),
                    (word, meaning) -> isContradicted(row, meaning) ? doubted(meaning) : meaning);
        }
        if (field.is(TEST)
                && table.has(VALUE)
                && table.all(TEST, DVID).size() == 1
                && words.values().stream().allMatch(meaning -> meaning.equals(OTHER) || meaning.equals(ANY))) {
            String first = table.filled(field).map(Cell::text).findFirst().orElse("");
            words.replaceAll((word, meaning) -> doubted(word.equalsIgnoreCase(first) ? VAF : meaning));
        } else if (field.is(DRUG) && Lexicon.is("route", field.header().text())) {
            Optional<String> commonest = commonest();
            words.replaceAll((word, meaning) ->
                    commonest.equals(Optional.of(word)) ? INTERFERON : isDosed(word) ? OTHER_DRUG : ANY);
        } else if (field.is(BLQ, STATUS) && Lexicon.is("remarks", field.header().text())) {
            // Remarks that change nothing may be private, and are not listed.
            String usual = field.is(BLQ) ? "measured" : ANY;
            words.values().removeIf(meaning -> meaning.equals(usual) || meaning.equals(doubted(usual)));
            words.put(Field.OTHERS, usual);
        } else if (UNITS.contains(field.role())
                && !field.is(UNIT)
                && table.rows().stream().anyMatch(row -> field.written(row).isMissing())) {
            words.put("", words.size() == 1 ? words.values().iterator().next() : Field.OPEN);
        } else if (field.is(EXCLUDE)
                && Lexicon.is("keeps", field.header().text())
                && !words.containsValue("omit")
                && table.rows().stream()
                        .anyMatch(row -> field.written(row).isMissing()
                                && !table.written(row, VAF).isMissing())) {
            words.put("", doubted("omit"));
        }
    }

    /** A drug with a strength, or said to be reduced, needs a dose; a stop beside a dose may be about another time; and in a survival analysis, "censored" stands beside values of any size. */
    private boolean isContradicted(Row row, String meaning) {
        if (Roles.PRODUCTS.contains(meaning)
                && table.has(DOSE)
                && table.written(row, DOSE).isMissing()) {
            return Lexicon.is("implies_dose", field.written(row).text());
        }
        return meaning.equals(STOP)
                ? isDosed(row)
                : meaning.equals("below")
                        && field.header().key().startsWith("cens")
                        && !Layout.EVENTS.isOf(table)
                        && table.written(row, VAF).text().matches("0?[.,][1-9]\\d+|[1-9]\\d.*");
    }

    private boolean isDosed(String word) {
        return table.rows().stream().anyMatch(row -> field.written(row).text().equals(word) && isDosed(row));
    }

    private boolean isDosed(Row row) {
        return table.written(row, DOSE).text().chars().anyMatch(c -> c >= '1' && c <= '9');
    }

    /** Returns the word that stands beside the doses of the most patients. */
    private Optional<String> commonest() {
        Map<String, Set<Cell>> patients = table.rows().stream()
                .filter(row -> isDosed(row) && !field.written(row).isMissing())
                .collect(Collectors.groupingBy(
                        row -> field.written(row).text(),
                        TreeMap::new,
                        Collectors.mapping(row -> table.cell(row, PATIENT), Collectors.toSet())));
        return patients.entrySet().stream()
                .max(Comparator.comparingInt(entry -> entry.getValue().size()))
                .map(Map.Entry::getKey);
    }
}
