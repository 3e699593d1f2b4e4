package org.mindose.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.Fixtures;
import org.mindose.notice.BadInputException;

/** Tests the parsing of a choice of models. */
class ModelChoiceParserTest {
    private static List<String> names(ModelSpace space, String choice) {
        return ModelChoiceParser.select(space, choice).stream().map(Model::name).toList();
    }

    private static ModelSpace spaceWithExtraShapes(int count) {
        return Fixtures.space(
                Stream.concat(
                                Fixtures.SHAPES.stream(),
                                IntStream.range(0, count).mapToObj(i -> Fixtures.delta("new" + i, (d, p) -> -p)))
                        .toList(),
                BiologySettings.PAPER);
    }

    /** The counts are products of the numbers of shapes: six for Δ and three for γ. */
    @ParameterizedTest
    @CsvSource({"all,324", "same,18", "delta_hom=new0,54", "delta=new0,99", "delta=new0+same,3", "'1,199-217,200',20"})
    void selectsByNumberAndShape(String choice, int count) {
        assertEquals(count, names(spaceWithExtraShapes(1), choice).size());
    }

    @Test
    void namesDoNotDependOnOtherPlugins() {
        assertEquals(
                names(Fixtures.SPACE, "all"),
                names(spaceWithExtraShapes(1), "all").subList(0, 225));
        assertEquals(
                List.of("217", "new0_linear_constant_affine"),
                names(
                        spaceWithExtraShapes(1),
                        "new0_linear_constant_affine,affine-sigmoid_affine-sigmoid_constant_constant"));
    }

    @ParameterizedTest
    @CsvSource({
        "226,1 to 225",
        "9-3,backwards",
        "delta=sigmod,'sigmoid'",
        "sam,'same'",
        "a_b,four shape names",
        "'1,',not a number"
    })
    void refusesAMistypedChoice(String choice, String advice) {
        assertTrue(assertThrows(BadInputException.class, () -> names(Fixtures.SPACE, choice))
                .getMessage()
                .contains(advice));
    }

    @Test
    void refusesTooManyModelsWithAdvice() {
        assertTrue(assertThrows(BadInputException.class, () -> names(spaceWithExtraShapes(12), "all"))
                .getMessage()
                .contains("Choose some, such as 'same'"));
        assertEquals(51, names(spaceWithExtraShapes(12), "same").size());
    }
}
