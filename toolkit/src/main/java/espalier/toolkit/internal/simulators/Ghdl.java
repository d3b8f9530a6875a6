package espalier.toolkit.internal.simulators;

import espalier.netlist.internal.ir.Limits;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Language;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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

  /** Every version that has VHDL-2008's libraries will do, and one that lacks them says so. */
  @Override
  public Optional<String> tooOld(Workspace workspace, Language language) {
    return Optional.empty();
  }

  @Override
  public ToolRun run(
      Workspace workspace, Sources sources, String top, Duration limit, Runnable heartbeat) {
    // Importing and then making lets GHDL find the order of the black boxes' files.
    Map<String, List<String>> imports = new LinkedHashMap<>();
    for (String file : sources.files()) {
      String option = "--work=" + sources.libraries().getOrDefault(file, "work");
      imports.computeIfAbsent(option, first -> new ArrayList<>(List.of(first))).add(file);
    }
    for (List<String> library : imports.values()) {
      ToolRun imported = workspace.run(Tool.GHDL, command("-i", sources, library), limit);
      if (!imported.succeeded()) {
        return imported;
      }
    }
    ToolRun build = workspace.run(Tool.GHDL, command("-m", sources, List.of(top)), limit);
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
