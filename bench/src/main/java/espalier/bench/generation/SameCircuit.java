package espalier.bench.generation;

import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Generate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Runs a peer's Verilog in Icarus, under the self-checking test bench of Espalier's design. */
final class SameCircuit {
  private static final Duration TIME_LIMIT = Duration.ofMinutes(10);

  private SameCircuit() {}

  /** The connection turns the name of one of our ports into an entry of the peer's port list. */
  static void check(
      Workspace workspace,
      Design design,
      String peerModule,
      List<String> peerFiles,
      UnaryOperator<String> connection) {
    // Without power-up values, the bench resets and flushes the circuit before it checks anything.
    Generate.of(design).withTestBench().withoutInitialValues().writeTo(workspace.resolve("bench"));
    Netlist top = Dsl.get().elaborate(design);
    String ports =
        top.ports().stream().map(SameCircuit::declaration).collect(Collectors.joining(",\n"));
    String connections =
        top.ports().stream().map(Port::name).map(connection).collect(Collectors.joining(",\n"));
    String adapter =
        "module %s (%s);\n%s peer (%s);\nendmodule\n"
            .formatted(top.name(), ports, peerModule, connections);
    List<String> compile =
        new ArrayList<>(List.of("-g2012", "-o", "same.vvp", "bench/" + top.name() + "_tb.v"));
    compile.add(workspace.write("adapter.v", out -> out.write(adapter)));
    compile.addAll(peerFiles);
    require(peerModule, workspace.run(Tool.IVERILOG, compile, TIME_LIMIT));
    require(peerModule, workspace.run(Tool.VVP, List.of("-n", "same.vvp"), TIME_LIMIT));
  }

  private static String declaration(Port port) {
    return (port.direction() == Port.Direction.IN ? "input" : "output")
        + " wire ["
        + (port.width() - 1)
        + ":0] "
        + port.name();
  }

  private static void require(String peerModule, ToolRun run) {
    if (!run.succeeded()) {
      throw new EspalierException(
          peerModule + " is not shown to be the same circuit: " + run.complaint());
    }
  }
}
