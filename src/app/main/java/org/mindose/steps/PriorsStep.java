package org.mindose.steps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.dose.DoseResult;
import org.mindose.dose.PriorDoses;
import org.mindose.notice.BadInputException;
import org.mindose.report.Html;
import org.mindose.report.PriorsReport;
import org.mindose.store.Output;

/** Writes the current priors as a file for {@code --priors}, and samples the minimal doses that they imply. */
public final class PriorsStep {
    private static final String NAME = "priors.txt";

    private PriorsStep() {}

    /** Returns the file's text. Given an output folder, it also writes the file and a report there. */
    public static String run(AnalysisSetup setup, String models, @Nullable Path out) {
        Map<String, List<DoseResult>> doses = new LinkedHashMap<>();
        setup.selectModels(models, "--models")
                .forEach(model -> doses.put(model.name(), PriorDoses.of(model, setup.seed())));
        PriorsReport report = new PriorsReport(doses, setup.biology().maxDose());
        String text = setup.priors().text(setup.plugins(), setup.biology()) + report.comments();

        if (out != null) {
            Output.requireNotAnInput(
                    out.resolve(NAME),
                    Stream.ofNullable(setup.options().biology.priors).toList());
            if (Files.exists(out.resolve("doses.csv"))) {
                throw new BadInputException(
                        out + " holds results, whose " + Html.NAME + " would be overwritten. Choose another --out.");
            }
            Output.into(out, output -> {
                output.write(NAME, text);
                Html.write(output, report.page());
            });
            setup.log().line("Report: " + out.resolve(Html.NAME));
        }
        return text;
    }
}
