package org.mindose.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.api.Constants;
import org.mindose.numerics.Seeds;

class FormulaParserTest {
    private static final List<String> NAMES = List.of("a", "b");

    private static double value(String text) {
        FormulaScope scope = FormulaScope.ofShape();
        NAMES.forEach(scope::addParameter);
        return new CompiledFormulas(scope, scope.parse(text)).value(0.25, new double[] {2, 3}, Constants.PAPER);
    }

    /** The expected values are what R gives. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-a^2|-4",
                "a^b^2|512",
                "a**-1|0.5",
                "a - b - 1|-2",
                "12 / a / b|2",
                "1 + a * b|7",
                "max(a, b, 1) - min(d, 1)|2.75",
                "300 * gamma_wt|1",
                "1e-1 + .5|0.6",
                "tanh(0.5)|0.46211715726001",
                "tanh(-900)|-1"
            })
    void followsTheUsualPrecedence(String text, double expected) {
        assertEquals(expected, value(text), 1e-13);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a + |position 4",
                "a + c|position 5",
                "a * dose|Did you mean 'd'?",
                "(a|expected ')'",
                "a b|position 3",
                "0,5|decimals take a dot",
                "system(1)|none of the functions",
                "a; b|position 2",
                "min(a)|expected ','",
                "java.lang.System.exit(1)|position 1"
            })
    void anErrorGivesItsPositionAndCause(String text, String part) {
        String message = assertThrows(FormulaParser.SyntaxException.class, () -> value(text))
                .getMessage();
        assertTrue(message.contains(part), message);
    }

    @Test
    void lengthAndNestingHaveLimits() {
        assertEquals(2, value("(".repeat(32) + "a" + ")".repeat(32)));
        assertEquals(500, value("1+".repeat(499) + "1"));
        for (String text :
                List.of("(".repeat(33) + "a" + ")".repeat(33), "-".repeat(900) + "1", "1+".repeat(500) + "1")) {
            assertThrows(FormulaParser.SyntaxException.class, () -> value(text));
        }
    }

    /** A random expression tree, with its text and its value computed directly in Java. */
    private record Tree(String text, double value) {
        static Tree of(RandomGenerator random, int depth) {
            if (depth == 0) {
                return List.of(new Tree("a", 2), new Tree("b", 3), new Tree("d", 0.25), new Tree("1.5", 1.5))
                        .get(random.nextInt(4));
            }
            Tree x = of(random, random.nextInt(depth));
            Tree y = of(random, depth - 1);
            return List.of(
                            new Tree("(" + x.text + " + " + y.text + ")", x.value + y.value),
                            new Tree("(" + x.text + "-" + y.text + ")", x.value - y.value),
                            new Tree("(" + x.text + "*" + y.text + ")", x.value * y.value),
                            new Tree("(" + x.text + " / " + y.text + ")", x.value / y.value),
                            new Tree("(" + x.text + "^" + y.text + ")", Math.pow(x.value, y.value)),
                            new Tree("(-" + y.text + ")", -y.value),
                            new Tree("exp(" + y.text + ")", Math.exp(y.value)),
                            new Tree("log( " + y.text + " )", Math.log(y.value)),
                            new Tree("sqrt(" + y.text + ")", Math.sqrt(y.value)),
                            new Tree("min(" + x.text + "," + y.text + ")", Math.min(x.value, y.value)))
                    .get(random.nextInt(10));
        }
    }

    @Test
    void randomTreesKeepTheirValueAndDamagedOnesNeverCrash() {
        RandomGenerator random = Seeds.stream(1);
        int refused = 0;
        for (int i = 0; i < 3000; i++) {
            Tree tree = Tree.of(random, 5);
            assertEquals(tree.value, value(tree.text), tree.text);
            try {
                value(new StringBuilder(tree.text)
                        .insert(random.nextInt(tree.text.length()), (char) random.nextInt(128))
                        .toString());
            } catch (FormulaParser.SyntaxException expected) {
                refused++;
            }
        }
        assertTrue(refused > 2000);
    }
}
