package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mindose.backtest.Backtest;
import org.mindose.cohort.Fingerprints;
import org.mindose.cohort.Origin;
import org.mindose.dose.Doses;
import org.mindose.fit.Posterior;
import org.mindose.rank.Ranking;
import org.mindose.store.DoseTables;
import org.mindose.store.Output;
import org.mindose.store.PopulationFile;
import org.mindose.store.Provenance;

/** Derives minimal doses, remission curves, starting doses and {@code population.json} from the ranked fits. */
public final class DoseStep {
    private DoseStep() {}

    public static void run(Setup setup, List<Path> input, Path from, Path out) {
        Analysis analysis = Analysis.read(setup, input, from);
        Ranking ranking = analysis.ranking(from);
        List<Ranking.Row> rows = Doses.needed(ranking);
        List<Posterior> fits = analysis.posteriors(from, rows);
        Doses derived = analysis.derive(ranking, fits);
        Doses doses = analysis.withFurtherWarnings(derived, from);
        Provenance provenance = analysis.provenance();
        Optional<Backtest> backtest = Backtest.of(analysis.hindcasts(from));
        PopulationFile population = new PopulationFile(
                provenance.maxDose(),
                provenance.constants(),
                provenance.pkRate(),
                provenance.observations(),
                provenance.fixed(),
                setup.priors().changes(),
                analysis.cohort().covariates(),
                setup.stamps(fits.stream().map(Posterior::model).toList(), analysis.noise()),
                analysis.cohort().clones(),
                analysis.cohort().doseRange(),
                doses.converged(),
                doses.onNewPatients(),
                backtest.orElse(null),
                Fingerprints.of(analysis.cohort()),
                Origin.of(analysis.cohort(), analysis.intake().gene(), analysis.isSynthetic(from)),
                IntStream.range(0, rows.size())
                        .mapToObj(m -> PopulationFile.Fitted.of(rows.get(m), fits.get(m)))
                        .toList());
        Output.requireSpared(out.resolve("doses.csv"), input);
        Output.into(out, output -> {
            DoseTables.write(output, doses, provenance.maxDose());
            population.write(output, PopulationFile.NAME);
            analysis.dosesCache(ranking, fits).write(output, derived);
        });
        setup.log()
                .warn(doses.warnings().stream()
                        .filter(warning -> !analysis.intake().warnings().contains(warning))
                        .toList());
    }
}
