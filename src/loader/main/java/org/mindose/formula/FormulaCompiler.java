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
 * Compiles nodes of a {@link Tape} to JVM bytecode. The resulting routines share one array of registers, which holds
 * the inputs, the outputs and the values that one routine passes to another. The bytecode has no branch or loop, and
 * contains nothing of a user's text but its numbers.
 */
final class FormulaCompiler {
    /**
     * The most operations in one generated method. A longer routine is split into several classes, because the JVM does
     * not compile a very long method to machine code.
     */
    private static final int MAX_OPERATIONS = 160;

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

    FormulaCompiler(Tape tape) {
        this.tape = tape;
    }

    /** Returns the index of a node's register, which is assigned on first use. */
    int register(int node) {
        return registers.computeIfAbsent(node, unused -> registers.size());
    }

    int[] registers(int[] nodes) {
        return Arrays.stream(nodes).map(this::register).toArray();
    }

    /**
     * Returns a new array of registers with the constants filled in. Call it only after all registers have been
     * assigned.
     */
    double[] newRegisters() {
        double[] values = new double[registers.size()];
        registers.forEach(
                (node, register) -> values[register] = tape.content(node) instanceof Double value ? value : 0);
        return values;
    }

    /**
     * Compiles the operations that belong to the given stages and that some outputs depend on. The routines of earlier
     * stages must run before this one.
     */
    Routine compile(int[] outputs, Tape.Stage... stages) {
        BitSet needed = tape.needed(outputs);
        List<Integer> steps = needed.stream()
                .filter(node -> tape.content(node) instanceof Tape.Operation
                        && List.of(stages).contains(tape.stage(node)))
                .boxed()
                .toList();
        Routine[] parts = new Routine[(steps.size() + MAX_OPERATIONS - 1) / MAX_OPERATIONS];
        for (int p = 0; p < parts.length; p++) {
            List<Integer> partSteps =
                    steps.subList(p * MAX_OPERATIONS, Math.min(steps.size(), (p + 1) * MAX_OPERATIONS));
            parts[p] = define(partSteps, usedOutside(partSteps, needed, outputs));
        }
        if (parts.length == 1) {
            return parts[0];
        }
        return values -> {
            for (Routine part : parts) {
                part.run(values);
            }
        };
    }

    /** Returns the nodes that are read outside one part of a routine: the outputs, and the other steps' operands. */
    private BitSet usedOutside(List<Integer> partSteps, BitSet needed, int[] outputs) {
        BitSet others = (BitSet) needed.clone();
        partSteps.forEach(others::clear);
        BitSet used = new BitSet();
        Arrays.stream(outputs).forEach(used::set);
        for (int node : others.stream().toArray()) {
            if (tape.content(node) instanceof Tape.Operation step) {
                used.set(step.a());
                used.set(step.b());
            }
        }
        return used;
    }

    /**
     * Generates a class that keeps each step's result in a local variable, and also writes the {@code stored} ones to
     * their registers.
     */
    private Routine define(List<Integer> steps, BitSet stored) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        String routine = Type.getInternalName(Routine.class);
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL, routine + "Code", null, OBJECT, new String[] {routine});
        MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        emitReturn(constructor);
        MethodVisitor code = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "([D)V", null, null);
        Map<Integer, Integer> locals = new HashMap<>();
        for (int node : steps) {
            emitOperation(code, (Tape.Operation) tape.content(node), locals);
            // Slots 0 and 1 hold this object and the registers, and each double takes two slots.
            int local = 2 + 2 * locals.size();
            locals.put(node, local);
            code.visitVarInsn(Opcodes.DSTORE, local);
            if (stored.get(node)) {
                emitAddress(code, node);
                code.visitVarInsn(Opcodes.DLOAD, local);
                code.visitInsn(Opcodes.DASTORE);
            }
        }
        emitReturn(code);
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

    /** Emits one operation: a JVM instruction if there is one, and otherwise a call of {@link Operator#apply}. */
    private void emitOperation(MethodVisitor code, Tape.Operation step, Map<Integer, Integer> locals) {
        Integer opcode = OPCODES.get(step.operator());
        if (opcode == null) {
            code.visitFieldInsn(
                    Opcodes.GETSTATIC, OPERATOR, step.operator().name(), Type.getDescriptor(Operator.class));
        }
        emitLoad(code, step.a(), locals);
        emitLoad(code, step.b(), locals);
        if (opcode == null) {
            code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, OPERATOR, "apply", "(DD)D", false);
        } else {
            code.visitInsn(opcode);
        }
    }

    /** Emits code that pushes a node's value, from a local variable, a constant or a register. */
    private void emitLoad(MethodVisitor code, int node, Map<Integer, Integer> locals) {
        Integer local = locals.get(node);
        if (local != null) {
            code.visitVarInsn(Opcodes.DLOAD, local);
        } else if (tape.content(node) instanceof Double value) {
            code.visitLdcInsn(value);
        } else {
            emitAddress(code, node);
            code.visitInsn(Opcodes.DALOAD);
        }
    }

    /** Emits code that pushes the array of registers and the index of a node's register. */
    private void emitAddress(MethodVisitor code, int node) {
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitLdcInsn(register(node));
    }

    private static void emitReturn(MethodVisitor code) {
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }
}
