package org.mindose.plugin;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.cells.Findings;
import org.mindose.notice.Names;
import org.mindose.plugin.Formula.Operator;

/**
 * Parses a formula by recursive descent. The grammar has numbers, known names, {@code + - * / ^} and six functions, and
 * so can do nothing but arithmetic; an expression library would bring more than that, and no positions in its errors.
 * As in R and Python, {@code ^} (or {@code **}) binds from the right and tighter than a leading minus.
 */
final class FormulaParser {
    static final int LONGEST = 1000;
    static final int DEEPEST = 32;

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");
    private static final List<String> FUNCTIONS = List.of("exp", "log", "sqrt", "tanh", "min", "max");
    private static final Map<String, Formula> BUILT_IN =
            Arrays.stream(Formula.BuiltIn.values()).collect(Collectors.toMap(Formula.BuiltIn::label, own -> own));

    /** What is wrong with a formula, and at which character, from 1. */
    static final class SyntaxException extends RuntimeException {
        private static final long serialVersionUID = 1;

        SyntaxException(int index, String cause) {
            super("position " + (index + 1) + ": " + cause);
        }
    }

    private final String text;
    private final List<String> parameters;
    private int at;
    private int depth;

    private FormulaParser(String text, List<String> parameters) {
        // Text copied from a paper or a word processor has typographic signs.
        this.text = text.replace('−', '-')
                .replace('–', '-')
                .replace('×', '*')
                .replace('·', '*')
                .replace('\u00A0', ' ');
        this.parameters = parameters;
    }

    /** Parses a formula. A parameter hides a constant of the same name. */
    static Formula parse(String text, List<String> parameters) {
        if (text.length() > LONGEST) {
            throw new SyntaxException(LONGEST, "the formula is longer than " + LONGEST + " characters");
        }
        FormulaParser parser = new FormulaParser(text, parameters);
        Formula formula = parser.sum();
        if (parser.peek() != 0 || parser.at < text.length()) {
            throw parser.unexpected("an operator or the end");
        }
        return formula;
    }

    static boolean isReserved(String name) {
        return name.equals("d") || FUNCTIONS.contains(name);
    }

    private Formula sum() {
        Formula result = product();
        while (peek() == '+' || peek() == '-') {
            result = new Formula.Operation(
                    text.charAt(at++) == '+' ? Operator.ADD : Operator.SUBTRACT, result, product());
        }
        return result;
    }

    private Formula product() {
        Formula result = signed();
        while (peek() == '*' || peek() == '/') {
            result = new Formula.Operation(
                    text.charAt(at++) == '*' ? Operator.MULTIPLY : Operator.DIVIDE, result, signed());
        }
        return result;
    }

    private Formula signed() {
        if (depth++ > DEEPEST) {
            throw new SyntaxException(at, "the formula is nested more than " + DEEPEST + " deep");
        }
        Formula result;
        if (take("-")) {
            result = new Formula.Operation(Operator.MULTIPLY, new Formula.Literal(-1), signed());
        } else {
            result = take("+") ? signed() : power();
        }
        depth--;
        return result;
    }

    private Formula power() {
        Formula base = atom();
        if (!take("^") && !take("**")) {
            return base;
        }
        return new Formula.Operation(Operator.POWER, base, signed());
    }

    private Formula atom() {
        if (take("(")) {
            Formula inner = sum();
            expect(")");
            return inner;
        }
        int start = at;
        Matcher number = NUMBER.matcher(text).region(at, text.length());
        if (number.lookingAt()) {
            at = number.end();
            return new Formula.Literal(Double.parseDouble(number.group()));
        }
        Matcher name = NAME.matcher(text).region(at, text.length());
        if (!name.lookingAt()) {
            throw unexpected("a number, a name or '('");
        }
        at = name.end();
        return take("(") ? call(name.group(), start) : variable(name.group(), start);
    }

    private Formula variable(String name, int start) {
        int index = parameters.indexOf(name);
        Formula known = index >= 0 ? new Formula.Variable(index) : BUILT_IN.get(name);
        if (known == null) {
            throw new SyntaxException(
                    start,
                    "'" + name + "' is not the dose d, a parameter or a constant. "
                            + Names.suggest(
                                    name.equalsIgnoreCase("dose") ? "d" : name,
                                    Stream.concat(
                                                    parameters.stream(),
                                                    BUILT_IN.keySet().stream().sorted())
                                            .toList()));
        }
        return known;
    }

    private Formula call(String name, int start) {
        if (!FUNCTIONS.contains(name)) {
            throw new SyntaxException(start, "'" + name + "' is none of the functions " + String.join(", ", FUNCTIONS));
        }
        Formula x = sum();
        Operator function = Operator.valueOf(name.toUpperCase(Locale.ROOT));
        Formula result = function == Operator.MIN || function == Operator.MAX
                ? extreme(x, function)
                : new Formula.Operation(function, x, Formula.Literal.ZERO);
        expect(")");
        return result;
    }

    private Formula extreme(Formula first, Operator which) {
        expect(",");
        Formula result = first;
        do {
            result = new Formula.Operation(which, result, sum());
        } while (take(","));
        return result;
    }

    private char peek() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at < text.length() ? text.charAt(at) : 0;
    }

    private boolean take(String sign) {
        boolean found = peek() != 0 && text.startsWith(sign, at);
        at += found ? sign.length() : 0;
        return found;
    }

    private void expect(String sign) {
        if (!take(sign)) {
            throw unexpected("'" + sign + "'");
        }
    }

    private SyntaxException unexpected(String wanted) {
        String found = at < text.length() ? Findings.quote(text.substring(at, at + 1)) : "the end";
        return new SyntaxException(
                at, "expected " + wanted + ", but found " + found + (peek() == ',' ? "; decimals take a dot" : ""));
    }
}
