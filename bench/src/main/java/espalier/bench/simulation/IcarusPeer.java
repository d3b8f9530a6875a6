package espalier.bench.simulation;

import espalier.backend.internal.print.HdlFile;
import espalier.bench.Measured;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.sim.internal.engine.Packing;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.Workspace;
import java.util.ArrayList;
import java.util.List;

/** A design under Icarus, with a test bench that repeats the random stimulus and the checksum. */
final class IcarusPeer {
  private static final String FRAME =
      """
      module driver;
        reg [63:0] state = 1, sum = 64'h9e3779b97f4a7c15, z;
        reg [%1$d * 64 - 1:0] drawn;
        reg [%2$d * 64 - 1:0] seen = 0;
        integer cycles, i;
      %3$s
        initial begin
          if ($value$plusargs("cycles=%%d", cycles)) repeat (cycles) begin
            for (i = 0; i < %1$d; i = i + 1) begin
              state = state + 64'h9e3779b97f4a7c15;
              z = (state ^ (state >> 30)) * 64'hbf58476d1ce4e5b9;
              z = (z ^ (z >> 27)) * 64'h94d049bb133111eb;
              drawn[64 * i +: 64] = z ^ (z >> 31);
            end
      %4$s
            for (i = 0; i < %2$d; i = i + 1) begin
              sum = (sum ^ seen[64 * i +: 64]) * 64'h9e3779b97f4a7c15;
              sum = sum ^ (sum >> 32);
            end
          end
          $display("%%h", sum);
        end
      endmodule
      """;

  private final Workspace workspace;

  IcarusPeer(Workspace workspace, Subject subject) {
    this.workspace = workspace;
    List<String> arguments = new ArrayList<>(List.of("-o", "driver.vvp"));
    for (HdlFile file : subject.verilog()) {
      arguments.add(workspace.write(file.name(), file.content()));
    }
    arguments.add(workspace.write("driver.v", out -> out.write(testBench(subject.netlist()))));
    Measured.run(workspace, workspace.tools().require(Tool.IVERILOG), arguments);
  }

  /** Its output is the checksum. */
  Measured run(long cycles) {
    List<String> arguments = List.of("driver.vvp", "+cycles=" + cycles);
    return Measured.run(workspace, workspace.tools().require(Tool.VVP), arguments);
  }

  private static String testBench(Netlist top) {
    Packing stimulus = Packing.ofStimulus(top.inputs());
    Packing outputs = Packing.ofOutputs(top.outputs());
    List<String> declarations = new ArrayList<>();
    List<String> cycle = new ArrayList<>();
    List<String> pulse = new ArrayList<>();
    for (int i = 0; i < top.inputs().size(); i++) {
      Port port = top.inputs().get(i);
      declarations.add("reg " + sized(port) + " = " + port.idleValue().longValue() + ";");
      if (port.isClock()) {
        pulse.add(pin(port) + " = 1; #1 " + pin(port) + " = 0;");
      } else if (port.bound() != 0) {
        cycle.add(
            pin(port) + " = (drawn" + field(stimulus, i, 64) + " >> 1) % " + port.bound() + ";");
      } else if (stimulus.wordsOf(i) > 0) {
        cycle.add(pin(port) + " = drawn" + field(stimulus, i, port.width()) + ";");
      }
    }
    cycle.add("#1;");
    for (int i = 0; i < top.outputs().size(); i++) {
      Port port = top.outputs().get(i);
      declarations.add("wire " + sized(port) + ";");
      cycle.add("seen" + field(outputs, i, port.width()) + " = " + pin(port) + ";");
    }
    cycle.addAll(pulse);
    List<String> pins = top.ports().stream().map(IcarusPeer::pin).toList();
    declarations.add(top.name() + " dut (" + String.join(", ", pins) + ");");
    return FRAME.formatted(
        stimulus.words(),
        outputs.words(),
        String.join("\n", declarations),
        String.join("\n", cycle));
  }

  private static String pin(Port port) {
    return "pin_" + port.name();
  }

  private static String sized(Port port) {
    return "[" + (port.width() - 1) + ":0] " + pin(port);
  }

  private static String field(Packing packing, int port, int bits) {
    return "[" + (Long.SIZE * packing.firstWord(port) + packing.shift(port)) + " +: " + bits + "]";
  }
}
