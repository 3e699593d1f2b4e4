package org.mindose.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Clone;
import org.mindose.api.NoiseParameter;
import org.mindose.backtest.Backtest;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.Fingerprints;
import org.mindose.cohort.Origin;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.Posterior;
import org.mindose.migration.Migrations;
import org.mindose.migration.ReleasedDraws;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.notice.Warning;
import org.mindose.numerics.Sample;
import org.mindose.population.Hierarchy;
import org.mindose.rank.Ranking;

/**
 * {@code population.json}: all that a forecast needs, and no patient's id, measurement or parameter.
 *
 * @param observations the observation models that the cohort was fitted with
 * @param priors the lines that replaced a prior or a bound
 * @param covariates their levels, means and spreads
 * @param clones those that some patient had
 * @param doseRange the least and greatest dose whose effect the cohort's visits saw
 * @param warnings those that concern the whole cohort
 * @param backtest how the cohort's forecasts did, if that was checked
 * @param models the selected one first
 */
public record PopulationFile(
        double maxDose,
        Map<String, Double> constants,
        double pkRate,
        List<String> observations,
        Map<String, Double> fixed,
        List<String> priors,
        List<Covariate> covariates,
        List<Stamp> plugins,
        List<Clone> clones,
        double[] doseRange,
        boolean converged,
        List<Warning> warnings,
        @Nullable Backtest backtest,
        Fingerprints fingerprints,
        Origin origin,
        List<Fitted> models) {
    public static final String NAME = "population.json";
    public static final String REFERENCE = "reference-population.json";

    private static final int DRAWS = 1000;
    private static final int DIGITS = 7;

    /**
     * One fitted model.
     *
     * @param draws of each parameter of the population and of the noise, by name
     */
    public record Fitted(
            String model, List<String> shapes, double weight, boolean converged, Map<String, double[]> draws) {
        public static Fitted of(Ranking.Row row, Posterior posterior) {
            return of(
                    PopulationPosterior.of(posterior),
                    posterior.variables().noise(),
                    row.weight(),
                    row.fit().converged());
        }

        public static Fitted of(PopulationPosterior population, Noise noise, double weight, boolean converged) {
            Map<String, double[]> draws = new TreeMap<>();
            addColumns(population.hierarchy().names(), population.thetas(), draws);
            addColumns(noise.estimated().stream().map(NoiseParameter::name).toList(), population.noise(), draws);
            return new Fitted(population.model().name(), population.model().shapeNames(), weight, converged, draws);
        }

        private static void addColumns(List<String> names, List<double[]> vectors, Map<String, double[]> columns) {
            List<double[]> kept = Sample.thinned(vectors, DRAWS);
            IntStream.range(0, names.size())
                    .forEach(v -> columns.put(
                            names.get(v),
                            kept.stream()
                                    .mapToDouble(vector -> Numbers.parse(Numbers.format(vector[v], DIGITS)))
                                    .toArray()));
        }

        /** Rebuilds the draws for the installed form of this model. */
        public PopulationPosterior restore(
                Model installed, List<Clone> clones, List<Covariate> covariates, Noise noise) {
            int count = draws.values().stream()
                    .mapToInt(column -> column.length)
                    .min()
                    .orElse(0);
            Hierarchy hierarchy = new Hierarchy(installed, clones, covariates);
            List<double[]> columns = hierarchy.names().stream()
                    .map(name -> ReleasedDraws.column(name, draws, hierarchy).orElseGet(() -> column(name)))
                    .toList();
            if (count == 0) {
                throw new Refusal(NAME + " has no draws for model " + model + ". Write it again with 'dose'.");
            }
            return new PopulationPosterior(
                    hierarchy,
                    IntStream.range(0, count)
                            .mapToObj(t -> columns.stream()
                                    .mapToDouble(column -> column[t])
                                    .toArray())
                            .toList(),
                    IntStream.range(0, count)
                            .mapToObj(t -> noise.estimated().stream()
                                    .mapToDouble(parameter -> column(parameter.name())[t])
                                    .toArray())
                            .toList());
        }

        private double[] column(String name) {
            double[] column = draws.get(name);
            if (column == null) {
                throw new Refusal(NAME + " has no draws of " + name + " for model " + model
                        + ": a plugin has changed its parameters. Restore it, or fit the cohort again.");
            }
            return column;
        }
    }

    public void write(Output out, String name) {
        out.write(name, Json.file(this, Migrations.POPULATION));
    }

    public static PopulationFile read(Path file) {
        PopulationFile population = Json.read(file, PopulationFile.class, "dose", Migrations.POPULATION);
        if (population.models.isEmpty() || population.doseRange.length != 2) {
            throw new Refusal(file + " is damaged. Write it again with 'dose'.");
        }
        return population;
    }

    /** Returns the reference population, which ships with mindose. */
    public static PopulationFile reference() {
        try {
            return Json.read(
                    REFERENCE,
                    Bundled.text("data/" + REFERENCE).getBytes(StandardCharsets.UTF_8),
                    PopulationFile.class,
                    Migrations.POPULATION);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
