package org.mindose.steps;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Patient;
import org.mindose.mapping.Hints;
import org.mindose.model.Model;
import org.mindose.model.Slot;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import org.mindose.readers.DesignReader;
import org.mindose.readers.LawsReader;
import org.mindose.simulate.Design;
import org.mindose.simulate.DesignVariant;
import org.mindose.simulate.SimulationLaws;
import org.mindose.simulate.SyntheticCohort;
import org.mindose.store.Csv;

/**
 * What synthetic cohorts are drawn from.
 *
 * @param model the true one, or a {@link World}
 * @param design the doses and visits; null for the bundled ones
 * @param laws those that replace or add to the paper's, if any
 */
public record Simulation(
        String model,
        @Nullable Path design,
        DesignVariant variant,
        @Nullable Path laws) {
    /** The true model of the bundled example. */
    public static final String EXAMPLE = "217";

    Model truth(Setup setup) {
        return World.named(model)
                .map(world -> world.model(setup.biology()))
                .orElseGet(() -> setup.space().named(model));
    }

    /** Returns the setup whose observation models simulate. */
    Setup observers(Setup setup) {
        return World.named(model).map(world -> world.observedBy(setup)).orElse(setup);
    }

    Simulation of(String other) {
        return new Simulation(other, design, variant, laws);
    }

    Design readDesign(Setup setup) {
        Design given = DesignReader.read(
                design == null ? UserFile.bundled("data/design.csv") : UserFile.read(design),
                setup.noise().models(),
                design == null ? Hints.NONE : setup.settings().hints(),
                setup.biology().maxDose(),
                design == null ? new Findings() : setup.findings());
        Design changed = variant.apply(given, setup.noise().models(), setup.seed());
        if (changed.plans().isEmpty()) {
            throw new Refusal(Flags.VARIANT + " " + variant.label()
                    + " leaves the design no measurement. Choose another variant or design.");
        }
        Design own = World.named(model)
                .map(world -> world.variant().apply(changed, setup.noise().models(), setup.seed()))
                .orElse(changed);
        if (own.plans().isEmpty()) {
            throw new Refusal(
                    "The design has no measurement that " + model + " makes. Choose another world or design.");
        }
        return own;
    }

    SimulationLaws readLaws(Setup setup) {
        SimulationLaws standard = World.named(model).isPresent() ? bundled(World.laws()) : paperLaws();
        return laws == null
                ? standard
                : standard.with(LawsReader.read(
                        UserFile.read(laws),
                        Home.isTask() ? List.of() : known(setup),
                        setup.settings().hints().forOtherFiles(),
                        setup.findings()));
    }

    /** Simulates a design, with the observation models' typical noise unless it is fixed. */
    static SyntheticCohort simulate(Setup setup, Model truth, Design design, SimulationLaws laws) {
        Optional<World> world = World.named(truth.name());
        SyntheticCohort cohort = SyntheticCohort.simulate(
                truth,
                world.map(own -> own.withOwnClones(design, setup.seed())).orElse(design),
                (clones, random) -> laws.draw(truth, clones, random),
                setup.noise(),
                setup.noise().typical(),
                setup.seed());
        return world.isPresent() || !truth.hasClones()
                ? cohort.withClonesHidden(setup.noise().models())
                : cohort;
    }

    /** Checks a user's laws against every installed shape, which no single task has, and returns them in plain form. */
    public static UserFile canonicalLaws(UserFile file, Setup setup) {
        Csv table = new Csv("parameter,shape,law,a,b");
        new TreeMap<>(LawsReader.read(
                                file, known(setup), setup.settings().hints().forOtherFiles(), setup.findings())
                        .laws())
                .forEach((key, rule) ->
                        table.row(SimulationLaws.parts(key), rule.kind().name(), rule.a(), rule.b()));
        return new UserFile("laws.csv", table.toString().getBytes(StandardCharsets.UTF_8));
    }

    private static SimulationLaws paperLaws() {
        return bundled(UserFile.bundled("data/laws.csv"));
    }

    private static SimulationLaws bundled(UserFile file) {
        return LawsReader.read(file, List.of(), Hints.NONE, new Findings());
    }

    private static Set<String> known(Setup setup) {
        Set<String> known = new TreeSet<>(paperLaws().laws().keySet());
        for (Shape shape : setup.plugins().shapes()) {
            for (Parameter parameter : shape.parameters(setup.biology().constants())) {
                Patient.BOTH.forEach(clone -> known.add(SimulationLaws.key(
                        Slot.of(shape.target(), clone).label() + "_" + parameter.name(), shape.name())));
            }
        }
        setup.plugins()
                .dynamics()
                .forEach(dynamics -> dynamics.parameters(setup.biology().constants())
                        .forEach(parameter -> known.add(SimulationLaws.key(parameter.name(), dynamics.name()))));
        return known;
    }
}
