package org.mindose.steps;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.mindose.api.Constants;
import org.mindose.api.Dynamics;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Patient;
import org.mindose.mapping.ReadingOptions;
import org.mindose.model.Model;
import org.mindose.model.ShapeSlot;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.options.SimulationOptions;
import org.mindose.readers.DesignReader;
import org.mindose.readers.DistributionsReader;
import org.mindose.simulate.Design;
import org.mindose.simulate.SimulationDistributions;
import org.mindose.simulate.SyntheticCohort;
import org.mindose.store.Csv;
import org.mindose.store.Output;
import org.mindose.store.TruthFile;

/**
 * Simulates synthetic cohorts.
 *
 * @param setup the setup, whose observation models generate the measurements
 * @param readingOptions how to read the user's design
 */
public record CohortSimulator(AnalysisSetup setup, ReadingOptions readingOptions, SimulationOptions options) {
    /** Simulates a cohort, and writes it with its true parameters. */
    public void write(Output out) {
        Model trueModel = setup.space().named(options.model);
        SyntheticCohort cohort = simulate(trueModel, design(), distributions());
        TruthFile.write(out, cohort, setup.noise().usedBy(cohort.cohort()), setup.seed());
        setup.log()
                .line("Simulated " + Names.count(cohort.cohort().size(), "synthetic patient") + " from model "
                        + trueModel.name() + ".");
    }

    /** Returns the user's design or the bundled one, in the variant that the options name. */
    Design design() {
        Path file = options.designFiles.design;
        Findings findings = new Findings();
        Design given = DesignReader.read(
                file == null ? UserFile.bundled("data/design.csv") : UserFile.read(file),
                setup.noise().models(),
                file == null ? ReadingOptions.NONE : readingOptions,
                setup.biology().maxDose(),
                findings);
        if (file != null) {
            setup.log().report(findings);
        }
        Design changed = options.variant.apply(given, setup.noise().models(), setup.seed());
        if (changed.schedules().isEmpty()) {
            throw new BadInputException("--variant " + options.variant.label()
                    + " leaves the design no measurement. Choose another variant or design.");
        }
        return changed;
    }

    /**
     * Returns the distributions of the true parameters: the paper's (its section F.1.3), overridden by {@code --laws}.
     */
    SimulationDistributions distributions() {
        Path file = options.designFiles.distributions;
        if (file == null) {
            return paperDistributions();
        }
        // A task lacks some plugins, and the launch node has already checked the parameters' names.
        Collection<String> knownKeys = Installation.isTask() ? List.of() : knownKeys(setup);
        return paperDistributions().with(read(UserFile.read(file), knownKeys, setup, readingOptions));
    }

    /** Simulates a design. Noise parameters that are not fixed take their typical values. */
    SyntheticCohort simulate(Model trueModel, Design design, SimulationDistributions distributions) {
        SyntheticCohort cohort = SyntheticCohort.simulate(
                trueModel,
                design,
                (clones, random) -> distributions.draw(trueModel, clones, random),
                setup.noise(),
                setup.noise().typical(),
                setup.seed());
        return trueModel.hasClones()
                ? cohort
                : cohort.withClonesHidden(setup.noise().models());
    }

    /**
     * Checks a user's distributions against all installed plugins, which no single pipeline task has, and returns them
     * as a table in the standard layout.
     */
    public static UserFile normaliseDistributions(UserFile file, AnalysisSetup setup, ReadingOptions readingOptions) {
        Csv table = new Csv("parameter,shape,law,a,b");
        new TreeMap<>(read(file, knownKeys(setup), setup, readingOptions).byKey())
                .forEach((key, rule) -> table.row(
                        SimulationDistributions.parts(key), rule.kind().name(), rule.a(), rule.b()));
        return new UserFile("laws.csv", table.toString().getBytes(StandardCharsets.UTF_8));
    }

    private static SimulationDistributions read(
            UserFile file, Collection<String> known, AnalysisSetup setup, ReadingOptions readingOptions) {
        Findings findings = new Findings();
        SimulationDistributions distributions =
                DistributionsReader.read(file, known, readingOptions.forOtherFiles(), findings);
        setup.log().report(findings);
        return distributions;
    }

    private static SimulationDistributions paperDistributions() {
        return DistributionsReader.read(
                UserFile.bundled("data/laws.csv"), List.of(), ReadingOptions.NONE, new Findings());
    }

    /** Returns the keys of all parameters that a file of distributions may name. */
    private static Set<String> knownKeys(AnalysisSetup setup) {
        Constants constants = setup.biology().constants();
        Set<String> known = new TreeSet<>(paperDistributions().byKey().keySet());
        for (Shape shape : setup.plugins().shapes()) {
            for (Parameter parameter : shape.parameters(constants)) {
                Patient.BOTH.forEach(clone -> known.add(SimulationDistributions.key(
                        ShapeSlot.of(shape.target(), clone).label() + "_" + parameter.name(), shape.name())));
            }
        }
        for (Dynamics dynamics : setup.plugins().dynamics()) {
            dynamics.parameters(constants)
                    .forEach(parameter -> known.add(SimulationDistributions.key(parameter.name(), dynamics.name())));
        }
        return known;
    }
}
