package org.mindose.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.Program;
import org.mindose.notice.SpreadsheetText;

/** Opens each kind of report in Chromium, and compares what is drawn with the CSV files. */
@Tag("slow")
class BrowserTest {
    private static final String HOSTILE = "<img src=x onerror=alert(1)>";
    private static final String PROBE = """
            return {
              images: document.images.length,
              text: document.querySelector('main').innerText,
              sorted: [...document.querySelectorAll('#patients .sortable')].slice(-1).flatMap((table) => {
                table.querySelectorAll('th button')[3].click();
                return [...table.tBodies[0].rows].map((row) => row.cells[0].textContent);
              }),
              figures: [...document.querySelectorAll('figure')].map((f) => ({
                table: f.dataset.table,
                subject: f.dataset.subject,
                text: [...f.querySelectorAll('svg text')].map((t) => t.textContent).join('|'),
                marks: [...f.querySelectorAll('svg path, svg polygon')].filter((p) => /#(1b1b1b|009e73|0072b2|8c8c8c|d55e00|cc79a7)|rgb/.test(p.outerHTML)).length,
                broken: /NaN/.test(f.querySelector('svg').outerHTML),
                series: f.drawn.series.map((s) => ({name: s.name, type: s.type, data: s.data})),
              })),
            };
            """;

    @TempDir
    Path folder;

    private JsonNode open(Path report) throws IOException {
        JsonNode page = Browser.ask(folder, Cli.read(report).replace("<details", "<details open"), "1280,900", PROBE);
        assertEquals(0, page.get("images").asInt());
        assertTrue(page.get("text").asText().contains(HOSTILE));
        for (JsonNode figure : page.get("figures")) {
            assertTrue(
                    figure.get("marks").asInt() > 0 && !figure.get("broken").asBoolean(),
                    figure.get("table") + " " + figure.get("subject"));
        }
        return page;
    }

    private static JsonNode figure(JsonNode page, String table) {
        return page.get("figures")
                .valueStream()
                .filter(figure -> figure.get("table").asText().equals(table))
                .findFirst()
                .orElseThrow();
    }

    private static JsonNode data(JsonNode figure, String name, String type) {
        return figure.get("series")
                .valueStream()
                .filter(series -> series.path("name").asText().equals(name)
                        && series.get("type").asText().equals(type))
                .findFirst()
                .orElseThrow()
                .get("data");
    }

    @Test
    void aStudyDrawsItsDesignsSideBySide() throws IOException {
        Program.require("chromium");
        String score = Cli.read(Cli.RESOURCES.resolve("released/1.0.0/study/scores/given.217.1/score.json"));
        List<String> designs = List.of(HOSTILE, "given");
        for (String design : designs) {
            Path scoreFolder = Files.createDirectories(folder.resolve("scores/" + designs.indexOf(design)));
            Files.writeString(scoreFolder.resolve("score.json"), score.replace("given", design));
        }
        Cli.ok("study", "tabulate", "--out", folder);
        Path report = folder.resolve("report.html");
        JsonNode page = open(report);
        assertEquals(
                Cli.number(Cli.rows(folder.resolve("accuracy.csv")).get(0), "median_error"),
                data(figure(page, "designs"), "model average", "scatter")
                        .get(0)
                        .get(0)
                        .asDouble(),
                0.01);
        assertTrue(page.get("text").asText().contains("1 of 1 fits did not converge"));
    }

    @Test
    void aBacktestDrawsTheHiddenVisits() throws IOException {
        Program.require("chromium");
        Path input = Files.writeString(
                folder.resolve("input.csv"), Cli.read(Cli.EXAMPLE).replace("S03", HOSTILE));
        Path out = folder.resolve("out");
        Cli.ok(
                "backtest",
                "--input",
                input,
                "--cuts",
                500,
                "--models",
                199,
                "--draws",
                50,
                "--max-sweeps",
                50,
                "--out",
                out);
        Map<String, String> first = Cli.rows(out.resolve("backtest.csv")).get(0);
        JsonNode drawn = data(figure(open(out.resolve("report.html")), "backtest"), "hidden", "scatter")
                .get(0);
        assertEquals(Cli.number(first, "day"), drawn.get(0).asDouble());
        assertEquals(Math.log10(100 * Cli.number(first, "vaf")), drawn.get(1).asDouble(), 1e-4);
    }

