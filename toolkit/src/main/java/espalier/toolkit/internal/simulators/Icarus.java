package espalier.toolkit.internal.simulators;

import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Language;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

final class Icarus implements HdlSimulator {
  private static final String COMPILED = "simulation.vvp";

  @Override
  public String name() {
    return "Icarus";
  }

  @Override
  public List<Tool> tools() {
    return List.of(Tool.IVERILOG, Tool.VVP);
  }

  @Override
  public List<Language> languages() {
    return List.of(Language.VERILOG, Language.SYSTEMVERILOG);
  }

  /** Version 11 brought {@code always_ff} and {@code always_comb}. */
  @Override
  public Optional<String> tooOld(Workspace workspace, Language language) {
    return language == Language.VERILOG
        ? Optional.empty()
        : Versions.below(
            11,
            "Icarus",
            workspace,
            Tool.IVERILOG,
            "-V",
            "Icarus Verilog version ((\\d{1,4})[.\\d]*)");
  }

  @Override
  public ToolRun run(
      Workspace workspace, Sources sources, String top, Duration limit, Runnable heartbeat) {
    String standard = sources.hasSystemVerilog() ? "-g2012" : "-g2005";
    List<String> arguments =
        new ArrayList<>(List.of(standard, "-grelative-include", "-s", top, "-o", COMPILED));
    arguments.addAll(sources.includeOptions());
    arguments.addAll(sources.files());
    ToolRun build = workspace.run(Tool.IVERILOG, arguments, limit);
    if (!build.succeeded()) {
      return build;
    }
    return workspace.run(
        workspace.tools().require(Tool.VVP), List.of("-n", COMPILED), limit, heartbeat);
  }
}
