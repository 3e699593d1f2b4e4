package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.Cli;
import org.mindose.rank.Criterion;
import org.mindose.screen.ModelScore;
import org.mindose.store.RankingFile;
import org.mindose.store.ScreenFile;
import org.mindose.store.SummaryFile;

/** The default analysis around the general model, through the command line. */
class AverageTest {
    private static final List<Object> SHORT = List.of("--draws", 50, "--max-sweeps", 50);
    private static final Path RELEASED = Cli.RESOURCES.resolve("released/ec13634/run");

    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void theDataChooseHeavyNoiseAndLaterStepsFollow() {
        Path cohort = folder.resolve("cohort.csv");
        Cli.ok(
                "simulate",
                "--observations",
                "vaf-student,colonies-dirichlet-multinomial",
                "--noise",
                "vaf_freedom=2,vaf_power=1,colony_dispersion=0.05",
                "--out",
                folder);
        assertTrue(Cli.ok("noise", "--input", cohort, "--out", folder)
                .err()
                .contains("The data chose colonies-dirichlet-multinomial and vaf-student"));
        Cli.ok("screen", "--input", cohort, "--models", 1, "--out", folder);
        assertEquals(
                List.of("colonies-dirichlet-multinomial", "vaf-student"),
                ScreenFile.read(folder).provenance().observations());
        for (List<?> fixing : List.of(
                List.of("--sigma-m", 0.1), List.of("--method", "paper"), List.of("--observations", "vaf-gaussian"))) {
            Cli.ok("screen", "--input", cohort, "--models", 1, "--out", folder, fixing);
            assertEquals(
                    List.of("colonies-multinomial", "vaf-gaussian"),
                    ScreenFile.read(folder).provenance().observations());
        }
    }

    /** On this cohort, a single turn of the slots ends at model 43, whose misfit passes for overdispersion. */
    @Test
    @Tag("slow")
    void aTidyCohortKeepsThePapersNoise() {
        Cli.ok("simulate", "--model", 217, "--seed", 1801, "--out", folder);
        String said = Cli.ok("noise", "--input", folder.resolve("cohort.csv"), "--seed", 1801, "--out", folder)
                .err();
        assertTrue(said.contains("chose colonies-multinomial and vaf-gaussian"), said);
    }

    @Test
    @Tag("slow")
    void aRunOnVafAloneInfersTheClonesAndForecasts() throws IOException {
        Path table = Files.writeString(
                folder.resolve("table.csv"),
                "patient,day,dose,vaf\nA,0,45,0.91\nA,200,90,0.88\nA,700,,0.7\nB,0,90,0.3\nB,300,135,0.25\nB,900,,0.08\n");
        Path out = folder.resolve("run");
        Cli run = Cli.ok("run", "--input", table, "--models", "217,general", "--sigma-m", 0.05, "--out", out, SHORT);
        assertTrue(run.out().contains("\nMinimal dose (model average)"), run.out());
        assertEquals("217", SummaryFile.read(out.resolve(SummaryFile.NAME)).selectedModel());
        assertEquals(
                List.of("paper", "general"),
                Cli.rows(out.resolve("ranking.csv")).stream()
                        .map(row -> row.get("family"))
                        .toList());
        Cli.ok(
                "forecast",
                "--population",
                out.resolve("population.json"),
                "--input",
                table,
                "--out",
                folder.resolve("new"));
        for (Path doses : List.of(out.resolve("doses.csv"), folder.resolve("new/doses.csv"))) {
            assertEquals(1, Cli.number(Cli.rows(doses).get(0), "p_hom"), "a het clone alone cannot give a VAF of 0.9");
            assertTrue(Cli.number(Cli.rows(doses).get(1), "p_hom") < 1);
        }
    }

    /** Model 208 has a threshold for the hom clone alone. */
    @Test
    @Tag("slow")
    void aForecastWarnsOfAClonesMissingThreshold() throws IOException {
        Cli.analyse(Cli.EXAMPLE, folder, "208", 50);
        Path table = Files.writeString(folder.resolve("new.csv"), "patient,day,dose,vaf,clones\nN,0,45,0.3,het\n");
        Cli.ok(
                "forecast",
                "--population",
                folder.resolve("population.json"),
                "--input",
                table,
                "--out",
                folder.resolve("new"));
        assertTrue(Cli.rows(folder.resolve("new/doses.csv"))
                .get(0)
                .get("warning_codes")
                .matches("(.* )?no-threshold( .*)?"));
    }

