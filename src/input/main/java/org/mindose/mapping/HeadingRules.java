package org.mindose.mapping;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.mindose.api.Column;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.Lexicon;
import org.mindose.cells.QuestionSubject;
import org.mindose.cells.Table;
import org.mindose.roles.ColumnView;
import org.mindose.roles.Roles;

/**
 * Assigns roles to columns by the rules of {@code words.txt}, which test a column's heading, its cells and the other
 * columns.
 */
final class HeadingRules {
    /** The section of words.txt with the usual headings, which are applied first. */
    static final String USUAL = "usual heading";

    /** The section with the headings whose role also depends on the cells or on the other columns. */
    static final String LIKELY = "likely heading";
    /** The section that raises a question about an unread column that could change a dose or a VAF. */
    static final String AMBIGUOUS = "ambiguous heading";

    private final List<String> roles;
    private final List<Column> measured;
    private final List<Lexicon.LexiconRule> usual = new ArrayList<>();
    private final Map<String, Lexicon.Spellings> texts = new HashMap<>();
    private final Map<String, String> suggested = new HashMap<>();
    private final Findings findings;

    /**
     * Loads the rules, and adds one for each measured quantity that words.txt does not know, such as a plugin's.
     *
     * @param roles the roles that this kind of table may have
     */
    HeadingRules(List<String> roles, List<Column> measured, Findings findings) {
        this.roles = roles;
        this.measured = measured;
        this.findings = findings;
        usual.addAll(Lexicon.section(USUAL));
        Set<String> knownRoles =
                usual.stream().map(Lexicon.LexiconRule::meaning).collect(Collectors.toSet());
        for (Column column : measured) {
            if (!knownRoles.contains(column.name())) {
                String pattern = Header.key(column.name()) + (column.kind() == Column.Kind.FRACTION ? "{share}?" : "");
                usual.add(new Lexicon.LexiconRule(column.name(), List.of(), pattern));
            }
        }
    }

    /** Returns the role that a heading suggests without regard to any condition, or an empty text. */
    String suggested(Header header) {
        return suggested.computeIfAbsent(
                header.text(),
                unused -> usual(header)
                        .or(() -> firstRole(Lexicon.section(LIKELY), header))
                        .orElse(""));
    }

    /** Returns the role whose usual heading this is, if any. */
    Optional<String> usual(Header header) {
        return firstRole(usual, header);
    }

    private Optional<String> firstRole(List<Lexicon.LexiconRule> rules, Header header) {
        return rules.stream()
                .filter(rule ->
                        roles.contains(rule.meaning()) && !rule.pattern().equals(".*") && fits(rule, header))
                .map(Lexicon.LexiconRule::meaning)
                .findFirst();
    }

    private boolean fits(Lexicon.LexiconRule rule, Header header) {
        return rule.matches(texts.computeIfAbsent(header.text(), Lexicon.Spellings::of));
    }

    /**
     * Applies the rules for usual headings, except those for roles that are taken. A second column for one role is
     * marked as open.
     */
    Table usual(Table given, Set<String> taken) {
        Table table = given;
        for (Lexicon.LexiconRule rule : usual) {
            if (taken.contains(rule.meaning())) {
                continue;
            }
            for (Field field : matches(table, rule, unused -> true)) {
                boolean duplicate = table.has(rule.meaning()) && !rule.meaning().isEmpty();
                table = table.with(field.withRole(duplicate ? Field.OPEN : role(rule)));
            }
        }
        return table;
    }

    /**
     * Applies the rules of a section, in order, to the filled columns that have no role yet.
     *
     * @param skippedRoles the roles whose rules are skipped
     * @param isAvailable says whether a column may be given a role
     */
    Table apply(Table given, String section, Set<String> skippedRoles, Predicate<Field> isAvailable) {
        Predicate<Field> filled = field -> given.filledCells(field).findAny().isPresent();
        Table table = given;
        for (Lexicon.LexiconRule rule : Lexicon.section(section)) {
            List<Field> found =
                    skippedRoles.contains(rule.meaning()) ? List.of() : matches(table, rule, isAvailable.and(filled));
            List<Field> holders = table.fieldsWithRole(rule.meaning());
            for (Field field : found) {
                if (allowsSeveralColumns(rule) || isOnlyCandidate(field, found, holders)) {
                    table = table.with(field.withRole(role(rule)));
                }
                if (role(rule).equals(Field.OPEN)) {
                    ask(table, field, rule.meaning().substring(1).split(":", 2));
                }
            }
        }
        return table;
    }

    /**
     * Asks for the role of a column.
     *
     * @param question the two parts of the rule's question: the likeliest role, which may be blank, and what the column
     *     seems to give
     */
    private void ask(Table table, Field field, String[] question) {
        QuestionSubject subject = QuestionSubject.role(table, field);
        if (!question[0].isBlank()) {
            findings.suggest(subject, question[0].strip());
        }
        findings.ask(
                subject,
                table.name() + ": " + field.heading() + " holds " + UnreadColumns.examples(table, field)
                        + ", and may give"
                        + question[1] + ". If it changes no dose and no VAF, set it aside with "
                        + ColumnView.ignoreOption(field)
                        + ".");
    }

    private static boolean allowsSeveralColumns(Lexicon.LexiconRule rule) {
        return rule.conditions().contains("several")
                || rule.meaning().isEmpty()
                || Roles.REPEATABLE.contains(role(rule));
    }

    /**
     * Says whether no other column that matches a role's rule, or already has the role, is about the same product or
     * gene. A VAF that names no gene is JAK2's, and a dose that names no product is any product's.
     */
    private static boolean isOnlyCandidate(Field field, List<Field> found, List<Field> holders) {
        String about = productOrGene(field.header());
        if (found.stream()
                        .filter(other -> productOrGene(other.header()).equals(about))
                        .count()
                != 1) {
            return false;
        }
        boolean ofOtherGene = Roles.GENES.indexOf(about) > 0;
        return holders.stream()
                .filter(holder -> holder.visit().isEmpty())
                .map(holder -> productOrGene(holder.header()))
                .noneMatch(other -> about.isEmpty() || other.equals(about) || (other.isEmpty() && !ofOtherGene));
    }

    /** Returns the product or the gene that a heading names, or an empty text. */
    static String productOrGene(Header header) {
        String text = header.group() + " " + header.text();
        return Lexicon.meaning(Roles.DRUG, text)
                .filter(Roles.PRODUCTS::contains)
                .or(() -> Lexicon.meaning(Roles.DRIVER, text).filter(Roles.GENES::contains))
                .orElse("");
    }

    /**
     * Returns the role that a rule assigns. A rule without a meaning only keeps later rules from matching the column.
     */
    private static String role(Lexicon.LexiconRule rule) {
        if (rule.meaning().isEmpty()) {
            return MappingGuesser.UNREAD;
        }
        return rule.meaning().startsWith(Field.OPEN) ? Field.OPEN : rule.meaning();
    }

    /** Returns the columns without a role whose heading matches a rule, and for which its conditions hold. */
    private List<Field> matches(Table table, Lexicon.LexiconRule rule, Predicate<Field> wanted) {
        boolean possible = roles.contains(rule.meaning()) || !role(rule).equals(rule.meaning());
        return table.fieldsWithRole("").stream()
                .filter(field -> possible && fits(rule, field.header()) && wanted.test(field))
                .filter(field -> new RuleConditions(table, field, measured).holds(rule.conditions()))
                .toList();
    }
}
