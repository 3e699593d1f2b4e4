package org.mindose.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mindose.backtest.Hindcast;
import org.mindose.migration.Migrations;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Numbers;

/**
 * The file {@code backtest/cut-DAY/hindcast.json}, which holds the forecasts that a backtest made at one cut. The table
 * that was analysed at that cut is in the same folder.
 *
 * @param cohortSha256 the checksum of the whole cohort, before any visit was hidden
 */
public record HindcastFile(String cohortSha256, Hindcast hindcast) {
    public static final String NAME = "hindcast.json";
    public static final String FOLDER = "backtest";

    /** Returns the name of a cut's folder. */
    public static String folder(double cut) {
        return "cut-" + Numbers.format(cut);
    }

    /** Returns the path of a cut's folder within the results, with a slash at its end. */
    public static String path(double cut) {
        return FOLDER + "/" + folder(cut) + "/";
    }

    public void write(Output out) {
        out.write(NAME, Json.file(this, Migrations.HINDCAST));
    }

    public static HindcastFile read(Path folder) {
        return Json.read(folder.resolve(NAME), HindcastFile.class, "hindcast", Migrations.HINDCAST);
    }

    /**
     * Reads a run's hindcasts in order of their cuts, and refuses any of another cohort. A run without a backtest has
     * none.
     */
    public static List<Hindcast> readAll(Path run, String cohortSha256) {
        List<Hindcast> hindcasts = new ArrayList<>();
        Path backtest = run.resolve(FOLDER);
        if (!Files.isDirectory(backtest)) {
            return hindcasts;
        }
        for (Path folder : Folders.containing(backtest, NAME, "hindcast")) {
            HindcastFile file = read(folder);
            if (!file.cohortSha256.equals(cohortSha256)) {
                throw new BadInputException(folder.resolve(NAME)
                        + " is of another cohort. Run the backtest again, or remove " + backtest + ".");
            }
            hindcasts.add(file.hindcast);
        }
        hindcasts.sort(Comparator.comparingDouble(Hindcast::cut));
        return hindcasts;
    }

    /**
     * Writes {@code backtest.csv} if there is a cut, and {@code backtest-outcomes.csv} if the models predict an outcome
     * other than the VAF.
     */
    public static void writeTable(Output out, List<Hindcast> cuts) {
        Csv table = ResultTable.BACKTEST.newCsv();
        for (Hindcast cut : cuts) {
            cut.visits()
                    .forEach(visit -> table.row(
                            cut.cut(),
                            visit.patient(),
                            visit.day(),
                            visit.vaf(),
                            DoseTables.cells(visit.forecast()),
                            visit.lastValue(),
                            visit.trend(),
                            visit.belowLimit(),
                            visit.ahead(),
                            cut.converged()));
        }
        if (!cuts.isEmpty()) {
            out.write(ResultTable.BACKTEST, table);
        }
        Csv outcomes = ResultTable.BACKTEST_OUTCOMES.newCsv();
        cuts.forEach(cut -> cut.outcomes()
                .forEach(hidden -> outcomes.row(
                        cut.cut(),
                        hidden.patient(),
                        hidden.day(),
                        hidden.outcome(),
                        hidden.observed(),
                        DoseTables.cells(hidden.forecast()),
                        hidden.lastValue(),
                        hidden.belowLimit(),
                        cut.converged())));
        if (cuts.stream().anyMatch(cut -> !cut.outcomes().isEmpty())) {
            out.write(ResultTable.BACKTEST_OUTCOMES, outcomes);
        } else {
            out.markObsolete(ResultTable.BACKTEST_OUTCOMES.file());
        }
    }
}
