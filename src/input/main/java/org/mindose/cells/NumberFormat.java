package org.mindose.cells;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.notice.Numbers;

/** A workbook's number format. A number keeps all its digits, and gains the signs and units that its format shows. */
final class NumberFormat {
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i:general|standard)|.");
    private static final Pattern CONDITION = Pattern.compile("\\[(<=|>=|<>|<|>|=)\\s*(-?[\\d.]+)]");
    private static final String TIME = "d|days?|w|wks?|weeks?|m|mo|months?|mois|monate?|wochen?|y|years?";
    private static final Pattern BEFORE = Pattern.compile("(?i)[<>≤≥]=?|" + TIME);
    private static final Pattern AFTER = Pattern.compile("(?iu)%|‰|([µμum]g|mcg|m?iu|mu|q\\d|/|every\\b).*|" + TIME);

    private final List<Section> sections = new ArrayList<>();

    /** The part of a format between semicolons; {@code code} is what is left of it without literal text. */
    private record Section(String condition, String before, String code, String after) {}

    NumberFormat(String format) {
        String condition = "";
        StringBuilder before = new StringBuilder();
        StringBuilder code = new StringBuilder();
        StringBuilder after = new StringBuilder();
        for (String token :
                TOKEN.matcher(format + ";").results().map(MatchResult::group).toList()) {
            StringBuilder literal = code.isEmpty() ? before : after;
            if (token.equals(";")) {
                sections.add(new Section(
                        condition,
                        before.toString().strip(),
                        code.toString(),
                        after.toString().strip()));
                condition = "";
                List.of(before, code, after).forEach(part -> part.setLength(0));
            } else if (CONDITION.matcher(token).matches()) {
                condition = token;
            } else if (token.matches("(?s)\".*\"|\\\\.|[<>=≤≥ ]")) {
                literal.append(token.replaceAll("^[\"\\\\]|\"$", ""));
            } else if (!token.matches("[\\[_*].+")) {
                code.append(token.length() > 1 ? "#" : token.toLowerCase(Locale.ROOT));
            }
        }
    }

    /** Returns one of the formats that a workbook names by number alone. */
    static NumberFormat builtIn(int id) {
        boolean date = (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || id == 57 || id == 58;
        return new NumberFormat(date ? "yyyy-mm-dd" : id == 9 || id == 10 ? "0%" : "#");
    }

    /** Returns a number's cell. Dates count days from an origin. */
    Cell show(double value, LocalDate origin) {
        Section section = sectionFor(value);
        if (section.code.contains("d") || section.code.contains("yy")) {
            return new Cell(origin.plusDays((long) Math.floor(value + 1e-9)).toString(), true);
        }
        if (section.code.isEmpty() && section.before.matches("[<≤].*\\d.*")) {
            return Cell.of(section.before);
        }
        boolean percent = section.code.contains("%")
                || (section.code.isEmpty() && sections.get(0).code.contains("%"));
        String digits = digits(value, percent);
        if (section.code.matches("00+") && digits.matches("\\d+")) {
            digits = "0".repeat(Math.max(0, section.code.length() - digits.length())) + digits;
        }
        return decorated(section.before, digits, percent ? "%" : section.after);
    }

    /** A workbook stores 0.607 as 0.60699999999999998, and shows 15 digits. */
    static String digits(double value, boolean percent) {
        return percent ? Numbers.format(100 * value, 14) : Numbers.format(value, 15);
    }

    /** Returns a number with the text around it, as far as that is a sign or a unit. */
    static Cell decorated(String before, String digits, String after) {
        return new Cell(
                (BEFORE.matcher(before).matches() ? before : "")
                        + digits
                        + (after.equals("%") ? after : AFTER.matcher(after).matches() ? " " + after : ""),
                true);
    }

    private Section sectionFor(double value) {
        if (sections.get(0).condition.isEmpty()) {
            return sections.get(value == 0 && sections.size() > 2 ? 2 : 0);
        }
        return sections.stream()
                .filter(section -> holds(section.condition, value))
                .findFirst()
                .orElse(new Section("", "", "#", ""));
    }

    private static boolean holds(String condition, double value) {
        Matcher parts = CONDITION.matcher(condition);
        if (!parts.matches()) {
            return true;
        }
        double bound = Double.parseDouble(parts.group(2));
        return parts.group(1).contains(value < bound ? "<" : value > bound ? ">" : "=");
    }
}
