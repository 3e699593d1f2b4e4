package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mindose.store.Csv;

/** One chart. Figures with the same table share a CSV file under {@code figures/}, and differ in their subject. */
public final class Figure {
    private final String table;
    private final String subject;
    private final String title;
    private final String caption;
    private final Map<String, Object> layout = new TreeMap<>();
    private final List<Series> series = new ArrayList<>();
    private final List<Series> tabulated = new ArrayList<>();
    private final List<Rule> rules = new ArrayList<>();
    private final List<Map<String, Object>> key = new ArrayList<>();
    private List<String> categories = List.of();
    private List<String> rows = List.of();
    private boolean converged = true;

    /** A straight line at a value of the x or the y variable, or along the diagonal. */
    record Rule(String axis, double value, String label) {}

    Figure(String table, String subject, String title, String caption) {
        this.table = table;
        this.subject = subject;
        this.title = title;
        this.caption = caption;
    }

    Figure axes(String x, String y) {
        return set("xLabel", x).set("yLabel", y);
    }

    /** Makes x a patient's days. */
    Figure overTime(Calendar calendar, String y) {
        return axes(Words.DAY_AXIS, y).set("origin", calendar.origin());
    }

    /** Makes x a list of names, which run down the side of the chart. */
    Figure categories(List<String> names, String y) {
        categories = names;
        return set("yLabel", y);
    }

    /** Names a heat map's columns and rows. */
    Figure cells(List<String> columnNames, List<String> rowNames) {
        categories = columnNames;
        rows = rowNames;
        return this;
    }

    /** Fixes the ends of the y variable's axis; NaN leaves one free. */
    Figure range(double least, double greatest) {
        return set("yMin", least).set("yMax", greatest);
    }

    /** Ends the x variable's axis at about this value. */
    Figure until(double greatest) {
        return set("xMax", greatest);
    }

    /** Shows the categories under other names than those of the table. */
    Figure shownAs(List<String> names) {
        return set("names", names);
    }

    /** Adds an entry to the legend for all thin lines of a colour. */
    Figure key(String name, Series.Colour colour) {
        key.add(Map.of("name", name, "colour", colour));
        return this;
    }

    Figure logarithmic() {
        return set("log", true);
    }

    Figure wide() {
        return set("wide", true);
    }

    Figure add(Series marks) {
        if (marks.x().length > 0) {
            series.add(marks.rounded());
        }
        return tabulate(marks);
    }

    /** Adds marks to the figure's table alone. */
    Figure tabulate(Series marks) {
        tabulated.add(marks.rounded());
        return this;
    }

    Figure rule(String axis, double value, String label) {
        if (Double.isFinite(value)) {
            rules.add(new Rule(axis, value, label));
        }
        return this;
    }

    Figure converged(boolean fitConverged) {
        converged &= fitConverged;
        return this;
    }

    private Figure set(String key, Object value) {
        layout.put(key, value);
        return this;
    }

    boolean hasData() {
        return !series.isEmpty();
    }

    /** Adds the figure's numbers to its table. */
    void addRows(Csv csv) {
        for (Series marks : tabulated) {
            for (int i = 0; i < marks.x().length; i++) {
                boolean heat = marks.mark() == Series.Mark.HEAT;
                Object x = categories.isEmpty() ? marks.x()[i] : categories.get((int) Math.round(marks.x()[i]));
                List<Object> ends = marks.lower().length == 0 || heat
                        ? List.of("", "")
                        : List.of(marks.lower()[i], marks.upper()[i]);
                csv.row(
                        subject,
                        heat ? rows.get((int) marks.y()[i]) : marks.name(),
                        x,
                        heat ? marks.lower()[i] : marks.y()[i],
                        ends,
                        marks.labels().isEmpty() ? "" : marks.labels().get(i),
                        converged);
            }
        }
    }

    /** Returns all that the script needs, as JSON. */
    public String json() {
        return Html.data(data());
    }

    Map<String, Object> data() {
        Map<String, Object> all = new TreeMap<>(layout);
        all.putAll(Map.of(
                "title",
                title,
                "categories",
                categories,
                "rows",
                rows,
                "series",
                series,
                "rules",
                rules,
                "converged",
                converged));
        all.put("key", key);
        return all;
    }

    public String table() {
        return table;
    }

    public String subject() {
        return subject;
    }

    public String title() {
        return title;
    }

    public String caption() {
        return caption;
    }

    public boolean isWide() {
        return layout.containsKey("wide");
    }
}
