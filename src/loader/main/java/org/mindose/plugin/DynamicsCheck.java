package org.mindose.plugin;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Constants;
import org.mindose.api.Dynamics;
import org.mindose.api.Fraction;
import org.mindose.api.Measurement;
import org.mindose.api.NamedOutcome;
import org.mindose.api.Parameter;
import org.mindose.api.SerialDeviation;
import org.mindose.api.Trait;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.model.Biology;
import org.mindose.model.Growth;
import org.mindose.model.Model;
import org.mindose.model.ModelChoice;
import org.mindose.model.Priors;
import org.mindose.model.Trajectory;
import org.mindose.model.WorkingDoses;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Seeds;
import org.mindose.population.Hierarchy;
import org.mindose.population.Hyperparameter;
import org.mindose.population.ResistantClass;

/** Solves some dynamics at the middle of their bounds and at seeded points within them. A few may have no solution, and then count as rejected draws. */
final class DynamicsCheck {
    private static final int MOST_PARAMETERS = 30;
    private static final int MOST_STATES = 30;
    private static final int POINTS = 20;
    private static final double AGREEMENT = 1e-3;
    private static final Set<String> RESERVED =
            Set.of("min_dose", "deviance", "sigma_m", ResistantClass.SHARE, ResistantClass.FACTOR);

    /** A long record and the ten years that a forecast adds to it. */
    private static final double[] DAYS = {0, 30, 365, 730, 1460, 2555, 3650, 5475, 7300};

    /** A treatment with a pause, every product and every other drug, and then a stop. */
    private static final Patient TREATED = Patient.unseen(Patient.BOTH)
            .withDoses(List.of(
                    new Dose(0, 90),
                    new Dose(365, 0),
                    new Dose(730, 180, "besremi", 14),
                    new Dose(1200, 45, "pegintron", 7),
                    new Dose(2000, 45, "pegasys", 7),
                    new Dose(3650, 0)))
            .withOtherDrugs(Map.of(
                    DailyDose.HYDROXYUREA,
                    List.of(new DailyDose(900, 500), new DailyDose(1100, 0)),
                    DailyDose.RUXOLITINIB,
                    List.of(new DailyDose(1500, 20), new DailyDose(1800, 0))))
            .withVisits(List.of(new Visit(1460, Measurement.of(Map.of()))));

    private DynamicsCheck() {}

    static void run(Dynamics dynamics, Constants constants) {
        if (List.of(ModelChoice.ALL, ModelChoice.SAME).contains(dynamics.name())) {
            throw new Refusal("the name '" + dynamics.name() + "' means something else in --models");
        }
        Model model = new Model(
                dynamics, new Biology(constants, Biology.PAPER.maxDose(), Double.POSITIVE_INFINITY), Priors.NONE);
        checkDeclarations(model);
        Trajectory own = new Trajectory(model, TREATED, DAYS);
        Trajectory integrated = new Trajectory(
                model.exact(),
                TREATED,
                Arrays.stream(DAYS).filter(day -> day <= TREATED.lastDay()).toArray(),
                false);
        RandomGenerator random = Seeds.stream(0, "dynamics check");
        int failed = 0;
        for (int point = 0; point <= POINTS; point++) {
            double[] x = own.coordinates().filled(-1, 0.5);
            for (int j = own.coordinates().clones(); j < x.length && point > 0; j++) {
                x[j] = random.nextDouble();
            }
            own.solve(x);
            if (!own.isFinite() && (point == 0 || ++failed > POINTS / 2)) {
                throw new Refusal(own.unsolved() + ". That happens by day " + Numbers.format(firstUnsolved(model, x))
                        + (point == 0
                                ? ", at the middle of the bounds"
                                : ", and most points within the bounds fail too")
                        + "; a forecast needs twenty years");
            }
            if (point < 2 && own.isFinite()) {
                compare(model, own, integrated, x);
            }
            if (own.isFinite()) {
                checkThreshold(model, own.coordinates().toValues(x));
            }
        }
    }

    private static double firstUnsolved(Model model, double[] x) {
        return Arrays.stream(DAYS)
                .filter(day -> {
                    Trajectory until = new Trajectory(model, TREATED, new double[] {day});
                    until.solve(x);
                    return !until.isFinite();
                })
                .findFirst()
                .orElse(DAYS[DAYS.length - 1]);
    }

    /** Refuses a family whose models predict different outcomes, since their likelihoods would be of different data. */
    static void requireComparable(List<Dynamics> all) {
        Map<String, Dynamics> firstOfFamily = new HashMap<>();
        Function<Dynamics, Set<String>> outcomes =
                dynamics -> dynamics.outcomes().stream().map(NamedOutcome::name).collect(Collectors.toSet());
        for (Dynamics dynamics : all) {
            Dynamics first = firstOfFamily.computeIfAbsent(dynamics.family(), unused -> dynamics);
            if (!outcomes.apply(first).equals(outcomes.apply(dynamics))) {
                throw new Refusal(
                        "The models " + first.name() + " and " + dynamics.name()
                                + " are of one family but predict different outcomes, so their likelihoods cannot be compared. Give them different families.");
            }
        }
    }

