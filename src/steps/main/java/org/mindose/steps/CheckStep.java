package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Patient;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.readers.CohortReader;
import org.mindose.readers.Unsettled;
import org.mindose.report.CheckPage;
import org.mindose.report.DosePeriods;
import org.mindose.store.CohortTable;
import org.mindose.store.Csv;
import org.mindose.store.HindcastFile;
import org.mindose.store.Intake;
import org.mindose.store.Output;

/** Reads the user's files, and gives the table back as it is understood, with what was assumed. No later step reads them. */
public record CheckStep(Setup setup, Question question, CutChoice backtest) {
    public void run(List<Path> input, Path out) {
        Output.requireSpared(out.resolve(CohortTable.NAME), input);
        setup.settings().keptMapping().requireSpared(out);
        try {
            write(input.stream().map(UserFile::read).toList(), name -> name, true, out);
        } catch (Unsettled refusal) {
            setup.settings().keptMapping().writeOpen(refusal.mapping(), out);
            throw refusal;
        }
    }

    /** Also writes the table as it stood at each cut of a backtest, and returns those. The function gives the name that a file is recorded by. */
    List<Double> write(List<UserFile> given, UnaryOperator<String> naming, boolean listing, Path out) {
        List<UserFile> files = given.stream()
                .map(file -> new UserFile(naming.apply(file.name()), file.bytes()))
                .toList();
        CohortReader reader = setup.reader();
        Analysis analysis = Analysis.of(setup, reader, files, Double.POSITIVE_INFINITY);
        Intake intake = question.ask(setup, analysis.cohort(), analysis.intake(), naming);
        List<Double> cuts = backtest.of(analysis);
        describe(analysis, listing);
        Output.into(out, output -> {
            output.write(CohortTable.NAME, analysis.table());
            intake.write(output);
            setup.settings().keptMapping().write(reader.mapping(), output);
            new CheckPage(analysis.cohort(), intake, reader::rows).write(output);
            for (double cut : cuts) {
                output.write(
                        HindcastFile.FOLDER + "/" + HindcastFile.folder(cut) + "/" + CohortTable.NAME,
                        at(cut, files).table());
            }
        });
        return cuts;
    }

    private Analysis at(double cut, List<UserFile> files) {
        try {
            return Analysis.of(setup.forStep(setup.settings().hints(), setup.workers(), line -> {}), files, cut);
        } catch (Refusal refusal) {
            throw new Refusal(
                    "With the measurements after day " + Numbers.format(cut) + " hidden: " + refusal.getMessage(),
                    refusal);
        }
    }

    /** Returns the table, and writes no file. */
    public Csv table(List<Path> input) {
        Analysis analysis = Analysis.read(setup, input);
        setup.log()
                .warn(question.ask(setup, analysis.cohort(), analysis.intake(), name -> name).warnings().stream()
                        .filter(warning -> !analysis.intake().warnings().contains(warning))
                        .toList());
        backtest.of(analysis);
        describe(analysis, true);
        return analysis.table();
    }

    /** Tells the user the cohort's size, after each patient's dose periods if those are to be listed. */
    private void describe(Analysis analysis, boolean listing) {
        List<Patient> patients = analysis.cohort().patients();
        if (listing) {
            patients.forEach(patient -> setup.log().line(patient.id() + ": " + DosePeriods.sentence(patient)));
        }
        setup.log()
                .line(Names.count(patients.size(), "patient") + ", "
                        + Names.count(
                                patients.stream()
                                        .mapToInt(patient -> patient.visits().size())
                                        .sum(),
                                "visit") + ".");
    }
}
