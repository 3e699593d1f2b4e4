package org.mindose.mapping;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.mindose.api.Column;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Subject;
import org.mindose.cells.Table;
import org.mindose.roles.Roles;
import org.mindose.roles.View;

/** Gives columns their roles by the rules of {@code words.txt}, which look at a heading, at its cells and at the other columns. */
final class Headings {
    /** The section of the headings that need no evidence. */
    static final String USUAL = "usual heading";

    static final String LIKELY = "likely heading";
    static final String DOUBTFUL = "doubtful heading";

    private final List<String> roles;
    private final List<Column> measured;
    private final List<Lexicon.Entry> usual = new ArrayList<>();
    private final Map<String, Lexicon.Text> texts = new HashMap<>();
    private final Map<String, String> suggested = new HashMap<>();
    private final Findings findings;

    /** Takes the roles that this kind of table may have. */
    Headings(List<String> roles, List<Column> measured, Findings findings) {
        this.roles = roles;
        this.measured = measured;
        this.findings = findings;
        usual.addAll(Lexicon.section(USUAL));
        measured.stream()
                .filter(column ->
                        usual.stream().noneMatch(rule -> rule.meaning().equals(column.name())))
                .toList()
                .forEach(column -> usual.add(new Lexicon.Entry(
                        column.name(),
                        List.of(),
                        Header.key(column.name()) + (column.kind() == Column.Kind.FRACTION ? "{share}?" : ""))));
    }

    /** Returns the role that a heading alone suggests, or nothing. */
    String suggested(Header header) {
        return suggested.computeIfAbsent(
                header.text(),
                unused -> usual(header)
                        .or(() -> first(Lexicon.section(LIKELY), header))
                        .orElse(""));
    }

    /** Returns the role whose usual heading this is, if any. */
    Optional<String> usual(Header header) {
        return first(usual, header);
    }

    private Optional<String> first(List<Lexicon.Entry> rules, Header header) {
        return rules.stream()
                .filter(rule ->
                        roles.contains(rule.meaning()) && !rule.pattern().equals(".*") && fits(rule, header))
                .map(Lexicon.Entry::meaning)
                .findFirst();
    }

    private boolean fits(Lexicon.Entry rule, Header header) {
        return rule.matches(texts.computeIfAbsent(header.text(), Lexicon.Text::of));
    }

    /** Applies the usual headings, but for some roles. A second one for a role is an open question. */
    Table usual(Table given, Set<String> taken) {
        Table table = given;
        for (Lexicon.Entry rule : usual) {
            for (Field field :
                    taken.contains(rule.meaning()) ? List.<Field>of() : matches(table, rule, unused -> true)) {
                table = table.with(field.withRole(
                        table.has(rule.meaning()) && !rule.meaning().isEmpty() ? Field.OPEN : role(rule)));
            }
        }
        return table;
    }

    /** Applies a section's rules in order, but for some roles, to the filled columns that are free. */
    Table apply(Table given, String section, Set<String> unwanted, Predicate<Field> free) {
        Predicate<Field> filled = field -> given.filled(field).findAny().isPresent();
        Table table = given;
        for (Lexicon.Entry rule : Lexicon.section(section)) {
            List<Field> found = unwanted.contains(rule.meaning()) ? List.of() : matches(table, rule, free.and(filled));
            List<Field> holders = table.all(rule.meaning());
            for (Field field : found) {
                if (isForSeveral(rule) || isAlone(field, found, holders)) {
                    table = table.with(field.withRole(role(rule)));
                }
                if (role(rule).equals(Field.OPEN)) {
                    ask(table, field, rule.meaning().substring(1).split(":", 2));
                }
            }
        }
        return table;
    }

    /** Takes the two parts of a rule's question: the likeliest role, if there is one, and what the column seems to give. */
    private void ask(Table table, Field field, String[] question) {
        Subject subject = Subject.role(table, field);
        if (!question[0].isBlank()) {
            findings.suggest(subject, question[0].strip());
        }
        findings.ask(
                subject,
                table.name() + ": " + field.heading() + " holds " + Unread.samples(table, field) + ", and may give"
                        + question[1] + ". If it changes no dose and no VAF, set it aside with " + View.setAside(field)
                        + ".");
    }

    private static boolean isForSeveral(Lexicon.Entry rule) {
        return rule.conditions().contains("several") || rule.meaning().isEmpty() || Roles.SEVERAL.contains(role(rule));
    }

    /** Says whether no other column that fits a role, or holds it, is about the same product or gene. A plain VAF is JAK2's, and a plain dose any product's. */
    private static boolean isAlone(Field field, List<Field> found, List<Field> holders) {
        String own = subject(field.header());
        boolean ofOtherGene = Roles.GENES.indexOf(own) > 0;
        return found.stream()
                                .filter(other -> subject(other.header()).equals(own))
                                .count()
                        == 1
                && holders.stream()
                        .filter(holder -> holder.visit().isEmpty())
                        .map(holder -> subject(holder.header()))
                        .noneMatch(other -> own.isEmpty() || other.equals(own) || (other.isEmpty() && !ofOtherGene));
    }

    /** Returns the product or the gene that a heading names, or nothing. */
    static String subject(Header header) {
        String text = header.group() + " " + header.text();
        return Lexicon.meaning(Roles.DRUG, text)
                .filter(Roles.PRODUCTS::contains)
                .or(() -> Lexicon.meaning(Roles.DRIVER, text).filter(Roles.GENES::contains))
                .orElse("");
    }

    /** A rule without a meaning keeps the later ones from its columns. */
    private static String role(Lexicon.Entry rule) {
        return rule.meaning().isEmpty()
                ? Guess.PASSED
                : rule.meaning().startsWith(Field.OPEN) ? Field.OPEN : rule.meaning();
    }

    private List<Field> matches(Table table, Lexicon.Entry rule, Predicate<Field> wanted) {
        boolean possible = roles.contains(rule.meaning()) || !role(rule).equals(rule.meaning());
        return table.all("").stream()
                .filter(field -> possible && fits(rule, field.header()) && wanted.test(field))
                .filter(field -> new Evidence(table, field, measured).holds(rule.conditions()))
                .toList();
    }
}
