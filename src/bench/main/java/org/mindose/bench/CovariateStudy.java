package org.mindose.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Constants;
import org.mindose.api.Measurement;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.diagnostics.Convergence;
import org.mindose.dose.CovariateDoses;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.Checkpoints;
import org.mindose.fit.Fit;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Method;
import org.mindose.fit.Sampler;
import org.mindose.fit.Variables;
import org.mindose.model.Biology;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.model.Noise;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.plugin.Plugins;
import org.mindose.rank.Goal;
import org.mindose.screen.Effort;
import org.mindose.simulate.Design;
import org.mindose.simulate.SyntheticCohort;

/**
 * Measures how often the general model finds and covers a covariate's effect, and flags one that has none. Each synthetic
 * cohort has 40 patients with a homozygous clone: half have three times the minimal dose, and their ages do nothing.
 */
public final class CovariateStudy {
    private static final int PATIENTS = 40;
    private static final int VISITS = 8;
    private static final double DAYS_BETWEEN_VISITS = 180;
    private static final double[] DOSES = {15, 30, 45, 90, 135, 180};
    private static final double RATIO = 3;
    private static final int CHAINS = 2;
    private static final int DRAWS = 200;
    private static final List<Clone> HOM = List.of(Clone.HOM);

    private CovariateStudy() {}

    /** Takes the first seed and the number of cohorts, and prints a table. */
    public static void main(String[] args) {
        Plugins plugins = Plugins.load(List.of(Path.of("plugins")), Constants.PAPER);
        Model model = new ModelSpace(plugins.shapes(), Map.of(), Biology.PAPER).named("general");
        Noise noise = new Noise(
                plugins.observations().stream()
                        .filter(own -> own.name().equals("vaf-gaussian"))
                        .toList(),
                Map.of());
        System.out.println("seed,covariate,truth,ratio,lower,upper,rhat,ess_bulk");
        long first = Long.parseLong(args[0]);
        for (long seed = first; seed < first + Long.parseLong(args[1]); seed++) {
            Variables variables = new Variables(model, simulate(model, noise, seed), noise);
            Fit fit = new Sampler(variables, new FitSettings(Method.FAST, CHAINS, DRAWS, DRAWS, seed), Workers.ONE)
                    .run(new Goal(Effort.FULL, seed, Workers.ONE), Checkpoints.NONE, (round, shortfall) -> {});
            int variable = variables.hierarchy().firstEffect();
            for (CovariateDoses.Effect effect : CovariateDoses.effects(PopulationPosterior.of(fit.posterior()))) {
                Convergence mixing = fit.summaries().get(variable++).convergence();
                System.out.println(seed + "," + effect.covariate() + ","
                        + DoubleStream.of(
                                        effect.covariate().equals("type") ? RATIO : 1,
                                        effect.ratio().median(),
                                        effect.ratio().lower(),
                                        effect.ratio().upper(),
                                        mixing.rhat(),
                                        mixing.essBulk())
                                .mapToObj(value -> Numbers.format(value, 4))
                                .collect(Collectors.joining(",")));
            }
        }
    }

    private static Cohort simulate(Model model, Noise noise, long seed) {
        List<Patient> patients = new ArrayList<>();
        for (int i = 0; i < PATIENTS; i++) {
            RandomGenerator random = Seeds.stream(seed, "covariate study", i);
            boolean raised = i % 2 == 1;
            // The dose changes after the third visit and the sixth, without regard to the type.
            List<Dose> doses = IntStream.of(0, 3, 6)
                    .mapToObj(visit -> new Dose(visit * DAYS_BETWEEN_VISITS, DOSES[random.nextInt(DOSES.length)]))
                    .toList();
            List<Visit> visits = IntStream.rangeClosed(0, VISITS)
                    .mapToObj(visit ->
                            new Visit(visit * DAYS_BETWEEN_VISITS, Measurement.of(Map.of("vaf_measured", 1.0))))
                    .toList();
            patients.add(SyntheticCohort.simulate(
                            model,
                            new Design(List.of(new Design.Plan("P" + i, HOM, doses, visits))),
                            (clones, own) -> truth(model, raised, own),
                            noise,
                            noise.typical(),
                            seed)
                    .cohort()
                    .patients()
                    .get(0)
                    .withCovariates(Map.of(
                            "type",
                            raised ? "B" : "A",
                            "age",
                            Long.toString(Math.round(random.nextGaussian(55, 12))))));
        }
        return new Cohort(patients);
    }

    /** Each value is log-normal. */
    private static double[] truth(Model model, boolean raised, RandomGenerator random) {
        double[] values = new double[model.size()];
        for (int k : model.valuesOf(HOM)) {
            double z = random.nextGaussian();
            values[k] = switch (model.valueName(k)) {
                case "eta_hom" -> 0.3 * Math.exp(0.7 * z);
                case "k_m" -> 6 * Math.exp(0.3 * z);
                case "delta_hom_min_dose" -> 20 * (raised ? RATIO : 1) * Math.exp(0.6 * z);
                case "delta_hom_growth" -> 0.1 * Math.exp(0.3 * z);
                case "delta_hom_depth" -> Math.min(1, 0.4 * Math.exp(0.3 * z));
                case "delta_hom_power" -> 1.5;
                case "gamma_hom_days" -> 100 * Math.exp(0.3 * z);
                case "gamma_hom_waking" -> 0.5;
                default -> throw new IllegalStateException("no law for " + model.valueName(k));
            };
        }
        return values;
    }
}
