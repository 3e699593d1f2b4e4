package org.mindose.migration;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.mindose.notice.WarningCode;

/** The earlier codes are those of release 8ba7a33, and the merged ones those of {@link WarningCode}. */
class MergedWarningsTest {
    private static ObjectNode json(String text) throws IOException {
        return (ObjectNode) new ObjectMapper().readTree(text.replace('\'', '"'));
    }

    private static void applyLast(List<Consumer<ObjectNode>> migrations, ObjectNode file) {
        migrations.get(migrations.size() - 1).accept(file);
    }

    @Test
    void renamesMergedCodesAndKeepsEveryMessage() throws IOException {
        for (List<Consumer<ObjectNode>> migrations :
                List.of(Migrations.INTAKE, Migrations.SUMMARY, Migrations.POPULATION)) {
            ObjectNode file =
                    json("{'warnings': [{'code': 'brief-fit', 'message': 'a'}, {'code': 'misfit', 'message': 'b'}]}");
            applyLast(migrations, file);
            assertEquals(
                    json(
                            "{'warnings': [{'code': 'not-converged', 'message': 'a'}, {'code': 'misfit', 'message': 'b'}]}"),
                    file);
        }
    }

    @Test
    void aStudyCountsACohortOnceForCodesThatWereMerged() throws IOException {
        ObjectNode file =
                json("{'cohorts': [{'warnings': ['tied', 'misfit', 'criteria-disagree']}, {'warnings': ['tied']}]}");
        applyLast(Migrations.STUDY, file);
        assertEquals(
                json(
                        "{'cohorts': [{'warnings': ['selection-uncertain', 'misfit']}, {'warnings': ['selection-uncertain']}]}"),
                file);
    }

    @Test
    void everyReleasedCodeBecomesAPresentOne() throws IOException {
        String released = """
                not-converged untreated one-dose-level patient-untreated patient-one-dose few-patients outside-doses
                vaf-only no-threshold may-be-unreachable not-monotone models-disagree misfit at-bound large-noise
                plugin-changed outside-population few-effective-draws no-visits plan-outside-doses goal-out-of-reach
                prior-driven without-covariates unusual-covariate rough-weights counted-twice brief-fit
                poor-backtest without-colonies dose-uninformed beside-other-drug drugs-ignored above-max-dose
                all-wild-type doubtful-drug hidden-rows ignored-column missed-sample old-measurement not-jak2
                other-gene unnamed-gene unconfirmed-reading single-injections no-dose-row no-measurement
                short-follow-up similar-ids small-doses small-percentages plan-without-dose similar-plans
                plan-postponed criteria-disagree selected-not-converged selected-no-threshold weight-left-out
                other-not-converged divergences tied negative-p-d high-pareto-k population-capped noise-at-bound
                """;
        for (String code : released.strip().split("\\s+", -1)) {
            ObjectNode file = json("{'warnings': [{'code': '" + code + "'}]}");
            MergedWarnings.inWarnings(file);
            assertDoesNotThrow(() -> WarningCode.of(file.at("/warnings/0/code").asText()), code);
        }
    }
}
