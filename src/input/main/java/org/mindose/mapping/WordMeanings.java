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
import org.mindose.cells.QuestionSubject;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.cohort.Dose;
import org.mindose.notice.Numbers;
import org.mindose.roles.DoseUnit;
import org.mindose.roles.Roles;
import org.mindose.roles.TableLayout;
import org.mindose.roles.TimeExpressions;

/**
 * Guesses the meanings of the words in a column. A cell gets a meaning only if all of its text is understood, and is
 * otherwise marked as open, with the likeliest answer.
 */
record WordMeanings(Table table, Field field, List<Column> measured, Findings findings) {
    /** The prefix of a meaning that is uncertain, and is only offered as the likeliest answer. */
    private static final String UNCERTAIN = Field.OPEN + " ";

    /**
     * Returns the column with the meanings of its words.
     *
     * @param complete whether the user's mapping lists the column's words; any new word is then left open
     */
    Field withMeanings(boolean complete) {
        if (field.hasRole("", IGNORE, Field.OPEN)) {
            return field;
        }
        Map<String, String> words = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        words.putAll(field.words());
        table.rows().stream()
                .map(field::rawCell)
                .distinct()
                .filter(cell -> isWord(cell) && field.meaning(cell).isEmpty())
                .forEach(cell -> words.putIfAbsent(cell.text(), complete ? uncertain(guess(cell)) : guess(cell)));
        if (!complete) {
            reviseByColumn(words);
        }
        words.replaceAll((word, meaning) -> {
            if (meaning.startsWith(UNCERTAIN)) {
                findings.suggest(
                        QuestionSubject.word(table, field, word),
                        meaning.substring(UNCERTAIN.length()).replace("nothing", ""));
            }
            return meaning.startsWith(UNCERTAIN) ? Field.OPEN : meaning;
        });
        return field.withWords(words);
    }

    private static String uncertain(String meaning) {
        return meaning.startsWith(Field.OPEN) ? meaning : UNCERTAIN + meaning;
    }

    /**
     * Says whether a whole text has one of the forms that the section [understood] lists for a role. For a role without
     * such forms, every text passes.
     */
    private static boolean isUnderstood(String role, String text) {
        Lexicon.Spellings whole = Lexicon.Spellings.whole(text);
        List<Lexicon.LexiconRule> forms = Lexicon.section("understood").stream()
                .filter(entry -> entry.meaning().equals(role))
                .toList();
        return forms.isEmpty() || forms.stream().anyMatch(form -> form.matches(whole));
    }

    /**
     * Says whether a cell needs an entry among the column's words, instead of being read as a number, a date or an id.
     */
    private boolean isWord(Cell cell) {
        String text = cell.text();
        if (cell.isMissing()) {
            // Python writes None for every missing value; elsewhere it may mean that nothing was given.
            return text.equalsIgnoreCase("none")
                    && field.hasRole(DOSE, DRUG)
                    && table.fields().stream().noneMatch(other -> !other.hasRole(DOSE, DRUG) && holdsNone(other));
        }
        if (cell.isStruckOut() || MEANINGS.containsKey(field.role()) || UNITS.contains(field.role())) {
            return true;
        }
        boolean hasDigit = text.chars().anyMatch(Character::isDigit);
        return switch (field.role()) {
            case PATIENT ->
                Lexicon.meaning("row", text).equals(Optional.of("summary")) && !PatientIds.isAmongPatients(table, cell);
            case REPLICATE, MDV -> false;
            case FREQUENCY -> !cell.isUnitlessNumber() || (field.unit().isEmpty() && !table.has(INTERVAL_UNIT));
            case END, DURATION ->
                Lexicon.matches("ongoing", text)
                        || (!hasDigit && TimeExpressions.visitDay(text).isEmpty());
            case DAY ->
                !cell.isUnitlessNumber()
                        && !DateReader.looksLikeDate(text)
                        && TimeExpressions.visitDay(text).isEmpty();
            case VALUE, TEXT -> !hasDigit && lookUp(VAF, text).isPresent();
            default -> !hasDigit && Roles.all(measured).contains(field.role());
        };
    }

    private boolean holdsNone(Field column) {
        return table.rows().stream().anyMatch(row -> column.rawCell(row).text().equalsIgnoreCase("none"));
    }

