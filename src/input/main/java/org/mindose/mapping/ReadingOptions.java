package org.mindose.mapping;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.cells.DateReader;
import org.mindose.cells.Findings;
import org.mindose.cells.Lexicon;
import org.mindose.cells.NumberReader;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.roles.DoseUnit;
import org.mindose.roles.Roles;
import org.mindose.roles.TimeExpressions;

/**
 * The command-line options that say how to read a table. An empty text or {@code AUTO} leaves the choice to the mapping
 * or to a guess.
 *
 * @param columns the value of {@code --columns}: pairs of a role and a heading
 * @param mapping the mapping file, if one was given
 * @param gene the gene to analyse
 */
public record ReadingOptions(
        String columns,
        String doseUnit,
        FractionUnit vafUnit,
        String timeUnit,
        DateReader.DateOrder dateOrder,
        NumberReader.DecimalMark decimal,
        @Nullable Path mapping,
        Gene gene) {
    public static final ReadingOptions NONE = new ReadingOptions(
            "", "", FractionUnit.AUTO, "", DateReader.DateOrder.AUTO, NumberReader.DecimalMark.AUTO, null, Gene.JAK2);

    /** How a column of fractions is written. */
    public enum FractionUnit {
        AUTO,
        FRACTION,
        PERCENT
    }

    /** The genes that can drive the disease. */
    public enum Gene {
        JAK2,
        CALR,
        MPL
    }

    /** Refuses a mistyped unit. */
    public void requireKnownUnits() {
        if (DoseUnit.of(doseUnit).isEmpty()) {
            throw new BadInputException("--dose-unit: " + Findings.quote(doseUnit) + " is no unit of dose. "
                    + Names.suggest(doseUnit, List.of("week", "day", "injection", "mg/week", "ug/2weeks")));
        }
        if (!timeUnit.isEmpty() && TimeExpressions.days(timeUnit).isEmpty()) {
            throw new BadInputException("--time-unit: " + Findings.quote(timeUnit) + " is no unit of time. "
                    + Names.suggest(timeUnit, List.of("days", "weeks", "months", "years", "hours")));
        }
    }

    /** Returns the options that also apply to the user's other files: the date order, the decimal mark and the gene. */
    public ReadingOptions forOtherFiles() {
        return withUnits("", "");
    }

    /** Returns the options for a file of plans, whose doses and times have the same units as the cohort's table. */
    public ReadingOptions forPlans() {
        return withUnits(doseUnit, timeUnit);
    }

    ReadingOptions withUnits(String ofDose, String ofTime) {
        return new ReadingOptions("", ofDose, FractionUnit.AUTO, ofTime, dateOrder, decimal, null, gene);
    }

    /**
     * Returns the role that {@code --columns} gives to each heading. The option holds pairs such as {@code vaf=Charge
     * allélique}, whose sides may come in either order.
     */
    Map<String, String> chosen(List<String> roles) {
        Map<String, String> chosen = new LinkedHashMap<>();
        for (String pair : columns.isBlank() ? new String[0] : columns.split(",(?=[^,]*=)", -1)) {
            String[] sides = pair.strip().split("\\s*=\\s*", 2);
            List<String> names = Stream.of(sides)
                    .map(side -> Lexicon.meaning("former role", side).orElse(side.toLowerCase(Locale.ROOT)))
                    .toList();
            // If both sides are roles, as in "value=vaf", the column of the plain table is the role.
            String left = names.get(0);
            String right = names.get(names.size() - 1);
            boolean leftIsRole =
                    roles.contains(left) && (left.equals(Roles.IGNORE) || isPlain(left) || !isPlain(right));
            int roleSide = leftIsRole ? 0 : 1;
            if (sides.length < 2 || !roles.contains(names.get(roleSide))) {
                throw new BadInputException("--columns: " + Findings.quote(pair)
                        + " is not NAME=HEADING with a known name. " + Names.suggest(sides[0], roles));
            }
            chosen.put(sides[1 - roleSide].strip(), names.get(roleSide));
        }
        return chosen;
    }

    private static boolean isPlain(String role) {
        return role.matches("patient|day|date|dose|interval|vaf|wt|het|hom|clones");
    }
}
