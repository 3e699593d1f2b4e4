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
import org.mindose.cells.QuestionSubject;
import org.mindose.cells.Table;
import org.mindose.cells.UserFile;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.roles.Roles;
import org.mindose.roles.TableLayout;

/** What the user has said about the columns: in a mapping file, with {@code --columns}, and in answers to questions. */
final class UserChoices {
    private final Optional<MappingFile> file;
    /** The role that {@code --columns} gives to each heading. */
    private final Map<String, String> chosen;

    private final Set<String> unusedChoices;
    /** The entries of the mapping that a table has been matched with. */
    private final Set<Table> usedEntries = new HashSet<>();

    private final Map<QuestionSubject, String> answers;
    /** The columns whose words are all listed in the mapping, so that a new word is a question. */
    private final Set<QuestionSubject> completeColumns = new HashSet<>();
    /** The roles that several columns may have. */
    private final List<String> repeatableRoles;

    private final Findings findings;

    UserChoices(
            ReadingOptions readingOptions,
            Map<QuestionSubject, String> answers,
            List<Column> measured,
            Findings findings) {
        this.answers = answers;
        this.findings = findings;
        repeatableRoles = Stream.of(Roles.REPEATABLE, Roles.doses(), Roles.values(measured))
                .flatMap(List::stream)
                .toList();
        file = Optional.ofNullable(readingOptions.mapping())
                .map(path -> new MappingFile(UserFile.read(path), measured));
        chosen = readingOptions.chosen(Roles.all(measured));
        unusedChoices = new LinkedHashSet<>(chosen.keySet());
    }

    /**
     * Returns the value of a setting: the option's unless that is {@code AUTO}, or else an answer, or else the
     * mapping's. If none decides it, the result is {@code AUTO}.
     */
    <T extends Enum<T>> T setting(String name, T option, Function<Mapping, T> mapped) {
        if (!option.name().equals("AUTO")) {
            return option;
        }
        String answer = answers.get(QuestionSubject.setting(name));
        if (answer != null) {
            return Enum.valueOf(option.getDeclaringClass(), answer.toUpperCase(Locale.ROOT));
        }
        return mapping().map(mapped).orElse(option);
    }

    /** Returns a table with the units and words that the user gave in answers to questions. */
    Table withAnswers(Table table) {
        return table.withFields(
                table.fields().stream().map(field -> withAnswers(table, field)).toList());
    }

    private Field withAnswers(Table table, Field field) {
        Map<String, String> words = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        words.putAll(field.words());
        answers.forEach((subject, answer) -> {
            if (subject.isWordOf(table, field)) {
                words.put(subject.word(), answer);
            }
        });
        return field.withWords(words).withUnit(answers.getOrDefault(QuestionSubject.unit(table, field), field.unit()));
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
        return Optional.ofNullable(answers.get(QuestionSubject.role(table, field)))
                .or(() -> chosen(field.header()));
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
        return completeColumns.contains(QuestionSubject.role(table, field));
    }

    /** Returns a table with the roles that the user gave, and no others. */
    Table apply(Table found) {
        Table blank = found.withFields(
                found.fields().stream().map(field -> field.withRole("")).toList());
        Table table = file.map(mappingFile -> applyMapping(blank, mappingFile)).orElse(blank);
        for (Field field : table.fields()) {
            unusedChoices.removeIf(typed -> refersTo(typed, field.header()));
            Optional<String> role = choice(table, field).filter(other -> !field.hasRole(other));
            if (role.isPresent()) {
                table = table.with(Field.of(field.header(), role.get()));
                completeColumns.remove(QuestionSubject.role(table, field));
            }
        }
        requireDistinct(table);
        return table;
    }

    /**
     * Asks about each column that repeats the role of another for the same visit and product or gene. Only doses,
     * measurements and columns such as flags may share a role.
     */
    private void requireDistinct(Table table) {
        Map<List<String>, Field> first = new HashMap<>();
        for (Field field : table.fields()) {
            Field other = first.putIfAbsent(List.of(field.role(), field.visit(), field.productOrGene()), field);
            if (other != null && !repeatableRoles.contains(field.role())) {
                findings.ask(
                        QuestionSubject.role(table, field),
                        table.name() + ": both " + other.heading() + " and " + field.heading() + " have the role '"
                                + field.role()
                                + "'. Ignore one, or tell them apart with 'visit' or 'of' in a mapping.");
            }
        }
    }

    /** Refuses a heading in {@code --columns} that no table has. */
    void requireUsed(List<Table> tables) {
        if (!unusedChoices.isEmpty()) {
            String heading = unusedChoices.iterator().next();
            throw new BadInputException("--columns: no column is headed " + Findings.quote(heading) + ". "
                    + Names.suggest(
                            heading,
                            tables.stream()
                                    .flatMap(table -> table.fields().stream())
                                    .map(field -> field.header().name())
                                    .toList()));
        }
    }

    /**
     * Applies the mapping's entry to a table. A column that the entry lacks or leaves open is a question, and a column
     * that the table lacks is an error.
     */
    private Table applyMapping(Table table, MappingFile mappingFile) {
        Optional<Table> entry = bestEntry(table, mappingFile.mapping());
        entry.ifPresent(usedEntries::add);
        Table mapped = table.withLayout(entry.map(Table::layout).orElse(""));
        for (Field field : table.fields()) {
            Field listed =
                    entry.flatMap(columns -> sameNamedField(columns, field)).orElse(null);
            mapped = mapped.with(listed == null ? field.withRole(Field.OPEN) : listed.withHeader(field.header()));
            if (listed != null && !listed.hasRole(Field.OPEN)) {
                if (mappingFile.isComplete(listed)) {
                    completeColumns.add(QuestionSubject.role(table, field));
                }
            } else if (choice(table, field).isEmpty() && !TableLayout.SKIP.isOf(mapped)) {
                findings.ask(
                        QuestionSubject.role(table, field),
                        table.name() + ": the column " + field.heading()
                                + (listed == null ? " is not in the mapping" : " has no role yet in the mapping")
                                + ". Give it one there, or 'ignore'.");
            }
        }
        for (Field listed : entry.map(Table::fields).orElse(List.of())) {
            if (!listed.hasRole(Roles.IGNORE, Field.OPEN)
                    && sameNamedField(table, listed).isEmpty()) {
                findings.error(table.name() + " has no column " + listed.heading() + ", which the mapping reads as '"
                        + listed.role() + "'. Restore its heading, or correct the mapping.");
            }
        }
        return mapped;
    }

    /**
     * Returns the entry of the mapping with the fewest missing headings minus shared ones, since files may be renamed.
     * A tie goes to the entry with the table's name, and then to one that is still unused.
     */
    private Optional<Table> bestEntry(Table table, Mapping mapping) {
        Comparator<Table> byHeadings =
                Comparator.comparingLong(entry -> entry.fields().size() - 2 * sharedHeadings(table, entry));
        return mapping.tables().stream()
                .filter(entry -> sharedHeadings(table, entry) > 0)
                .min(byHeadings
                        .thenComparing(entry -> !entry.name().equals(table.name()))
                        .thenComparing(usedEntries::contains));
    }

    private static long sharedHeadings(Table table, Table entry) {
        return entry.fields().stream()
                .filter(field -> sameNamedField(table, field).isPresent())
                .count();
    }

    private static Optional<Field> sameNamedField(Table table, Field like) {
        return table.fields().stream()
                .filter(field ->
                        field.header().name().equalsIgnoreCase(like.header().name()))
                .findFirst();
    }
}
