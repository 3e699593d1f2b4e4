package org.mindose.cli;

import java.util.Arrays;
import org.mindose.cohort.Patient;
import org.mindose.mapping.ReadingOptions;
import org.mindose.model.Model;
import org.mindose.model.WorkingDoses;
import org.mindose.options.AnalysisOptions;
import org.mindose.options.BiologyOptions;
import org.mindose.options.MethodOption;
import org.mindose.options.ModelsOption;
import org.mindose.options.PluginsOption;
import org.mindose.steps.AnalysisSetup;
import org.mindose.store.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Prints the models as a CSV table. */
@Command(name = "models", description = "Lists the available models, one per row.")
final class ModelsCommand extends Subcommand {
    @Mixin
    ModelsOption models = new ModelsOption();

    private final AnalysisOptions analysis = new AnalysisOptions();

    @Mixin
    PluginsOption plugins = analysis.plugins;

    @Mixin
    MethodOption method = analysis.method;

    @Mixin
    BiologyOptions biology = analysis.biology;

    @Override
    public void run() {
        Csv table = new Csv("model,delta_hom,delta_het,gamma_hom,gamma_het,has_min_dose,k");
        for (Model model :
                AnalysisSetup.of(analysis, ReadingOptions.NONE, log()).models(models.choice)) {
            table.row(
                    model.name(),
                    model.shapeNames(),
                    WorkingDoses.hasThreshold(model, Patient.BOTH) ? "yes" : "no",
                    patientParameterCount(model));
        }
        print(table);
    }

    /** Counts the parameters of a patient with both clones, without those that all patients share. */
    private static long patientParameterCount(Model model) {
        return Arrays.stream(model.valuesOf(Patient.BOTH))
                .filter(k ->
                        k >= model.parameters().size() || !model.variation(k).isShared())
                .count();
    }
}
