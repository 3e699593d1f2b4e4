package org.mindose.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

/** Follows a synthetic patient through a return visit in the browser. The expected values are those of a fresh forecast. */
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

    /** Stands in for the downloads, and fills a field as a reader does. */
    private static final String TOOLS = """
            const saved = {};
            Files.save = (name, content) => { saved[name] = content; };
            const panel = document.querySelector('#patient-1 .panel');
            const fields = panel.querySelector('form').elements;
            const type = (field, text) => { field.value = text; field.dispatchEvent(new Event('input', {bubbles: true})); };
            const measure = (vaf, date) => { type(fields.vaf, vaf); type(fields.when, date); fields.enter.click(); };
            const moved = (action) => new Promise((done) => { addEventListener('hashchange', () => setTimeout(done, 50), {once: true}); action(); });
            const inSight = (element) => Math.abs(element.getBoundingClientRect().top - 100) < 200;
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

    private static void assertAgrees(Map<String, String> row, JsonNode panel, double ofChance, double ofLogVaf) {
        for (String column : List.of("p_goal", "p_below_target", "p_relapse", "p_growing")) {
            assertEquals(Cli.number(row, column), panel.get(column).asDouble(), ofChance, column);
        }
        assertEquals(
                Math.log(Cli.number(row, "vaf_median")),
                Math.log(panel.get("vaf_median").asDouble()),
                ofLogVaf);
        assertEquals(Cli.number(row, "total_dose"), panel.get("total_dose").asDouble(), 1e-3);
    }

    @Test
    void thePluginsScriptGivesThePlansOfItsJava() throws IOException {
        JsonNode panels = ask(
                "1280,900",
                "return [0, 1, 2].map((i) => { fields.plan.selectedIndex = i; type(fields.plan, fields.plan.value); return panel.result; });");
        List<Map<String, String>> plans = Cli.rows(first.resolve("plans.csv"));
        for (int p = 0; p < 3; p++) {
            assertAgrees(plans.get(p), panels.get(p), 0.003, 0.01);
            assertEquals(
                    Cli.number(plans.get(p), "next_sample_day"),
                    panels.get(p).get("next_sample_day").asDouble(),
                    14);
        }
        // This plan stops after the target day.
        assertEquals(
                1,
                Cli.number(
                        plans.stream()
                                .filter(row -> row.get("plan").equals("late"))
                                .findFirst()
                                .orElseThrow(),
                        "p_growing"),
                0.2);
    }

    /** With about 1,000 and 400 effective draws, three errors of the difference of two chances are 0.09. */
    @Test
    void aTypedVafAndAnEditedPlanGiveTheChancesOfAFreshForecastOfTheSavedRows() throws IOException {
        JsonNode page = ask("1280,900", """
                measure('26', '2023-01-01');
                const higher = panel.result;
                fields.forget.click();
                measure('12,5', '2023-01-01');
                const stay = panel.result;
                fields.add.click();
                type(panel.querySelector('ol li:last-child [name=after]'), '400');
                type(panel.querySelector('ol li:last-child [name=dose]'), '0');
                await moved(() => document.querySelector('#patients a[href="#patient-2"]').click());
                await moved(() => document.querySelector('#patients a[href="#patient-1"]').click());
                fields.rows.click();
                fields.plans.click();
                return {higher, stay, edited: panel.result, saved, live: document.querySelector('.live').textContent};
                """);
        assertEquals(
                "patient,date,vaf\n\"'=N, 1\",2023-01-01,0.125\n",
                page.at("/saved/new-visits.csv").asText());
        Path fresh = forecast(
                "fresh",
                PATIENTS + "\"=N, 1\",2023-01-01,,0.125,\n",
                page.at("/saved/edited-plans.csv").asText());
        List<Map<String, String>> plans = Cli.rows(fresh.resolve("plans.csv"));
        assertAgrees(plans.get(0), page.get("stay"), 0.09, 0.2);
        assertAgrees(plans.get(1), page.get("edited"), 0.09, 0.2);
        assertTrue(page.at("/higher/vaf_median").asDouble()
                > 1.5 * page.at("/stay/vaf_median").asDouble());
        Matcher band = Pattern.compile("([\\d.]+)% to ([\\d.]+)%")
                .matcher(page.get("live").asText());
        assertTrue(band.find());
        Map<String, String> followUp = Cli.rows(fresh.resolve("follow-up.csv")).get(0);
        assertEquals(Math.log(100 * Cli.number(followUp, "lower")), Math.log(Double.parseDouble(band.group(1))), 0.2);
        assertEquals(Math.log(100 * Cli.number(followUp, "upper")), Math.log(Double.parseDouble(band.group(2))), 0.2);
    }

    @Test
    void aRiseLeadsThePageAndTheTableAndOneThatNoDrawExplainsGivesNoNumber() throws IOException {
        assertEquals(
                List.of("none", "rising"),
                Cli.rows(first.resolve("follow-up.csv")).stream()
                        .map(row -> row.get("alert"))
                        .toList());
        JsonNode page = ask("1280,900", """
                const top = () => document.querySelector('#patients tbody tr').innerText;
                const written = {top: top(), lead: document.querySelector('#patient-2 .headline').textContent, cautions: document.querySelectorAll('#answer > .block .notes li').length, picture: !!document.querySelector('#answer svg')};
                measure('90', '2022-03-01');
                return {written, top: top(), lead: document.querySelector('#patient-1 .headline').textContent, numbers: [...panel.querySelectorAll('dd')].map((dd) => dd.textContent).join(''), remark: panel.querySelector('.result .remark').textContent};
                """);
        assertTrue(page.at("/written/top").asText().matches("Z\trising\t70%, 1 Sep 2021.*"), page.toString());
        assertTrue(page.at("/written/lead").asText().startsWith("The newest VAF, 70% on 1 Sep 2021, is above"));
        assertTrue(page.at("/written/cautions").asInt() <= 3
                && page.at("/written/picture").asBoolean());
        assertTrue(page.get("top").asText().startsWith("=N, 1\trising"));
        assertTrue(page.get("lead").asText().startsWith("The typed VAF, 90% on 1 Mar 2022, is above"));
        assertTrue(page.get("numbers").asText().matches("–+")
                && page.get("remark").asText().contains("run mindose again"));
    }

    @Test
    void theFormReadsACommaNamesAWrongFieldAndPrintsItsOwnGoal() throws IOException {
        JsonNode page = ask("1280,900", """
                const remarks = [];
                const note = () => remarks.push([...panel.querySelectorAll('.remark')].map((p) => p.textContent).join(''));
                type(fields.target, 'low'); note();
                type(fields.target, '2,5');
                fields.add.click();
                type(panel.querySelector('ol li:last-child [name=after]'), '1,000'); note();
                panel.querySelector('ol li:last-child [name=remove]').click();
                measure('10', '2021-01-01'); note();
                [...document.styleSheets[0].cssRules].filter((rule) => rule.media?.mediaText === 'print').forEach((rule) => { rule.media.mediaText = 'all'; });
                dispatchEvent(new Event('beforeprint'));
                return {remarks, menu: panel.querySelector('[name=dose]').textContent, printed: panel.closest('.page').innerText};
                """);
        assertEquals(
                List.of("Target VAF", "Change 1, “After”", "Date"),
                page.get("remarks")
                        .valueStream()
                        .map(remark -> remark.asText().split(":", -1)[0])
                        .toList());
        assertTrue(page.get("menu").asText().contains("116.7")
                && !page.get("menu").asText().contains("116.66"));
        assertTrue(page.get("printed").asText().contains("a true VAF under 2.5% on 31 Dec 2024"));
        assertFalse(page.get("printed").asText().contains("a true VAF under 10%"));
    }

    @Test
    void onAPhoneBackReturnsToTheTableWhoseFirstColumnStays() throws IOException {
        JsonNode page = ask("500,700", """
                const link = document.querySelector('#patients a[href="#patient-2"]');
                link.closest('.scroll').scrollLeft = 300;
                const left = link.getBoundingClientRect().left;
                const sights = [];
                const look = () => sights.push(inSight(document.querySelector('#patients')));
                await moved(() => link.click()); look();
                await moved(() => history.back()); look();
                await moved(() => link.click());
                await moved(() => document.querySelector('#patient-2 a[href="#patients"]').click()); look();
                return {sights, left, scrolled: link.closest('.scroll').scrollLeft};
                """);
        assertEquals("[false,true,true]", page.get("sights").toString());
        assertTrue(page.get("scrolled").asInt() > 100 && page.get("left").asInt() >= 0);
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

    @Test
    void theTwoChancesOfGrowthAgreeAndAFailedSearchNamesItsCeiling() throws IOException {
        Path out = forecast(
                "ceiling",
                PATIENTS,
                "plan,after,dose\nlow,0,20\n",
                "--optimise",
                "--dose-ceiling",
                45,
                "--target-vaf",
                0.0001);
        JsonNode page = Browser.ask(folder, Cli.read(out.resolve("report.html")), "1280,900", """
                const cell = (table, heading) => [...table.tBodies[0].rows][0].cells[[...table.tHead.rows[0].cells].findIndex((th) => th.textContent === heading)].textContent;
                return {answer: document.querySelector('#answer').innerText, enough: cell([...document.querySelectorAll('#patients table')].at(-1), 'Chance that it is enough'), grows: cell(document.querySelector('#patient-1 table'), 'A clone grows at the last dose')};
                """);
        assertTrue(page.get("answer").asText().contains("No plan within the dose ceiling of 45 µg/week"));
        assertEquals(
                100,
                Stream.of("enough", "grows")
                        .mapToInt(key -> Integer.parseInt(page.get(key).asText().replaceAll("\\D", "")))
                        .sum(),
                1);
    }
}
