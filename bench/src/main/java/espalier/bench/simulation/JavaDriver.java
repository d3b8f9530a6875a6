package espalier.bench.simulation;

import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Words;
import espalier.sim.internal.engine.Packing;
import espalier.support.internal.process.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;

/**
 * Writes and compiles the loop of a test bench, as straight-line Java like that of the {@link
 * VerilatorDriver}. In each cycle it sets every input and reads every output by name, and steps.
 * The inputs and the checksum are those of {@code Simulate}.
 */
final class JavaDriver {
  static final String CLASS = "Cycles";

  private static final String FRAME =
      """
      import espalier.sim.Simulation;

      public class Cycles implements java.util.function.IntToLongFunction {
        final Simulation sim;
      %s
        long state = 1, sum = 0x9e3779b97f4a7c15L;

        public Cycles(Simulation sim) { this.sim = sim; }

        long draw() {
          long z = state += 0x9e3779b97f4a7c15L;
          z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
          z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
          return z ^ (z >>> 31);
        }

        void mix(long word) {
          sum = (sum ^ word) * 0x9e3779b97f4a7c15L;
          sum ^= sum >>> 32;
        }

        public long applyAsLong(int cycles) {
          for (int i = 0; i < cycles; i++) cycle();
          return sum;
        }

        void cycle() {
      %s
          sim.step();
        }
      }
      """;

  private final List<String> fields = new ArrayList<>();
  private final List<String> cycle = new ArrayList<>();

  private JavaDriver() {}

  /** Leaves the class in the workspace. */
  static void compile(Workspace workspace, Subject subject) {
    Netlist top = subject.netlist();
    JavaDriver driver = new JavaDriver();
    driver.setInputs(subject.inputs(top));
    driver.readOutputs(top.outputs());
    String text =
        FRAME.formatted(String.join("\n", driver.fields), String.join("\n", driver.cycle));
    Path source = workspace.resolve(workspace.write(CLASS + ".java", out -> out.write(text)));
    String classPath = System.getProperty("java.class.path");
    if (ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-cp", classPath, source.toString())
        != 0) {
      throw new EspalierException("the driver for " + subject.name() + " does not compile");
    }
  }

  private void setInputs(List<Port> inputs) {
    Packing packing = Packing.ofStimulus(inputs);
    for (int word = 0; word < packing.words(); word++) {
      cycle.add("long drawn" + word + " = draw();");
    }
    for (int i = 0; i < inputs.size(); i++) {
      Port port = inputs.get(i);
      String word = "drawn" + packing.firstWord(i);
      String value;
      if (packing.wordsOf(i) == 0) {
        continue;
      } else if (port.width() > Long.SIZE) {
        setWide(port, packing.firstWord(i));
        continue;
      } else if (port.bound() != 0) {
        value = "(" + word + " >>> 1) % " + port.bound() + "L";
      } else {
        int spare = Long.SIZE - port.width();
        value =
            word + " << " + (spare - packing.shift(i)) + (port.signed() ? " >> " : " >>> ") + spare;
      }
      cycle.add("sim.set(\"" + port.name() + "\", " + value + ");");
    }
  }

  private void setWide(Port port, int firstWord) {
    String words = newArray(port);
    int count = Words.count(port.width());
    for (int word = 0; word < count; word++) {
      cycle.add(words + "[" + word + "] = drawn" + (firstWord + word) + ";");
    }
    cycle.add(words + "[" + (count - 1) + "] &= " + (-1L >>> -port.width()) + "L;");
    cycle.add("sim.signal(\"" + port.name() + "\").setWords(" + words + ");");
  }

  private String newArray(Port port) {
    String name = "words" + fields.size();
    fields.add("final long[] " + name + " = new long[" + Words.count(port.width()) + "];");
    return name;
  }

  private void readOutputs(List<Port> outputs) {
    Packing packing = Packing.ofOutputs(outputs);
    for (int i = 0; i < outputs.size(); i++) {
      Port port = outputs.get(i);
      String name = "(\"" + port.name() + "\")";
      if (port.width() > Long.SIZE) {
        String words = newArray(port);
        cycle.add("sim.signal" + name + ".getWords(" + words + ");");
        for (int word = 0; word < packing.wordsOf(i); word++) {
          cycle.add(
              "long seen" + (packing.firstWord(i) + word) + " = " + words + "[" + word + "];");
        }
      } else {
        cycle.add(
            (packing.shift(i) == 0 ? "long seen%d =" : "seen%d |=").formatted(packing.firstWord(i))
                + (" (sim.getLong" + name + " & " + (-1L >>> -port.width()) + "L)")
                + (" << " + packing.shift(i) + ";"));
      }
    }
    for (int word = 0; word < packing.words(); word++) {
      cycle.add("mix(seen" + word + ");");
    }
  }
}
