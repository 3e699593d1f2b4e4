package org.mindose;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Constants;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.Checkpoints;
import org.mindose.fit.Fit;
import org.mindose.fit.FitSettings;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Sampler;
import org.mindose.model.BiologySettings;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.model.NoiseModel;
import org.mindose.model.PriorOverrides;
import org.mindose.model.ShapeSlot;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Workers;
import org.mindose.plugins.AffineDelta;
import org.mindose.plugins.AffineGamma;
import org.mindose.plugins.AffineSigmoidDelta;
import org.mindose.plugins.ConstantDelta;
import org.mindose.plugins.ConstantGamma;
import org.mindose.plugins.DriftDynamics;
import org.mindose.plugins.GaussianVaf;
import org.mindose.plugins.GeneralDelta;
import org.mindose.plugins.GeneralGamma;
import org.mindose.plugins.InverseGamma;
import org.mindose.plugins.LinearDelta;
import org.mindose.plugins.LogitVaf;
import org.mindose.plugins.MultinomialColonies;
import org.mindose.plugins.SigmoidDelta;
import org.mindose.population.HierarchicalModel;
import org.mindose.rank.EffortStoppingRule;
import org.mindose.screen.Effort;

/** The bundled plugins, models and reference data that the core's tests share, without the command line's readers. */
public final class Fixtures {
    public static final Path HOME = Path.of(System.getProperty("mindose.home"));
    public static final List<ObservationModel> OBSERVATIONS = List.of(new GaussianVaf(), new MultinomialColonies());
    /** The paper's noise, with sigma_m estimated. */
    public static final NoiseModel ESTIMATED = new NoiseModel(OBSERVATIONS, Map.of());
    /** The paper's noise, with sigma_m fixed at 0.1. */
    public static final NoiseModel FIXED = new NoiseModel(OBSERVATIONS, Map.of("sigma_m", 0.1));
    /** The paper's colonies with logit noise on the VAF, which needs no quadrature under a serial deviation. */
    public static final NoiseModel LOGIT = new NoiseModel(
            List.of(new LogitVaf(), new MultinomialColonies()), Map.of("sigma_m", 0.1, "vaf_freedom", 5.0));

    public static final NoiseModel.NoiseValues LEVEL = FIXED.at(new double[0]);
    public static final List<Shape> SHAPES = List.of(
            new ConstantDelta(),
            new LinearDelta(),
            new AffineDelta(),
            new SigmoidDelta(),
            new AffineSigmoidDelta(),
            new ConstantGamma(),
            new InverseGamma(),
            new AffineGamma());
    public static final ModelSpace SPACE = space(SHAPES, BiologySettings.PAPER);
    public static final Model GENERAL = space(List.of(new GeneralDelta(), new GeneralGamma()), BiologySettings.PAPER)
            .named("general");
    public static final Model DRIFT = new Model(new DriftDynamics(), BiologySettings.PAPER, PriorOverrides.NONE);
    /** A synthetic cohort that was simulated from model 217. */
    public static final Cohort REFERENCE = reference();

    private Fixtures() {}

    /** Returns the model space of some shapes, with the paper's numbers. */
    public static ModelSpace space(List<Shape> shapes, BiologySettings biology) {
        Map<String, String> numbers = new HashMap<>();
        for (Map<String, String> row : rows("data/paper-models.csv")) {
            List<String> names =
                    ShapeSlot.ALL.stream().map(slot -> row.get(slot.label())).toList();
            numbers.put(String.join("_", names), row.get("model"));
        }
        return new ModelSpace(shapes, numbers, biology);
    }

