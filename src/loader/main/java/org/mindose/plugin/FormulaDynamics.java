package org.mindose.plugin;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Constants;
import org.mindose.api.Dynamics;
import org.mindose.api.Parameter;
import org.mindose.api.Point;
import org.mindose.api.Trait;
import org.mindose.api.Variation;

/** Dynamics written as formulas, with their exact derivatives. */
final class FormulaDynamics implements Dynamics {
    private final FormulaFile.Head head;
    private final List<String> states;
    private final int parameters;
    private final boolean colonies;
    private final boolean byState;
    private final Map<Part, Compiled> compiled = new EnumMap<>(Part.class);

    private final Tape.Program growth;

    /** A part's values, its derivatives that are not always 0, and the row and the column of each of those. */
    private record Compiled(Tape.Program values, Tape.Program slopes, int[] cells) {}

    /** Takes the nodes of each {@link Part} in turn, and that of the fastest clone's growth. */
    FormulaDynamics(FormulaFile.Head head, List<String> states, Tape tape, List<int[]> parts, int grows) {
        this.head = head;
        this.states = states;
        parameters = head.bounds().size();
        int columns = parameters + states.size();

        byState = IntStream.range(parameters, columns).anyMatch(state -> !tape.isZero(tape.derivative(grows, state)));
        growth = tape.compile(new int[] {grows});
        for (Part kind : Part.values()) {
            int[] part = parts.get(compiled.size());
            IntUnaryOperator slope = cell -> tape.derivative(part[cell / columns], cell % columns);
            int[] cells = IntStream.range(0, part.length * columns)
                    .filter(cell -> !tape.isZero(slope.applyAsInt(cell)))
                    .toArray();
            compiled.put(
                    kind,
                    new Compiled(
                            tape.compile(part),
                            tape.compile(Arrays.stream(cells).map(slope).toArray()),
                            Arrays.stream(cells)
                                    .flatMap(cell -> IntStream.of(cell / columns, cell % columns))
                                    .toArray()));
        }
        colonies = of(Part.OBSERVE).values.outputs().length > 1;
    }

    private Compiled of(Part part) {
        return requireNonNull(compiled.get(part));
    }

    private void write(Part part, Point at, double[] out) {
        Tape.Program program = of(part).values;
        double[] registers = program.run(at, parameters, states.size());
        for (int i = 0; i < program.outputs().length; i++) {
            out[i] = registers[program.outputs()[i]];
        }
    }

    @Override
    public boolean differentiate(Part part, Point at, double[][] rows) {
        Tape.Program program = of(part).slopes;
        int[] cells = of(part).cells;
        double[] registers = program.run(at, parameters, states.size());
        for (int i = 0; i < program.outputs().length; i++) {
            rows[cells[2 * i]][cells[2 * i + 1]] = registers[program.outputs()[i]];
        }
        return true;
    }

    @Override
    public String name() {
        return head.name();
    }

    @Override
    public String family() {
        return head.family();
    }

    @Override
    public Set<Trait> traits() {
        return head.traits();
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return head.parameters(constants);
    }

    @Override
    public Map<String, Variation> variations() {
        return head.variations();
    }

    @Override
    public List<String> states() {
        return states;
    }

    @Override
    public void start(Point at, double[] out) {
        write(Part.START, at, out);
    }

    @Override
    public void rates(Point at, double[] out) {
        write(Part.RATES, at, out);
    }

    @Override
    public void observe(Point at, double[] out) {
        write(Part.OBSERVE, at, out);
    }

    @Override
    public double growth(Clone clone, Point at) {
        return growth.run(at, parameters, states.size())[growth.outputs()[0]];
    }

    @Override
    public boolean hasColonies() {
        return colonies;
    }

    @Override
    public boolean growsByState() {
        return byState;
    }
}
