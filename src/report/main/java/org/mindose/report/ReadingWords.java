package org.mindose.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.cohort.Cohort;
import org.mindose.notice.Names;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/** What the first screen says of the table: whether its reading is confirmed, who was left out, and which interferon was given. */
record ReadingWords(Cohort cohort, List<Warning> warnings) {
    static boolean isUnconfirmed(List<Warning> warnings) {
        return warnings.stream().anyMatch(warning -> warning.code() == WarningCode.UNCONFIRMED_READING);
    }

    List<String> sentences() {
        return Stream.of(
                        isUnconfirmed(warnings)
                                ? "The reading of the table is unconfirmed: parts of it were ignored, which the warnings name."
                                : "",
                        leftOut(),
                        products())
                .filter(sentence -> !sentence.isEmpty())
                .toList();
    }

    private String leftOut() {
        int count = warnings.stream()
                .filter(warning -> warning.code() == WarningCode.LEFT_OUT)
                .mapToInt(warning -> warning.patients().size())
                .sum();
        return count == 0
                ? ""
                : "The analysis leaves out " + count + " of the table's "
                        + Names.count(cohort.size() + count, "patient")
                        + ", who have no measurement of the gene that is analysed.";
    }

    private String products() {
        return cohort.products().isEmpty()
                ? ""
                : Stream.concat(cohort.products().stream(), Stream.of("").filter(none -> takers(none) > 0))
                        .map(product -> (product.isEmpty() ? "unnamed" : Names.capital(product)) + " ("
                                + Names.count(takers(product), "patient") + ")")
                        .collect(Collectors.joining(", ", "Interferon: ", "."));
    }

    private int takers(String product) {
        return cohort.ids(patient -> patient.doses().stream()
                        .anyMatch(dose -> dose.weekly() > 0 && dose.product().equals(product)))
                .size();
    }
}
