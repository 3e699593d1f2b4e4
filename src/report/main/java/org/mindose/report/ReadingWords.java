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
        int ofGene = count(WarningCode.OTHER_GENE);
        int unmeasured = count(WarningCode.NO_MEASUREMENT);
        String reasons = Stream.of(
                        ofGene == 0 ? "" : ofGene + " for want of the gene that is analysed",
                        unmeasured == 0 ? "" : unmeasured + " for want of any measurement")
                .filter(reason -> !reason.isEmpty())
                .collect(Collectors.joining(", and "));
        return reasons.isEmpty()
                ? ""
                : "Left out of the table's " + Names.count(cohort.size() + ofGene + unmeasured, "patient") + ": "
                        + reasons + ".";
    }

    private int count(WarningCode code) {
        return warnings.stream()
                .filter(warning -> warning.code() == code)
                .mapToInt(warning -> warning.patients().size())
                .sum();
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
