package espalier.dsl.internal.trace;

import espalier.netlist.internal.ir.IntList;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Follows the result of each call in one method's bytecode to the variable that receives it. */
final class ResultTracer extends SourceInterpreter {
  private static final int VERSION_OFFSET = 6;

  /** An instruction that takes a value as the operand at this position. */
  private record Use(AbstractInsnNode user, List<? extends SourceValue> operands, int position) {}

  private final MethodNode method;
  private final @Nullable ClassLoader loader;
  private final IdentityHashMap<AbstractInsnNode, Use> uses = new IdentityHashMap<>();

  private ResultTracer(MethodNode method, @Nullable ClassLoader loader) {
    super(Opcodes.ASM9);
    this.method = method;
    this.loader = loader;
  }

  /** The destination of each call's result, by the call's offset in the method. */
  record Traced(Map<Integer, Destination> destinations, boolean mayBeOverloaded) {
    static final Traced NOTHING = new Traced(Map.of(), true);
  }

  static Traced trace(
      byte[] classFile, String name, String descriptor, @Nullable ClassLoader loader) {
    IntList offsets = new IntList();
    // ASM refuses a version that it does not know, although new ones seldom change what is read
    // here.
    byte[] asKnownVersion =
        ByteBuffer.wrap(classFile.clone()).putShort(VERSION_OFFSET, (short) Opcodes.V17).array();
    ClassReader reader =
        new ClassReader(asKnownVersion) {
          @Override
          protected void readBytecodeInstructionOffset(int offset) {
            offsets.add(offset);
          }
        };
    MethodNode method = new MethodNode(Opcodes.ASM9, 0, name, descriptor, null, null);
    int[] namesakes = {0};
    reader.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String found, String shape, String signature, String[] thrown) {
            namesakes[0] += found.equals(name) ? 1 : 0;
            if (!found.equals(name) || !shape.equals(descriptor)) {
              return null;
            }
            method.access = access;
            return method;
          }
        },
        ClassReader.SKIP_FRAMES);

    ResultTracer tracer = new ResultTracer(method, loader);
    try {
      new Analyzer<>(tracer).analyze(reader.getClassName(), method);
    } catch (AnalyzerException e) {
      return Traced.NOTHING;
    }
    Map<Integer, Destination> destinations = new HashMap<>();
    int count = 0;
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode) {
        destinations.put(offsets.get(count), tracer.follow(instruction));
      }
      count += instruction.getOpcode() >= 0 ? 1 : 0;
    }
    return new Traced(destinations, namesakes[0] != 1);
  }

  private Destination follow(AbstractInsnNode producer) {
    boolean unchanged = true;
    for (Use use = uses.get(producer); use != null; use = uses.get(use.user)) {
      String variable = variableSetBy(use);
      if (variable != null || use.user.getOpcode() == Opcodes.ARETURN) {
        return new Destination(variable, variable == null, unchanged);
      }
      unchanged = false;
    }
    return Destination.UNKNOWN;
  }

  private @Nullable String variableSetBy(Use use) {
    if (use.user instanceof VarInsnNode store) {
      return localName(store);
    }
    if (use.user instanceof FieldInsnNode field) {
      return field.name;
    }
    if (use.user.getOpcode() == Opcodes.AASTORE) {
      return firstSource(use.operands.get(0)) instanceof VarInsnNode array
          ? localName(array)
          : null;
    }
    if (use.user instanceof MethodInsnNode call && call.name.equals("<init>")) {
      return componentName(call, use);
    }
    return null;
  }

  private @Nullable String localName(VarInsnNode access) {
    int position = method.instructions.indexOf(access);
    // A local's scope opens just after the store that initialises it.
    for (LocalVariableNode local : method.localVariables) {
      if (local.index == access.var
          && method.instructions.indexOf(local.start) <= position + 1
          && position < method.instructions.indexOf(local.end)) {
        return local.name;
      }
    }
    return null;
  }

  /** Such as {@code pixel_red}, for an argument of a record's canonical constructor. */
  private @Nullable String componentName(MethodInsnNode constructor, Use use) {
    RecordComponent[] components = componentsOf(constructor.owner);
    StringBuilder canonical = new StringBuilder("(");
    for (RecordComponent component : components) {
      canonical.append(component.getType().descriptorString());
    }
    if (!constructor.desc.contentEquals(canonical.append(")V"))) {
      return null;
    }
    String name = components[use.position - 1].getName();
    AbstractInsnNode allocation = firstSource(use.operands.get(0));
    Destination whole = allocation == null ? Destination.UNKNOWN : follow(allocation);
    if (whole.variable() != null && whole.unchanged()) {
      return whole.variable() + "_" + name;
    }
    // On their own, the components of a tuple say nothing.
    return constructor.owner.startsWith("espalier/dsl/") ? null : name;
  }

  private RecordComponent[] componentsOf(String internalName) {
    try {
      Class<?> type = Class.forName(internalName.replace('/', '.'), false, loader);
      return type.isRecord() ? type.getRecordComponents() : new RecordComponent[0];
    } catch (ClassNotFoundException e) {
      return new RecordComponent[0];
    }
  }

  private static @Nullable AbstractInsnNode firstSource(SourceValue value) {
    return value.insns.size() == 1 ? value.insns.iterator().next() : null;
  }

  private void noteUse(AbstractInsnNode user, List<? extends SourceValue> operands, int position) {
    for (AbstractInsnNode producer : operands.get(position).insns) {
      uses.putIfAbsent(producer, new Use(user, operands, position));
    }
  }

  @Override
  public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
    if (instruction.getOpcode() == Opcodes.ASTORE) {
      noteUse(instruction, List.of(value), 0);
    }
    return instruction instanceof VarInsnNode ? super.copyOperation(instruction, value) : value;
  }

  @Override
  public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
    int opcode = instruction.getOpcode();
    if (opcode == Opcodes.ARETURN || opcode == Opcodes.PUTSTATIC) {
      noteUse(instruction, List.of(value), 0);
    }
    return opcode == Opcodes.CHECKCAST ? value : super.unaryOperation(instruction, value);
  }

  @Override
  public SourceValue binaryOperation(AbstractInsnNode instruction, SourceValue a, SourceValue b) {
    if (instruction.getOpcode() == Opcodes.PUTFIELD) {
      noteUse(instruction, List.of(a, b), 1);
    }
    return super.binaryOperation(instruction, a, b);
  }

  @Override
  public SourceValue ternaryOperation(
      AbstractInsnNode instruction, SourceValue array, SourceValue index, SourceValue value) {
    noteUse(instruction, List.of(array, index, value), 2);
    return super.ternaryOperation(instruction, array, index, value);
  }

  @Override
  public SourceValue naryOperation(AbstractInsnNode call, List<? extends SourceValue> operands) {
    boolean constructs = call instanceof MethodInsnNode target && target.name.equals("<init>");
    for (int position = constructs ? 1 : 0; position < operands.size(); position++) {
      noteUse(call, operands, position);
    }
    return super.naryOperation(call, operands);
  }
}
