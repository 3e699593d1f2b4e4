package org.mindose.steps;

import java.util.List;
import org.mindose.backtest.Hindcast;
import org.mindose.cells.Findings;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Numbers;
import org.mindose.store.HindcastFile;
import org.mindose.store.Output;

/**
 * Forecasts the visits that one cut of a backtest hid, from the fits to the earlier visits.
 *
 * @param whole the cohort with all of its visits
 * @param cut the day after which the measurements were hidden
 */
public record HindcastStep(RankedFits fits, InferenceProblem whole, double cut) implements AnalysisStep<HindcastFile> {
    @Override
    public String name() {
        return "hindcast";
    }

    @Override
    public List<?> arguments() {
        return List.of(fits.dependencies(), whole.table().toString(), cut);
    }

    @Override
    public HindcastFile compute() {
        List<String> measuredLater = fits.problem().cohort().ids(patient -> patient.lastDay() > cut);
        if (!measuredLater.isEmpty()) {
            throw new BadInputException(
                    "Patient " + Findings.quote(measuredLater.get(0)) + " has a measurement after day "
                            + Numbers.format(cut) + ". Analyse the table that 'check --backtest' writes for this cut.");
        }
        AnalysisSetup setup = whole.setup();
        return new HindcastFile(
                whole.checksum(),
                Hindcast.of(cut, fits.ranking(), fits.posteriors(), whole.cohort(), setup.seed(), setup.workers()));
    }

    @Override
    public void write(HindcastFile file, Output out) {
        file.write(out);
    }
}
