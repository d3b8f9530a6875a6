package espalier.bench.simulation;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.HdlFile;
import espalier.backend.verilog.internal.VerilogBackend;
import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.examples.Aes128;
import espalier.examples.Fir;
import espalier.examples.Popcount;
import espalier.examples.Rv32i;
import espalier.examples.Sha256;
import espalier.examples.Sorter;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.support.internal.text.Suggestions;
import java.util.List;
import java.util.Map;

/**
 * A design that is measured, with at most one clock.
 *
 * @param example how {@code hdl-gen} is told the design; empty if it is not built in
 * @param traced whether both sides write a VCD file
 * @param resets inputs that are not random: resets of existing HDL, held for the first cycles
 */
record Subject(
    String name, Design design, String example, boolean traced, Map<String, Port.Role> resets) {
  static final int CYCLES_IN_RESET = 4;

  static final List<Subject> ALL =
      List.of(
          example("fir", new Fir()),
          example("sorter", new Sorter()),
          example("sha256", new Sha256()),
          example("rv32i", new Rv32i()),
          example("popcount -p width=1024", new Popcount(1024)),
          example("aes128", new Aes128()),
          own("boxes", new Designs.Boxes()),
          own("cluster-1", new Designs.Cluster(1, 1)),
          own("cluster-48", new Designs.Cluster(48, 48)),
          own("cluster-6-of-48", new Designs.Cluster(48, 6)),
          new Subject("cluster-1-vcd", new Designs.Cluster(1, 1), "", true, Map.of()));

  private static Subject example(String arguments, Design design) {
    return new Subject(arguments.split(" ", -1)[0], design, arguments, false, Map.of());
  }

  private static Subject own(String name, Design design) {
    return new Subject(name, design, "", false, Map.of());
  }

  static Subject named(String name) {
    List<String> names = ALL.stream().map(Subject::name).toList();
    if (!names.contains(name)) {
      throw new EspalierException(
          "there is no design " + name + "; " + Suggestions.hint(name, names));
    }
    return ALL.get(names.indexOf(name));
  }

  /** The same circuit on plain random inputs, which every simulator's driver can repeat. */
  Design withoutStimulus() {
    return circuit -> design.build(circuit);
  }

  Netlist netlist() {
    return Dsl.get().elaborate(design);
  }

  /** The inputs of the netlist, with the named resets in that role. */
  List<Port> inputs(Netlist top) {
    List<String> names = top.inputs().stream().map(Port::name).toList();
    for (String reset : resets.keySet()) {
      if (!names.contains(reset)) {
        throw new EspalierException(
            "there is no input " + reset + "; " + Suggestions.hint(reset, names));
      }
    }
    return top.inputs().stream()
        .map(
            port ->
                resets.containsKey(port.name())
                    ? Port.control(port.name(), resets.getOrDefault(port.name(), port.role()))
                    : port)
        .toList();
  }

  List<HdlFile> verilog() {
    return VerilogBackend.verilog().print(netlist(), PrintOptions.DEFAULT);
  }
}
