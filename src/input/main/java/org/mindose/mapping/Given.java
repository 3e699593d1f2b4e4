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
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mindose.api.Column;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.Subject;
import org.mindose.cells.Table;
import org.mindose.cells.UserFile;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;
import org.mindose.roles.Layout;
import org.mindose.roles.Roles;

/** What the user has said of the columns, in a mapping, with {@code --columns}, and in answer to questions. */
final class Given {
    private final Optional<MappingFile> file;
    private final Map<String, String> chosen;
    private final Set<String> unusedChoices;
    private final Set<Table> used = new HashSet<>();
    private final Map<Subject, String> answers;
    private final Set<Subject> complete = new HashSet<>();
    private final List<String> shared;
    private final Findings findings;

    Given(Hints hints, Map<Subject, String> answers, List<Column> measured, Findings findings) {
        this.answers = answers;
        this.findings = findings;
        shared = Stream.of(Roles.SEVERAL, Roles.doses(), Roles.values(measured))
                .flatMap(List::stream)
                .toList();
        file = Optional.ofNullable(hints.mapping()).map(path -> new MappingFile(UserFile.read(path), measured));
        chosen = hints.chosen(Roles.all(measured));
        unusedChoices = new LinkedHashSet<>(chosen.keySet());
    }

    /** Returns the value of a setting: the option's, or else an answer, or else the mapping's. AUTO leaves it open. */
    <T extends Enum<T>> T setting(String name, T option, Function<Mapping, T> mapped) {
        return !option.name().equals("AUTO")
                ? option
                : Optional.ofNullable(answers.get(Subject.setting(name)))
                        .map(answer -> Enum.valueOf(option.getDeclaringClass(), answer.toUpperCase(Locale.ROOT)))
                        .or(() -> mapping().map(mapped))
                        .orElse(option);
    }

    /** Returns a table with the units and words that were given in answer to questions. */
    Table answered(Table table) {
        return table.withFields(table.fields().stream()
                .map(field -> {
                    Map<String, String> words = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
                    words.putAll(field.words());
                    answers.keySet().stream()
                            .filter(subject -> subject.isWordOf(table, field))
                            .forEach(subject -> words.put(subject.word(), answers.get(subject)));
                    return field.withWords(words)
                            .withUnit(answers.getOrDefault(Subject.unit(table, field), field.unit()));
                })
                .toList());
    }

    Optional<Mapping> mapping() {
        return file.map(MappingFile::mapping);
    }

    /** Returns the role that the user gave to a heading in any table. */
    Optional<String> role(Header header) {
        String name = header.text().replaceAll("\\s+", " ").toLowerCase(Locale.ROOT);
        return chosen(header)
                .or(() -> mapping().stream()
                        .flatMap(mapping -> mapping.tables().stream())
                        .flatMap(table -> table.fields().stream())
                        .filter(field -> ("/ " + field.header().name().toLowerCase(Locale.ROOT)).endsWith("/ " + name))
                        .map(Field::role)
                        .min(Comparator.comparing(Roles.IGNORE::equals)));
    }

    /** Returns the role that an answer or an option gives to a column. */
    Optional<String> choice(Table table, Field field) {
        return Optional.ofNullable(answers.get(Subject.role(table, field))).or(() -> chosen(field.header()));
    }

    private Optional<String> chosen(Header header) {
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
        return complete.contains(Subject.role(table, field));
    }

    /** Returns a table with the roles that the user gave, and no others. */
    Table apply(Table found) {
        Table blank = found.withFields(
                found.fields().stream().map(field -> field.withRole("")).toList());
        Table table = file.map(own -> mapped(blank, own)).orElse(blank);
        for (Field field : table.fields()) {
            unusedChoices.removeIf(typed -> refersTo(typed, field.header()));
            Optional<String> role = choice(table, field).filter(other -> !field.is(other));
            if (role.isPresent()) {
                table = table.with(Field.of(field.header(), role.get()));
                complete.remove(Subject.role(table, field));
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
                findings.ask(
                        Subject.role(table, field),
                        table.name() + ": both " + other.heading() + " and " + field.heading() + " have the role '"
                                + field.role()
                                + "'. Ignore one, or tell them apart with 'visit' or 'of' in a mapping.");
            }
        }
    }

    void requireUsed(List<Table> tables) {
        for (String heading : unusedChoices) {
            throw new Refusal("--columns: no column is headed " + Findings.quote(heading) + ". "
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
            if (said.filter(one -> own.isComplete(one) && !one.is(Field.OPEN)).isPresent()) {
                complete.add(Subject.role(table, field));
            } else if (said.map(one -> one.is(Field.OPEN)).orElse(true)
                    && choice(table, field).isEmpty()
                    && !Layout.SKIP.isOf(mapped)) {
                findings.ask(
                        Subject.role(table, field),
                        table.name() + ": the column " + field.heading()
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
