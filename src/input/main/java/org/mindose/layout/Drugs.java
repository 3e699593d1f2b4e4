package org.mindose.layout;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mindose.table.Cell;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.Table;

/** A column that names each dose's drug. Only interferon counts. */
public final class Drugs {
    private static final Pattern INTERFERON = Pattern.compile(
            "(?iu)(?<!\\p{L})(pegylated\\s+)?((ro)?peg[ -]?)?(r?ifn|interf[eé]rone?|pegasys|besremi|pegintron|intron a|roferon|viraferon(peg)?|sylatron|ropeg|peg(?!\\p{L})|p1101|aop2014)"
                    + "([ -]?(alfa|alpha|α|a(?!\\p{L})))?([ -]?2[ab](?!\\p{L}))?(-njft)?");
    private static final Pattern FORTNIGHTLY = Pattern.compile("(?i)ropeg|besremi|p1101|aop2014");
    /** The drugs that are given in place of interferon. */
    private static final String RIVALS =
            "hydroxy\\w*|hydrea|oncocarbide|litalir|hu|hc|rux\\w*|jaka[vf]i|anagrelide?|xagrid|busul\\w+|pipobroman|\\w+tinib";

    private static final Pattern RIVAL = Pattern.compile("\\b(" + RIVALS + ")\\b");
    private static final Pattern OTHER = Pattern.compile(
            "\\b(" + RIVALS
                    + "|placebo|(cardio)?aspirin[ae]?|asa|ass|acetyl\\w+|phlebotom\\w+|venesection|allopurinol|clopidogrel|warfarin|\\w+xaban|paracetamol)\\b");

    private Drugs() {}

    /** Takes the names of interferon out of a dose or its unit. */
    public static String withoutInterferon(String text) {
        return INTERFERON.matcher(text).replaceAll("");
    }

    /** Says whether a text names ropeginterferon, which is injected every two to four weeks. */
    public static boolean isFortnightly(String text) {
        return FORTNIGHTLY.matcher(text).find();
    }

    /** Returns the product of interferon that a text names, or nothing. */
    public static String product(String text) {
        String key = Header.key(text);
        return isFortnightly(key)
                ? "besremi"
                : key.matches(".*(pegasys|peg.*2a).*")
                        ? "pegasys"
                        : key.matches(".*(pegintron|viraferonpeg|sylatron|peg.*2b).*") ? "pegintron" : "";
    }

    static boolean isKnown(Cell cell) {
        return isInterferon(cell) || namesOther(Header.of(0, cell.text()));
    }

    static boolean namesOther(Header header) {
        return OTHER.matcher(header.words()).find();
    }

    static boolean isInterferon(Cell cell) {
        return INTERFERON.matcher(cell.text().replace('_', ' ')).find()
                && !cell.key().matches("(no|non|off|pre|post|placebo).*");
    }

    static Table apply(Table table, Findings findings) {
        // Under a heading that names interferon, the doses are its own, whatever else the patient took.
        if (!table.has(Headings.DRUG) || isInterferon(Cell.of(table.heading(Headings.DOSE)))) {
            return table;
        }
        boolean named = table.filled(Headings.DRUG).anyMatch(Drugs::isInterferon);
        // Labels such as "Arm A", one for each patient, name no drug.
        boolean labels = table.filled(Headings.DRUG).distinct().noneMatch(Drugs::isKnown)
                && table.firstChange(requireNonNull(table.columns().get(Headings.DRUG)), table.rows())
                        .isEmpty();
        Set<String> others = new TreeSet<>();
        Map<String, Header> columns = new LinkedHashMap<>(table.columns());
        columns.put(Headings.SWITCH, Header.of(0, table.heading(Headings.DRUG).replace("'", "")));
        Table kept = table.unfold(columns, (row, cells) -> {
            Cell drug = table.cell(row, Headings.DRUG);
            Cell dose = table.cell(row, Headings.DOSE);
            Header name = Header.of(0, drug.text());
            if (drug.isMissing() || isInterferon(drug) || Answers.isYes(drug)) {
                return Stream.of(cells);
            }
            boolean none = Answers.isStop(drug) || drug.key().matches("no|observation|watchandwait|untreated");
            if (none && (dose.isMissing() || dose.isZero())) {
                cells.put(Headings.DOSE, Cell.of("0"));
            } else if (namesOther(name) && !(dose.isZero() && !named)) {
                others.add(drug.text());
                List.of(
                                Headings.DOSE,
                                Headings.END,
                                Headings.DURATION,
                                Headings.INTERVAL,
                                Headings.FREQUENCY,
                                Headings.REPEATS)
                        .forEach(cells::remove);
                cells.put(Headings.SWITCH, RIVAL.matcher(name.words()).find() ? drug : Cell.EMPTY);
            } else if (!dose.isMissing() && !dose.isZero() && (none || !labels)) {
                findings.fault(table.fault(
                        row,
                        Headings.DRUG,
                        "is not a drug that mindose knows. Write 'interferon' if it is that, and otherwise remove the dose; if every dose is interferon, set the column aside with "
                                + table.setAside(Headings.DRUG)));
            }
            return Stream.of(cells);
        });
        if (!others.isEmpty()) {
            findings.assume(
                    table.name() + ": ignored the doses of " + Findings.quote(others) + ", which are not interferon.");
        }
        return kept;
    }
}
