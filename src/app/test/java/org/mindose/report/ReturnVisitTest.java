package org.mindose.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.Program;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Seeds;

/** Follows a synthetic patient through a return visit in the browser. The expected values are those of the forecast's tables. */
@Tag("slow")
class ReturnVisitTest {
    private static final String PATIENTS = """
            patient,date,dose,vaf,hydroxyurea
            "=N, 1",2020-01-01,116.6666667,0.5,500
            "=N, 1",2020-07-01,,0.42,
            "=N, 1",2021-01-01,,0.3,0
            "=N, 1",2022-01-01,,0.24,
            Z,2020-03-01,90,0.4,
            Z,2020-09-01,,0.3,
            Z,2021-03-01,,0.2,
            Z,2021-09-01,,0.7,
            """;

    /** JavaScript helpers that capture the downloads and fill in fields as a reader would. */
    private static final String TOOLS = """
            const saved = {};
            Files.save = (name, content) => { saved[name] = content; };
            const panel = document.querySelector('#patient-1 .panel');
            const fields = panel.querySelector('form').elements;
            const type = (field, text) => { field.value = text; field.dispatchEvent(new Event('input', {bubbles: true})); };
            const measure = (vaf, date) => { type(fields.vaf, vaf); type(fields.when, date); fields.check.click(); };
            const moved = (action) => new Promise((done) => { action(); setTimeout(done, 300); });
            const isVisible = (element) => element.getBoundingClientRect().top > -1 && element.getBoundingClientRect().top < innerHeight;
            """;

    @TempDir
    static Path folder;

    private static Path first;

    @BeforeAll
    static void forecastTwoPatients() throws IOException {
        Program.require("chromium");
        StringBuilder cohort = new StringBuilder("patient,day,dose,vaf\n");
        RandomGenerator random = Seeds.stream(1);
        for (int i = 0; i < 8; i++) {
            for (int v = 0; v < 6; v++) {
                double logOdds = 0.3 * i - 1 - (0.1 + 0.03 * i) * v + 0.15 * random.nextGaussian();
                cohort.append("P" + i + "," + 180 * v + "," + (45 + 45 * (i % 3)) + ","
                        + Numbers.format(1 / (1 + Math.exp(-logOdds)), 3) + "\n");
            }
        }
        Cli.analyse(
                Files.writeString(folder.resolve("cohort.csv"), cohort),
                folder.resolve("run"),
                "drift",
                200,
                "--observations",
                "vaf-logit");
        first = forecast(
                "first", PATIENTS, "plan,after,dose,hydroxyurea\nswap,0,45,\nswap,300,45,1000\nlate,1200,0,\n");
    }

    private static Path forecast(String name, String table, String plans, Object... more) throws IOException {
        Path out = folder.resolve(name);
        Cli.ok(
                "forecast",
                "--population",
                folder.resolve("run/population.json"),
                "--input",
                Files.writeString(folder.resolve(name + ".csv"), table),
                "--plan",
                Files.writeString(folder.resolve(name + "-plans.csv"), plans),
                "--out",
                out,
                List.of(more));
        return out;
    }

    private static JsonNode ask(String size, String script) throws IOException {
        return Browser.ask(folder, Cli.read(first.resolve("report.html")), size, TOOLS + script);
    }

    private static List<Map<String, String>> rowsOfFirstPatient(String table) {
        return Cli.rows(first.resolve(table)).stream()
                .filter(row -> row.getOrDefault("patient", row.get("subject")).contains("N, 1"))
                .toList();
    }

    /** Returns every way in which a page may show the numbers of some rows: as they are, as a percentage or in mg, with up to four digits. */
    private static Set<Double> shown(List<Map<String, String>> rows) {
        return rows.stream()
                .flatMap(row -> row.values().stream())
                .filter(cell -> cell.matches("[\\d.]+(e-\\d+)?"))
                .map(BigDecimal::new)
                .flatMap(value -> Stream.of(value, value.movePointRight(2), value.movePointLeft(3)))
                .flatMap(value -> Stream.of(
                        value.setScale(0, RoundingMode.HALF_UP),
                        value.setScale(1, RoundingMode.HALF_UP),
                        value.round(new MathContext(2)),
                        value.round(new MathContext(3)),
                        value.round(new MathContext(4))))
                .map(BigDecimal::doubleValue)
                .collect(Collectors.toSet());
    }

