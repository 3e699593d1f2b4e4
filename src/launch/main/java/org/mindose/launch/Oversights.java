package org.mindose.launch;

import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.mindose.api.Shape;
import org.mindose.model.Model;
import org.mindose.notice.Flags;

/** Parameters that Nextflow accepts, but that do less than their user probably meant. */
public final class Oversights {
    private static final Pattern PARAMETER = Pattern.compile("(?<!\\S)--\\w+(?![^\\s=])");

    private Oversights() {}

    /** Returns a note for each parameter that a command line repeats. */
    public static List<String> repeated(String commandLine) {
        List<String> names =
                PARAMETER.matcher(commandLine).results().map(MatchResult::group).toList();
        return names.stream()
                .filter(name -> Collections.frequency(names, name) > 1)
                .distinct()
                .map(name -> name
                        + " is given more than once, and only the last counts. Join the values of a list with commas.")
                .toList();
    }

    /** Returns a note for each added shape that no model of the run uses. */
    public static List<String> unused(List<Shape> added, List<Model> models) {
        return added.stream()
                .filter(shape -> models.stream().noneMatch(model -> model.uses(shape)))
                .map(shape -> Flags.MODELS + " leaves out every model with the shape '" + shape.name()
                        + "'. To screen them, add '," + shape.target().label() + "=" + shape.name() + "' to it.")
                .toList();
    }
}
