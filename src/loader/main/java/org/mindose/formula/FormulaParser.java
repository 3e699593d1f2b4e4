package org.mindose.formula;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.notice.Names;

/**
 * Parses a formula by recursive descent, and records its operations on a {@link Tape}. Each parsing method returns the
 * node of what it has read.
 *
 * <p>The grammar has numbers, known names, {@code + - * / ^} and a few functions, so a formula can do nothing but
 * arithmetic. An expression library would allow more than that, and give no positions in its errors. As in R and
 * Python, {@code ^} (or {@code **}) is right-associative and binds more tightly than a leading minus.
 */
public final class FormulaParser {
    /** The greatest length of a formula, in characters. */
    static final int MAX_LENGTH = 1000;

    /** The greatest depth of nesting. */
    static final int MAX_DEPTH = 32;

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");
    private static final List<String> FUNCTIONS = List.of("exp", "log", "sqrt", "tanh", "min", "max");
    private static final String AFTER = "after";

    /** Says what is wrong with a formula, and at which character, counting from 1. */
    public static final class SyntaxException extends RuntimeException {
        private static final long serialVersionUID = 1;

        SyntaxException(int index, String cause) {
            super("position " + (index + 1) + ": " + cause);
        }
    }

    private final String text;
    private final FormulaScope scope;
    private final Tape tape;
    private int position;
    private int depth;

    private FormulaParser(String text, FormulaScope scope) {
        // Text copied from a paper or a word processor has typographic signs.
        this.text = text.replace('−', '-')
                .replace('–', '-')
                .replace('×', '*')
                .replace('·', '*')
                .replace('\u00A0', ' ');
        this.scope = scope;
        tape = scope.tape;
    }

    /** Parses a whole formula, and returns its node. */
    static int parse(String text, FormulaScope scope) {
        if (text.length() > MAX_LENGTH) {
            throw new SyntaxException(MAX_LENGTH, "the formula is longer than " + MAX_LENGTH + " characters");
        }
        FormulaParser parser = new FormulaParser(text, scope);
        int formula = parser.sum();
        if (parser.peek() != 0 || parser.position < text.length()) {
            throw parser.unexpected("an operator or the end");
        }
        return formula;
    }

    /** Says whether a name is that of the dose or of a function, and so cannot be given to anything else. */
    public static boolean isReserved(String name) {
        return name.equals("d") || FUNCTIONS.contains(name);
    }

    private int sum() {
        int result = product();
        while (peek() == '+' || peek() == '-') {
            result = tape.operation(
                    text.charAt(position++) == '+' ? Operator.ADD : Operator.SUBTRACT, result, product());
        }
        return result;
    }

    private int product() {
        int result = signed();
        while (peek() == '*' || peek() == '/') {
            result = tape.operation(
                    text.charAt(position++) == '*' ? Operator.MULTIPLY : Operator.DIVIDE, result, signed());
        }
        return result;
    }

    private int signed() {
        if (depth++ > MAX_DEPTH) {
            throw new SyntaxException(position, "the formula is nested more than " + MAX_DEPTH + " deep");
        }
        int result;
        if (accept("-")) {
            result = tape.operation(Operator.MULTIPLY, tape.number(-1), signed());
        } else {
            result = accept("+") ? signed() : power();
        }
        depth--;
        return result;
    }

    private int power() {
        int base = atom();
        if (!accept("^") && !accept("**")) {
            return base;
        }
        return tape.operation(Operator.POWER, base, signed());
    }

    private int atom() {
        if (accept("(")) {
            int inner = sum();
            expect(")");
            return inner;
        }
        int start = position;
        Matcher number = NUMBER.matcher(text).region(position, text.length());
        if (number.lookingAt()) {
            position = number.end();
            return tape.number(Double.parseDouble(number.group()));
        }
        Matcher name = NAME.matcher(text).region(position, text.length());
        if (!name.lookingAt()) {
            throw unexpected("a number, a name or '('");
        }
        position = name.end();
        return accept("(") ? call(name.group(), start) : variable(name.group(), start);
    }

    private int variable(String name, int start) {
        Integer known = scope.names.get(name);
        if (known == null) {
            throw new SyntaxException(
                    start,
                    "'" + name
                            + (scope.hasTime()
                                    ? "' is not the dose d, a parameter, a state, a constant or a name defined earlier. "
                                    : "' is not the dose d, a parameter or a constant. ")
                            + Names.suggest(name.equalsIgnoreCase("dose") ? "d" : name, scope.names.keySet()));
        }
        return known;
    }

    /** Reads the argument of {@code after}, which must be constant in time. */
    private int event(int start) {
        int day = sum();
        expect(")");
        if (tape.stage(day) != Tape.Stage.PARAMETERS) {
            throw new SyntaxException(start, "the day in after() can use only numbers and parameters");
        }
        return scope.after(day);
    }

    private int call(String name, int start) {
        if (name.equals(AFTER) && scope.hasTime()) {
            return event(start);
        }
        if (!FUNCTIONS.contains(name)) {
            throw new SyntaxException(
                    start,
                    "'" + name + "' is none of the functions " + String.join(", ", FUNCTIONS)
                            + (scope.hasTime() ? ", " + AFTER : ""));
        }
        int x = sum();
        Operator function = Operator.valueOf(name.toUpperCase(Locale.ROOT));
        int result = function == Operator.MIN || function == Operator.MAX
                ? minOrMax(x, function)
                : tape.operation(function, x, tape.zero);
        expect(")");
        return result;
    }

    /** Reads the second and any further arguments of {@code min} or {@code max}. */
    private int minOrMax(int first, Operator which) {
        expect(",");
        int result = first;
        do {
            result = tape.operation(which, result, sum());
        } while (accept(","));
        return result;
    }

    /** Skips white space, and returns the next character, or 0 at the end. */
    private char peek() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return position < text.length() ? text.charAt(position) : 0;
    }

    /** Consumes a token if it comes next, and says whether it did. */
    private boolean accept(String token) {
        boolean found = peek() != 0 && text.startsWith(token, position);
        position += found ? token.length() : 0;
        return found;
    }

    private void expect(String token) {
        if (!accept(token)) {
            throw unexpected("'" + token + "'");
        }
    }

    private SyntaxException unexpected(String wanted) {
        String found = position < text.length() ? "'" + text.charAt(position) + "'" : "the end";
        return new SyntaxException(
                position,
                "expected " + wanted + ", but found " + found + (peek() == ',' ? "; decimals take a dot" : ""));
    }
}
