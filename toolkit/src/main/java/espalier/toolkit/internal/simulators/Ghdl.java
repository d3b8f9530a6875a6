package espalier.toolkit.internal.simulators;

import espalier.netlist.internal.ir.Limits;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Language;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

final class Ghdl implements HdlSimulator {
  /** Each signal on a path takes a delta cycle, and GHDL would give up after 5,000. */
  private static final String STOP_DELTA = "--stop-delta=" + Limits.NODES;

  @Override
  public String name() {
    return "GHDL";
  }

  @Override
  public List<Tool> tools() {
    return List.of(Tool.GHDL);
  }

  @Override
  public List<Language> languages() {
    return List.of(Language.VHDL);
  }

  @Override
  public ToolRun run(
      Workspace workspace, Sources sources, String top, Duration limit, Runnable heartbeat) {
    // Importing and then making lets GHDL find the order of the black boxes' files.
    ToolRun build = workspace.run(Tool.GHDL, command("-i", sources, sources.files()), limit);
    if (build.succeeded()) {
      build = workspace.run(Tool.GHDL, command("-m", sources, List.of(top)), limit);
    }
    if (!build.succeeded()) {
      return build;
    }
    List<String> run = command("-r", sources, List.of(top, "--assert-level=error", STOP_DELTA));
    return workspace.run(workspace.tools().require(Tool.GHDL), run, limit, heartbeat);
  }

  private static List<String> command(String verb, Sources sources, List<String> operands) {
    List<String> arguments = new ArrayList<>(List.of(verb, "--std=08"));
    if (!sources.includeFolders().isEmpty()) {
      // Existing VHDL often needs these; Espalier's own is held to the standard.
      arguments.addAll(List.of("-fsynopsys", "-frelaxed"));
    }
    arguments.addAll(operands);
    return arguments;
  }
}