    /** Dates are turned into days, and a span of months into the day on which it ends. */
    @Test
    void everyNumberOfAPatientsPageIsInTheTables() throws IOException {
        JsonNode page = ask("1280,900", """
                const texts = (selector) => [...document.querySelectorAll(selector)].map((element) => element.innerText).join(' ');
                const options = JSON.parse(panel.querySelector('script').textContent).options.map((option) => {
                  type(fields.option, option.name);
                  type(fields.start, option.start);
                  return {start: option.start, text: texts('#patient-1 :is(.shown, dd)')};
                });
                return {options, text: texts('#patient-1 > :is(p, .scroll), #patient-1 figcaption')};
                """);
        Function<String, String> inDays = text -> Pattern.compile("\\d+ \\w{3} \\d{4}")
                .matcher(text)
                .replaceAll(date -> String.valueOf(
                        LocalDate.parse(date.group(), DateTimeFormatter.ofPattern("d MMM uuuu", Locale.US))
                                        .toEpochDay()
                                - LocalDate.of(2020, 1, 1).toEpochDay()));
        // Numbers that are not results are removed first: the level of the intervals, definitions, bounds such as
        // <1%, and durations.
        Function<String, List<Double>> numbers = text -> Pattern.compile("\\d+(\\.\\d+)?")
                .matcher(inDays.apply(text)
                        .replaceAll("95%|of 5 percentage points|[<>][\\d.]+|for \\d+ (months|days)|below 0", ""))
                .results()
                .map(number -> Double.valueOf(number.group()))
                .toList();
        List<Map<String, String>> scenarios = rowsOfFirstPatient("what-if.csv");
        Set<Double> known = shown(Stream.of("advice.csv", "follow-up.csv", "doses.csv", "what-if.csv")
                .flatMap(table -> rowsOfFirstPatient(table).stream())
                .toList());
        String recorded = "Recorded hydroxyurea: 500 mg a day from 1 Jan 2020, none from 1 Jan 2021.";
        assertTrue(page.get("text").asText().contains(recorded));
        List<Double> onPage = numbers.apply(page.get("text").asText().replace(recorded, ""));
        assertTrue(onPage.size() > 30);
        assertEquals(
                List.of(),
                onPage.stream().filter(number -> !known.contains(number)).toList());
        assertEquals(scenarios.size(), page.get("options").size());
        for (JsonNode option : page.get("options")) {
            String text = option.get("text").asText();
            List<Double> figures =
                    numbers.apply(option.get("start").asText() + " " + text.substring(text.lastIndexOf(':')));
            assertTrue(
                    figures.size() >= 3
                            && scenarios.stream()
                                    .anyMatch(row -> shown(List.of(row)).containsAll(figures)),
                    text);
        }
    }

    /** Day 914 is 3 July 2022. */
    @Test
    void aTypedVafIsComparedWithTheSelectedPlansBandAndChangesNoProbability() throws IOException {
        for (String plan : List.of("No change", "No interferon 1 Jan 2022")) {
            Map<String, String> band = rowsOfFirstPatient("figures/what-if.csv").stream()
                    .filter(row ->
                            row.get("series").equals(plan + ": no alert") && Math.round(Cli.number(row, "x")) == 914)
                    .findFirst()
                    .orElseThrow();
            JsonNode page = ask(
                    "1280,900",
                    "const [name, lower, upper] = "
                            + List.of("'" + plan.replace(" 1 Jan 2022", "") + "'", band.get("lower"), band.get("upper"))
                            + ";" + """
                    type(fields.option, name);
                    const before = panel.querySelector('dl').innerText;
                    const said = [0.97 * lower, 1.03 * lower, 0.97 * upper, 1.03 * upper].map((vaf) => {
                      measure(vaf.toFixed(2), '2022-07-03');
                      return panel.querySelector('.verdict').textContent;
                    });
                    return {said, same: before === panel.querySelector('dl').innerText, top: document.querySelector('#patient-1 .live').textContent};
                    """);
            assertEquals(
                    List.of("below", "within", "within", "above"),
                    page.get("said")
                            .valueStream()
                            .map(text -> text.asText().replaceAll(".* 2022 is (\\w+) the.*", "$1"))
                            .toList());
            assertTrue(page.get("same").asBoolean());
            assertTrue(page.get("top").asText().matches(".*measure again.*mindose forecast.*"));
        }
    }

