package org.mindose.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;

/**
 * Parses a choice of models, as in {@code --models}. Commas separate alternatives. Each is {@code all}, a number, a
 * range of numbers, a model's name, or conditions joined by {@code +}. A condition is {@code same} (both clones have
 * the same shapes), {@code SLOT=SHAPE}, or {@code TARGET=SHAPE} (either clone has that shape).
 */
public final class ModelChoiceParser {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})\\s*-\\s*(\\d{1,9})");
    public static final String SAME = "same";
    public static final String ALL = "all";

    private ModelChoiceParser() {}

    /** Returns the chosen models, sorted and without duplicates. */
    public static List<Model> select(ModelSpace space, String text) {
        return ModelSpace.sortedWithinLimit(Arrays.stream(text.split(",", -1))
                .flatMap(choice -> choice(space, choice.strip()))
                .toList());
    }

    /** Says whether the text names a standalone model explicitly, and not only through {@code all}. */
    public static boolean namesStandalone(ModelSpace space, String text) {
        return Arrays.stream(text.split(",", -1))
                .map(String::strip)
                .filter(choice -> !choice.equals(ALL))
                .flatMap(choice -> choice(space, choice))
                .anyMatch(Model::isStandalone);
    }

    /** Returns the models of one alternative. */
    private static Stream<Model> choice(ModelSpace space, String choice) {
        Matcher range = RANGE.matcher(choice);
        if (range.matches()) {
            int from = Integer.parseInt(range.group(1));
            int to = Integer.parseInt(range.group(2));
            if (from > to) {
                throw new BadInputException("The range " + choice + " runs backwards; write " + to + "-" + from + ".");
            }
            return IntStream.rangeClosed(from, to).mapToObj(number -> space.named(Integer.toString(number)));
        }
        if (choice.equals(ALL)) {
            return space.all().stream();
        }
        if (space.isStandalone(choice)
                || ModelSpace.isNumber(choice)
                || (choice.contains("_") && !choice.contains("="))) {
            return Stream.of(space.named(choice));
        }
        Predicate<List<String>> allConditions = names -> true;
        for (String condition : choice.split("\\+", -1)) {
            allConditions = allConditions.and(condition(space, condition.strip()));
        }
        List<Model> models = space.where(allConditions);
        if (models.isEmpty()) {
            throw new BadInputException(
                    "No model meets all of '" + choice + "'. Join alternatives with a comma, not '+'.");
        }
        return models.stream();
    }

    /** Returns a condition as a test of a model's four shape names, in the order of {@link ShapeSlot}. */
    private static Predicate<List<String>> condition(ModelSpace space, String condition) {
        if (condition.equals(ALL)) {
            return names -> true;
        }
        if (condition.equals(SAME)) {
            return names -> names.get(0).equals(names.get(1)) && names.get(2).equals(names.get(3));
        }
        String[] sides = condition.split("\\s*=\\s*", 2);
        List<ShapeSlot> slots = ShapeSlot.ALL.stream()
                .filter(slot ->
                        slot.label().equals(sides[0]) || slot.target().label().equals(sides[0]))
                .toList();
        if (sides.length < 2 || slots.isEmpty()) {
            throw new BadInputException(
                    "'" + condition + "' is not a number, a range such as 199-217, a model's name or a" + " condition. "
                            + Names.suggest(condition, validChoices(space)));
        }
        String shape =
                space.shape(slots.get(0).target(), sides[1], "The condition").name();
        return names -> slots.stream()
                .anyMatch(slot -> names.get(ShapeSlot.ALL.indexOf(slot)).equals(shape));
    }

    /** Returns the words and conditions that can be suggested in place of a mistyped one. */
    private static List<String> validChoices(ModelSpace space) {
        List<String> choices = new ArrayList<>(List.of(SAME, ALL));
        space.standalone().forEach(model -> choices.add(model.name()));
        for (ShapeSlot slot : ShapeSlot.ALL) {
            for (String shape : space.shapeNames(slot.target())) {
                choices.add(slot.target().label() + "=" + shape);
                choices.add(slot.label() + "=" + shape);
            }
        }
        return choices;
    }
}