    private static void checkOutcomes(Model model) {
        List<String> named = model.namedOutcomes();
        List<String> taken = Stream.of(
                        ObservationCheck.RESERVED,
                        Arrays.stream(Fraction.values()).map(Fraction::label).toList(),
                        DailyDose.DRUGS,
                        List.of("drug"))
                .flatMap(Collection::stream)
                .sorted()
                .toList();
        if (Set.copyOf(named).size() < named.size() || named.stream().anyMatch(taken::contains)) {
            throw new Refusal("each outcome needs a name of its own, which is none of " + String.join(", ", taken));
        }
        for (Parameter parameter : model.parameters()) {
            if (named.stream().anyMatch(outcome -> parameter.name().equals("sigma_" + outcome))) {
                throw new Refusal(parameter.name() + " is the noise of an outcome, so name that parameter otherwise");
            }
        }
    }

    private static void checkDeclarations(Model model) {
        checkOutcomes(model);
        List<String> names =
                IntStream.range(0, model.size()).mapToObj(model::valueName).toList();
        int states = model.dynamics().states().size();
        if (model.parameters().size() > MOST_PARAMETERS || states > MOST_STATES) {
            throw new Refusal(
                    "it is past the limit of " + MOST_PARAMETERS + " parameters or of " + MOST_STATES + " states");
        }
        if (Set.copyOf(names).size() < names.size()
                || !names.containsAll(model.dynamics().variations().keySet())) {
            throw new Refusal(
                    "its parameters, " + Names.some(names) + ", repeat a name or lack one that has a variation");
        }
        if (IntStream.range(0, model.parameters().size())
                .allMatch(k -> model.variation(k).isShared())) {
            throw new Refusal("it needs a parameter that each patient has of their own");
        }
        int serial = names.indexOf(SerialDeviation.SD.name());
        if (model.has(Trait.SERIAL_DEVIATION)
                && (serial < 0 || !model.variation(serial).logScale())) {
            throw new Refusal("a serial deviation needs a parameter " + SerialDeviation.SD.name() + " on a log scale");
        }
        if (model.has(Trait.RESISTANT_CLASS) && !ResistantClass.isIn(model)) {
            throw new Refusal("a resistant class needs a parameter of each patient that is a dose on a log scale");
        }
        if (!Plugins.isName(model.family()) || !model.isStandalone()) {
            throw new Refusal("its family must be a name of lower-case letters, digits and dashes, other than '"
                    + Model.PAPER + "'");
        }
        for (int k = 0; k < model.parameters().size(); k++) {
            if (RESERVED.contains(names.get(k))) {
                throw new Refusal(
                        "the draws have a column " + names.get(k) + " already, so name that parameter otherwise");
            }
            if (model.variation(k).logScale() && model.parameters().get(k).lower() <= 0) {
                throw new Refusal(names.get(k) + " is on a log scale, so its lower bound must be above 0");
            }
        }
        for (Hyperparameter own : new Hierarchy(model, Patient.BOTH).parameters()) {
            own.draw(Seeds.stream(0, own.name()));
        }
    }

    /** Holds a closed form, or the usual integration, to an exact one. */
    private static void compare(Model model, Trajectory usual, Trajectory integrated, double[] x) {
        integrated.solve(x);
        for (int s = 0; s < DAYS.length && DAYS[s] <= TREATED.lastDay() && integrated.isFinite(); s++) {
            for (String outcome : model.outcomes()) {
                double exact = integrated.at(s).get(outcome);
                if (Math.abs(usual.at(s).get(outcome) - exact) > AGREEMENT * Math.max(1, Math.abs(exact))) {
                    throw new Refusal("its solver and its rates disagree on day " + Numbers.format(DAYS[s])
                            + with(usual.coordinates().toValues(x)));
                }
            }
        }
    }

    /** Holds a minimal dose to the growth on both sides of it. */
    private static void checkThreshold(Model model, double[] values) {
        Growth growth = new Growth(model, TREATED).of(values);
        WorkingDoses working = WorkingDoses.of(growth);
        for (double side : new double[] {1 - AGREEMENT, 1 + AGREEMENT}) {
            double dose = Math.min(model.biology().maxDose(), side * working.least());
            if (growth.grows(dose) == working.contains(dose)) {
                throw new Refusal(
                        "its threshold and its growth disagree at " + Numbers.brief(dose) + " µg/week" + with(values));
            }
        }
    }

    private static String with(double[] values) {
        return " with parameters "
                + Arrays.stream(values)
                        .mapToObj(value -> Numbers.format(value, 6))
                        .toList();
    }
}