    /** Returns the section of words.txt that has the meanings for this column's role. */
    private String section() {
        if (field.hasRole(TEXT) || Roles.values(measured).contains(field.role())) {
            return VAF;
        }
        return Roles.doses().contains(field.role()) ? DOSE : field.role();
    }

    private String guess(Cell cell) {
        if (cell.isStruckOut() || field.hasRole(PATIENT)) {
            return uncertain(field.hasRole(PATIENT) ? SKIP : "");
        }
        String text = cell.text();
        return switch (field.role()) {
            case FREQUENCY, INTERVAL ->
                TimeExpressions.scheduleDays(text)
                        .map(WordMeanings::scheduleText)
                        .or(() -> lookUp(FREQUENCY, text))
                        .orElse(Field.OPEN);
            case DVID -> lookUp(DVID, text).orElseGet(() -> meaningOfTest(text));
            case TEST -> meaningOfTest(text);
            case UNIT, DOSE_UNIT, VAF_UNIT ->
                lookUp(UNIT, text)
                        .or(() -> DoseUnit.of(text).map(unused -> text))
                        .orElse(field.hasRole(UNIT) ? OTHER : Field.OPEN);
            case TIME_UNIT, INTERVAL_UNIT, DURATION_UNIT ->
                TimeExpressions.scheduleDays("2 " + text).map(unused -> text).orElse(Field.OPEN);
            default -> lookUp(section(), text).orElse(Field.OPEN);
        };
    }

    /**
     * Returns a text's meaning in a section. It is marked as uncertain if part of the text was not understood, or if
     * the text has a question mark or an arrow.
     */
    private Optional<String> lookUp(String section, String text) {
        Optional<String> whole = firstMeaning(section, List.of(Lexicon.Spellings.whole(text)));
        return firstMeaning(section, List.of(Lexicon.Spellings.whole(text), Lexicon.Spellings.of(text)))
                .map(meaning -> {
                    boolean hedged = !meaning.matches("any|other|measured") && Lexicon.matches("hedged", text);
                    return whole.equals(Optional.of(meaning)) && isUnderstood(section, text) && !hedged
                            ? meaning
                            : uncertain(meaning);
                });
    }

