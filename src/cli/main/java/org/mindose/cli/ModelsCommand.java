package org.mindose.cli;

import java.util.Arrays;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.WorkingDoses;
import org.mindose.store.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "models", description = "Prints the model space, one row for each model.")
final class ModelsCommand implements Runnable {
    @Mixin
    ModelsOption models = new ModelsOption();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        Csv table = new Csv("model,delta_hom,delta_het,gamma_hom,gamma_het,has_min_dose,k");
        for (Model model : options.setup().models(models.choice)) {
            table.row(
                    model.name(),
                    model.shapeNames(),
                    WorkingDoses.hasThreshold(model, Patient.BOTH) ? "yes" : "no",
                    Arrays.stream(model.valuesOf(Patient.BOTH))
                            .filter(k -> k >= model.parameters().size()
                                    || !model.variation(k).isShared())
                            .count());
        }
        options.print(table);
    }
}
