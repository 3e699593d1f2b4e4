package org.mindose.report;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.WriterOutput;
import java.util.Map;
import java.util.TreeMap;
import org.mindose.store.Bundled;
import org.mindose.store.Csv;
import org.mindose.store.Output;

/** Writes a page as one file that needs no network, and its figures' numbers as tables. */
public final class Html {
    public static final String NAME = "report.html";

    private static final String CHARTS = "META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    private Html() {}

    public static void write(Output out, Page page) {
        Map<String, Object> parameters = Map.of(
                "page",
                page,
                "style",
                Bundled.text("report/report.css"),
                "library",
                Bundled.text(CHARTS),
                "script",
                Bundled.text("report/figures.js"));
        out.stream(
                NAME,
                writer -> TemplateEngine.createPrecompiled(ContentType.Html)
                        .render("report.jte", parameters, new WriterOutput(writer)));
        Map<String, Csv> tables = new TreeMap<>();
        page.sections().stream()
                .flatMap(section -> section.blocks().stream())
                .flatMap(block -> block.figures().stream())
                .forEach(figure -> figure.addRows(tables.computeIfAbsent(
                        figure.table(), unused -> new Csv("subject,series,x,y,lower,upper,label,converged"))));
        tables.forEach((name, table) -> out.write("figures/" + name + ".csv", table));
    }
}
