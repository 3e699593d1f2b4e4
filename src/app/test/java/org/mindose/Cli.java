package org.mindose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.cells.UserFile;
import org.mindose.cli.Main;
import org.mindose.notice.Numbers;
import org.mindose.store.Checksums;
import org.mindose.store.Output;
import org.mindose.store.ScreenFile;

/** One call of the command line, in this JVM. */
public record Cli(int status, String out, String err) {
    public static final Path HOME = Path.of(System.getProperty("mindose.home"));
    public static final Path EXAMPLE = HOME.resolve("data/example.csv");
    public static final Path RESOURCES = HOME.resolve("src/app/test/resources");

    public static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out), new PrintWriter(err), words(arguments).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    public static Cli ok(Object... arguments) {
        return run(arguments).succeeded();
    }

    /** Flattens arguments, and lists among them, into words. */
    public static List<String> words(Object... arguments) {
        return Arrays.stream(arguments)
                .flatMap(one -> one instanceof List<?> list ? list.stream() : Stream.of(one))
                .map(Object::toString)
                .toList();
    }

    /** Runs every step after the check on some models, with short chains. */
    public static void analyse(Path input, Path out, String models, int draws, Object... options) {
        List<String> common = words("--input", input, words(options));
        ok("screen", "--models", models, "--out", out, common);
        ScreenFile.read(out)
                .shortlist()
                .forEach(model -> ok(
                        "fit",
                        "--model",
                        model,
                        "--draws",
                        draws,
                        "--max-sweeps",
                        draws,
                        "--out",
                        out.resolve("fits/" + model),
                        common));
        ok("rank", "--out", out);
        ok("dose", "--out", out, common);
    }

    /** Returns the checksum of every result in a folder, which leaves out hidden files and Nextflow's own. */
    public static Map<String, String> results(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            return new TreeMap<>(files.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString())
                    .filter(name -> !name.startsWith(".") && !name.startsWith("pipeline_info"))
                    .collect(Collectors.toMap(
                            name -> name,
                            name -> Checksums.of(
                                    UserFile.read(folder.resolve(name)).bytes()))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String read(Path file) {
        return new String(UserFile.read(file).bytes(), StandardCharsets.UTF_8);
    }

    public static List<Map<String, String>> rows(Path file) {
        return rows(read(file), ',');
    }

    /** Reads a table with Jackson's own CSV mapper. */
    public static List<Map<String, String>> rows(String text, char separator) {
        try {
            return new com.fasterxml.jackson.dataformat.csv.CsvMapper()
                    .readerForMapOf(String.class)
                    .with(com.fasterxml.jackson.dataformat.csv.CsvSchema.emptySchema()
                            .withHeader()
                            .withComments()
                            .withColumnSeparator(separator))
                    .<Map<String, String>>readValues(text)
                    .readAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static double number(Map<String, String> row, String column) {
        return Numbers.parse(row.get(column));
    }

    public Cli succeeded() {
        assertEquals(0, status, out + err);
        return this;
    }

    /** Requires exit status 2, and one message without a stack trace that holds every part. */
    public void refused(String... parts) {
        assertEquals(2, status, err);
        assertFalse(err.contains("\tat "), err);
        Arrays.stream(parts).forEach(part -> assertTrue(err.contains(part), "no " + part + " in: " + err));
    }

    /** Fixes the paper's noise, which spares a run the choice of one. */
    public static List<String> plainNoise() {
        return List.of("--observations", "vaf-gaussian");
    }

    /** Makes a folder forget the options of its steps, as that of an earlier release has none. */
    public static void forgetOptions(Path folder) {
        Output.delete(folder.resolve(".options.json"));
    }
}
