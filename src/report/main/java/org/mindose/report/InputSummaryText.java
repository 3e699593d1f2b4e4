package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.mindose.cohort.Cohort;
import org.mindose.notice.Names;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/**
 * Summarises the input table for the first screen: whether parts were ignored, which patients were excluded, and which
 * interferon products were given.
 */
record InputSummaryText(Cohort cohort, List<Warning> warnings) {

    List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        if (new ReportWarnings(warnings).has(WarningCode.UNCONFIRMED_READING)) {
            sentences.add("Part of the table was not read, and the warnings say which.");
        }
        int excluded = warnings.stream()
                .filter(warning -> warning.code() == WarningCode.LEFT_OUT)
                .mapToInt(warning -> warning.patients().size())
                .sum();
        if (excluded > 0) {
            sentences.add("The analysis leaves out " + excluded + " of the table's "
                    + Names.count(cohort.size() + excluded, "patient")
                    + ", who have no measurement of the gene that is analysed.");
        }
        if (!cohort.products().isEmpty()) {
            sentences.add(products());
        }
        return sentences;
    }

    private String products() {
        StringJoiner sentence = new StringJoiner(", ", "Interferon: ", ".");
        for (String product : cohort.products()) {
            sentence.add(Names.capitalise(product) + " (" + Names.count(countPatientsOn(product), "patient") + ")");
        }
        int unnamed = countPatientsOn("");
        if (unnamed > 0) {
            sentence.add("unnamed (" + Names.count(unnamed, "patient") + ")");
        }
        return sentence.toString();
    }

    private int countPatientsOn(String product) {
        return cohort.ids(patient -> patient.doses().stream()
                        .anyMatch(dose -> dose.weekly() > 0 && dose.product().equals(product)))
                .size();
    }
}