    @Test
    void drawsTheTablesValuesAndShowsIdsAsText() throws IOException {
        Program.require("chromium");
        Path input = Files.writeString(
                folder.resolve("input.csv"),
                Cli.read(Cli.EXAMPLE).replace("S03", HOSTILE).replace("S12", "</script>{a|b}"));
        Path out = folder.resolve("out");
        Cli.analyse(input, out, "199,217", 60);
        // This criterion causes a technical note, which must stay off the first screen.
        Cli.ok("rank", "--criterion", "loo", "--out", out);
        Cli.ok("dose", "--input", input, "--out", out);
        Cli.ok("report", "--input", input, "--out", out);
        JsonNode page = open(out.resolve("report.html"));
        assertTrue(page.get("figures").size() > 50);
        JsonNode doses = figure(page, "doses");
        assertTrue(doses.get("text").asText().contains(HOSTILE)
                && doses.get("text").asText().contains("NOT CONVERGED"));
        var table = Cli.rows(out.resolve("doses.csv"));
        for (int i = 0; i < table.size(); i++) {
            assertEquals(
                    Cli.number(table.get(i), "averaged_median"),
                    data(doses, "minimal dose", "scatter").get(i).get(0).asDouble(),
                    0.01);
            assertEquals(
                    Cli.number(table.get(i), "averaged_lower"),
                    data(doses, "minimal dose", "line").get(3 * i).get(0).asDouble(),
                    0.01);
        }
        var starting = Cli.rows(out.resolve("starting-dose.csv"));
        data(figure(page, "starting-dose"), "selected model", "line")
                .forEach(point -> assertEquals(
                        100 * Cli.number(starting.get(point.get(0).asInt()), "p_remission"),
                        point.get(1).asDouble(),
                        0.01));
        page.get("figures")
                .forEach(figure -> assertTrue(Files.exists(
                        out.resolve("figures/" + figure.get("table").asText() + ".csv"))));
        assertEquals(
                table.stream()
                        .sorted(Comparator.comparingDouble(row -> Cli.number(row, "averaged_median")))
                        .map(row -> SpreadsheetText.unescape(row.get("patient")))
                        .toList(),
                page.get("sorted").valueStream().map(JsonNode::asText).toList());
        String text = page.get("text").asText();
        assertTrue(text.contains("Do not rely on the forecasts") && !text.contains("Lower to"), text);
        assertTrue(text.indexOf("Pareto k") > text.indexOf("This part is for a statistician"));
    }

    @Test
    void labelsDoNotOverlapAndNoSharedParameterIsPlottedAgainstItself() throws IOException {
        Program.require("chromium");
        StringBuilder table = new StringBuilder("patient,day,dose,vaf\n");
        for (int week = 0; week <= 60; week++) {
            for (int i = 1; i <= 3; i++) {
                String vaf = week % 15 == 0 ? String.valueOf(0.2 * i - 0.002 * week) : "";
                table.append("P" + i + "," + 7 * week + "," + 45 * (1 + week * i % 4) + "," + vaf + "\n");
            }
        }
        Path out = folder.resolve("out");
        Cli.ok(
                "run",
                "--input",
                Files.writeString(folder.resolve("input.csv"), table),
                "--models",
                "general",
                "--draws",
                50,
                "--max-sweeps",
                50,
                "--out",
                out);
        JsonNode page = Browser.ask(
                folder, Cli.read(out.resolve("report.html")).replace("<details", "<details open"), "1280,900", """
                const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
                const texts = [...document.querySelectorAll('#patient-1 .chart svg')].map((svg) => [...svg.querySelectorAll('text')]);
                const pairs = [...document.querySelectorAll('figure[data-table="het-against-hom"]')].map((f) => f.drawn.series[0].data);
                return {
                  labels: texts.flat().filter((a) => a.getBoundingClientRect().width > 0).length,
                  collisions: texts.flatMap((labels) => labels.flatMap((a, i) => labels.slice(0, i).filter((b) => overlap(a.getBoundingClientRect(), b.getBoundingClientRect())).map((b) => `${a.textContent} on ${b.textContent}`))),
                  pairs: pairs.length,
                  shared: pairs.filter((points) => points.every(([het, hom]) => het === hom)).length,
                };
                """);
        assertTrue(page.get("labels").asInt() > 50 && page.get("pairs").asInt() > 0, page.toString());
        assertEquals("[]", page.get("collisions").toString());
        assertEquals(0, page.get("shared").asInt());
    }
}
