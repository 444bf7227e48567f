package qmesh.algorithm.program;

import java.lang.invoke.MethodHandles;
import java.nio.IntBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import qmesh.algorithm.program.Formula.Access;

/**
 * Writes a formula as a class, which HotSpot then vectorizes. For {@code a + s b} its method is:
 *
 * <pre>
 * double[] out = registers[operands[0]], a = registers[operands[1]], b = registers[operands[2]];
 * double s = registers[operands[3]][0];
 * for (int i = 0; i &lt; count; i++) out[i] = a[i] + s * b[i];</pre>
 *
 * Formulas of one shape share a class, so that even a long program has only a few loops to compile.
 */
final class LoopWriter {
    private static final Map<List<Object>, FusedLoop> BY_SHAPE = new ConcurrentHashMap<>();
    private static final String BASE = Type.getInternalName(FusedLoop.class);

    // The method's local variables. Each leaf has two from FIRST_LEAF on: a double, or an array and its places.
    private static final int REGISTERS = 1;
    private static final int OPERANDS = 2;
    private static final int PLACES = 3;
    private static final int COUNT = 4;
    private static final int INDEX = 5;
    private static final int OUT = 6;
    private static final int FIRST_LEAF = 7;

    /** Stands for the entry at the loop's index. */
    private static final int AT_INDEX = -1;

    private final Formula formula;
    private final MethodVisitor code;

    private LoopWriter(Formula formula, MethodVisitor code) {
        this.formula = formula;
        this.code = code;
    }

    /** Lanes get classes of their own, since HotSpot unrolls a loop by the lengths that it has seen. */
    static FusedLoop of(Formula formula) {
        Object length = Formula.isUnrolled(formula.size)
                ? List.of(
                        formula.size,
                        formula.places.stream().map(IntBuffer::wrap).toList())
                : formula.size == Term.PER_LANE;
        return BY_SHAPE.computeIfAbsent(List.of(formula.postfix, formula.accesses, length), shape -> define(formula));
    }

    private static FusedLoop define(Formula formula) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL, BASE + "Generated", null, BASE, null);
        MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, BASE, "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        LoopWriter writer = new LoopWriter(formula, type.visitMethod(0, "run", "([[D[I[[II)V", null, null));
        writer.loadOperands();
        if (Formula.isUnrolled(formula.size)) {
            for (int entry = 0; entry < formula.size; entry++) {
                writer.compute(entry);
            }
        } else {
            writer.loop();
        }
        writer.code.visitInsn(Opcodes.RETURN);
        writer.code.visitMaxs(0, 0);
        try {
            Class<?> loop = MethodHandles.lookup()
                    .defineHiddenClass(type.toByteArray(), true)
                    .lookupClass();
            return (FusedLoop) loop.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("a generated loop cannot be loaded", e);
        }
    }

    private void loadOperands() {
        pushOperand(0);
        code.visitVarInsn(Opcodes.ASTORE, OUT);
        for (int leaf = 0, picked = 0; leaf < formula.accesses.size(); leaf++) {
            Access access = formula.accesses.get(leaf);
            pushOperand(leaf + 1);
            if (access == Access.SCALAR) {
                code.visitInsn(Opcodes.ICONST_0);
                code.visitInsn(Opcodes.DALOAD);
            }
            code.visitVarInsn(access == Access.SCALAR ? Opcodes.DSTORE : Opcodes.ASTORE, FIRST_LEAF + 2 * leaf);
            if (access == Access.PICKED && !Formula.isUnrolled(formula.size)) {
                code.visitVarInsn(Opcodes.ALOAD, PLACES);
                code.visitIntInsn(Opcodes.BIPUSH, picked++);
                code.visitInsn(Opcodes.AALOAD);
                code.visitVarInsn(Opcodes.ASTORE, FIRST_LEAF + 2 * leaf + 1);
            }
        }
    }

    private void pushOperand(int operand) {
        code.visitVarInsn(Opcodes.ALOAD, REGISTERS);
        code.visitVarInsn(Opcodes.ALOAD, OPERANDS);
        code.visitIntInsn(Opcodes.BIPUSH, operand);
        code.visitInsn(Opcodes.IALOAD);
        code.visitInsn(Opcodes.AALOAD);
    }

    private void loop() {
        Label test = new Label();
        Label end = new Label();
        code.visitInsn(Opcodes.ICONST_0);
        code.visitVarInsn(Opcodes.ISTORE, INDEX);
        code.visitLabel(test);
        code.visitVarInsn(Opcodes.ILOAD, INDEX);
        code.visitVarInsn(Opcodes.ILOAD, COUNT);
        code.visitJumpInsn(Opcodes.IF_ICMPGE, end);
        compute(AT_INDEX);
        code.visitIincInsn(INDEX, 1);
        code.visitJumpInsn(Opcodes.GOTO, test);
        code.visitLabel(end);
    }

    private void compute(int entry) {
        code.visitVarInsn(Opcodes.ALOAD, OUT);
        pushIndex(entry);
        for (Object item : formula.postfix) {
            if (item instanceof Entrywise operation) {
                apply(operation);
            } else {
                pushLeaf((Integer) item, entry);
            }
        }
        code.visitInsn(Opcodes.DASTORE);
    }

    private void pushLeaf(int leaf, int entry) {
        Access access = formula.accesses.get(leaf);
        int local = FIRST_LEAF + 2 * leaf;
        if (access == Access.SCALAR) {
            code.visitVarInsn(Opcodes.DLOAD, local);
            return;
        }
        code.visitVarInsn(Opcodes.ALOAD, local);
        if (access == Access.ENTRY) {
            pushIndex(entry);
        } else if (entry == AT_INDEX) {
            code.visitVarInsn(Opcodes.ALOAD, local + 1);
            pushIndex(entry);
            code.visitInsn(Opcodes.IALOAD);
        } else {
            int table = Collections.frequency(formula.accesses.subList(0, leaf), Access.PICKED);
            pushIndex(formula.places.get(table)[entry]);
        }
        code.visitInsn(Opcodes.DALOAD);
    }

    private void pushIndex(int entry) {
        if (entry == AT_INDEX) {
            code.visitVarInsn(Opcodes.ILOAD, INDEX);
        } else {
            code.visitLdcInsn(entry);
        }
    }

    /** Whatever is not exactly rounded comes from StrictMath, whose results are the same on every JVM. */
    private void apply(Entrywise operation) {
        String name = operation.name().toLowerCase(Locale.ROOT);
        switch (operation) {
            case COPY -> code.visitInsn(Opcodes.NOP);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case ABS, SQRT, FLOOR -> invoke(Math.class, name, "(D)D");
            case MIN, MAX -> invoke(Math.class, name, "(DD)D");
            case SIGN -> invoke(Math.class, "signum", "(D)D");
            case EXP, LOG -> invoke(StrictMath.class, name, "(D)D");
            case POWER -> invoke(StrictMath.class, "pow", "(DD)D");
            case ABOVE, EQUAL -> invoke(Entrywise.class, name, "(DD)D");
        }
    }

    private void invoke(Class<?> owner, String method, String descriptor) {
        code.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(owner), method, descriptor, false);
    }
}
