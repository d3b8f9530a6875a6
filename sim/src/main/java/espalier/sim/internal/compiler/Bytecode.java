package espalier.sim.internal.compiler;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes one class of generated methods. The class belongs to one simulator and holds its arrays in
 * static final fields: the JIT then knows their addresses and lengths, and drops the bounds checks.
 */
final class Bytecode implements Opcodes {
  /** So few methods can fill neither a constant pool nor the initialiser of their arrays. */
  private static final int METHODS_PER_CLASS = 8;

  private static final int STATE = 0;
  private static final int SCRATCH = 1;
  private static final int RESULTS = 2;
  private static final int FIRST_MEMORY = 3;

  private final String name;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final BitSet arrays = new BitSet();

  private Bytecode(String name) {
    this.name = name;
  }

  /** The planned code, working on this state. It is unloaded once nothing refers to it. */
  static Runnable load(Methods plan, StateLayout layout, long[] results) {
    plan.stateWords = layout.state().length;
    Loader loader = new Loader(layout, new long[plan.scratchWords()], results, plan.code().graph());
    Runnable[] parts = new Runnable[classCount(plan)];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = loader.instantiate(write(plan, i));
    }
    return parts.length == 1 ? parts[0] : new Sequence(parts);
  }

  static int classCount(Methods plan) {
    return (plan.methods().size() + METHODS_PER_CLASS - 1) / METHODS_PER_CLASS;
  }

  static byte[] write(Methods plan, int classNumber) {
    int from = classNumber * METHODS_PER_CLASS;
    int to = Math.min(plan.methods().size(), from + METHODS_PER_CLASS);
    return new Bytecode("Logic" + classNumber).write(plan, plan.methods().subList(from, to));
  }

  private byte[] write(Methods plan, List<Methods.Method> methods) {
    String[] interfaces = {"java/lang/Runnable"};
    writer.visit(V17, ACC_PUBLIC | ACC_FINAL, name, null, "java/lang/Object", interfaces);
    MethodVisitor run = begin(ACC_PUBLIC, "run");
    for (int i = 0; i < methods.size(); i++) {
      MethodVisitor part = begin(ACC_PRIVATE | ACC_STATIC, "part" + i);
      new MethodBody(plan, this, part).write(methods.get(i));
      end(part);
      run.visitMethodInsn(INVOKESTATIC, name, "part" + i, "()V", false);
    }
    end(run);

    MethodVisitor constructor = begin(ACC_PUBLIC, "<init>");
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    end(constructor);
    writeFields();
    return writer.toByteArray();
  }

  /** The class asks its loader for its arrays, so that nothing passes through a global. */
  private void writeFields() {
    String function = "java/util/function/IntFunction";
    MethodVisitor out = begin(ACC_STATIC, "<clinit>");
    out.visitLdcInsn(Type.getObjectType(name));
    out.visitMethodInsn(
        INVOKEVIRTUAL, "java/lang/Class", "getClassLoader", "()Ljava/lang/ClassLoader;", false);
    out.visitTypeInsn(CHECKCAST, function);
    out.visitVarInsn(ASTORE, 0);
    for (int array = arrays.nextSetBit(0); array >= 0; array = arrays.nextSetBit(array + 1)) {
      writer.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, field(array), "[J", null, null);
      out.visitVarInsn(ALOAD, 0);
      MethodBody.pushInt(out, array);
      out.visitMethodInsn(INVOKEINTERFACE, function, "apply", "(I)Ljava/lang/Object;", true);
      out.visitTypeInsn(CHECKCAST, "[J");
      out.visitFieldInsn(PUTSTATIC, name, field(array), "[J");
    }
    end(out);
  }

  private MethodVisitor begin(int access, String method) {
    MethodVisitor out = writer.visitMethod(access, method, "()V", null, null);
    out.visitCode();
    return out;
  }

  private static void end(MethodVisitor out) {
    out.visitInsn(RETURN);
    out.visitMaxs(0, 0);
    out.visitEnd();
  }

  void pushState(MethodVisitor out) {
    pushArray(out, STATE);
  }

  void pushScratch(MethodVisitor out) {
    pushArray(out, SCRATCH);
  }

  void pushMemory(MethodVisitor out, int memory) {
    pushArray(out, FIRST_MEMORY + 2 * memory);
  }

  void pushTable(MethodVisitor out, int table) {
    pushArray(out, FIRST_MEMORY + 2 * table + 1);
  }

  void pushResults(MethodVisitor out) {
    pushArray(out, RESULTS);
  }

  private void pushArray(MethodVisitor out, int array) {
    arrays.set(array);
    out.visitFieldInsn(GETSTATIC, name, field(array), "[J");
  }

  private static String field(int array) {
    return "array" + array;
  }

  private static final class Sequence implements Runnable {
    private final Runnable[] parts;

    Sequence(Runnable[] parts) {
      this.parts = parts;
    }

    @Override
    public void run() {
      for (Runnable part : parts) {
        part.run();
      }
    }
  }

  private static final class Loader extends ClassLoader implements IntFunction<long[]> {
    private final StateLayout layout;
    private final long[] scratch;

    private final long[] results;
    private final WordGraph graph;

    Loader(StateLayout layout, long[] scratch, long[] results, WordGraph graph) {
      super(Bytecode.class.getClassLoader());
      this.layout = layout;
      this.scratch = scratch;
      this.results = results;
      this.graph = graph;
    }

    @Override
    public long[] apply(int array) {
      return switch (array) {
        case STATE -> layout.state();
        case SCRATCH -> scratch;
        case RESULTS -> results;
        default ->
            (array - FIRST_MEMORY) % 2 == 0
                ? layout.memory((array - FIRST_MEMORY) / 2)
                : graph.table((array - FIRST_MEMORY) / 2);
      };
    }

    Runnable instantiate(byte[] bytes) {
      try {
        Class<?> defined = defineClass(null, bytes, 0, bytes.length);
        return defined.asSubclass(Runnable.class).getConstructor().newInstance();
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("a generated class cannot be started", e);
      }
    }
  }
}
