package org.mindose.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.advice.Product;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.DosingPlan;
import org.mindose.trial.PublishedTrial;
import org.mindose.trial.TrialEndpoint;

/** Reads the data files and templates inside mindose's jar. */
public final class BundledResources {
    private BundledResources() {}

    public static String text(String name) {
        try (InputStream in = requireNonNull(BundledResources.class.getResourceAsStream("/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the paper's number of each model, by the model's four shape names joined by {@code _}. */
    public static Map<String, String> paperModels() {
        return rows("data/paper-models.csv").stream()
                .collect(Collectors.toMap(row -> String.join("_", List.of(row).subList(1, row.length)), row -> row[0]));
    }

    /** Returns the paper's observation models, and the columns for which each is the default. */
    public static Map<String, List<String>> paperObservations() {
        Map<String, List<String>> columns = new TreeMap<>();
        for (String[] row : rows("data/paper-observations.csv")) {
            columns.put(row[0], List.of(row[1].split(" ", -1)));
        }
        return columns;
    }

    /**
     * Returns, for each of the paper's observation models, the bundled alternatives that the data may choose instead.
     */
    public static Map<String, List<String>> otherObservations() {
        return rows("data/other-observations.csv").stream()
                .collect(Collectors.groupingBy(row -> row[0], Collectors.mapping(row -> row[1], Collectors.toList())));
    }

    /**
     * Returns the observation models that are chosen unless the data clearly favour another. They are preferred because
     * they also hold for VAFs far smaller than any that a cohort has shown.
     */
    public static Set<String> preferredObservations() {
        return rows("data/other-observations.csv").stream()
                .filter(row -> Boolean.parseBoolean(row[2]))
                .map(row -> row[1])
                .collect(Collectors.toSet());
    }

    public static String version() {
        return text("version.txt").strip();
    }

    /** Returns the checksum of the running jar, or of the version where the classes are not in a jar. */
    static String buildChecksum() {
        Path jar = Path.of(URI.create(BundledResources.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
        try {
            return Files.isRegularFile(jar) ? Checksums.of(Files.readAllBytes(jar)) : Checksums.of(version());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the interferon products. The first is assumed where a table names none. */
    public static List<Product> products() {
        return rows("data/products.csv").stream()
                .map(row -> new Product(row[0], numbers(row[1]), numbers(row[2]), Double.parseDouble(row[3])))
                .toList();
    }

    private static List<Double> numbers(String cell) {
        return Stream.of(cell.split(" ", -1)).map(Double::valueOf).toList();
    }

    /** Returns the trials that the reference population is calibrated to. */
    public static List<PublishedTrial> trials() {
        Map<String, List<String[]>> byTrial = rows("data/trials.csv").stream()
                .collect(Collectors.groupingBy(row -> row[0], LinkedHashMap::new, Collectors.toList()));
        return byTrial.entrySet().stream()
                .map(entry -> trial(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** Builds a trial from its rows, each of which repeats the trial's design and gives one published result. */
    private static PublishedTrial trial(String name, List<String[]> rows) {
        String[] first = rows.get(0);
        int patients = Integer.parseInt(first[1]);
        String product = first[2];
        Dose interferon = new Dose(0, Double.parseDouble(first[3]), product, Dose.WEEK);
        DailyDose ruxolitinib = new DailyDose(0, Double.parseDouble(first[4]));
        double baselineVaf = Double.parseDouble(first[5]);
        List<PublishedTrial.PublishedResult> results = new ArrayList<>();
        for (String[] row : rows) {
            double month = Double.parseDouble(row[6]);
            TrialEndpoint outcome = TrialEndpoint.valueOf(row[7].toUpperCase(Locale.ROOT));
            results.add(new PublishedTrial.PublishedResult(month, outcome, Double.parseDouble(row[8])));
        }
        DosingPlan plan = new DosingPlan("", name, List.of(interferon), Map.of("ruxolitinib", List.of(ruxolitinib)));
        return new PublishedTrial(plan, patients, baselineVaf, List.copyOf(results));
    }

    /**
     * Returns the rows of a bundled table without its header. Only the last column, which cites a source and is not
     * read, may hold quoted commas.
     */
    private static List<String[]> rows(String name) {
        return text(name).lines().skip(1).map(line -> line.split(",", -1)).toList();
    }
}
