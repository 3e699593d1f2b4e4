package org.mindose.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.Cli;
import org.mindose.api.Column;
import org.mindose.api.Constants;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.notice.BadInputException;
import org.mindose.store.Checksums;
import org.mindose.store.TruthFile;

class PluginsTest {
    private static final Path JAR = Cli.HOME.resolve("plugins/delta-linear.jar");

    @TempDir
    Path folder;

    private Path formula(String name, String target, String formula, String parameters) throws IOException {
        return Files.writeString(
                folder.resolve(name + ".yaml"),
                "name: " + name + "\ntarget: " + target + "\nformula: " + formula + "\nparameters: {" + parameters
                        + "}\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x|delta|-p * d / (p + d)|p: [0, 1]|not finite, at d = 0, p = 0",
                "x|delta|-2 * p * d|p: [0, 1]|outside [-1, 1], at d = 0.525, p = 1",
                "x|gamma|p * d|p: [0.1, 1]|not above 0, at d = 0",
                "x|delta|-p|p: [1, 0]|reversed",
                "x|delta|-p|p: [0, 1], q: [0, 1]|q, with no effect",
                "affine|delta|-p|p: [0, 1]|already taken",
                "my_shape|delta|-p|p: [0, 1]|dashes",
                "x|delta|-p * (d|p: [0, 1]|line 3: in the formula '-p * (d', at position 8",
                "x|delta|-p|p: [0, 0,5]|dot for decimals",
                "x|beta|-p|p: [0, 1]|delta or gamma"
            })
    void aFaultyFormulaIsRefused(String name, String target, String formula, String parameters, String cause)
            throws IOException {
        Cli.run("plugins", "check", formula(name, target, formula, parameters)).refused(name + ".yaml", cause);
    }

    @Test
    void aFileIsSparedItsCheckOnlyWhileItsBytesAndTheConstantsAreThoseThatPassed() throws IOException {
        List<Path> faulty = List.of(formula("x", "delta", "-2 * p * d", "p: [0, 1]"));
        Set<String> vouched = Set.of(Checksums.of(Files.readAllBytes(faulty.get(0))));
        assertEquals(1, Plugins.load(faulty, Constants.PAPER, vouched).shapes().size());
        formula("x", "delta", "-3 * p * d", "p: [0, 1]");
        assertThrows(BadInputException.class, () -> Plugins.load(faulty, Constants.PAPER, vouched));

        Files.createDirectory(folder.resolve("lib"));
        assertEquals(Set.of(), PrecheckedPlugins.in(folder, Constants.PAPER));
        Files.writeString(folder.resolve("lib/plugins.passed"), "abc  plugins/x.jar\n");
        assertEquals(Set.of("abc"), PrecheckedPlugins.in(folder, Constants.PAPER));
        assertEquals(Set.of(), PrecheckedPlugins.in(folder, new Constants(0.05, 0.01, 0.1, 0.2, 1)));
    }

    @Test
    void aMistypedKeyIsRefusedAtItsOwnLine() throws IOException {
        Path file = Files.writeString(
                folder.resolve("x.yaml"), "name: x\ntarget: delta\nformula: -p\nparamters:\n  p: [0, 1]\n");
        Cli.run("plugins", "check", file).refused("line 4", "Did you mean 'parameters'?");
    }

    @Test
    void aBrokenJarStopsTheRun() throws IOException {
        Files.write(folder.resolve("cut.jar"), Arrays.copyOf(Files.readAllBytes(JAR), 500));
        Cli.run("models", "--plugin-dir", folder).refused("cut.jar");
    }

    private Path altered(String entry, UnaryOperator<String> change) throws IOException {
        Path copy = Files.copy(JAR, folder.resolve("altered.jar"), StandardCopyOption.REPLACE_EXISTING);
        try (FileSystem zip = FileSystems.newFileSystem(copy)) {
            Path manifest = zip.getPath("META-INF/MANIFEST.MF");
            Files.writeString(manifest, Files.readString(manifest).replace("delta-linear", "other"));
            Path path = zip.getPath(entry);
            Files.createDirectories(path.getParent());
            Files.writeString(path, change.apply(Files.exists(path) ? Files.readString(path) : ""));
        }
        return copy;
    }

