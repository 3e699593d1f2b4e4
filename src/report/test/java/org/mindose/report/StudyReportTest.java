package org.mindose.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.study.CohortScore;
import org.mindose.study.DesignResult;
import org.mindose.study.Recovery;

/** Each case is one cohort of one patient, whose true dose is 50 and whose benchmark estimate has an error of 10. */
class StudyReportTest {
    private static Page page(int convergedFits, double mean, double lower, double upper) {
        List<String> shapes = List.of("a", "b", "c", "d");
        List<Recovery> doses = List.of(
                new Recovery(Recovery.DOSE, "A", 50, mean, lower, upper, 180, Double.NaN),
                new Recovery(Recovery.AVERAGED_DOSE, "A", 50, mean, lower, upper, 180, Double.NaN),
                Recovery.ofPoint(Recovery.MEDIAN_GUESS, "A", 50, 60, 180));
        CohortScore score = new CohortScore(
                "given",
                "199",
                1,
                shapes,
                "199",
                shapes,
                true,
                2,
                convergedFits,
                Map.of("screen aic", 1),
                List.of(),
                List.of(),
                doses);
        return new StudyReport("selection", DesignResult.of(List.of(score))).page();
    }

    @ParameterizedTest
    @CsvSource({
        "2, 52, 45, 60, only 1 cohort",
        "1, 52, 45, 60, 1 of 2 fits did not converge",
        "2, 53, 51, 60, cover only 0%",
        "2, 59, 45, 70, little or no more accurate",
        "2, 52, 20, Infinity, over half of the dose range"
    })
    void eachProblemGetsItsWarning(int convergedFits, double mean, double lower, double upper, String warning) {
        List<String> warnings =
                page(convergedFits, mean, lower, upper).sections().get(0).blocks().get(0).notes().stream()
                        .map(ReportBlock.Callout::text)
                        .toList();
        assertTrue(warnings.get(0).contains(warning), warnings.toString());
        assertEquals(warning.equals("only 1 cohort") ? 1 : 2, warnings.size(), warnings.toString());
    }

    @ParameterizedTest
    @CsvSource({"2, true", "1, false"})
    void figuresSayWhetherTheFitsConverged(int convergedFits, boolean converged) {
        assertEquals(
                List.of(true),
                page(convergedFits, 52, 45, 60).sections().stream()
                        .flatMap(section -> section.blocks().stream())
                        .flatMap(block -> block.figures().stream())
                        .map(figure -> figure.json().contains("\"converged\":" + converged))
                        .distinct()
                        .toList());
    }
}
