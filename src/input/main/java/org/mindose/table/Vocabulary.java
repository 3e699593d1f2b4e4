package org.mindose.table;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;

/** The columns that one kind of table may have, and the headings that stand for each. */
public final class Vocabulary {
    /** The name under which {@code --columns} sets a heading aside. */
    public static final String IGNORE = "ignore";

    private final Map<String, Meaning> byKey = new HashMap<>();
    private final Set<String> names = new LinkedHashSet<>();
    private final Map<String, String> chosen = new LinkedHashMap<>();
    private final Set<String> optional = new LinkedHashSet<>();
    private final String anchor;
    private Predicate<Header> standIn = header -> false;
    private Predicate<Header> telling = header -> false;
    private boolean sheetsAreAnchors;

    /** The column that a heading names, and the unit that it implies. */
    public record Meaning(String name, String unit) {}

    /** Takes the column that every such table has. */
    public Vocabulary(String anchor) {
        this.anchor = anchor;
    }

    /** Adds a column, with its other headings separated by spaces. */
    public Vocabulary column(String name, String others) {
        names.add(name);
        byKey.put(Header.key(name), new Meaning(name, ""));
        return inUnit(name, "", others);
    }

    /** Adds headings that name a column and its unit at once, such as {@code weeks}. */
    public Vocabulary inUnit(String name, String unit, String headings) {
        Arrays.stream(headings.split(" ", -1))
                .filter(key -> !key.isEmpty())
                .forEach(key -> byKey.putIfAbsent(Header.key(key), new Meaning(name, unit)));
        return this;
    }

    /** Adds columns that no heading stands for, but that {@code --columns} may name. */
    public Vocabulary optional(Collection<String> columns) {
        optional.addAll(columns);
        return this;
    }

    /** Sets the headings that stand for the anchor column where none of its usual ones does. */
    public Vocabulary anchorStandIns(Predicate<Header> headings) {
        standIn = headings;
        return this;
    }

    /** Sets the unknown headings under which a layout may find data. */
    public Vocabulary telling(Predicate<Header> headings) {
        telling = headings;
        return this;
    }

    /** Lets the names of a workbook's sheets take the place of the anchor column. */
    public Vocabulary sheetsAsAnchors() {
        sheetsAreAnchors = true;
        return this;
    }

    /** Returns the option that sets a heading aside. */
    public static String setAside(String heading) {
        return "--columns " + Findings.quote(IGNORE + "=" + heading.replace("'", ""));
    }

    boolean standsInForAnchor(Header header) {
        return choice(header).isEmpty() && standIn.test(header);
    }

    boolean mayHoldData(Header header) {
        return meaning(header).isPresent() || (choice(header).isEmpty() && telling.test(header));
    }

    boolean sheetsAreAnchors() {
        return sheetsAreAnchors;
    }

    /** Applies {@code --columns}: pairs such as {@code vaf=Charge allélique}, in either order, joined by commas. */
    public Vocabulary mapped(String pairs) {
        for (String pair : pairs.isBlank() ? new String[0] : pairs.split(",(?=[^,]*=)", -1)) {
            String[] sides = pair.strip().split("\\s*=\\s*", 2);
            int ours = isName(sides[0]) || (isOptional(sides[0]) && !isName(sides[sides.length - 1])) ? 0 : 1;
            if (sides.length < 2 || !(isName(sides[ours]) || isOptional(sides[ours]))) {
                throw new Refusal("--columns: " + Findings.quote(pair) + " is not NAME=HEADING with a known name. "
                        + Names.suggest(sides[0], names));
            }
            chosen.put(sides[1 - ours].strip(), sides[ours].toLowerCase(Locale.ROOT));
        }
        return this;
    }

    private boolean isName(String text) {
        String name = text.toLowerCase(Locale.ROOT);
        return names.contains(name) || name.equals(IGNORE);
    }

    private boolean isOptional(String text) {
        return optional.contains(text.toLowerCase(Locale.ROOT));
    }

    String anchor() {
        return anchor;
    }

    Set<String> chosenHeadings() {
        return chosen.keySet();
    }

    /** Says whether a heading given to {@code --columns} is this one, with or without its unit. */
    static boolean refersTo(String typed, Header header) {
        Header wanted = Header.of(0, typed);
        return wanted.key().equals(header.key())
                && (wanted.unit().isEmpty() || wanted.unit().equalsIgnoreCase(header.unit()));
    }

    /** Returns the column that the user gave a heading to. */
    Optional<Meaning> choice(Header header) {
        Meaning usual = byKey.getOrDefault(header.key(), new Meaning("", ""));
        return chosen.entrySet().stream()
                .filter(entry -> refersTo(entry.getKey(), header))
                .map(entry -> usual.name.equals(entry.getValue()) ? usual : new Meaning(entry.getValue(), ""))
                .findFirst();
    }

    /** Returns the column that a heading stands for, the user's choice first. */
    public Optional<Meaning> meaning(Header header) {
        return choice(header)
                .or(() -> Optional.ofNullable(byKey.get(header.key())))
                .filter(meaning -> !meaning.name.equals(IGNORE));
    }
}
