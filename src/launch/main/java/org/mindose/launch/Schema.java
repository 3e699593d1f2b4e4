package org.mindose.launch;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.mindose.cells.Findings;
import org.mindose.notice.Flags;
import org.mindose.notice.Names;

/** The pipeline's parameters, as {@code nextflow_schema.json} describes them: the source of the help and of the checks. */
public final class Schema {
    /** In a parameter's {@code steps}: every step takes it. */
    static final String EVERY_STEP = "all";

    private static final List<String> WITHOUT_EFFECT = List.of("outdir", "help", "checkpoint_seconds");

    private final JsonNode root;
    private final Map<String, JsonNode> properties = new LinkedHashMap<>();

    public Schema(Path file) {
        try {
            root = new ObjectMapper().readTree(file.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + file + ": " + e.getMessage(), e);
        }
        root.path("$defs")
                .forEach(group -> group.path("properties")
                        .properties()
                        .forEach(entry -> properties.put(entry.getKey(), entry.getValue())));
    }

    public Set<String> names() {
        return Set.copyOf(properties.keySet());
    }

    /** Returns the steps that take a parameter as an option of the same name. */
    List<String> steps(String name) {
        return property(name).path("steps").valueStream().map(JsonNode::asText).toList();
    }

    /** Says whether a parameter names something that is read. */
    boolean isFile(String name) {
        return List.of("file-path", "path")
                .contains(property(name).path("format").asText());
    }

    boolean isIn(String section, String name) {
        return root.path("$defs").path(section).path("properties").has(name);
    }

    private JsonNode property(String name) {
        return requireNonNull(properties.get(name));
    }

    public String help() {
        StringBuilder text = new StringBuilder(root.path("description").asText() + "\n\nUsage: ./nextflow run . ["
                + Flags.INPUT + " cohort.csv] [--outdir DIR] [-profile NAME,...] [-resume]\n");
        for (JsonNode group : root.path("$defs")) {
            text.append('\n').append(group.path("title").asText()).append('\n');
            group.path("properties").properties().forEach(entry -> {
                JsonNode property = entry.getValue();
                String description = property.path("description").asText();
                String choices = property.has("enum") ? " One of " + String.join(", ", choices(property)) + "." : "";
                String standard = description.contains("Default:")
                        ? ""
                        : " Default: " + property.path("default").asText("none") + ".";
                text.append(String.format(
                        Locale.ROOT, "  --%-19s %s%s%s\n", entry.getKey(), description, choices, standard));
            });
        }
        return text + "\nProfiles: test, slurm, podman, docker, charliecloud, apptainer, singularity.";
    }

    /** Returns the parameters with their defaults filled in, and refuses a mistyped name or value. */
    public Map<String, String> check(Map<String, String> given) {
        Findings findings = new Findings();
        Map<String, String> all = new TreeMap<>();
        properties.forEach((name, property) -> {
            if (property.has("default")) {
                all.put(name, property.path("default").asText());
            }
        });
        new TreeMap<>(given).forEach((name, value) -> {
            JsonNode property = properties.get(name);
            if (property == null) {
                findings.fault(
                        List.of("resume", "profile").contains(name)
                                ? "--" + name + " is Nextflow's own option, and takes one dash: -" + name + "."
                                : "There is no parameter --" + name + ". "
                                        + Names.suggest(
                                                "--" + name,
                                                properties.keySet().stream()
                                                        .map(known -> "--" + known)
                                                        .toList()));
            } else {
                fault(property, value).ifPresent(cause -> findings.fault("--" + name + ": " + cause));
                all.put(name, value);
            }
        });
        findings.stopIfFaulty();
        return all;
    }

    /** Returns the shortest command line for the results of some parameters: without defaults, and without where they are computed. */
    public String command(Map<String, String> given) {
        List<String> words = new ArrayList<>(List.of("./nextflow", "run", "."));
        properties.keySet().stream()
                .sorted(Comparator.comparing(name -> !name.equals("study")))
                .filter(name -> !WITHOUT_EFFECT.contains(name) && !isIn("cluster", name))
                .forEach(name -> Optional.ofNullable(given.get(name))
                        .filter(value ->
                                !value.equals(property(name).path("default").asText()))
                        .ifPresent(value -> words.addAll(List.of("--" + name, value))));
        return Plan.quote(words);
    }

    private static Optional<String> fault(JsonNode property, String value) {
        String type = property.path("type").asText();
        List<String> choices = type.equals("boolean") ? List.of("true", "false") : choices(property);
        // Nextflow gives "true" to a parameter that has no value, which a pattern may allow.
        if (value.isBlank()
                || (value.equals("true")
                        && !type.equals("boolean")
                        && !value.matches(property.path("pattern").asText()))) {
            return Optional.of(
                    "a value is missing. " + property.path("description").asText());
        }
        if (!choices.isEmpty() && !choices.contains(value)) {
            return Optional.of(Findings.quote(value) + " is unknown. " + Names.suggest(value, choices));
        }
        if (property.has("pattern") && !value.matches(property.path("pattern").asText())) {
            return Optional.of(Findings.quote(value) + " is not understood. "
                    + property.path("description").asText());
        }
        if (!type.equals("integer") && !type.equals("number")) {
            return Optional.empty();
        }
        if (!value.matches(type.equals("integer") ? "-?\\d{1,18}" : "-?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
            return Optional.of(Findings.quote(value)
                    + (type.equals("integer") ? " is not a whole number." : " is not a number; decimals take a dot."));
        }
        double number = Double.parseDouble(value);
        return number < property.path("minimum").asDouble(number)
                        || number > property.path("maximum").asDouble(number)
                ? Optional.of("it must lie between " + property.path("minimum").asText() + " and "
                        + property.path("maximum").asText() + ".")
                : Optional.empty();
    }

    private static List<String> choices(JsonNode property) {
        return property.path("enum").valueStream().map(JsonNode::asText).toList();
    }
}
