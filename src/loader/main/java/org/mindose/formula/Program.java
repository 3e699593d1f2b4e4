package org.mindose.formula;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Compiles nodes of a {@link Tape} to JVM bytecode, which the JVM turns into machine code. Its routines share one array of registers, which
 * holds the inputs, the outputs and what one routine leaves for another. The code has no branch or loop, and nothing of a user's text but its numbers.
 */
final class Program {
    /** The JVM does not compile a very long method, so a routine is split into classes of this many operations. */
    private static final int OPERATIONS = 160;

    private static final String OPERATOR = Type.getInternalName(Operator.class);
    private static final String OBJECT = Type.getInternalName(Object.class);
    private static final Map<Operator, Integer> OPCODES = Map.of(
            Operator.ADD,
            Opcodes.DADD,
            Operator.SUBTRACT,
            Opcodes.DSUB,
            Operator.MULTIPLY,
            Opcodes.DMUL,
            Operator.DIVIDE,
            Opcodes.DDIV);

    private final Tape tape;
    private final Map<Integer, Integer> registers = new HashMap<>();

    Program(Tape tape) {
        this.tape = tape;
    }

    int register(int node) {
        return registers.computeIfAbsent(node, unused -> registers.size());
    }

    int[] registers(int[] nodes) {
        return Arrays.stream(nodes).map(this::register).toArray();
    }

    /** Returns the registers with the numbers in place. Call it after every register has been asked for. */
    double[] newRegisters() {
        double[] values = new double[registers.size()];
        registers.forEach(
                (node, register) -> values[register] = tape.content(node) instanceof Double value ? value : 0);
        return values;
    }

    /** Compiles the operations of some stages that some outputs need. Those of earlier stages must have run before it. */
    Routine compile(int[] outputs, Tape.Stage... stages) {
        BitSet needed = tape.needed(outputs);
        List<Integer> steps = needed.stream()
                .filter(node -> tape.content(node) instanceof Tape.Step
                        && List.of(stages).contains(tape.stage(node)))
                .boxed()
                .toList();
        Routine[] parts = new Routine[(steps.size() + OPERATIONS - 1) / OPERATIONS];
        Arrays.setAll(parts, part -> {
            List<Integer> within = steps.subList(part * OPERATIONS, Math.min(steps.size(), (part + 1) * OPERATIONS));
            BitSet outside = (BitSet) needed.clone();
            within.forEach(outside::clear);
            BitSet stored = new BitSet();
            Arrays.stream(outputs).forEach(stored::set);
            outside.stream().forEach(node -> {
                if (tape.content(node) instanceof Tape.Step step) {
                    stored.set(step.a());
                    stored.set(step.b());
                }
            });
            return define(within, stored);
        });
        return parts.length == 1
                ? parts[0]
                : values -> {
                    for (Routine part : parts) {
                        part.run(values);
                    }
                };
    }

    /** Makes a class that keeps each step's result in a local variable, and writes those that are needed elsewhere to their registers. */
    private Routine define(List<Integer> steps, BitSet stored) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        String routine = Type.getInternalName(Routine.class);
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL, routine + "Code", null, OBJECT, new String[] {routine});
        MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        end(constructor);
        MethodVisitor code = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "([D)V", null, null);
        Map<Integer, Integer> locals = new HashMap<>();
        for (int node : steps) {
            operate(code, (Tape.Step) tape.content(node), locals);
            int local = 2 + 2 * locals.size();
            locals.put(node, local);
            code.visitVarInsn(Opcodes.DSTORE, local);
            if (stored.get(node)) {
                address(code, node);
                code.visitVarInsn(Opcodes.DLOAD, local);
                code.visitInsn(Opcodes.DASTORE);
            }
        }
        end(code);
        try {
            return (Routine) MethodHandles.lookup()
                    .defineHiddenClass(type.toByteArray(), true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("a compiled formula did not load", e);
        }
    }

    private void operate(MethodVisitor code, Tape.Step step, Map<Integer, Integer> locals) {
        Integer opcode = OPCODES.get(step.operator());
        if (opcode == null) {
            code.visitFieldInsn(
                    Opcodes.GETSTATIC, OPERATOR, step.operator().name(), Type.getDescriptor(Operator.class));
        }
        load(code, step.a(), locals);
        load(code, step.b(), locals);
        if (opcode == null) {
            code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, OPERATOR, "apply", "(DD)D", false);
        } else {
            code.visitInsn(opcode);
        }
    }

    private void load(MethodVisitor code, int node, Map<Integer, Integer> locals) {
        Integer local = locals.get(node);
        if (local != null) {
            code.visitVarInsn(Opcodes.DLOAD, local);
        } else if (tape.content(node) instanceof Double value) {
            code.visitLdcInsn(value);
        } else {
            address(code, node);
            code.visitInsn(Opcodes.DALOAD);
        }
    }

    private void address(MethodVisitor code, int node) {
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitLdcInsn(register(node));
    }

    private static void end(MethodVisitor code) {
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }
}
