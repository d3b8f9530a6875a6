package espalier.bench.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import espalier.backend.internal.print.HdlFile;
import espalier.backend.internal.signals.HdlNames;
import espalier.bench.Measured;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A design built by Verilator for speed. Builds are kept in {@code bench/target}, by their content.
 *
 * @param buildSeconds how long the build took, perhaps in an earlier run
 */
record VerilatorPeer(Path program, double buildSeconds, boolean builtNow) {

  private static final List<String> OPTIONS =
      List.of(
          "--cc",
          "--exe",
          "--build",
          "-j",
          "0",
          "--no-timing",
          "--x-assign",
          "fast",
          "--x-initial",
          "fast",
          "--noassert",
          "--prefix",
          "Vtop",
          "-Wno-fatal");

  /** Without the make flags, Verilator would have the model compiled for size. */
  static VerilatorPeer build(Workspace workspace, Subject subject, boolean afresh)
      throws IOException {
    Path verilator = workspace.tools().require(Tool.VERILATOR);
    List<String> arguments = new ArrayList<>(OPTIONS);
    arguments.addAll(List.of("-O3", "-MAKEFLAGS", "OPT_FAST=-O2 OPT_GLOBAL=-O2 OBJCACHE="));
    arguments.addAll(sources(workspace, subject));
    StringBuilder content = new StringBuilder(version(workspace) + arguments);
    for (String argument : arguments) {
      if (Files.isRegularFile(workspace.resolve(argument))) {
        content.append(Files.readString(workspace.resolve(argument), StandardCharsets.ISO_8859_1));
      }
    }
    String key = subject.name() + "-" + UUID.nameUUIDFromBytes(content.toString().getBytes(UTF_8));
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

  private static List<String> sources(Workspace workspace, Subject subject) {
    List<String> arguments = new ArrayList<>(subject.traced() ? List.of("--trace") : List.of());
    Netlist top = subject.netlist();
    for (External box : top.blackBoxes()) {
      for (Path source : box.sources()) {
        arguments.add(source.toAbsolutePath().toString());
        arguments.add("-I" + source.toAbsolutePath().getParent());
      }
    }
    for (HdlFile file : subject.verilog()) {
      arguments.add(workspace.write(file.name(), file.content()));
    }
    String driver = VerilatorDriver.source(subject);
    arguments.add(workspace.write("driver.cpp", out -> out.write(driver)));
    arguments.addAll(List.of("--top-module", HdlNames.of(top).module(top)));
    return arguments;
  }

  /**
   * The seconds for the quickest build, and a run of so many cycles: nothing is optimised, and
   * Verilator's run-time library is compiled already.
   */
  static double quickestSeconds(Workspace workspace, Subject subject, long cycles)
      throws IOException {
    Path verilator = workspace.tools().require(Tool.VERILATOR);
    String flags = "OPT_FAST=-O0 OPT_SLOW=-O0 OPT_GLOBAL=-O0 OBJCACHE=";
    Path library =
        Measured.root()
            .resolve("bench/target/verilator")
            .resolve(version(workspace).replaceAll("\\W", "_"));
    List<String> arguments = new ArrayList<>(OPTIONS);
    arguments.addAll(sources(workspace, subject));
    if (!Files.isDirectory(library)) {
      List<String> first = new ArrayList<>(arguments);
      first.addAll(List.of("--Mdir", "library", "-MAKEFLAGS", flags));
      Measured.run(workspace, verilator, first);
      Files.createDirectories(library);
      try (DirectoryStream<Path> objects =
          Files.newDirectoryStream(workspace.resolve("library"), "verilated*.o")) {
        for (Path object : objects) {
          Files.copy(object, library.resolve(object.getFileName()));
        }
      }
    }
    try (Stream<Path> objects = Files.list(library)) {
      objects.forEach(object -> arguments.add(object.toString()));
    }
    arguments.addAll(List.of("--Mdir", "quick", "-MAKEFLAGS", flags + " VM_GLOBAL_FAST="));
    return Measured.run(workspace, verilator, arguments).seconds()
        + Measured.run(
                workspace, workspace.resolve("quick/Vtop"), List.of(Long.toString(cycles), "0"))
            .seconds();
  }

  static String version(Workspace workspace) {
    Path verilator = workspace.tools().require(Tool.VERILATOR);
    return Measured.run(workspace, verilator, List.of("--version")).output();
  }

  Timing run(Workspace workspace, long cycles, double seconds) {
    return Timing.of(
        Measured.run(workspace, program, List.of(Long.toString(cycles), Double.toString(seconds))));
  }
}
