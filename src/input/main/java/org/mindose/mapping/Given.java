package org.mindose.mapping;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mindose.api.Column;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.Table;
import org.mindose.cells.UserFile;
import org.mindose.notice.Flags;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;
import org.mindose.roles.Layout;
import org.mindose.roles.Roles;

/** What the user has said of the columns, in a mapping and with {@code --columns}. */
final class Given {
    private final Optional<MappingFile> file;
    private final Map<String, String> chosen;
    private final Set<String> unusedChoices;
    private final Set<Table> used = new HashSet<>();
    private final Set<String> complete = new HashSet<>();
    private final List<String> shared;
    private final Findings findings;

    Given(Hints hints, List<Column> measured, Findings findings) {
        this.findings = findings;
        shared = Stream.of(Roles.SEVERAL, Roles.doses(), Roles.values(measured))
                .flatMap(List::stream)
                .toList();
        file = Optional.ofNullable(hints.mapping()).map(path -> new MappingFile(UserFile.read(path), measured));
        chosen = hints.chosen(Roles.all(measured));
        unusedChoices = new LinkedHashSet<>(chosen.keySet());
    }

    Optional<Mapping> mapping() {
        return file.map(MappingFile::mapping);
    }

    /** Returns the role that the user gave to a heading in any table. */
    Optional<String> role(Header header) {
        String name = header.text().replaceAll("\\s+", " ").toLowerCase(Locale.ROOT);
        return choice(header)
                .or(() -> mapping().stream()
                        .flatMap(mapping -> mapping.tables().stream())
                        .flatMap(table -> table.fields().stream())
                        .filter(field -> ("/ " + field.header().name().toLowerCase(Locale.ROOT)).endsWith("/ " + name))
                        .map(Field::role)
                        .min(Comparator.comparing(Roles.IGNORE::equals)));
    }

    Optional<String> choice(Header header) {
        return chosen.entrySet().stream()
                .filter(entry -> refersTo(entry.getKey(), header))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** Says whether a heading given to {@code --columns} is this one, with or without its unit. */
    private static boolean refersTo(String typed, Header header) {
        Header wanted = Header.of(0, typed);
        return typed.equalsIgnoreCase(header.name())
                || (!header.key().isEmpty()
                        && wanted.key().equals(header.key())
                        && (wanted.unit().isEmpty() || wanted.unit().equalsIgnoreCase(header.unit())));
    }

    /** Says whether the mapping lists all of a column's words. */
    boolean isComplete(Table table, Field field) {
        return complete.contains(table.subject(field));
    }

    /** Returns a table with the roles that the user gave, and no others. */
    Table apply(Table found) {
        Table blank = found.withFields(
                found.fields().stream().map(field -> field.withRole("")).toList());
        Table table = file.map(own -> mapped(blank, own)).orElse(blank);
        for (Field field : table.fields()) {
            unusedChoices.removeIf(typed -> refersTo(typed, field.header()));
            Optional<String> role = choice(field.header()).filter(other -> !field.is(other));
            if (role.isPresent()) {
                table = table.with(Field.of(field.header(), role.get()));
                complete.remove(table.subject(field));
            }
        }
        requireDistinct(table);
        return table;
    }

    /** Only values, and columns such as flags, may share a role. */
    private void requireDistinct(Table table) {
        Map<List<String>, Field> first = new HashMap<>();
        for (Field field : table.fields()) {
            Field other = first.putIfAbsent(List.of(field.role(), field.visit(), field.of()), field);
            if (other != null && !shared.contains(field.role())) {
                findings.ask(table.name() + ": both " + other.heading() + " and " + field.heading() + " have the role '"
                        + field.role() + "'. Ignore one, or tell them apart with 'visit' or 'of' in a mapping.");
            }
        }
    }

    void requireUsed(List<Table> tables) {
        for (String heading : unusedChoices) {
            throw new Refusal(Flags.COLUMNS + ": no column is headed " + Findings.quote(heading) + ". "
                    + Names.suggest(
                            heading,
                            tables.stream()
                                    .flatMap(table -> table.fields().stream())
                                    .map(field -> field.header().name())
                                    .toList()));
        }
    }

    /** Files may be renamed, so a table takes the entry that shares the most headings with it. */
    private Table mapped(Table table, MappingFile own) {
        Optional<Table> entry = own.mapping().tables().stream()
                .filter(one -> one.fields().stream()
                        .anyMatch(field -> named(table, field).isPresent()))
                .min(Comparator.<Table>comparingLong(one -> one.fields().size()
                                - 2
                                        * one.fields().stream()
                                                .filter(field ->
                                                        named(table, field).isPresent())
                                                .count())
                        .thenComparing(one -> !one.name().equals(table.name()))
                        .thenComparing(used::contains));
        entry.ifPresent(used::add);
        Table mapped = table.withLayout(entry.map(Table::layout).orElse(""));
        for (Field field : table.fields()) {
            Optional<Field> said = entry.flatMap(one -> named(one, field));
            mapped = mapped.with(said.map(one -> one.under(field.header())).orElse(field.withRole(Field.OPEN)));
            if (said.filter(own::isComplete).isPresent()) {
                complete.add(table.subject(field));
            } else if (said.map(one -> one.is(Field.OPEN)).orElse(true)
                    && choice(field.header()).isEmpty()
                    && !Layout.SKIP.isOf(mapped)) {
                findings.ask(table.name() + ": the column " + field.heading()
                        + (said.isEmpty() ? " is not in the mapping" : " has no role yet in the mapping")
                        + ". Give it one there, or 'ignore'.");
            }
        }
        entry.stream()
                .flatMap(one -> one.fields().stream())
                .filter(field -> !field.is(Roles.IGNORE, Field.OPEN)
                        && named(table, field).isEmpty())
                .forEach(field -> findings.fault(
                        table.name() + " has no column " + field.heading() + ", which the mapping reads as '"
                                + field.role() + "'. Restore its heading, or correct the mapping."));
        return mapped;
    }

    private static Optional<Field> named(Table table, Field like) {
        return table.fields().stream()
                .filter(field ->
                        field.header().name().equalsIgnoreCase(like.header().name()))
                .findFirst();
    }
}
