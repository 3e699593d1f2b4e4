package org.mindose.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.steps.Question;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What is asked of each patient's future. */
final class QuestionOptions {
    @Option(
            names = "--plan",
            paramLabel = "FILE",
            description =
                    "Future doses: plan,after,dose, and optionally patient. 'after' counts days from the last visit; 'day' in its place counts from the first dose.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Path plan;

    @Option(names = "--target-vaf", description = "The level that a plan should bring the VAF under, as a fraction.")
    double targetVaf = Question.USUAL.targetVaf();

    @Option(
            names = "--target-day",
            description = "The day by which it should. Default: three years after the last visit.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Double targetDay;

    @Option(
            names = "--relapse-rise",
            description = "The rise of the VAF above its lowest value that counts as relapse.")
    double relapseRise = Question.USUAL.relapseRise();

    @Mixin
    SearchOptions search = new SearchOptions();

    Question question() {
        return new Question(plan, targetVaf, targetDay, relapseRise, search.search());
    }
}
