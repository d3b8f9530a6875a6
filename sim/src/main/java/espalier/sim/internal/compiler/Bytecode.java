package espalier.sim.internal.compiler;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes one class of generated methods, when the JVM first needs it. The class belongs to one
 * program and holds its arrays in static final fields: the JIT then knows their addresses and
 * lengths, and drops the bounds checks.
 */
final class Bytecode implements Opcodes {
  /** So few methods can fill neither a constant pool nor the initialiser of their arrays. */
  private static final int METHODS_PER_CLASS = 8;

  private static final String CLASS_PREFIX = "Logic";
  private static final String CONSUMER = "java/util/function/IntConsumer";
  private static final String TAKES_BASE = "(I)V";

  static final int STATE = 0;
  static final int SCRATCH = 1;
  static final int RESULTS = 2;
  static final int FIRST_TABLE = 3;

  private final String name;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final BitSet arrays = new BitSet();

  private Bytecode(int number) {
    this.name = CLASS_PREFIX + number;
  }

  /**
   * The planned code, which takes a base, and hands it on if the assumptions fail. It is unloaded
   * once nothing refers to it.
   */
  static IntConsumer load(
      Methods plan, Storage storage, Assumptions assumptions, IntConsumer otherwise) {
    try {
      return new Loader(plan, storage, assumptions)
          .loadClass(CLASS_PREFIX + (classCount(plan) - 1))
          .asSubclass(IntConsumer.class)
          .getConstructor(IntConsumer.class)
          .newInstance(otherwise);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a generated class cannot be started", e);
    }
  }

  static int classCount(Methods plan) {
    return (plan.methods().size() + METHODS_PER_CLASS - 1) / METHODS_PER_CLASS;
  }

  static byte[] write(Methods plan, Storage storage, Assumptions assumptions, int classNumber) {
    int from = classNumber * METHODS_PER_CLASS;
    int to = Math.min(plan.methods().size(), from + METHODS_PER_CLASS);
    Bytecode written = new Bytecode(classNumber);
    written.writeMethods(plan, storage, plan.methods().subList(from, to));
    written.writeEntry(plan, storage, assumptions);
    written.writeFields();
    return written.writer.toByteArray();
  }

  private void writeMethods(Methods plan, Storage storage, List<Outlines.Method> methods) {
    String[] interfaces = {CONSUMER};
    writer.visit(V17, ACC_PUBLIC | ACC_FINAL, name, null, "java/lang/Object", interfaces);
    for (Outlines.Method method : methods) {
      MethodVisitor part = begin(ACC_STATIC, "part" + method.number(), TAKES_BASE);
      new MethodBody(plan, storage, this, part).write(method);
      end(part);
    }
  }

  /** As an {@link IntConsumer}, the class runs the whole program. */
  private void writeEntry(Methods plan, Storage storage, Assumptions assumptions) {
    MethodVisitor enter = begin(ACC_STATIC, "enter", "(I)Z");
    Label failed = new Label();
    new MethodBody(plan, storage, this, enter).check(assumptions, failed);
    enter.visitVarInsn(ILOAD, 0);
    call(enter, plan.methods().get(plan.methods().size() - 1));
    enter.visitInsn(ICONST_1);
    enter.visitInsn(IRETURN);
    enter.visitLabel(failed);
    enter.visitInsn(ICONST_0);
    enter.visitInsn(IRETURN);
    enter.visitMaxs(0, 0);

    String type = "L" + CONSUMER + ";";
    writer.visitField(ACC_PRIVATE | ACC_FINAL, "otherwise", type, null, null);
    MethodVisitor accept = begin(ACC_PUBLIC, "accept", TAKES_BASE);
    Label done = new Label();
    accept.visitVarInsn(ILOAD, 1);
    accept.visitMethodInsn(INVOKESTATIC, name, "enter", "(I)Z", false);
    accept.visitJumpInsn(IFNE, done);
    accept.visitVarInsn(ALOAD, 0);
    accept.visitFieldInsn(GETFIELD, name, "otherwise", type);
    accept.visitVarInsn(ILOAD, 1);
    accept.visitMethodInsn(INVOKEINTERFACE, CONSUMER, "accept", TAKES_BASE, true);
    accept.visitLabel(done);
    end(accept);

    MethodVisitor constructor = begin(ACC_PUBLIC, "<init>", "(" + type + ")V");
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitVarInsn(ALOAD, 1);
    constructor.visitFieldInsn(PUTFIELD, name, "otherwise", type);
    end(constructor);
  }

  /** The base must be on the stack. */
  static void call(MethodVisitor out, Outlines.Method method) {
    String owner = CLASS_PREFIX + method.number() / METHODS_PER_CLASS;
    out.visitMethodInsn(INVOKESTATIC, owner, "part" + method.number(), TAKES_BASE, false);
  }

  /** The class asks its loader for its arrays, so that nothing passes through a global. */
  private void writeFields() {
    String function = "java/util/function/IntFunction";
    MethodVisitor out = begin(ACC_STATIC, "<clinit>", "()V");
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

  private MethodVisitor begin(int access, String method, String descriptor) {
    MethodVisitor out = writer.visitMethod(access, method, descriptor, null, null);
    out.visitCode();
    return out;
  }

  private static void end(MethodVisitor out) {
    out.visitInsn(RETURN);
    out.visitMaxs(0, 0);
    out.visitEnd();
  }

  void pushArray(MethodVisitor out, int array) {
    arrays.set(array);
    out.visitFieldInsn(GETSTATIC, name, field(array), "[J");
  }

  private static String field(int array) {
    return "array" + array;
  }

  private static final class Loader extends ClassLoader implements IntFunction<long[]> {
    private final Methods plan;
    private final Storage storage;
    private final long[] scratch;

    private final Assumptions assumptions;

    Loader(Methods plan, Storage storage, Assumptions assumptions) {
      super(Bytecode.class.getClassLoader());
      this.plan = plan;
      this.storage = storage;
      this.assumptions = assumptions;
      this.scratch = new long[plan.scratchWords()];
    }

    @Override
    public long[] apply(int array) {
      return switch (array) {
        case STATE -> storage.state;
        case SCRATCH -> scratch;
        case RESULTS -> storage.results;
        default -> plan.code().graph().table(array - FIRST_TABLE);
      };
    }

    /** A user's class of the same name must not stand in for a generated one. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith(CLASS_PREFIX)) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      byte[] bytes =
          write(
              plan, storage, assumptions, Integer.parseInt(name.substring(CLASS_PREFIX.length())));
      return defineClass(name, bytes, 0, bytes.length);
    }
  }
}