    /** Returns the rows of a plain CSV file by column, without comments. */
    public static List<Map<String, String>> rows(String file) {
        try (Stream<String> lines = Files.lines(HOME.resolve(file))) {
            List<String[]> cells = lines.filter(line -> !line.startsWith("#") && !line.isBlank())
                    .map(line -> line.replace("\"", "").split(",", -1))
                    .toList();
            String[] headings = cells.get(0);
            List<Map<String, String>> rows = new ArrayList<>();
            for (String[] line : cells.subList(1, cells.size())) {
                Map<String, String> row = new HashMap<>();
                for (int i = 0; i < Math.min(line.length, headings.length); i++) {
                    row.put(headings[i], line[i]);
                }
                rows.add(row);
            }
            return rows;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    public static Visit visit(double day, double vaf, double wt, double het, double hom) {
        return new Visit(day, Measurement.of(Map.of("vaf", vaf, "wt", wt, "het", het, "hom", hom)));
    }

    /** Returns a Δ shape with one parameter in [0, 1], and no threshold of its own. */
    public static Shape delta(String name, DoubleBinaryOperator ofDoseAndParameter) {
        return new Shape() {
            @Override
            public Target target() {
                return Target.DELTA;
            }

            @Override
            public String name() {
                return name;
            }

            @Override
            public List<Parameter> parameters(Constants constants) {
                return List.of(new Parameter("p", 0, 1));
            }

            @Override
            public double value(double dose, double[] parameters, Constants constants) {
                return ofDoseAndParameter.applyAsDouble(dose, parameters[0]);
            }
        };
    }

    private static Cohort reference() {
        Map<String, List<Map<String, String>>> rowsByPatient =
                rows("reference/cohort-217.csv").stream().collect(Collectors.groupingBy(row -> row.get("patient")));
        List<Patient> patients = new ArrayList<>();
        rowsByPatient.forEach((id, rows) -> patients.add(patient(id, rows)));
        return new Cohort(patients);
    }

    private static Patient patient(String id, List<Map<String, String>> rows) {
        List<Dose> doses = new ArrayList<>();
        List<Visit> visits = new ArrayList<>();
        for (Map<String, String> row : rows) {
            double day = number(row, "day");
            if (!row.get("dose").isEmpty()) {
                doses.add(new Dose(day, number(row, "dose")));
            }
            if (!row.get("vaf").isEmpty()) {
                visits.add(visit(day, number(row, "vaf"), number(row, "wt"), number(row, "het"), number(row, "hom")));
            }
        }
        return new Patient(id, Patient.BOTH, doses, visits);
    }

    /** Returns a population whose parameters θ are draws from the priors, and which has no noise parameters. */
    public static PopulationPosterior priorPopulation(Model model, int draws, RandomGenerator random) {
        HierarchicalModel hierarchy = new HierarchicalModel(model, Patient.BOTH);
        return new PopulationPosterior(
                hierarchy,
                Stream.generate(() -> hierarchy.toDraw(hierarchy.drawFromPrior(random)))
                        .limit(draws)
                        .toList(),
                Collections.nCopies(draws, new double[0]));
    }

    /**
     * Returns the θ of wide distributions centred between the bounds, except that parameter k has the given mean and sd
     * on the scale that maps its bounds to [0, 1].
     */
    public static double[] paperDistributions(HierarchicalModel hierarchy, int k, double mean, double sd) {
        double[] means = SampleStatistics.repeated(0.5, hierarchy.model().size());
        double[] sds = SampleStatistics.repeated(0.25, means.length);
        means[k] = mean;
        sds[k] = sd;
        return hierarchy.fromUnitScale(means, sds);
    }

    public static Fit fit(FitVariables variables, FitSettings settings, Effort effort, int threads) {
        Workers workers = new Workers(threads);
        return new Sampler(variables, settings, workers)
                .run(new EffortStoppingRule(effort, 1, workers), Checkpoints.NONE, (round, shortfall) -> {});
    }

    /** Returns a patient on 90 µg/week whose clones are unknown, with a VAF every 400 days. */
    public static Patient vafAlone(String id, double... vafs) {
        return new Patient(
                id,
                Patient.BOTH,
                List.of(new Dose(0, 90)),
                IntStream.range(0, vafs.length)
                        .mapToObj(v -> new Visit(400 * v, Measurement.of(Map.of("vaf", vafs[v]))))
                        .toList(),
                false);
    }
}
