package espalier.toolkit.internal.simulators;

import espalier.support.internal.process.BuildCache;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Compiles the C++ that Verilator wrote, as cheaply as it can: unoptimised, as one file, with
 * Verilator's runtime and headers compiled once for all designs. The program is cached under the
 * hash of that C++, which covers every file that the HDL includes.
 *
 * <p>It calls the compiler itself, as Verilator's makefiles do not work in a path with spaces.
 */
final class VerilatedBuild {
  static final String PREFIX = "Vbench";

  private static final String PROGRAM = "verilated-simulation";
  private static final String RUNTIME = "runtime.o";
  private static final String HEADERS = "headers.hpp";

  private final Workspace workspace;
  private final String folder;
  private final Duration limit;
  private final BuildCache cache;
  private final Path include;
  private final List<String> runtimeFiles = new ArrayList<>();
  private final List<String> flags =
      new ArrayList<>(List.of("-std=c++20", "-O0", "-w", "-pipe", "-pthread", "-DVL_TIME_CONTEXT"));

  /** The folder, within the workspace, is the one that Verilator wrote to. */
  VerilatedBuild(Workspace workspace, String folder, Duration limit) throws IOException {
    this.workspace = workspace;
    this.folder = folder;
    this.limit = limit;
    this.cache = new BuildCache(workspace.tools().cacheFolder());
    this.include = root().resolve("include");
    flags.addAll(List.of("-I" + include, "-I" + include.resolve("vltstd")));
    for (String line : Files.readAllLines(path(PREFIX + "_classes.mk"))) {
      String name = line.replace("\\", "").strip();
      if (name.startsWith("verilated")) {
        runtimeFiles.add(name + ".cpp");
      }
    }
  }

  Path program() {
    return path(PROGRAM);
  }

  /** Makes the {@link #program}, or gives the step that failed. */
  Optional<ToolRun> run() throws IOException {
    ToolRun version = workspace.run(Tool.CXX, List.of("--version"), limit);
    if (!version.succeeded()) {
      return Optional.of(version);
    }
    List<String> settings = new ArrayList<>(flags);
    settings.addAll(List.of(version.output(), System.getProperty("os.arch")));
    settings.addAll(runtimeFiles);
    String toolchain = BuildCache.key(settings, list(include, "verilated*.{h,cpp}"));
    String programKey = BuildCache.key(List.of(toolchain), list(path(""), "*.{h,cpp}"));
    if (cache.fetch(programKey, program()) && Files.isExecutable(program())) {
      return Optional.empty();
    }
    Files.deleteIfExists(program());

    List<String> design =
        list(path(""), "*.cpp").stream().map(file -> String.valueOf(file.getFileName())).toList();
    List<String> arguments = new ArrayList<>();
    String runtimeKey = BuildCache.key(List.of(toolchain, RUNTIME), List.of());
    if (!cache.fetch(runtimeKey, path(RUNTIME))) {
      ToolRun built = compile(runtimeKey, RUNTIME, "-c", including("runtime.cpp", runtimeFiles));
      if (!built.succeeded()) {
        return Optional.of(built);
      }
    } else if (version.output().contains("Free Software Foundation") && hasHeaders(toolchain)) {
      // Only GCC takes compiled headers that have moved. They repay their cost over several builds,
      // so the very first build does without.
      arguments.addAll(List.of("-include", name(HEADERS)));
    }
    arguments.addAll(List.of(including("design.cpp", design), name(RUNTIME)));
    ToolRun built = compile(programKey, PROGRAM, arguments.toArray(String[]::new));
    return built.succeeded() ? Optional.empty() : Optional.of(built);
  }

  private boolean hasHeaders(String toolchain) throws IOException {
    String key = BuildCache.key(List.of(toolchain, HEADERS), List.of());
    String source = including(HEADERS, List.of("verilated.h", "verilated_timing.h"));
    return cache.fetch(key, path(HEADERS + ".gch"))
        || (cache.isWritable() && compile(key, HEADERS + ".gch", source).succeeded());
  }

  private ToolRun compile(String key, String output, String... inputs) {
    List<String> arguments = new ArrayList<>(flags);
    Collections.addAll(arguments, inputs);
    arguments.addAll(List.of("-o", name(output)));
    ToolRun run = workspace.run(Tool.CXX, arguments, limit);
    if (run.succeeded()) {
      cache.store(key, path(output));
    }
    return run;
  }

  /** Writes a file that includes the others, and gives its name. */
  private String including(String file, List<String> others) {
    return workspace.write(
        name(file),
        out -> {
          for (String other : others) {
            out.write("#include \"" + other + "\"\n");
          }
        });
  }

  private Path root() throws IOException {
    String assignment = "VERILATOR_ROOT = ";
    for (String line : Files.readAllLines(path(PREFIX + ".mk"))) {
      if (line.startsWith(assignment)) {
        return Path.of(line.substring(assignment.length()).strip());
      }
    }
    throw new IOException("Verilator's makefile does not say where Verilator is installed");
  }

  private static List<Path> list(Path parent, String glob) throws IOException {
    List<Path> files = new ArrayList<>();
    try (DirectoryStream<Path> found = Files.newDirectoryStream(parent, glob)) {
      found.forEach(files::add);
    }
    Collections.sort(files);
    return files;
  }

  private String name(String file) {
    return folder + "/" + file;
  }

  private Path path(String file) {
    return workspace.resolve(name(file));
  }
}
