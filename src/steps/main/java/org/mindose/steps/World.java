package org.mindose.steps;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mindose.api.Clone;
import org.mindose.api.Shape;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.model.Biology;
import org.mindose.model.Model;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Seeds;
import org.mindose.plugin.Plugins;
import org.mindose.simulate.Design;
import org.mindose.simulate.DesignVariant;
import org.mindose.store.Bundled;

/**
 * A synthetic world of {@code data/worlds}, which no model generates. Its shapes are never installed, so no analysis can
 * have them.
 *
 * @param hetAlone the share of patients who lack the homozygous clone
 * @param noise the parameters of the observation models
 */
public record World(
        String name,
        String delta,
        String gamma,
        DesignVariant variant,
        double hetAlone,
        double homAlone,
        List<String> observations,
        Map<String, Double> noise) {
    private static final String PREFIX = "world-";
    private static final String FOLDER = "data/worlds/";

    public static List<String> names() {
        return List.copyOf(Bundled.worlds().keySet());
    }

    /** Returns the world that a true model's name stands for, if it starts as a world's does. */
    public static Optional<World> named(String name) {
        if (!name.startsWith(PREFIX) || name.contains("_")) {
            return Optional.empty();
        }
        List<String> cells = Bundled.worlds().get(name);
        if (cells == null) {
            throw new Refusal("There is no synthetic world " + Findings.quote(name) + ". The worlds are "
                    + String.join(", ", names()) + ".");
        }
        return Optional.of(new World(
                name,
                cells.get(0),
                cells.get(1),
                OptionValues.choice(name, cells.get(2), DesignVariant.values(), DesignVariant::label),
                Numbers.parse(cells.get(3)),
                Numbers.parse(cells.get(4)),
                List.of(cells.get(5).split(" ", -1)),
                Arrays.stream(cells.get(6).split(" ", -1))
                        .map(pair -> pair.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> Numbers.parse(pair[1])))));
    }

    Model model(Biology biology) {
        Shape ofDelta = Plugins.uninstalled(UserFile.bundled(FOLDER + "delta-" + delta + ".yaml"));
        Shape ofGamma = Plugins.uninstalled(UserFile.bundled(FOLDER + "gamma-" + gamma + ".yaml"));
        return new Model(name, List.of(ofDelta, ofDelta, ofGamma, ofGamma), biology);
    }

    static UserFile laws() {
        return UserFile.bundled(FOLDER + "laws.csv");
    }

    /** Returns a setup with this world's noise in place of the options'. */
    Setup observedBy(Setup setup) {
        return Setup.of(
                setup.settings(),
                setup.log(),
                setup.findings(),
                setup.biology(),
                setup.plugins(),
                setup.priors(),
                observations,
                noise);
    }

    /** Takes a clone from some of the patients to whom a design gives both. */
    Design withOwnClones(Design design, long seed) {
        return new Design(design.plans().stream()
                .map(plan -> {
                    double lot = Seeds.stream(seed, "clones", name, plan.id()).nextDouble();
                    return plan.clones().size() == 1 || lot >= hetAlone + homAlone
                            ? plan
                            : new Design.Plan(
                                    plan.id(),
                                    List.of(lot < hetAlone ? Clone.HET : Clone.HOM),
                                    plan.doses(),
                                    plan.visits());
                })
                .toList());
    }
}
