package org.mindose.cli;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.dose.Doses;
import org.mindose.fit.Posterior;
import org.mindose.rank.Ranking;
import org.mindose.store.DoseTables;
import org.mindose.store.Json;
import org.mindose.store.Output;
import org.mindose.store.PopulationFile;
import org.mindose.store.Provenance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "dose",
        description =
                "Derives minimal doses, remission curves, starting doses and population.json from the ranked fits.")
final class DoseCommand implements Runnable {
    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    RunOption run = new RunOption();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        Analysis analysis = Analysis.of(options, input.files());
        Ranking ranking = analysis.ranking(run.folder(out));
        List<Ranking.Row> rows = Doses.needed(ranking);
        List<Posterior> fits = analysis.posteriors(run.folder(out), rows);
        Doses doses = analysis.doses(ranking, fits);
        Provenance basis = analysis.basis();
        double[] seen = analysis.cohort().dosesObserved();
        PopulationFile population = new PopulationFile(
                basis.maxDose(),
                basis.constants(),
                basis.pkRate(),
                basis.observations(),
                basis.fixed(),
                analysis.setup().stamps(fits.stream().map(Posterior::model).toList(), analysis.noise()),
                analysis.cohort().clones(),
                seen.length == 0 ? new double[2] : new double[] {seen[0], seen[seen.length - 1]},
                ranking.converged(),
                doses.warnings().stream()
                        .filter(warning -> warning.patients().isEmpty())
                        .toList(),
                IntStream.range(0, rows.size())
                        .mapToObj(m -> PopulationFile.Fitted.of(rows.get(m), fits.get(m)))
                        .toList());
        Output.requireSpared(
                out.folder.resolve("doses.csv"),
                Stream.concat(input.input.stream(), input.doses.stream()).toList());
        out.write(output -> {
            DoseTables.write(output, doses, basis.maxDose(), ranking.converged());
            output.write(PopulationFile.NAME, Json.file(population));
        });
        options.warn(doses.warnings().stream()
                .filter(warning -> !analysis.intake().warnings().contains(warning))
                .toList());
    }
}