    @Test
    void aFaultyJarIsRefused() throws IOException {
        Cli.run("plugins", "check", Files.copy(JAR, folder.resolve("twin.jar"))).refused("twin.jar", "already taken");
        Cli.run("plugins", "check", altered("META-INF/note", text -> ""))
                .refused("altered.jar", "'linear' is already taken");
        for (String version : List.of("2.0.0", "1.99.0", "0.9.0")) {
            Cli.run(
                            "plugins",
                            "check",
                            altered(
                                    "META-INF/MANIFEST.MF",
                                    text -> text.replace("Requires: " + Plugins.API_VERSION, "Requires: " + version)))
                    .refused("altered.jar", "API version");
        }
        Cli.run("plugins", "check", altered("org/mindose/api/Shape.class", text -> ""))
                .refused("altered.jar", "copy of the API");
        Cli.run("plugins", "check", altered("META-INF/extensions.idx", text -> ""))
                .refused("altered.jar", "offers no shape");
        Cli.run("plugins", "check", altered("META-INF/extensions.idx", text -> "lost.Shape\n"))
                .refused("altered.jar", "lost.Shape");
    }

    @Test
    void aLibraryOutsideThePluginsJarIsRefusedWithTheWayToPackIt() throws IOException {
        Path library = Files.copy(
                Cli.HOME.resolve("lib/mindose-api.jar"),
                Files.createDirectory(folder.resolve("lib")).resolve("library.jar"));
        Cli.run("models", "--plugin-dir", library.getParent())
                .refused("library.jar is not a plugin", "Pack the library");
        for (String line : List.of("Plugin-Dependencies: delta-affine", "Class-Path: lib/library.jar")) {
            Cli.run("plugins", "check", altered("META-INF/MANIFEST.MF", text -> text.strip() + "\n" + line + "\n"))
                    .refused("altered.jar", line, "Pack the library");
        }
    }

    @Test
    void aFolderWithoutAPluginIsPointedOut() throws IOException {
        Files.createFile(folder.resolve("pom.xml"));
        String printed = Cli.ok("models", "--plugin-dir", folder).err();
        assertTrue(
                printed.contains("Warning: " + folder + " holds no plugin") && printed.contains("'target'"), printed);
    }

    /** A Δ of one parameter. */
    private interface Unruly extends Shape {
        @Override
        default Target target() {
            return Target.DELTA;
        }

        @Override
        default String name() {
            return "x";
        }

        @Override
        default List<Parameter> parameters(Constants constants) {
            return List.of(new Parameter("p", 0, 1));
        }
    }

    private static String faultOf(Unruly shape) {
        return assertThrows(BadInputException.class, () -> ShapeCheck.run(shape, Constants.PAPER))
                .getMessage();
    }

    @Test
    void aShapeWithStateIsRefused() {
        AtomicInteger calls = new AtomicInteger();
        Thread first = Thread.currentThread();
        assertTrue(faultOf((d, p, c) -> -p[0] / calls.incrementAndGet()).contains("differ between calls at d = "));
        assertTrue(faultOf((d, p, c) -> Thread.currentThread() == first ? -p[0] : 0)
                .contains("differ between threads at d = "));
        assertTrue(faultOf((d, p, c) -> p[1]).contains("throws java.lang.ArrayIndexOutOfBoundsException"));
    }

    /** Its likelihood is normal with an sd of 0.03, but its draws are shifted or stretched. */
    private record Mismatched(double shift, double stretch) implements ObservationModel {
        @Override
        public String name() {
            return "mismatched";
        }

        @Override
        public List<Column> columns() {
            return List.of(new Column("y", Column.Kind.NUMBER));
        }

        @Override
        public Likelihood likelihood(Measurement measurement) {
            return (truth, parameters) -> -Math.pow((measurement.get("y") - truth.get(Fraction.VAF)) / 0.03, 2) / 2;
        }