    @Test
    void whatIsSavedReadsBackAndNothingEmptyCanBeSaved() throws IOException {
        JsonNode page = ask("1280,900", """
                const offered = fields.rows.checkVisibility();
                measure('250', '2022-07-01');
                const wrong = panel.querySelector('.verdict').textContent;
                measure('2,5', '2022-07-01');
                fields.rows.click();
                type(fields.option, '90 µg/week');
                fields.start.selectedIndex = 0;
                type(fields.start, fields.start.value);
                fields.plan.click();
                return {offered, wrong, saved};
                """);
        assertFalse(page.get("offered").asBoolean());
        assertTrue(page.get("wrong").asText().startsWith("VAF: give a percentage"));
        assertEquals(
                "patient,date,vaf\n\"'=N, 1\",2022-07-01,0.025\n",
                page.at("/saved/new-visits.csv").asText());
        Path inPercent =
                forecast("percent", "patient,date,dose,VAF (%)\nN,2020-01-01,90,50\n", "plan,after,dose\nlow,0,45\n");
        assertEquals(
                "patient,date,vaf\nN,2020-07-01,2.5\n",
                Browser.ask(
                                folder,
                                Cli.read(inPercent.resolve("report.html")),
                                "1280,900",
                                TOOLS
                                        + "measure('2.5', '2020-07-01'); fields.rows.click(); return saved['new-visits.csv'];")
                        .asText());
        Path again = forecast("again", PATIENTS, page.at("/saved/plan.csv").asText());
        assertEquals(
                rowsOfFirstPatient("what-if.csv").stream()
                        .filter(scenario -> scenario.get("dose").equals("90"))
                        .findFirst()
                        .orElseThrow()
                        .get("p_goal"),
                Cli.rows(again.resolve("plans.csv")).get(1).get("p_goal"));
    }

    @Test
    void aPrintedPageKeepsEveryAlertAndShowsNoOtherPatient() throws IOException {
        String html = Cli.read(first.resolve("report.html")).replace("@media print", "@media all");
        String printed = Browser.ask(folder, html, "800,1100", """
                const page = document.querySelector('#patient-2');
                const fields = page.querySelector('form').elements;
                Object.assign(fields.vaf, {value: '99.9'});
                Object.assign(fields.when, {value: '2021-10-01'});
                fields.check.click();
                page.classList.add('printing');
                return document.body.innerText;
                """).asText();
        assertTrue(
                printed.contains("The newest VAF, 70% on 1 Sep 2021, is above")
                        && printed.contains("99.9% on 1 Oct 2021 is above"),
                printed);
        assertFalse(printed.contains("N, 1"), printed);
    }

    @Test
    void backReturnsToTheLinkThatWasFollowedAndATablesFirstColumnStays() throws IOException {
        JsonNode page = ask("500,700", """
                const link = [...document.querySelectorAll('#patients a[href="#patient-2"]')].at(-1);
                const menu = document.querySelector('nav a[href="#provenance"]');
                link.closest('.scroll').scrollLeft = 300;
                const [left, scrolled] = [link.getBoundingClientRect().left, link.closest('.scroll').scrollLeft];
                const visibility = [];
                for (const followed of [link, menu]) {
                  await moved(() => followed.click());
                  visibility.push(isVisible(followed));
                  await moved(() => history.back());
                  visibility.push(isVisible(followed) && document.activeElement === followed);
                }
                return {visibility, left, scrolled};
                """);
        assertEquals("[false,true,false,true]", page.get("visibility").toString());
        assertTrue(page.get("scrolled").asInt() > 50 && page.get("left").asInt() >= 0);
    }

    @Test
    void theFirstFigureNamesItsPatientsAndHasALegend() throws IOException {
        List<String> texts = ask(
                        "1280,900",
                        "return [...document.querySelectorAll('#answer svg text')].map((text) => text.textContent);")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
        assertTrue(
                texts.containsAll(List.of("=N, 1", "Z", "measured", "forecast", "higher than expected")),
                texts.toString());
    }

    @Test
    void oneActionSavesEveryFigureAtAPrintableSize() throws IOException {
        JsonNode page = ask("1280,900", """
                panel.querySelector('button.save').click();
                document.querySelector('button.save-all').click();
                return {names: Object.keys(saved), count: document.querySelectorAll('figure, .panel').length, zip: btoa(Array.from(new Uint8Array(await saved['figures.zip'].arrayBuffer()), (byte) => String.fromCharCode(byte)).join(''))};
                """);
        assertEquals("what-if-_N__1.svg", page.at("/names/0").asText());
        try (ZipFile zip = new ZipFile(
                Files.write(folder.resolve("figures.zip"), page.get("zip").binaryValue())
                        .toFile())) {
            assertEquals(page.get("count").asInt(), zip.size());
            for (ZipEntry entry : Collections.list(zip.entries())) {
                byte[] svg = zip.getInputStream(entry).readAllBytes();
                CRC32 sum = new CRC32();
                sum.update(svg);
                assertEquals(sum.getValue(), entry.getCrc());
                assertTrue(
                        new String(svg, StandardCharsets.UTF_8).matches("(?s)<svg[^>]* width=\"(85|175).0mm\".*"),
                        entry.getName());
            }
        }
    }
}
