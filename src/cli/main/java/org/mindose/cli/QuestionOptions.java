package org.mindose.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mindose.notice.Flags;
import org.mindose.steps.Question;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What is asked of each patient's future. */
final class QuestionOptions {
    @Option(
            names = Flags.PLAN,
            paramLabel = "FILE",
            order = Help.USUAL,
            description =
                    "Future doses: plan,after,dose, and optionally patient. 'after' counts days from the last visit; 'day' in its place counts from the first dose.")
    @Nullable
    Path plan;

    @Option(
            names = Flags.TARGET_VAF,
            paramLabel = "FRACTION",
            order = Help.PLANS,
            description =
                    "The level that the VAF should be brought or kept under, as a fraction. Default: ${DEFAULT-VALUE}.")
    double targetVaf = Question.USUAL.targetVaf();

    @Option(
            names = Flags.TARGET_DAY,
            paramLabel = "DAY",
            order = Help.PLANS,
            description = "The day by which it should. Default: three years after the last visit.")
    @Nullable
    Double targetDay;

    @Option(
            names = Flags.RELAPSE_RISE,
            paramLabel = "FRACTION",
            order = Help.PLANS,
            description =
                    "The rise of the VAF above its lowest value that counts as relapse. Default: ${DEFAULT-VALUE}.")
    double relapseRise = Question.USUAL.relapseRise();

    @Option(
            names = Flags.AS_OF,
            paramLabel = "DAY|DATE",
            order = Help.PLANS,
            description =
                    "The day, or the date as 2026-03-02, for which to advise. Default: each patient's last visit.")
    String asOf = "";

    @Option(
            names = Flags.DOSE_CEILING,
            paramLabel = "[PATIENT=]DOSE",
            order = Help.PLANS,
            description = "The most that everyone, or one patient, tolerates, in µg/week. Repeat it for more patients.")
    List<String> ceilings = new ArrayList<>();

    @Mixin
    SearchOptions search = new SearchOptions();

    Question question() {
        return new Question(plan, targetVaf, targetDay, relapseRise, asOf, ceilings, search.search());
    }
}
