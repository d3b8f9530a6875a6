package espalier.bench.simulation;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.HdlFile;
import espalier.backend.verilog.internal.VerilogBackend;
import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.examples.Fir;
import espalier.examples.Popcount;
import espalier.examples.Rv32i;
import espalier.examples.Sha256;
import espalier.examples.Sorter;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Netlist;
import espalier.support.internal.text.Suggestions;
import java.util.List;

/**
 * A design that is measured, with at most one clock.
 *
 * @param example how {@code hdl-gen} is told the design; empty if it is not built in
 * @param traced whether both sides write a VCD file
 * @param startsInReset whether both sides take one edge in reset first
 */
record Subject(String name, Design design, String example, boolean traced, boolean startsInReset) {
  static final List<Subject> ALL =
      List.of(
          example("fir", new Fir()),
          example("sorter", new Sorter()),
          example("sha256", new Sha256()),
          example("rv32i", new Rv32i()),
          example("popcount -p width=1024", new Popcount(1024)),
          own("boxes", new Designs.Boxes()),
          own("cluster-1", new Designs.Cluster(1, 1)),
          own("cluster-48", new Designs.Cluster(48, 48)),
          own("cluster-6-of-48", new Designs.Cluster(48, 6)),
          new Subject("cluster-1-vcd", new Designs.Cluster(1, 1), "", true, false));

  private static Subject example(String arguments, Design design) {
    return new Subject(arguments.split(" ", -1)[0], design, arguments, false, false);
  }

  private static Subject own(String name, Design design) {
    return new Subject(name, design, "", false, false);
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

  List<HdlFile> verilog() {
    return VerilogBackend.verilog().print(netlist(), PrintOptions.DEFAULT);
  }
}
