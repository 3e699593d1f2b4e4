package org.mindose.steps;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Patient;
import org.mindose.mapping.ReadingOptions;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.options.AdviceOptions;
import org.mindose.options.BacktestOption;
import org.mindose.readers.CohortReader;
import org.mindose.readers.QuestionLoop;
import org.mindose.report.CheckPage;
import org.mindose.store.Checksums;
import org.mindose.store.CohortTable;
import org.mindose.store.HindcastFile;
import org.mindose.store.IntakeFile;
import org.mindose.store.Output;

/**
 * Reads the user's files, and writes the cohort in the standard layout with a record of what was assumed. Later steps
 * read that table, and not the user's files.
 */
public record CheckStep(
        AnalysisSetup setup,
        ReadingOptions readingOptions,
        List<UserFile> files,
        AdviceOptions adviceOptions,
        BacktestOption backtest) {
    /**
     * The contents of the user's files.
     *
     * @param intake the record of how they were read, including any plans
     * @param cuts the cohort without its later measurements, for each cut day of a backtest
     */
    public record CheckedInput(ParsedInput reading, IntakeFile intake, Map<Double, InferenceProblem> cuts) {
        public InferenceProblem problem() {
            return reading.problem();
        }

        /** Returns a sentence with the numbers of patients and visits. */
        public String sizeSummary() {
            List<Patient> patients = problem().cohort().patients();
            return Names.count(patients.size(), "patient") + ", "
                    + Names.count(
                            patients.stream()
                                    .mapToInt(patient -> patient.visits().size())
                                    .sum(),
                            "visit") + ".";
        }
    }

    /**
     * Reads the files.
     *
     * @param naming turns a file's name into the one that the results record
     */
    public CheckedInput compute(UnaryOperator<String> naming) {
        List<UserFile> named = files.stream()
                .map(file -> new UserFile(naming.apply(file.name()), file.bytes()))
                .toList();
        ParsedInput reading = ParsedInput.of(setup, readingOptions, named);
        InferenceProblem problem = reading.problem();
        IntakeFile intake = new AdviceRequests(adviceOptions, problem)
                .validateAndAddPlans(reading.intake(), readingOptions, naming);
        setup.log()
                .warn(intake.warnings().stream()
                        .filter(warning -> !reading.intake().warnings().contains(warning))
                        .toList());
        Map<Double, InferenceProblem> cuts = new TreeMap<>();
        for (double cut : backtest.cuts(problem.cohort(), problem.noise())) {
            try {
                cuts.put(
                        cut,
                        ParsedInput.until(cut, setup, readingOptions, named).problem());
            } catch (BadInputException refusal) {
                throw new BadInputException(
                        "With the measurements after day " + Numbers.format(cut) + " hidden: " + refusal.getMessage(),
                        refusal);
            }
        }
        return new CheckedInput(reading, intake, cuts);
    }

    /** Reads the files, asks the respondent each open question, and returns the text of the resulting mapping. */
    public String mapping(QuestionLoop.Respondent respondent) {
        CohortReader reader = new CohortReader(
                setup.noise().models(), readingOptions, setup.biology().maxDose(), new Findings());
        reader.asking(respondent).read(files, setup.options().covariates, Double.POSITIVE_INFINITY);
        return reader.mapping();
    }

    public void write(CheckedInput checked, OutputMapping mapping, Output out) {
        writeTable(checked.problem(), "", out);
        checked.cuts.forEach((cut, problem) -> writeTable(problem, HindcastFile.path(cut), out));
        checked.intake.write(out);
        mapping.write(checked.reading.reader().mapping(), out);
        new CheckPage(checked.problem().cohort(), checked.intake, checked.reading.reader()::rows).write(out);
    }

    private void writeTable(InferenceProblem problem, String folder, Output out) {
        String table = problem.table().toString();
        out.write(folder + CohortTable.NAME, table);
        ParsedInput.cache(setup, Checksums.of(table)).write(out, folder, problem.cohort());
    }
}
