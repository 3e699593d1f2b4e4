package org.mindose.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mindose.api.Constants;
import org.mindose.api.ObservationModel;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.mapping.ReadingOptions;
import org.mindose.model.BiologySettings;
import org.mindose.notice.Numbers;
import org.mindose.plugin.Plugins;
import org.mindose.readers.CohortReader;
import org.mindose.store.BundledResources;

/** Helpers for the benchmarks: the paths of the installed mindose, and ways to run and time programs. */
final class Bench {
    static final Path HOME = Path.of(System.getProperty("mindose.home"));
    static final Path REFERENCE = HOME.resolve("reference/cohort-217.csv");
    static final Path RESULTS = HOME.resolve("results/validation");

    private static final Plugins PLUGINS = Plugins.load(List.of(HOME.resolve("plugins")), Constants.PAPER);
    private static final List<ObservationModel> OBSERVATIONS =
            PLUGINS.observations(List.of(), BundledResources.paperObservations());

    /** Matches the last line of bash's {@code times}: the child processes' user and system time. */
    private static final Pattern TIMES = Pattern.compile("(\\d+)m([\\d.]+)s (\\d+)m([\\d.]+)s\\s*$");

    private Bench() {}

    static Cohort cohort(Path file) {
        return new CohortReader(OBSERVATIONS, ReadingOptions.NONE, BiologySettings.PAPER.maxDose(), new Findings())
                .read(List.of(UserFile.read(file)));
    }

    /** Runs a subcommand on one thread in a 1 GB heap, and returns the CPU seconds of the whole process, JIT included. */
    static double mindose(Object... arguments) {
        Stream<Object> start = Stream.of("env", "MINDOSE_JAVA_OPTS=-Xmx1g", HOME.resolve("bin/mindose"));
        return cpuSeconds(Stream.concat(Stream.concat(start, Stream.of(arguments)), Stream.of("--threads", 1))
                .toArray());
    }

    /** Runs a program, and returns the user and system time of its process. */
    static double cpuSeconds(Object... command) {
        Stream<Object> start = Stream.of("bash", "-c", "export LC_ALL=C.UTF-8; \"$@\" && times", "bash");
        Matcher times = find(TIMES, run(Stream.concat(start, Stream.of(command)).toArray()));
        double user = 60 * Double.parseDouble(times.group(1)) + Double.parseDouble(times.group(2));
        double system = 60 * Double.parseDouble(times.group(3)) + Double.parseDouble(times.group(4));
        return user + system;
    }

    /** Runs a program, and returns all that it printed. */
    static String run(Object... command) {
        try {
            Process process = new ProcessBuilder(
                            Stream.of(command).map(Object::toString).toList())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(List.of(command) + " failed:\n" + output);
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Matcher find(Pattern pattern, String output) {
        Matcher matcher = pattern.matcher(output);
        if (!matcher.find()) {
            throw new IllegalStateException("no " + pattern + " in:\n" + output);
        }
        return matcher;
    }

    /** Returns the rows of a plain CSV file, without its header. */
    static List<String[]> rows(Path file) {
        return UserFile.read(file)
                .text()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    /** Rounds to four significant digits. */
    static double brief(double value) {
        return rounded(value, 4);
    }

    static double rounded(double value, int digits) {
        return Double.isFinite(value) ? Numbers.parse(Numbers.format(value, digits)) : value;
    }
}
