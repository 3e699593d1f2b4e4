package org.mindose.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.study.Accuracy;
import org.mindose.study.Recovery;

/** The kinds of quantity whose estimates a simulation study scores, in the order of its report. */
enum QuantityKind {
    DOSES(Recovery.DOSES, "Minimal doses", "An unreachable dose is counted as the maximal dose."),
    FORECASTS(
            "forecast_.*",
            "Forecasts of the VAF",
            "Each new patient's later measurements, forecast from their first visits by the model average."),
    RESPONSES(
            "log10_r_.*|stem_fraction_.*|.*_at_mean_dose|.*_curve_rms",
            "Responses",
            "Under the selected model. delta and days are Δ and 1/γ at the patient's mean dose of the first 450 days. curve_rms is the root-mean-square error of Δ over the doses that they received. r is the response factor R. stem_fraction is the clone's proportion of the stem cells, on day 0 or at each visit."),
    POPULATION_DISTRIBUTIONS(
            "(mean|sd|deciles)_.*",
            "Population distributions",
            "Under the selected model, where it has the true shape. mean and sd are those of the normal distribution before truncation. The nine deciles allow distributions of different families to be compared."),
    PARAMETERS(".*", "Patients' parameters", "Under the selected model, where it has the true shape.");

    private static final List<String> MAIN_ESTIMATES = List.of(Recovery.AVERAGED_DOSE, Recovery.DOSE);

    /** A regular expression for the names of the quantities of this kind. The first kind that matches applies. */
    private final String pattern;

    private final String title;
    private final String meaning;

    QuantityKind(String pattern, String title, String meaning) {
        this.pattern = pattern;
        this.title = title;
        this.meaning = meaning;
    }

    static QuantityKind of(String quantity) {
        return Arrays.stream(values())
                .filter(kind -> quantity.matches(kind.pattern))
                .findFirst()
                .orElseThrow();
    }

    /**
     * Returns the rows for the minimal dose: the model average and the selected model first, and the cohort's true
     * median, which is the benchmark, last.
     */
    static Stream<Accuracy> doses(List<Accuracy> all) {
        return all.stream()
                .filter(row -> Recovery.isDose(row.quantity()))
                .sorted(Comparator.comparing((Accuracy row) -> row.quantity().equals(Recovery.MEDIAN_GUESS))
                        .thenComparing(row -> !MAIN_ESTIMATES.contains(row.quantity())));
    }

    /** Returns the name of an estimate of the minimal dose. */
    static String estimateName(String quantity) {
        return switch (quantity) {
            case Recovery.AVERAGED_DOSE -> "model average";
            case Recovery.AVERAGED_MEDIAN -> "model average's median";
            case Recovery.DOSE -> "selected model";
            case Recovery.MEDIAN_GUESS -> "cohort's true median";
            default -> quantity.replaceFirst("forecast_min_dose_(\\d+)_visits", "new patient, $1 visits");
        };
    }

    String title() {
        return title;
    }

    String meaning() {
        return meaning;
    }

    /** Says whether this kind is of secondary interest, so that its block may be collapsed. */
    boolean isDetail() {
        return this == POPULATION_DISTRIBUTIONS || this == PARAMETERS;
    }
}
