package org.mindose.cli;

import java.util.List;
import org.mindose.model.Model;
import org.mindose.model.ModelChoice;
import picocli.CommandLine.Option;

/** Which models to take. */
final class ModelsOption {
    @Option(
            names = "--models",
            description = "Numbers, ranges, names and conditions, such as 1,199-217 or delta=emax+same.")
    String choice = "all";

    List<Model> of(Setup setup) {
        return ModelChoice.select(setup.space(), choice);
    }
}
