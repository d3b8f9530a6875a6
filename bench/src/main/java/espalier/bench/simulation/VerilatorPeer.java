package espalier.bench.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import espalier.backend.internal.print.HdlFile;
import espalier.bench.Measured;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * A design built by Verilator for speed. Builds are kept in {@code bench/target}, by their content.
 *
 * @param buildSeconds how long the build took, perhaps in an earlier run
 */
record VerilatorPeer(Path program, double buildSeconds, boolean builtNow) {
  /** Without the make flags, Verilator has the model compiled for size. */
  private static final List<String> OPTIONS =
      List.of(
          "--cc",
          "--exe",
          "--build",
          "-j",
          "0",
          "-O3",
          "--x-assign",
          "fast",
          "--x-initial",
          "fast",
          "--noassert",
          "--prefix",
          "Vtop",
          "-Wno-fatal",
          "-MAKEFLAGS",
          "OPT_FAST=-O2 OPT_GLOBAL=-O2 OBJCACHE=");

  static VerilatorPeer build(Workspace workspace, Subject subject, boolean afresh)
      throws IOException {
    Path verilator = workspace.tools().require(Tool.VERILATOR);
    List<HdlFile> sources = new ArrayList<>(subject.verilog());
    String driver = VerilatorDriver.source(subject.netlist());
    sources.add(new HdlFile("driver.cpp", out -> out.write(driver)));
    List<String> arguments = new ArrayList<>(OPTIONS);
    StringBuilder content = new StringBuilder(version(workspace) + OPTIONS);
    for (HdlFile source : sources) {
      arguments.add(workspace.write(source.name(), source.content()));
      content.append(source.text());
    }

    String key = subject + "-" + UUID.nameUUIDFromBytes(content.toString().getBytes(UTF_8));
    Path program = Measured.root().resolve("bench/target/verilator").resolve(key);
    Path seconds = program.resolveSibling(key + ".seconds");
    boolean builds = afresh || !Files.exists(seconds);
    if (builds) {
      Measured build = Measured.run(workspace, verilator, arguments);
      Files.createDirectories(program.getParent());
      Files.move(workspace.resolve("obj_dir/Vtop"), program, StandardCopyOption.REPLACE_EXISTING);
      Files.writeString(seconds, Double.toString(build.seconds()));
    }
    return new VerilatorPeer(program, Double.parseDouble(Files.readString(seconds)), builds);
  }

  static String version(Workspace workspace) {
    Path verilator = workspace.tools().require(Tool.VERILATOR);
    return Measured.run(workspace, verilator, List.of("--version")).output();
  }

  Timing run(Workspace workspace, long cycles) {
    return Timing.of(Measured.run(workspace, program, List.of(Long.toString(cycles))));
  }
}
