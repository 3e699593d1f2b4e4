package org.mindose.report;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.WriterOutput;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.store.BundledResources;
import org.mindose.store.Csv;
import org.mindose.store.Json;
import org.mindose.store.Output;

/** Writes a report as one HTML file that needs no network, and the numbers of its figures as CSV files. */
public final class Html {
    public static final String NAME = "report.html";

    /** The folder of the figures' CSV files. */
    public static final String FIGURES = "figures";

    private static final String CHARTS = "META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    private static final String FIGURE_COLUMNS = "subject,series,x,y,lower,upper,label,converged";

    private Html() {}

    /** Returns JSON that is safe inside a script element. Only a "&lt;" could end the element, so it is escaped. */
    static String data(Object value) {
        return Json.compact(value).replace("<", "\\u003c");
    }

    public static void write(Output out, Page page) {
        Map<String, Object> parameters = Map.of(
                "page",
                page,
                "style",
                BundledResources.text("report/report.css"),
                "library",
                BundledResources.text(CHARTS),
                "script",
                scripts("figures", "files", "panel", "page"));
        out.stream(
                NAME,
                writer -> TemplateEngine.createPrecompiled(ContentType.Html)
                        .render("report.jte", parameters, new WriterOutput(writer)));
        Map<String, Csv> tables = new TreeMap<>();
        for (Figure figure : page.blocks().flatMap(ReportBlock::exportedFigures).toList()) {
            figure.addRows(tables.computeIfAbsent(figure.table(), unused -> new Csv(FIGURE_COLUMNS)));
        }
        tables.forEach((name, table) -> out.write(FIGURES + "/" + name + ".csv", table));
    }

    private static String scripts(String... names) {
        return Stream.of(names)
                .map(name -> BundledResources.text("report/" + name + ".js"))
                .collect(Collectors.joining());
    }
}
