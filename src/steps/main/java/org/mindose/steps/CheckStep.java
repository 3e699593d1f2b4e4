package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import org.mindose.notice.Names;
import org.mindose.report.CheckPage;
import org.mindose.report.DosePeriods;
import org.mindose.store.CohortTable;
import org.mindose.store.Csv;
import org.mindose.store.Intake;
import org.mindose.store.Json;
import org.mindose.store.Output;

/** Reads the user's table, and gives it back as it is understood, with what was assumed. */
public final class CheckStep {
    private CheckStep() {}

    public static void run(Setup setup, List<Path> input, Path out) {
        Output.requireSpared(out.resolve(CohortTable.NAME), input);
        write(listed(Analysis.read(setup, input)), out);
    }

    static void write(Analysis analysis, Path out) {
        Csv table = table(analysis);
        Output.into(out, output -> {
            output.write(CohortTable.NAME, table);
            output.write(Intake.NAME, Json.file(analysis.intake()));
            new CheckPage(analysis.cohort(), analysis.intake()).write(output);
        });
    }

    /** Returns the table, and writes no file. */
    public static Csv table(Setup setup, List<Path> input) {
        return table(listed(Analysis.read(setup, input)));
    }

    /** Tells the user each patient's dose periods. */
    private static Analysis listed(Analysis analysis) {
        analysis.cohort()
                .patients()
                .forEach(patient -> analysis.setup().log().line(patient.id() + ": " + DosePeriods.sentence(patient)));
        return analysis;
    }

    private static Csv table(Analysis analysis) {
        int visits = analysis.cohort().patients().stream()
                .mapToInt(patient -> patient.visits().size())
                .sum();
        analysis.setup()
                .log()
                .line(Names.count(analysis.cohort().size(), "patient") + ", " + Names.count(visits, "visit") + ".");
        return CohortTable.of(analysis.cohort(), analysis.noise().models());
    }
}
