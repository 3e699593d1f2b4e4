package org.mindose.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Clone;
import org.mindose.api.NoiseParameter;
import org.mindose.backtest.Backtest;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.PatientFingerprints;
import org.mindose.cohort.PopulationOrigin;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.Posterior;
import org.mindose.migration.LegacyDraws;
import org.mindose.migration.Migrations;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.numerics.SampleStatistics;
import org.mindose.population.HierarchicalModel;
import org.mindose.rank.Ranking;

/**
 * The file {@code population.json}, which holds all that a forecast needs. It has no patient's id, measurement or
 * parameter.
 *
 * @param maxDose the maximal dose, in µg/week
 * @param pkRate the rate of the pharmacokinetics; infinite without them
 * @param observations the observation models that the cohort was fitted with
 * @param fixed those of their parameters that the user fixed
 * @param priors the lines of {@code --priors} that replaced a prior or a bound
 * @param covariates each covariate's levels, or its mean and standard deviation
 * @param clones the kinds of clone that occur in the cohort
 * @param doseRange the least and greatest dose, in µg/week, that a patient took before a visit
 * @param warnings the warnings that concern the whole cohort
 * @param backtest how accurate the cohort's forecasts were; null without a backtest
 * @param models the fitted models, with the selected one first
 */
public record PopulationFile(
        double maxDose,
        Map<String, Double> constants,
        double pkRate,
        List<String> observations,
        Map<String, Double> fixed,
        List<String> priors,
        List<Covariate> covariates,
        List<ComponentVersion> plugins,
        List<Clone> clones,
        double[] doseRange,
        boolean converged,
        List<Warning> warnings,
        @Nullable Backtest backtest,
        PatientFingerprints fingerprints,
        PopulationOrigin origin,
        List<StoredModel> models) {
    public static final String NAME = "population.json";
    public static final String REFERENCE = "reference-population.json";

    /** The draws of each model are thinned to this number. */
    private static final int DRAWS = 1000;

    /** The significant digits of each stored draw. */
    private static final int DIGITS = 7;

    /**
     * One fitted model.
     *
     * @param weight its share of the model average
     * @param draws the posterior draws of each parameter of the population and of the observation models, by name
     */
    public record StoredModel(
            String model, List<String> shapes, double weight, boolean converged, Map<String, double[]> draws) {
        public static StoredModel of(Ranking.RankedModel row, Posterior posterior) {
            return of(
                    PopulationPosterior.of(posterior),
                    posterior.variables().noise(),
                    row.weight(),
                    row.fit().converged());
        }

        public static StoredModel of(
                PopulationPosterior population, NoiseModel noise, double weight, boolean converged) {
            Map<String, double[]> draws = new TreeMap<>();
            addColumns(population.hierarchy().names(), population.thetas(), draws);
            addColumns(noise.estimated().stream().map(NoiseParameter::name).toList(), population.noise(), draws);
            return new StoredModel(
                    population.model().name(), population.model().shapeNames(), weight, converged, draws);
        }

        private static void addColumns(List<String> names, List<double[]> vectors, Map<String, double[]> columns) {
            List<double[]> kept = SampleStatistics.thinned(vectors, DRAWS);
            for (int v = 0; v < names.size(); v++) {
                double[] column = new double[kept.size()];
                for (int t = 0; t < column.length; t++) {
                    column[t] = Numbers.parse(Numbers.format(kept.get(t)[v], DIGITS));
                }
                columns.put(names.get(v), column);
            }
        }

        /** Rebuilds the posterior from the stored draws, for the model as it is installed now. */
        public PopulationPosterior restore(
                Model installed, List<Clone> clones, List<Covariate> covariates, NoiseModel noise) {
            int count = draws.values().stream()
                    .mapToInt(column -> column.length)
                    .min()
                    .orElse(0);
            HierarchicalModel hierarchy = new HierarchicalModel(installed, clones, covariates);
            List<double[]> columns = hierarchy.names().stream()
                    .map(name -> LegacyDraws.column(name, draws, hierarchy).orElseGet(() -> column(name)))
                    .toList();
            if (count == 0) {
                throw new BadInputException(
                        NAME + " has no draws for model " + model + ". Write it again with 'dose'.");
            }
            List<double[]> noiseColumns = noise.estimated().stream()
                    .map(parameter -> column(parameter.name()))
                    .toList();
            return new PopulationPosterior(hierarchy, toRows(columns, count), toRows(noiseColumns, count));
        }

        /** Turns one array for each variable into one array for each draw. */
        private static List<double[]> toRows(List<double[]> columns, int count) {
            double[][] rows = new double[count][columns.size()];
            for (int t = 0; t < count; t++) {
                for (int v = 0; v < columns.size(); v++) {
                    rows[t][v] = columns.get(v)[t];
                }
            }
            return List.of(rows);
        }

        private double[] column(String name) {
            double[] column = draws.get(name);
            if (column == null) {
                throw new BadInputException(NAME + " has no draws of " + name + " for model " + model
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
            throw new BadInputException(file + " is damaged. Write it again with 'dose'.");
        }
        return population;
    }

    /** Returns the reference population, which ships with mindose. */
    public static PopulationFile reference() {
        try {
            return Json.read(
                    REFERENCE,
                    BundledResources.text("data/" + REFERENCE).getBytes(StandardCharsets.UTF_8),
                    PopulationFile.class,
                    Migrations.POPULATION);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
