package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mindose.store.Csv;

/**
 * One chart, built by chained calls and drawn in the browser by {@code figures.js}. Its numbers are also exported to
 * {@code figures/<table>.csv}. Figures with the same table share that file, and its column {@code subject} tells them
 * apart.
 */
public final class Figure {
    private final String table;
    private final String subject;
    private final String title;
    private final String caption;
    private final Map<String, Object> layout = new TreeMap<>();
    private final List<Series> series = new ArrayList<>();
    private final List<Series> exportedSeries = new ArrayList<>();
    private final List<ReferenceLine> referenceLines = new ArrayList<>();
    private final List<Map<String, Object>> legendEntries = new ArrayList<>();
    private List<String> categories = List.of();
    private List<String> rows = List.of();
    private boolean converged = true;

    /**
     * A reference line.
     *
     * @param axis "x" or "y" for a line at a value of that variable, or "diagonal" for the line y = x
     */
    record ReferenceLine(String axis, double value, String label) {}

    Figure(String table, String subject, String title, String caption) {
        this.table = table;
        this.subject = subject;
        this.title = title;
        this.caption = caption;
    }

    Figure axes(String x, String y) {
        return set("xLabel", x).set("yLabel", y);
    }

    /** Makes x the patient's day, which is shown as a date if the calendar has dates. */
    Figure overTime(PatientCalendar calendar, String y) {
        return axes(ReportFormat.DAY_AXIS, y).set("origin", calendar.isoStart());
    }

    /** Makes x an index into a list of names. The chart is then drawn sideways, with the names down its left. */
    Figure categories(List<String> names, String y) {
        categories = names;
        return set("yLabel", y);
    }

    /** Names a heat map's columns and rows. */
    Figure heatMapLabels(List<String> columnNames, List<String> rowNames) {
        categories = columnNames;
        rows = rowNames;
        return this;
    }

    /** Sets the limits of the y axis, as base-10 logarithms if it is logarithmic. NaN leaves a limit automatic. */
    Figure yRange(double min, double max) {
        return set("yMin", min).set("yMax", max);
    }

    /** Sets the upper limit of the x axis, which is rounded up to a tick. */
    Figure xMax(double max) {
        return set("xMax", max);
    }

    /** Sets the labels that are drawn for the categories. The CSV file keeps their original names. */
    Figure categoryLabels(List<String> names) {
        return set("names", names);
    }

    /** Adds one legend entry for all thin lines of a colour. */
    Figure legendEntry(String name, Series.Colour colour) {
        legendEntries.add(Map.of("name", name, "colour", colour));
        return this;
    }

    Figure logarithmic() {
        return set("log", true);
    }

    Figure wide() {
        return set("wide", true);
    }

    /** Adds a series to the chart and to its CSV file. */
    Figure add(Series marks) {
        return add(marks, marks.name());
    }

    /** Adds a series that has another name in the legend than in the CSV file. */
    Figure add(Series marks, String legendName) {
        if (marks.x().length > 0) {
            series.add(marks.named(legendName).rounded());
        }
        return exportOnly(marks);
    }

    /** Adds a series to the figure's CSV file without drawing it. */
    Figure exportOnly(Series marks) {
        exportedSeries.add(marks.rounded());
        return this;
    }

    /** Adds a {@link ReferenceLine}, unless its value is not finite. */
    Figure referenceLine(String axis, double value, String label) {
        if (Double.isFinite(value)) {
            referenceLines.add(new ReferenceLine(axis, value, label));
        }
        return this;
    }

    /** Marks the figure as NOT CONVERGED if the argument is false. A later call cannot remove the mark. */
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

    /** Adds the figure's numbers to its CSV file. */
    void addRows(Csv csv) {
        for (Series marks : exportedSeries) {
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

    /** Returns everything that the script needs to draw the figure, as JSON. */
    public String json() {
        return Html.data(data());
    }

    Map<String, Object> data() {
        Map<String, Object> all = new TreeMap<>(layout);
        all.put("title", title);
        all.put("categories", categories);
        all.put("rows", rows);
        all.put("series", series);
        all.put("rules", referenceLines);
        all.put("converged", converged);
        all.put("key", legendEntries);
        return all;
    }

    /** Returns the name of the figure's CSV file, without its extension. */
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
