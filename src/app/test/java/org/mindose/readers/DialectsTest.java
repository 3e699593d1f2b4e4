package org.mindose.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mindose.Cli;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Seeds;

class DialectsTest {
    private static final List<String> IDS =
            List.of("007", "1E5", "Søren", "a b", "x,y", "p;q", "say \"hi\"", "=1+1", "-3", "@a", "<b>", "NA");

    /** A way to save a table. Doses are per injection, at this interval. */
    private record Dialect(
            String separator,
            boolean decimalComma,
            Charset charset,
            String newline,
            String datePattern,
            boolean percent,
            int interval,
            String missing,
            boolean title) {
        Path write(Path file, List<Map<String, String>> rows) throws IOException {
            List<String> lines = new ArrayList<>(title ? List.of("Cohorte traitée par interféron", "") : List.of());
            lines.add(line(List.of(
                    "Patient",
                    datePattern.isEmpty() ? "Day" : "Date",
                    "Dose (µg)",
                    "Interval",
                    percent ? "VAF (%)" : "VAF",
                    "WT",
                    "Het",
                    "Hom")));
            for (Map<String, String> row : rows) {
                String day = row.get("day");
                lines.add(line(List.of(
                        row.get("patient"),
                        datePattern.isEmpty()
                                ? day
                                : LocalDate.of(2011, 3, 25)
                                        .plusDays(Long.parseLong(day))
                                        .format(java.time.format.DateTimeFormatter.ofPattern(
                                                datePattern, Locale.ENGLISH)),
                        number(row.get("dose"), interval / 7),
                        row.get("dose").isEmpty() ? missing : "" + interval,
                        number(row.get("vaf"), percent ? 100 : 1),
                        number(row.get("wt"), 1),
                        number(row.get("het"), 1),
                        number(row.get("hom"), 1))));
            }
            return Files.writeString(file, String.join(newline, lines) + newline, charset);
        }

        private String number(String text, int factor) {
            return text.isEmpty()
                    ? missing
                    : new BigDecimal(text)
                            .multiply(BigDecimal.valueOf(factor))
                            .stripTrailingZeros()
                            .toPlainString()
                            .replace('.', decimalComma ? ',' : '.');
        }

        private String line(List<String> cells) {
            return cells.stream()
                    .map(cell -> cell.contains(separator) || cell.contains("\"")
                            ? '"' + cell.replace("\"", "\"\"") + '"'
                            : cell)
                    .collect(Collectors.joining(separator));
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, 80);
    }

    @SafeVarargs
    private static <T> T any(RandomGenerator random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRandomCohortSurvivesARandomDialect(int seed, @TempDir Path folder) throws IOException {
        RandomGenerator random = Seeds.stream(seed);
        List<Map<String, String>> rows = new ArrayList<>();
        for (String id : IDS.stream()
                .sorted()
                .filter(id -> id.equals("007") || random.nextBoolean())
                .toList()) {
            for (int day = 0; day < 1500; day += random.nextInt(1, 600)) {
                boolean counted = day == 0 || random.nextBoolean();
                Supplier<String> count = () -> counted ? "" + random.nextInt(1, 300) : "";
                rows.add(Map.of(
                        "patient",
                        id,
                        "day",
                        "" + day,
                        "dose",
                        day == 0 ? "67.5" : any(random, "", "0", "33.75", "180"),
                        "vaf",
                        Numbers.format(random.nextInt(200, 9999) / 1e4),
                        "wt",
                        count.get(),
                        "het",
                        count.get(),
                        "hom",
                        count.get()));
            }
        }
        List<Map<String, String>> shuffled = new ArrayList<>(rows);
        Collections.shuffle(shuffled, new java.util.Random(seed));
        Dialect dialect = new Dialect(
                any(random, ",", ";", "\t"),
                random.nextBoolean(),
                Charset.forName(any(random, "UTF-8", "UTF-16", "UTF-16LE", "windows-1252")),
                any(random, "\n", "\r\n", "\r"),
                any(random, "", "yyyy-MM-dd", "dd/MM/yyyy", "M/d/yy", "d MMM yyyy"),
                random.nextBoolean(),
                any(random, 7, 14, 21),
                any(random, "", "NA", ".", "-"),
                random.nextBoolean());
        List<Map<String, String>> read = Cli.rows(
                Cli.ok("check", dialect.write(folder.resolve("cohort.txt"), shuffled))
                        .out(),
                ',');
        read.forEach(row -> {
            row.remove("clones");
            String every = Objects.requireNonNullElse(row.remove("injected_every"), "7");
            assertTrue(every.isEmpty() || every.equals(String.valueOf(dialect.interval())), every);
            row.put("patient", row.get("patient").replaceFirst("^'", ""));
        });
        assertEquals(rows, read, dialect.toString());
    }

    @Test
    @Tag("slow")
    void aFrenchSpreadsheetGivesTheCleanFilesDoses(@TempDir Path folder) throws IOException {
        Path clean = Cli.HOME.resolve("reference/cohort-217.csv");
        Path french = new Dialect(";", true, Charset.forName("windows-1252"), "\r\n", "dd/MM/yyyy", true, 14, "", true)
                .write(folder.resolve("cohorte.csv"), Cli.rows(clean));
        Cli.analyse(clean, folder.resolve("clean"), "217", 50);
        Cli.analyse(french, folder.resolve("french"), "217", 50);
        assertEquals(Cli.read(folder.resolve("clean/doses.csv")), Cli.read(folder.resolve("french/doses.csv")));
    }
}
