package org.mindose.mapping;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.api.Column;
import org.mindose.cells.Field;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Table;
import org.mindose.notice.Flags;
import org.mindose.roles.Layout;
import org.mindose.roles.Roles;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Writes a mapping for its user to read and edit.
 *
 * @param questions the settings, and the columns whose units, are open
 */
public record MappingText(Mapping mapping, List<Column> measured, Set<String> questions) {
    private static final Pattern PLAIN = Pattern.compile("\\p{L}([\\p{L}\\p{N}_ /.-]*[\\p{L}\\p{N}])?");
    private static final int WIDTH = 110;

    /** Takes why the table was refused, or nothing. */
    public String text(String refusal) {
        StringBuilder text = new StringBuilder();
        comment(
                text,
                "How your table is read. Check it, correct it, and give it back with " + Flags.MAPPING
                        + ", which confirms it.");
        comment(
                text,
                "Replace each \"?\" that the table needs. A column that is given a role alone gets its unit and words guessed.");
        comment(text, "Roles: " + String.join(", ", Roles.all(measured)) + ". docs/input.md explains them.");
        refusal.lines().forEach(line -> comment(text, "REFUSED: " + line.strip()));
        text.append("format_version: " + Mapping.VERSION + "\n");
        setting(text, "date_order", mapping.dateOrder(), "dmy or mdy");
        setting(text, "decimal", mapping.decimal(), "dot or comma");
        setting(
                text,
                "other_drugs",
                mapping.otherDrugs(),
                "beside or instead: whether a drug that starts joins the one before it, or takes its place");
        text.append("tables:\n");
        for (Table table : mapping.tables()) {
            text.append("  - name: " + quoted(table.name()) + "\n    layout: "
                    + (table.layout().isEmpty() ? Layout.ROWS.label() : table.layout()));
            text.append("  # rows, events (NONMEM), cdisc or skip\n    columns:\n");
            table.fields().forEach(field -> text.append(column(table, field)));
        }
        return text.toString();
    }

    private void setting(StringBuilder text, String name, Enum<?> value, String choices) {
        boolean open = questions.contains(name);
        if (open || !value.name().equals("AUTO")) {
            text.append(name + ": " + quoted(open ? Field.OPEN : value.name().toLowerCase(Locale.ROOT)) + "  # "
                    + choices + "\n");
        }
    }

    private String column(Table table, Field field) {
        String head = "      " + quoted(field.header().name()) + ":";
        if (field.is("", Roles.IGNORE, Field.OPEN)) {
            String samples = Unread.samples(table, field);
            return head + " " + quoted(field.is(Field.OPEN) ? Field.OPEN : Roles.IGNORE) + "  # "
                    + (samples.isEmpty()
                            ? "is empty"
                            : field.is(Field.OPEN) ? "holds " + printable(samples) : "is not read")
                    + "\n";
        }
        boolean open = field.unit().equals(Field.OPEN) || questions.contains(table.subject(field));
        List<String> parts = new ArrayList<>(List.of("role: " + field.role()));
        Stream.of(
                        Map.entry("unit", open ? Field.OPEN : field.unit()),
                        Map.entry("visit", field.visit()),
                        Map.entry("of", field.of()),
                        Map.entry("fill", field.fills() ? "true" : ""))
                .filter(part -> !part.getValue().isEmpty())
                .forEach(part -> parts.add(part.getKey() + ": " + quoted(part.getValue())));
        String units = open || (field.is(Roles.DOSE) && !field.unit().contains("/"))
                ? "  # " + Lexicon.meaning("units", field.role()).orElse("% or fraction")
                : "";
        if (field.words().isEmpty()) {
            return head + " {" + String.join(", ", parts) + "}" + units + "\n";
        }
        List<String> meanings = Roles.MEANINGS.getOrDefault(field.role(), List.of());
        String choices =
                meanings.isEmpty() ? "what to read in their place; \"\" for nothing" : String.join(", ", meanings);
        return head + units + "\n"
                + parts.stream().map(part -> "        " + part + "\n").collect(Collectors.joining())
                + "        words:  # " + choices + "\n"
                + field.words().entrySet().stream()
                        .map(word -> "          " + key(word.getKey()) + ": " + quoted(word.getValue()) + "\n")
                        .collect(Collectors.joining());
    }

    /** YAML wants a long key on a line of its own. */
    private static String key(String word) {
        return word.length() < 150 ? quoted(word) : "? " + quoted(word) + "\n          ";
    }

    private static String quoted(String text) {
        return PLAIN.matcher(text).matches()
                ? text
                : text.codePoints()
                        .mapToObj(c -> c == '"' || c == '\\'
                                ? "\\" + (char) c
                                : isPrintable(c)
                                        ? Character.toString(c)
                                        : "\\u" + HexFormat.of().toHexDigits((char) c))
                        .collect(Collectors.joining("", "\"", "\""));
    }

    private static boolean isPrintable(int c) {
        return !Character.isISOControl(c) && c != 0x2028 && c != 0x2029 && StreamReader.isPrintable(c);
    }

    private static String printable(String text) {
        return text.codePoints()
                .mapToObj(c -> isPrintable(c) ? Character.toString(c) : " ")
                .collect(Collectors.joining());
    }

    private static void comment(StringBuilder text, String sentence) {
        Pattern.compile("\\S.{0," + WIDTH + "}(?= |$)|\\S+")
                .matcher(printable(sentence))
                .results()
                .forEach(line -> text.append("# " + line.group() + "\n"));
    }
}
