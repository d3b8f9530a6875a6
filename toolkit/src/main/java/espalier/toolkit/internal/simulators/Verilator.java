package espalier.toolkit.internal.simulators;

import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Language;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

final class Verilator implements HdlSimulator {
  private static final List<String> OPTIONS =
      List.of(
          "--cc",
          "--exe",
          "--main",
          "--timing",
          "--assert",
          // In Verilator 5.006 this optimisation can lose an inversion within an exclusive or.
          "-fno-const-bit-op-tree",
          "--relative-includes",
          // That pass takes time quadratic in the length of a chain.
          "-fno-dfg",
          "-Wno-fatal",
          "-Wno-lint",
          "-Wno-style",
          "--prefix",
          VerilatedBuild.PREFIX);

  @Override
  public String name() {
    return "Verilator";
  }

  @Override
  public List<Tool> tools() {
    return List.of(Tool.VERILATOR, Tool.CXX);
  }

  @Override
  public List<Language> languages() {
    return List.of(Language.SYSTEMVERILOG);
  }

  /** Delays came with Verilator 5, which makes them coroutines. */
  @Override
  public Optional<String> tooOld(Workspace workspace, Language language) {
    String gcc = "(?m)\\) ((\\d{1,4})[.\\d]*).*\\R.*Free Software Foundation";
    return Versions.below(
            5, "Verilator", workspace, Tool.VERILATOR, "--version", "Verilator ((\\d{1,4})[.\\d]*)")
        .or(() -> Versions.below(11, "GCC", workspace, Tool.CXX, "--version", gcc));
  }

  @Override
  public ToolRun run(
      Workspace workspace, Sources sources, String top, Duration limit, Runnable heartbeat) {
    try {
      String folder =
          String.valueOf(Files.createTempDirectory(workspace.resolve(""), "cxx-").getFileName());
      List<String> arguments = new ArrayList<>(OPTIONS);
      arguments.addAll(List.of("--Mdir", folder, "--top-module", top));
      if (sources.boxesHaveTimeScale(workspace)) {
        // Verilator 5.006 reads the delays of an inlined module in its parent's unit.
        arguments.add("-fno-inline");
      }
      arguments.addAll(sources.includeOptions());
      arguments.addAll(sources.files());
      ToolRun translation = workspace.run(Tool.VERILATOR, arguments, limit);
      if (!translation.succeeded()) {
        return translation;
      }
      VerilatedBuild build = new VerilatedBuild(workspace, folder, limit);
      Optional<ToolRun> failure = build.run();
      return failure.isPresent()
          ? failure.get()
          : workspace.run(build.program(), List.of(), limit, heartbeat);
    } catch (IOException e) {
      throw workspace.failure(e);
    }
  }
}