    /**
     * The expected doses are those that the release wrote, from 200 draws. If they are worth 50, a median has a standard error of
     * 1.25/√50 posterior sd; the tolerance is three of those.
     */
    @Test
    @Tag("slow")
    void thePapersNoiseAndDicRepeatTheFirstRelease() {
        ScreenFile before = ScreenFile.read(RELEASED);
        String models = before.models().stream().map(ModelScore::model).collect(Collectors.joining(","));
        Cli.ok(
                "run",
                Cli.plainNoise(),
                "--criterion",
                "dic",
                "--effort",
                "full",
                "--input",
                RELEASED.resolve("cohort.csv"),
                "--models",
                models,
                "--out",
                folder,
                "--draws",
                250,
                "--max-sweeps",
                550);
        assertEquals(Criterion.DIC, RankingFile.read(folder).ranking().criterion());
        assertEquals(before.shortlist(), ScreenFile.read(folder).shortlist());
        assertEquals(
                before.provenance().observations(),
                ScreenFile.read(folder).provenance().observations());
        for (int m = 0; m < before.models().size(); m++) {
            assertEquals(
                    before.models().get(m).marginalAic(),
                    ScreenFile.read(folder).models().get(m).marginalAic(),
                    2 * before.models().get(m).marginalAicMcse());
        }
        List<Map<String, String>> released = Cli.rows(RELEASED.resolve("doses.csv"));
        List<Map<String, String>> doses = Cli.rows(folder.resolve("doses.csv"));
        assertEquals(released.size(), doses.size());
        for (int i = 0; i < released.size(); i++) {
            double sd = (Cli.number(released.get(i), "averaged_upper") - Cli.number(released.get(i), "averaged_lower"))
                    / 3.92;
            assertEquals(
                    Cli.number(released.get(i), "averaged_median"),
                    Cli.number(doses.get(i), "averaged_median"),
                    3 * 1.25 / Math.sqrt(50) * sd);
        }
    }

    @Test
    void thePapersMethodLeavesOutTheGeneralModel() {
        assertEquals(227, Cli.rows(Cli.ok("models").out(), ',').size());
        assertEquals(
                225, Cli.rows(Cli.ok("models", "--method", "paper").out(), ',').size());
        Cli.run("models", "--method", "paper", "--models", "1,general").refused("standalone", "--method paper");
        Cli.run("fit", "--method", "paper", "--model", "general", "--input", Cli.EXAMPLE, "--out", folder)
                .refused("The paper's method cannot fit");
    }

    private Path formula(String ed50) throws IOException {
        return Files.writeString(
                folder.resolve("emax.yaml"),
                "name: emax\ntarget: delta\nformula: top - (1 + top) * d / (ed50 + d)\nparameters:\n  top: {bounds: [0, 0.5], scope: cohort}\n  ed50:\n"
                        + ed50.indent(4));
    }

    @Test
    void aFormulaDeclaresItsDistributions() throws IOException {
        Path plugin = formula(
                "bounds: [1, 2000]\nunit: dose\nscale: log\nscope: correlated\nprior: normal(log(100), 1)\nspread_prior: half-normal(0.5)");
        Cli.ok(
                "fit",
                "--input",
                Cli.EXAMPLE,
                "--plugin-dir",
                plugin,
                "--model",
                "emax_emax_constant_constant",
                "--out",
                folder,
                SHORT);
        List<String> names = Cli.rows(folder.resolve("summary.csv")).stream()
                .map(row -> row.get("variable"))
                .toList();
        assertTrue(
                names.containsAll(
                        List.of("delta_top", "mean_ln_delta_het_ed50", "correlation_delta_ed50", "delta_hom_ed50.1")),
                names.toString());
        assertFalse(names.contains("delta_hom_top.1"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "scale: lg|must be one of linear, log",
                "prior: gamma(1, 2)|is not a prior",
                "prior: normal(0, -1)|above 0",
                "scop: cohort|Did you mean 'scope'"
            })
    void aFaultyDeclarationNamesItsLine(String line, String cause) throws IOException {
        Cli.run("models", "--plugin-dir", formula("bounds: [1, 2]\n" + line)).refused("emax.yaml, line 8", cause);
    }
}
