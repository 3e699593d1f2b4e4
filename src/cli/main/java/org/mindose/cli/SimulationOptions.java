package org.mindose.cli;

import org.mindose.store.Bundled;
import picocli.CommandLine;
import org.mindose.simulate.Design;
import org.mindose.input.DesignReader;
import org.mindose.table.Findings;
import org.mindose.input.Hints;
import org.mindose.input.LawsReader;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import org.mindose.api.Parameter;
import java.nio.file.Path;
import org.mindose.cohort.Patient;
import java.util.Set;
import org.mindose.api.Shape;
import org.mindose.simulate.SimulationLaws;
import org.mindose.model.Slot;
import java.util.TreeSet;
import org.mindose.table.UserFile;
/** What synthetic cohorts are drawn from. */
final class SimulationOptions {
    @Option(names = "--design", paramLabel = "FILE", description = "The doses and visits. Default: the bundled synthetic design.", showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Path design;

    @Option(names = "--laws", paramLabel = "FILE", description = "Laws that replace or add to the paper's.", showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Path laws;

    Design design(Setup setup) {
        return DesignReader.read(design == null ? Bundled.file("data/design.csv") : UserFile.read(design), setup.noise().models(),
                design == null ? Hints.NONE : setup.options().hints(), setup.biology().maxDose(), design == null ? new Findings() : setup.findings());
    }

    SimulationLaws laws(Setup setup) {
        SimulationLaws paper = LawsReader.read(Bundled.file("data/laws.csv"), List.of(), Hints.NONE, new Findings());
        if (laws == null) {
            return paper;
        }
        Set<String> known = new TreeSet<>(paper.laws().keySet());
        for (Shape shape : setup.plugins().shapes()) {
            for (Parameter parameter : shape.parameters(setup.biology().constants())) {
                Patient.BOTH.forEach(clone -> known.add(SimulationLaws.key(Slot.of(shape.target(), clone).label() + "_" + parameter.name(), shape.name())));
            }
        }
        return paper.with(LawsReader.read(UserFile.read(laws), known, setup.options().hints().forOtherFiles(), setup.findings()));
    }
}
