package org.mindose.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mindose.diagnostics.ConvergenceDiagnostics;
import org.mindose.diagnostics.PosteriorSummary;
import org.mindose.fit.Fit;
import org.mindose.fit.FitSettings;
import org.mindose.migration.ScoreMigrations;
import org.mindose.numerics.Workers;
import org.mindose.rank.FitScore;
import org.mindose.rank.LeaveOneOut;

/**
 * The file {@code fit.json}, which holds one fit's settings and scores. Writing it also writes the fit's draws and
 * tables.
 *
 * @param thin the number of sweeps for each stored draw
 * @param plugins the plugins that the model came from
 */
public record FitFile(
        @JsonProperty(Provenance.FIELD) Provenance provenance,
        FitSettings settings,
        int thin,
        List<ComponentVersion> plugins,
        FitScore score) {
    public static final String NAME = "fit.json";
    /** The folder of a run that holds one folder for each fit. */
    public static final String FOLDER = "fits";

    public static FitFile read(Path folder) {
        return Json.read(folder.resolve(NAME), FitFile.class, "fit", ScoreMigrations.FIT);
    }

    /** Returns the folders of a run's fits. */
    public static List<Path> folders(Path run) {
        return Folders.containing(run.resolve(FOLDER), NAME, "fit");
    }

    public void write(Output out, Fit fit, LeaveOneOut loo, Workers workers) {
        workers.map(fit.posterior().chains().length, c -> {
            out.stream(ChainFile.name(c), writer -> ChainFile.write(writer, fit, c, settings));
            LogLikelihoodFile.write(out, fit.posterior(), c);
            return c;
        });
        List<PosteriorSummary> summaries = new ArrayList<>(fit.summaries());
        summaries.addAll(
                fit.posterior().variables().devianceIndex() + 1, fit.posterior().summariseDoses(workers));
        Csv summary = ResultTable.FIT_SUMMARY.newCsv();
        for (PosteriorSummary row : summaries) {
            ConvergenceDiagnostics c = row.convergence();
            summary.row(
                    row.variable(),
                    row.mean(),
                    row.sd(),
                    row.interval().lower(),
                    row.interval().median(),
                    row.interval().upper(),
                    c.mcseMean(),
                    c.rhat(),
                    c.essBulk(),
                    c.essTail());
        }
        out.write(ResultTable.FIT_SUMMARY, summary);
        Csv visits = ResultTable.LEAVE_ONE_OUT.newCsv();
        loo.visits()
                .forEach(visit -> visits.row(
                        visit.patient(),
                        visit.day(),
                        visit.result().elpd(),
                        visit.result().mcse(),
                        visit.result().k(),
                        score.converged()));
        out.write(ResultTable.LEAVE_ONE_OUT, visits);
        out.write(NAME, Json.file(this, ScoreMigrations.FIT));
    }
}
