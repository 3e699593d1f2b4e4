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
import org.mindose.cells.Header;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.cohort.Dose;
import org.mindose.notice.Numbers;
import org.mindose.roles.DoseUnit;
import org.mindose.roles.Layout;
import org.mindose.roles.Roles;
import org.mindose.roles.Spelling;

/** Lists the words of a column, and guesses what each means. */
record Meanings(Table table, Field field, List<Column> measured) {
    /** Returns the column with its words. Those that a complete column lacks are left open. */
    Field listed(boolean complete) {
        Map<String, String> words = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        words.putAll(field.words());
        List<Cell> cells = table.rows().stream()
                .map(field::written)
                .distinct()
                .filter(cell -> isWord(cell) && field.meaning(cell).isEmpty())
                .toList();
        cells.forEach(cell -> words.putIfAbsent(cell.text(), complete ? Field.OPEN : guess(cell.text())));
        if (!complete) {
            weigh(words);
        }
        return field.withWords(words);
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
        if (MEANINGS.containsKey(field.role()) || UNITS.contains(field.role())) {
            return true;
        }
        boolean hasDigit = text.chars().anyMatch(Character::isDigit);
        return switch (field.role()) {
            case PATIENT, REPLICATE, MDV, IGNORE -> false;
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

    private String guess(String text) {
        String section = field.is(TEXT) || Roles.values(measured).contains(field.role())
                ? VAF
                : Roles.doses().contains(field.role()) ? DOSE : field.role();
        return switch (field.role()) {
            case FREQUENCY, INTERVAL ->
                known(FREQUENCY, text)
                        .or(() -> Spelling.schedule(text).map(Meanings::schedule))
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

    private Optional<String> known(String section, String text) {
        Lexicon.Text spelled = Lexicon.Text.of(text);
        Evidence evidence = new Evidence(table, field, measured);
        return Lexicon.section(section).stream()
                .filter(entry -> entry.matches(spelled) && evidence.holds(entry.conditions()))
                .map(Lexicon.Entry::meaning)
                .findFirst();
    }

    private String test(String text) {
        return measured.stream()
                .map(Column::name)
                .filter(name -> Header.key(name).equals(Header.of(0, text).key()))
                .findFirst()
                .or(() -> known(TEST, text))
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
                    field.written(row).text(), (word, meaning) -> isContradicted(row, meaning) ? Field.OPEN : meaning);
        }
        if (field.is(TEST)
                && table.has(VALUE)
                && table.all(TEST, DVID).size() == 1
                && words.values().stream().allMatch(meaning -> meaning.equals(OTHER) || meaning.equals(ANY))) {
            words.replaceAll((word, meaning) -> Field.OPEN);
        } else if (field.is(DRUG) && Lexicon.is("route", field.header().text())) {
            Optional<String> commonest = commonest();
            words.replaceAll((word, meaning) ->
                    commonest.equals(Optional.of(word)) ? INTERFERON : isDosed(word) ? OTHER_DRUG : ANY);
        } else if (field.is(BLQ) && Lexicon.is("remarks", field.header().text())) {
            words.values().removeIf("measured"::equals);
            words.put(Field.OTHERS, "measured");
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
            words.put("", Field.OPEN);
        }
    }

    /** A stop beside a dose may be about another time; and in a survival analysis, "censored" stands beside values of any size. */
    private boolean isContradicted(Row row, String meaning) {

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
        return table.written(row, DOSE).text().matches(".*[1-9].*");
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
