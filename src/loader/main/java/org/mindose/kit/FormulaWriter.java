package org.mindose.kit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Constants;
import org.mindose.api.Dynamics;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Trait;
import org.mindose.api.Variation;
import org.mindose.cells.Findings;
import org.mindose.model.DoseResponseCurve;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.plugin.InstalledPlugin;
import org.mindose.plugin.Plugins;
import org.mindose.plugin.PriorText;
import org.mindose.store.BundledResources;

/**
 * Writes an installed model or shape as a formula plugin. The parameters, with their bounds and priors, come from the
 * plugin's classes, and the equations from the file {@code META-INF/formulas.yaml} in its jar.
 */
record FormulaWriter(Plugins plugins, ModelSpace space) {
    /**
     * Returns the text of the YAML file.
     *
     * @param name the name of the new plugin
     * @param from the name of a model or of a shape, or the id of a shape's plugin
     */
    String write(String name, String from) {
        String head =
                "# Written from " + from + ". The manual's page on plugins explains each key.\nname: " + name + "\n";
        if (ModelSpace.isNumber(from) || from.contains("_") || space.isStandalone(from)) {
            return head + model(space.named(from));
        }
        List<InstalledPlugin> found = PluginSources.offering(from, plugins);
        if (found.size() > 1) {
            throw new BadInputException("Several plugins offer " + Findings.quote(from) + ". Name one of "
                    + Names.abbreviatedList(
                            found.stream().map(InstalledPlugin::id).toList()) + ".");
        }
        String formula = formulas(found.get(0));
        Shape shape = found.get(0).shapes().get(0);
        return head + "target: " + shape.target().label() + "\n" + formula
                + parameters(shape.parameters(Constants.PAPER), shape.variations(), shape.units());
    }

    private String model(Model model) {
        Dynamics dynamics = model.dynamics();
        StringBuilder text = new StringBuilder("target: dynamics\n");
        if (!dynamics.traits().isEmpty()) {
            List<String> traits =
                    dynamics.traits().stream().sorted().map(Trait::label).toList();
            text.append("traits: ").append(traits).append('\n');
        }
        if (dynamics.hasClones()) {
            text.append("clones: true\n");
        }
        text.append(
                parameters(dynamics.parameters(model.biology().constants()), dynamics.variations(), dynamics.units()));
        text.append(model.hasShapes() ? paper(model) : formulas(find(plugin -> plugin.offersPartOf(model))));
        return text.toString();
    }

    /** Returns the paper's equations as formulas, with a model's shapes in their slots. */
    private String paper(Model model) {
        StringBuilder text = new StringBuilder("define:\n");
        for (DoseResponseCurve curve : model.curves()) {
            String formula = formulas(find(plugin -> plugin.shapes().contains(curve.shape())))
                    .replaceFirst("^formula:", "");
            for (Parameter parameter : curve.shape().parameters(curve.constants())) {
                formula = formula.replaceAll(
                        "\\b" + parameter.name() + "\\b", curve.slot().label() + "_" + parameter.name());
            }
            text.append("  ").append(curve.slot().label()).append(':').append(formula);
        }
        String clone = BundledResources.text("kit/clone.txt");
        return text
                + (model.isStandalone()
                        ? "  division: alpha * alpha_factor\n  spared: remainder\n"
                        : "  division: alpha\n  spared: 0\n")
                + BundledResources.text("kit/paper.txt")
                        .replace("@STATES@", clone.replace("@CLONE@", "het") + clone.replace("@CLONE@", "hom"));
    }

    private InstalledPlugin find(Predicate<InstalledPlugin> test) {
        return plugins.all().stream().filter(test).findFirst().orElseThrow();
    }

    private static String formulas(InstalledPlugin plugin) {
        return Optional.ofNullable(PluginSources.entries(plugin, "META-INF/").get("formulas.yaml"))
                .orElseThrow(() -> new BadInputException("The plugin " + plugin.id()
                        + " cannot be written as formulas. "
                        + (plugin.bundled() ? "Write it in Java, with --java." : "Copy its own file or project.")));
    }

    private static String parameters(
            List<Parameter> parameters, Map<String, Variation> variations, Map<String, String> units) {
        return parameters.stream()
                .map(parameter -> parameter(
                        parameter,
                        variations.getOrDefault(parameter.name(), Variation.BY_PATIENT),
                        units.get(parameter.name())))
                .collect(Collectors.joining("", "parameters:\n", ""));
    }

    private static String parameter(Parameter parameter, Variation variation, @Nullable String unit) {
        List<String> keys = new ArrayList<>(List.of(
                "bounds: [" + Numbers.format(parameter.lower()) + ", " + Numbers.format(parameter.upper()) + "]"));
        if (variation.weeklyDose() || unit != null) {
            keys.add("unit: " + (variation.weeklyDose() ? "dose" : unit));
        }
        if (variation.logScale()) {
            keys.add("scale: log");
        }
        if (variation.scope() != Variation.Scope.PATIENT) {
            keys.add("scope: " + variation.scope().name().toLowerCase(Locale.ROOT));
        }
        variation.prior().flatMap(PriorText::write).ifPresent(prior -> keys.add("prior: " + prior));
        variation.spreadPrior().flatMap(PriorText::write).ifPresent(prior -> keys.add("spread_prior: " + prior));
        return "  " + parameter.name() + ": {" + String.join(", ", keys) + "}\n";
    }
}
