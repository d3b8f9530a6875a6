package espalier.report.internal;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.HdlFile;
import espalier.backend.internal.signals.HdlNames;
import espalier.backend.verilog.internal.VerilogBackend;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Netlist;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What Yosys's generic flow makes of a design's Verilog, flattened. That flow builds memories from
 * flip-flops and gates.
 *
 * @param tool its name and version
 * @param gates the cells that are neither flip-flops nor black boxes
 * @param cells the count of each type of cell
 */
public record Synthesis(
    String tool, long gates, long flipFlops, long depth, Map<String, Long> cells) {

  public static Synthesis run(Netlist top, Tools tools, Duration limit) {
    tools.require(Tool.YOSYS);
    try (Workspace workspace = tools.workspace()) {
      StringBuilder script = new StringBuilder();
      for (HdlFile file : VerilogBackend.verilog().print(top, PrintOptions.DEFAULT)) {
        script
            .append("read_verilog ")
            .append(workspace.write(file.name(), file.content()))
            .append('\n');
      }
      // This is all of "synth -flatten" but its checks, which would refuse a black box.
      script
          .append("hierarchy -top ")
          .append(HdlNames.of(top).module(top))
          .append("\nproc\nsynth -flatten -run coarse:check\n")
          .append("tee -q -o cells.json stat -json\ntee -q -o path.txt ltp -noff\n");
      String name = workspace.write("report.ys", out -> out.append(script));
      ToolRun run = workspace.run(Tool.YOSYS, List.of("-q", "-s", name), limit);
      if (!run.succeeded()) {
        throw new EspalierException("cannot synthesise " + top.name() + ": " + run.complaint());
      }
      try {
        return parse(
            Files.readString(workspace.resolve("cells.json")),
            Files.readString(workspace.resolve("path.txt")));
      } catch (IOException e) {
        throw workspace.failure(e);
      }
    }
  }

  private static Synthesis parse(String statistics, String longestPath) {
    Map<String, Long> cells = new TreeMap<>();
    long gates = 0;
    long flipFlops = 0;
    String byType = find("\"num_cells_by_type\":\\s*\\{([^}]*)}", statistics);
    Matcher cell = Pattern.compile("\"([^\"]+)\":\\s*(\\d+)").matcher(byType);
    while (cell.find()) {
      String type = cell.group(1);
      long count = Long.parseLong(cell.group(2));
      cells.put(type, count);
      if (type.startsWith("$_") && type.contains("DFF")) {
        flipFlops += count;
      } else if (type.startsWith("$_")) {
        gates += count;
      }
    }
    String tool = find("\"creator\":\\s*\"(Yosys [^ \"]+)", statistics);
    long depth = Math.max(0, Long.parseLong(find("\\(length=(-?\\d+)\\)", longestPath)));
    return new Synthesis(tool, gates, flipFlops, depth, cells);
  }

  private static String find(String pattern, String output) {
    Matcher matcher = Pattern.compile(pattern).matcher(output);
    if (!matcher.find()) {
      throw new EspalierException(
          "cannot read the statistics that yosys printed; install Yosys 0.23 or later");
    }
    return matcher.group(1);
  }

  /** Such as {@code 488 gates, depth 22, 0 flip-flops}. */
  public String summary() {
    return Counts.count(gates, "gate")
        + ", depth "
        + Counts.number(depth)
        + ", "
        + Counts.count(flipFlops, "flip-flop");
  }
}
