package org.mindose.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.advice.Product;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Plan;
import org.mindose.trial.Outcome;
import org.mindose.trial.PublishedTrial;

/** The data files and templates inside the product's jar. */
public final class Bundled {
    private Bundled() {}

    public static String text(String name) {
        try (InputStream in = requireNonNull(Bundled.class.getResourceAsStream("/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the paper's numbering, from four shape names joined by {@code _} to a number. */
    public static Map<String, String> paperModels() {
        return rows("data/paper-models.csv").collect(Collectors.toMap(row -> row[1].replace(',', '_'), row -> row[0]));
    }

    /** Returns the paper's observation models, and the columns for which each is the default. */
    public static Map<String, List<String>> paperObservations() {
        return new TreeMap<>(rows("data/paper-observations.csv")
                .collect(Collectors.toMap(row -> row[0], row -> List.of(row[1].split(" ", -1)))));
    }

    /** Returns, for each of those, the bundled ones that the data may choose in its place. */
    public static Map<String, List<String>> otherObservations() {
        return rows("data/other-observations.csv")
                .collect(Collectors.groupingBy(
                        row -> row[0], Collectors.mapping(row -> row[1].split(",", -1)[0], Collectors.toList())));
    }

    /** Returns those that are kept unless the data clearly favour another, since they also hold for VAFs far smaller than a cohort has shown. */
    public static Set<String> preferredObservations() {
        return rows("data/other-observations.csv")
                .map(row -> row[1].split(",", -1))
                .filter(cells -> Boolean.parseBoolean(cells[1]))
                .map(cells -> cells[0])
                .collect(Collectors.toSet());
    }

    public static String version() {
        return text("version.txt").strip();
    }

    /** Returns the checksum of the running jar, or of the version where the classes are not in a jar. */
    static String productChecksum() {
        Path jar = Path.of(URI.create(Bundled.class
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

    /** Returns the products of interferon. The first stands for one that a table does not name. */
    public static List<Product> products() {
        Function<String, List<Double>> numbers =
                cell -> Stream.of(cell.split(" ", -1)).map(Double::valueOf).toList();
        return rows("data/products.csv")
                .map(row -> {
                    String[] cells = row[1].split(",", -1);
                    return new Product(
                            row[0], numbers.apply(cells[0]), numbers.apply(cells[1]), Double.parseDouble(cells[2]));
                })
                .toList();
    }

    /** Returns the trials that the reference population is calibrated to. */
    public static List<PublishedTrial> trials() {
        Map<String, List<String[]>> byTrial = rows("data/trials.csv")
                .collect(Collectors.groupingBy(
                        row -> row[0],
                        LinkedHashMap::new,
                        Collectors.mapping(row -> row[1].split(",", -1), Collectors.toList())));
        return byTrial.entrySet().stream()
                .map(entry -> trial(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static PublishedTrial trial(String name, List<String[]> rows) {
        String[] first = rows.get(0);
        return new PublishedTrial(
                new Plan(
                        "",
                        name,
                        List.of(new Dose(0, Double.parseDouble(first[2]), first[1], Dose.WEEK)),
                        Map.of("ruxolitinib", List.of(new DailyDose(0, Double.parseDouble(first[3]))))),
                Integer.parseInt(first[0]),
                Double.parseDouble(first[4]),
                rows.stream()
                        .map(row -> new PublishedTrial.Result(
                                Double.parseDouble(row[5]),
                                Outcome.valueOf(row[6].toUpperCase(Locale.ROOT)),
                                Double.parseDouble(row[7])))
                        .toList());
    }

    private static Stream<String[]> rows(String name) {
        return text(name).lines().skip(1).map(line -> line.split(",", 2));
    }
}
