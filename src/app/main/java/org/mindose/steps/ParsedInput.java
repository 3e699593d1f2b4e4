package org.mindose.steps;

import java.util.List;
import org.mindose.api.ObservationModel;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.mapping.ReadingOptions;
import org.mindose.model.BiologySettings;
import org.mindose.notice.Numbers;
import org.mindose.readers.CohortReader;
import org.mindose.store.Cache;
import org.mindose.store.IntakeFile;

/**
 * The result of reading a user's tables.
 *
 * @param intake the record of how they were read
 * @param reader the reader, which knows the mapping and each patient's source rows
 */
public record ParsedInput(InferenceProblem problem, IntakeFile intake, CohortReader reader) {
    /** Reads a cohort, and logs the assumptions and warnings. */
    static ParsedInput of(AnalysisSetup setup, ReadingOptions readingOptions, List<UserFile> files) {
        ParsedInput reading = until(Double.POSITIVE_INFINITY, setup, readingOptions, files);
        setup.log().note(reading.intake.assumptions());
        setup.log().warn(reading.intake.warnings());
        return reading;
    }

    /** Reads a cohort as if nothing had been measured after a day, and logs nothing. */
    static ParsedInput until(double day, AnalysisSetup setup, ReadingOptions readingOptions, List<UserFile> files) {
        Findings findings = findings(setup);
        CohortReader reader = new CohortReader(
                setup.noise().models(), readingOptions, setup.biology().maxDose(), findings);
        Cohort cohort = reader.read(files, setup.options().covariates, day).rounded();
        if (setup.options().biology.priors != null) {
            List<String> changes = setup.priors().changes();
            findings.note(
                    changes.isEmpty()
                            ? "--priors leaves every prior and bound as it is."
                            : "--priors sets " + String.join("; ", changes) + ".");
        }
        return new ParsedInput(
                InferenceProblem.of(setup, cohort), intake(files, reader, readingOptions, findings), reader);
    }

    private static Findings findings(AnalysisSetup setup) {
        Findings findings = new Findings();
        if (setup.biology().maxDose() != BiologySettings.PAPER.maxDose()) {
            findings.note("Slopes and steepness are per "
                    + Numbers.format(setup.biology().maxDose())
                    + " µg/week, so their bounds allow other curves than the paper's do.");
        }
        return findings;
    }

    /** Returns the record of how a reader read some files. */
    static IntakeFile intake(
            List<UserFile> files, CohortReader reader, ReadingOptions readingOptions, Findings findings) {
        return new IntakeFile(
                files.stream().map(ParsedInput::source).toList(),
                findings.notes(),
                findings.warnings(),
                List.of(),
                readingOptions.gene().name(),
                reader.starts(),
                reader.hasPercentages());
    }

    static IntakeFile.InputChecksum source(UserFile file) {
        return IntakeFile.InputChecksum.of(file.name(), file.bytes());
    }

    /** Returns the cache of the parsed cohort next to a {@code cohort.csv}, which saves later steps from parsing it. */
    static Cache<Cohort> cache(AnalysisSetup setup, String tableChecksum) {
        return Cache.of(
                "cohort",
                Cohort.class,
                tableChecksum,
                setup.options().covariates,
                setup.noise().models().stream().map(ObservationModel::name).toList());
    }
}
