package org.mindose.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.mindose.api.Clone;
import org.mindose.fit.FitMethod;
import org.mindose.migration.ScoreMigrations;
import org.mindose.screen.Effort;
import org.mindose.screen.FamilyScore;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Shortlist;

/**
 * The file {@code screen.json}, which holds every screened model's scores and the shortlist. Writing it also writes the
 * screen's tables.
 *
 * @param clones the kinds of clone that occur in the cohort
 * @param efforts the {@link Effort#label} of each shortlisted model, by name
 * @param families each family's score on held-out visits; empty if there is only one family, or no visit could be held
 *     out
 */
public record ScreenFile(
        @JsonProperty(Provenance.FIELD) Provenance provenance,
        FitMethod method,
        long seed,
        List<Clone> clones,
        List<String> shortlist,
        Map<String, String> efforts,
        List<FamilyScore> families,
        List<ModelScore> models) {
    public static final String NAME = "screen.json";

    public static ScreenFile read(Path folder) {
        return Json.read(folder.resolve(NAME), ScreenFile.class, "screen", ScoreMigrations.SCREEN);
    }

    /** Says whether any model is to be fitted until its parameters converge, which reporting a mechanism needs. */
    public boolean seeksMechanism() {
        return efforts.values().stream().map(Effort::of).anyMatch(Effort::requiresConvergence);
    }

    /** Returns the fitted models' share of the total weight of all screened models. */
    public double weightShare(List<String> fitted) {
        return Shortlist.weightShare(models, families, clones, fitted);
    }

    public void write(Output out) {
        Csv table = ResultTable.SCREEN.newCsv();
        Csv patients = ResultTable.SCREEN_PATIENTS.newCsv();
        for (ModelScore score : models) {
            table.row(
                    score.model(),
                    score.shapes(),
                    score.k(),
                    score.logLikelihood(),
                    score.aic(),
                    score.bic(),
                    score.marginalAic());
            score.patients()
                    .forEach(patient ->
                            patients.row(score.model(), patient.patient(), patient.logLikelihood(), patient.aic()));
        }
        Csv heldOut = ResultTable.HELD_OUT.newCsv();
        for (FamilyScore family : families) {
            family.logDensities().forEach((patient, logDensity) -> heldOut.row(family.family(), patient, logDensity));
        }

        out.write(ResultTable.HELD_OUT, heldOut);
        out.write(ResultTable.SCREEN, table);
        out.write(ResultTable.SCREEN_PATIENTS, patients);
        out.write(NAME, Json.file(this, ScoreMigrations.SCREEN));
    }
}
