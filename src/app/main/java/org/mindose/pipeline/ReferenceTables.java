package org.mindose.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.notice.WarningCode;
import org.mindose.options.OptionSection;
import org.mindose.store.ResultTable;
import org.mindose.store.TableGroup;
import picocli.CommandLine.Model.OptionSpec;

/** Generates the tables of options, result columns and warnings in the manual's reference page. */
public final class ReferenceTables {

    public static final String PAGE = "docs/reference.md";

    /** Matches a generated block of the page. The first group is its opening marker, and the second is its name. */
    private static final Pattern BLOCK =
            Pattern.compile("(<!-- generated: (\\w+) -->).*?(?=<!-- end -->)", Pattern.DOTALL);

    private ReferenceTables() {}

    /**
     * Returns the page with each generated block written again.
     *
     * @param optionsOfRun the names of the options that {@code run} takes, so that the others can be marked
     */
    public static String fill(String page, Set<String> optionsOfRun) {
        Map<String, String> blocks =
                Map.of("options", options(optionsOfRun), "columns", columns(), "warnings", warnings());
        return BLOCK.matcher(page)
                .replaceAll(
                        block -> Matcher.quoteReplacement(block.group(1) + "\n" + blocks.get(block.group(2)) + "\n"));
    }

    private static String options(Set<String> optionsOfRun) {
        StringBuilder text = new StringBuilder();
        Descriptions.sections().forEach((heading, options) -> {
            List<OptionSpec> listed = options.stream()
                    .filter(option -> !option.longestName().equals("--help"))
                    .toList();
            if (!listed.isEmpty()) {
                text.append(header(heading, "Meaning"));
            }
            for (OptionSpec option : listed) {
                String flag = option.order() == OptionSection.CLUSTER
                        ? "--" + Descriptions.name(option)
                        : option.longestName();
                String mark = optionsOfRun.contains(option.longestName()) ? "" : " †";
                text.append(row(code(flag) + mark, option.description()[0]));
            }
        });
        return text.toString();
    }

    private static String columns() {
        StringBuilder text = new StringBuilder();
        for (TableGroup group : TableGroup.values()) {
            text.append(header(group.title(), "Holds", "Columns"));
            for (ResultTable table : ResultTable.values()) {
                if (table.group() == group) {
                    text.append(row(code(table.file()), table.holds(), columnsOf(table)));
                }
            }
        }
        return text.toString();
    }

    /** Lists a table's columns in order. Each explained group of columns ends a line of the cell. */
    private static String columnsOf(ResultTable table) {
        List<String> lines = new ArrayList<>();
        for (ResultTable.ColumnGroup columns : table.columns()) {
            String names = code(String.join(", ", columns.names()));
            lines.add(columns.meaning().isEmpty() ? names : names + ": " + columns.meaning());
        }
        return String.join("<br>", lines);
    }

    private static String warnings() {
        StringBuilder text = new StringBuilder();
        for (WarningCode.WarningScope scope : WarningCode.WarningScope.values()) {
            text.append(header(title(scope), "Meaning", "What to do"));
            for (WarningCode warning : WarningCode.values()) {
                if (warning.scope() == scope) {
                    text.append(row(code(warning.label()), warning.meaning(), warning.advice()));
                }
            }
        }
        return text.toString();
    }

    private static String title(WarningCode.WarningScope scope) {
        return switch (scope) {
            case GRAVE -> "Grave";
            case FORECAST -> "On the forecasts";
            case TABLE -> "On the table";
            case PLANS -> "On the plans";
            case MINIMAL_DOSE -> "On the minimal dose";
            case TECHNICAL -> "Technical notes";
        };
    }

    private static String header(String... cells) {
        return "\n" + row(cells) + "|---".repeat(cells.length) + "|\n";
    }

    private static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }

    private static String code(String text) {
        return "`" + text + "`";
    }
}