    /** Returns the meaning of the first rule that matches any of the spellings and whose conditions hold. */
    private Optional<String> firstMeaning(String section, List<Lexicon.Spellings> spellings) {
        RuleConditions evidence = new RuleConditions(table, field, measured);
        for (Lexicon.LexiconRule rule : Lexicon.section(section)) {
            for (Lexicon.Spellings text : spellings) {
                Optional<String> meaning = rule.meaning(text);
                if (meaning.isPresent() && evidence.holds(rule.conditions())) {
                    return meaning;
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Returns the meaning of a test's name: a measured quantity, a gene, a drug or its stop, or "other". A dose unit in
     * brackets is ignored here, and is read with the value.
     */
    private String meaningOfTest(String written) {
        Header header = Header.of(0, written);
        String text = header.unit().isEmpty() || DoseUnit.of(header.unit()).isEmpty()
                ? written
                : written.replaceFirst("\\s*[(\\[].*[)\\]]", "");
        return measured.stream()
                .map(Column::name)
                .filter(name -> Header.key(name).equals(header.key()))
                .findFirst()
                .or(() -> lookUp(TEST, text))
                .or(() -> lookUp(DRUG, text).filter(unused -> Lexicon.matches("names_treatment", text)))
                .orElse(OTHER);
    }

    /** Writes the days between injections in a form that the mapping can hold, such as "14 days" or "3x/week". */
    private static String scheduleText(BigDecimal span) {
        double days = span.doubleValue();
        if (days == Math.rint(days) || days > Dose.WEEK) {
            return Numbers.format(days) + " days";
        }
        return days < 1 ? Numbers.format(1 / days) + "x/day" : Numbers.format(Dose.WEEK / days) + "x/week";
    }

    /** Revises the guesses for single words in view of the whole column and of the doses beside it. */
    private void reviseByColumn(Map<String, String> words) {
        for (Row row : field.hasRole(DRUG, STATUS, FREQUENCY, BLQ) ? table.rows() : List.<Row>of()) {
            words.computeIfPresent(
                    field.rawCell(row).text(),
                    (word, meaning) -> isContradicted(row, meaning) ? uncertain(meaning) : meaning);
        }
        if (field.hasRole(TEST)
                && table.has(VALUE)
                && table.fieldsWithRole(TEST, DVID).size() == 1
                && words.values().stream().allMatch(meaning -> meaning.equals(OTHER) || meaning.equals(ANY))) {
            // No test is known to be the VAF, so the user is asked whether the first one is.
            String first = table.filledCells(field).map(Cell::text).findFirst().orElse("");
            words.replaceAll((word, meaning) -> uncertain(word.equalsIgnoreCase(first) ? VAF : meaning));
        } else if (field.hasRole(DRUG)
                && Lexicon.matches("route", field.header().text())) {
            // Among codes of a route or compartment, the one that most patients receive is interferon.
            Optional<String> interferonCode = mostCommonWord();
            words.replaceAll((word, meaning) -> isDosed(word) ? OTHER_DRUG : ANY);
            interferonCode.ifPresent(
                    code -> words.replaceAll((word, meaning) -> word.equals(code) ? INTERFERON : meaning));
        } else if (field.hasRole(BLQ, STATUS)
                && Lexicon.matches("remarks", field.header().text())) {
            // Remarks that change nothing may be private, and are not listed.
            String usual = field.hasRole(BLQ) ? "measured" : ANY;
            words.values().removeIf(meaning -> meaning.equals(usual) || meaning.equals(uncertain(usual)));
            words.put(Field.OTHERS, usual);
        } else if (UNITS.contains(field.role())
                && !field.hasRole(UNIT)
                && table.rows().stream().anyMatch(row -> field.rawCell(row).isMissing())) {
            // An empty cell has the column's only unit, and is a question if there are several.
            words.put("", words.size() == 1 ? words.values().iterator().next() : Field.OPEN);
        } else if (field.hasRole(EXCLUDE)
                && Lexicon.matches("keeps", field.header().text())
                && !words.containsValue("omit")
                && table.rows().stream()
                        .anyMatch(row -> field.rawCell(row).isMissing()
                                && !table.rawCell(row, VAF).isMissing())) {
            // Under a heading such as "include", an empty cell beside a VAF probably means no.
            words.put("", uncertain("omit"));
        }
    }

    /**
     * Says whether a row makes a word's meaning uncertain. A product that has a strength, or is said to be reduced,
     * needs a dose beside it. A stop beside a dose may refer to another time. "Censored" beside a VAF of 10% or more
     * probably belongs to a survival analysis.
     */
    private boolean isContradicted(Row row, String meaning) {
        if (Roles.PRODUCTS.contains(meaning)
                && table.has(DOSE)
                && table.rawCell(row, DOSE).isMissing()) {
            return Lexicon.matches("implies_dose", field.rawCell(row).text());
        }
        if (meaning.equals(STOP)) {
            return isDosed(row);
        }
        return meaning.equals("below")
                && field.header().key().startsWith("cens")
                && !TableLayout.EVENTS.isOf(table)
                && table.rawCell(row, VAF).text().matches("0?[.,][1-9]\\d+|[1-9]\\d.*");
    }

    private boolean isDosed(String word) {
        return table.rows().stream().anyMatch(row -> field.rawCell(row).text().equals(word) && isDosed(row));
    }

    private boolean isDosed(Row row) {
        return table.rawCell(row, DOSE).text().chars().anyMatch(c -> c >= '1' && c <= '9');
    }

    /** Returns the word that appears beside the doses of the most patients. */
    private Optional<String> mostCommonWord() {
        Map<String, Set<Cell>> patients = table.rows().stream()
                .filter(row -> isDosed(row) && !field.rawCell(row).isMissing())
                .collect(Collectors.groupingBy(
                        row -> field.rawCell(row).text(),
                        TreeMap::new,
                        Collectors.mapping(row -> table.cell(row, PATIENT), Collectors.toSet())));
        return patients.entrySet().stream()
                .max(Comparator.comparingInt(entry -> entry.getValue().size()))
                .map(Map.Entry::getKey);
    }
}