        @Override
        public Measurement draw(
                Fractions truth, double[] parameters, Map<String, Double> design, RandomGenerator random) {
            return Measurement.of(
                    Map.of("y", truth.get(Fraction.VAF) + 0.03 * (shift + stretch * random.nextGaussian())));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.7,1", "0,1.5", "0,0.5"})
    void drawsMustAgreeWithTheLikelihood(double shift, double stretch) {
        ObservationCheck.run(new Mismatched(0, 1));
        assertTrue(assertThrows(BadInputException.class, () -> ObservationCheck.run(new Mismatched(shift, stretch)))
                .getMessage()
                .contains("do not agree with its likelihood at vaf = "));
    }

    @Test
    void affineSigmoidAsAFormulaScoresLikeModel217() throws IOException {
        formula(
                "twin",
                "delta",
                "baseline - (1 + baseline) * tanh(steepness * d / 2)",
                "baseline: [0, 0.5], steepness: [0, 10]");
        List<String> models =
                Cli.ok("models", "--plugin-dir", folder).out().lines().toList();
        assertEquals(1 + 324 + 2, models.size());
        assertEquals(Cli.ok("models", "--models", "1-225").out().lines().toList(), models.subList(0, 226));
        Path input = Cli.HOME.resolve("reference/cohort-217.csv");
        Cli.ok(
                "screen",
                "--input",
                input,
                "--plugin-dir",
                folder,
                "--models",
                "217,twin_twin_constant_constant",
                "--out",
                folder.resolve("with"));
        Cli.ok("screen", "--input", input, "--models", "217", "--out", folder.resolve("without"));
        var with = Cli.rows(folder.resolve("with/screen.csv"));
        assertEquals(Cli.rows(folder.resolve("without/screen.csv")).get(0), with.get(0));
        assertEquals(Cli.number(with.get(0), "aic"), Cli.number(with.get(1), "aic"), 0.5);
    }

    @Test
    @Tag("slow")
    void everyStepWorksForAddedShapesAndObservationModels() throws IOException {
        formula("dip", "delta", "0.2 - depth * 4 * d * (1 - d)", "depth: [0.3, 1]");
        List<Object> options = List.of(
                "--plugin-dir",
                folder,
                "--plugin-dir",
                "extras",
                "--observations",
                "vaf-beta-binomial,colonies-dirichlet-multinomial");
        Path out = folder.resolve("out");
        Cli.ok(
                "simulate",
                "--model",
                "dip_emax_constant_constant",
                "--design",
                Cli.HOME.resolve("data/design-small.csv"),
                "--out",
                out,
                options);
        Cli.analyse(out.resolve("cohort.csv"), out, "dip_emax_constant_constant", 100, options);
        assertTrue(Cli.ok("report", "--input", out.resolve("cohort.csv"), "--out", out, options)
                .err()
                .contains("Some doses above the minimal one may not work"));
        Map<String, Double> truth = TruthFile.read(out).noise();
        var estimates = Cli.rows(out.resolve("fits/dip_emax_constant_constant/summary.csv")).stream()
                .filter(row -> truth.containsKey(row.get("variable")))
                .toList();
        assertEquals(2, estimates.size());
        estimates.forEach(row ->
                assertEquals(truth.get(row.get("variable")), Cli.number(row, "mean"), 4 * Cli.number(row, "sd")));
    }

    /** The expected values are SciPy's {@code betabinom} and, for the colonies, the formula in terms of {@code gammaln}. */
    @Test
    void theExtraLikelihoodsAreRight() {
        Map<String, ObservationModel> extras = Plugins.load(
                        List.of(Cli.HOME.resolve("plugins"), Cli.HOME.resolve("plugins/extras")), Constants.PAPER)
                .observations()
                .stream()
                .collect(Collectors.toMap(ObservationModel::name, model -> model));
        Fractions truth = Fractions.of(0.3, 0.2, 0.1);
        double[] dispersion = {0.05};
        Map<String, Double> reads = Map.of("vaf", 0.25, "depth", 200.0);
        assertEquals(
                -4.029805965695,
                extras.get("vaf-beta-binomial")
                        .likelihood(Measurement.of(reads))
                        .log(truth, dispersion),
                1e-9);
        assertEquals(
                -1.036248946130,
                extras.get("vaf-beta-binomial")
                        .likelihood(new Measurement(reads, Set.of("vaf")))
                        .log(truth, dispersion),
                1e-9);
        assertEquals(
                -5.580657988775,
                extras.get("colonies-dirichlet-multinomial")
                        .likelihood(Measurement.of(Map.of("wt", 30.0, "het", 15.0, "hom", 5.0)))
                        .log(truth, dispersion),
                1e-9);
    }
}
