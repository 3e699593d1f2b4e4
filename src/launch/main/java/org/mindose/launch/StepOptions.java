package org.mindose.launch;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mindose.api.Constants;
import org.mindose.cells.UserFile;
import org.mindose.model.NamedConstants;
import org.mindose.steps.Setup;
import org.mindose.store.AdviceFile;
import org.mindose.store.Csv;

/** Hands each parameter, as a command-line option, to the steps that {@code nextflow_schema.json} lists for it. */
final class StepOptions {
    private static final List<String> PRODUCT =
            List.of("lib/mindose.jar", "bin/java.sh", "bin/jvm.options", "src/pipeline/step.sh");

    private final Schema schema;
    private final Map<String, String> parameters;
    private final List<String> product;
    /** The copy of each file that a parameter names. */
    private final Map<String, String> copies = new TreeMap<>();

    StepOptions(
            Schema schema, Map<String, String> parameters, Launch launch, Path home, Setup setup, Snapshots snapshots) {
        this.schema = schema;
        this.parameters = parameters;
        product = PRODUCT.stream()
                .map(file -> snapshots.of(file.substring(file.lastIndexOf('/') + 1), home.resolve(file)))
                .toList();
        parameters.forEach((name, value) -> {
            if (name.equals("constants")) {
                copies.put(
                        name,
                        snapshots.of(
                                "constants.csv", inPlainForm(setup.biology().constants())));
            } else if (name.equals("priors")) {
                copies.put(
                        name,
                        snapshots.of(
                                "priors.txt",
                                String.join("\n", setup.priors().changes()).getBytes(StandardCharsets.UTF_8)));
            } else if (name.equals("previous")) {
                copies.put(name, snapshots.of("previous-advice.json", AdviceFile.find(launch.resolve(value))));
            } else if (schema.isFile(name) && !schema.steps(name).isEmpty()) {
                UserFile file = UserFile.read(launch.resolve(value));
                copies.put(name, snapshots.of(name + "-" + Snapshots.safe(file.name()), file.bytes()));
            }
        });
    }

    /** Returns a parameter as an option. */
    static String option(String name, Object value) {
        return "--" + name.replace('_', '-') + "=" + value;
    }

    /** Returns what a step takes. */
    Plan.Step of(String step) {
        return of(step, name -> true, List.of());
    }

    /** Returns what a step takes, with only the parameters that are wanted, and with further options. */
    Plan.Step of(String step, Predicate<String> wanted, List<String> further) {
        List<String> words = new ArrayList<>();
        List<String> files = new ArrayList<>(product);
        parameters.keySet().stream()
                .filter(name -> Stream.of(step, Schema.EVERY_STEP).anyMatch(schema.steps(name)::contains))
                .filter(wanted)
                .forEach(name -> {
                    String copy = copies.get(name);
                    words.add(option(
                            name,
                            requireNonNull(
                                    copy == null
                                            ? parameters.get(name)
                                            : Path.of(copy).getFileName())));
                    Stream.ofNullable(copy).forEach(files::add);
                });
        words.addAll(further);
        return new Plan.Step(Plan.quote(words), files);
    }

    /** Only the step that reads the cohort knows its decimal mark, so the others get the constants exactly, with dots. */
    private static byte[] inPlainForm(Constants constants) {
        Csv table = new Csv("name,value");
        NamedConstants.named(constants).forEach((name, value) -> table.row(name, new BigDecimal(value)));
        return table.toString().getBytes(StandardCharsets.UTF_8);
    }
}
