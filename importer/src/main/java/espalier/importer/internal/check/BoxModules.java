package espalier.importer.internal.check;

import static java.util.stream.Collectors.joining;

import espalier.importer.internal.cells.Conversion;
import espalier.importer.internal.eval.ModuleText;
import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.ghdl.Ghdl;
import espalier.importer.internal.project.ProjectIndex;
import espalier.importer.internal.tools.Yosys;
import espalier.importer.internal.verilog.VerilogValues;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.Tools;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes ordinary modules of black boxes, from their sources. */
final class BoxModules {
  private static final String ADAPTER = "espalier_adapter";

  private final Tools tools;
  private final BoxSources sources = new BoxSources();

  BoxModules(Tools tools) {
    this.tools = tools;
  }

  /** Verilog is preferred where both languages declare the box, as it takes one tool fewer. */
  Netlist of(External box) {
    try {
      boolean hasVhdl = !SourceLanguage.VHDL.filesOf(box.project()).isEmpty();
      ProjectIndex index = hasVhdl ? new ProjectIndex(box.project()) : null;
      return index == null || index.declares(box.name(), SourceLanguage.VERILOG)
          ? fromVerilog(box)
          : fromVhdl(box, index);
    } catch (EspalierException e) {
      throw new EspalierException(
          e.getMessage()
              + "\nSo black box "
              + box.name()
              + " cannot be run from its sources; correct that, or give the box a model.",
          e);
    }
  }

  private Netlist fromVerilog(External box) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    box.parameters().forEach(setting -> parameters.put(setting.name(), setting.value()));
    String json = Yosys.elaborate(tools, box.project(), box.name(), root(box.name(), parameters));
    return Conversion.of(box, json, path -> path);
  }

  private static String root(String module, Map<String, Object> parameters) {
    return "module "
        + Yosys.ROOT
        + ";\n"
        + VerilogValues.instance("\\" + module, parameters, "unit")
        + ");\nendmodule\n";
  }

  private Netlist fromVhdl(External box, ProjectIndex index) {
    tools.require(Tool.YOSYS);
    BoxSources.Declaration entity = BlackBoxCheck.checked(box, sources, tools, SourceLanguage.VHDL);
    List<String> ports = box.ports().stream().map(Port::name).toList();
    String verilog =
        Ghdl.toVerilog(
            tools,
            index.neededBy(Set.of(box.name())),
            entity.adapter(ADAPTER, box),
            ADAPTER,
            ports);
    String json =
        Yosys.elaborate(tools, box.project(), box.name(), verilog + root(ADAPTER, Map.of()));
    return Conversion.of(box, json, path -> nameInVhdl(path, index));
  }

  /** Leaves out the adapter and the numbered nets, and restores the letter case that GHDL drops. */
  private static String nameInVhdl(String path, ProjectIndex index) {
    List<String> parts = List.of(path.split("\\.", -1));
    return !parts.get(0).equals(ModuleText.LABEL) || parts.get(parts.size() - 1).startsWith("_")
        ? ""
        : parts.stream().skip(1).map(index::spelling).collect(joining("."));
  }
}
