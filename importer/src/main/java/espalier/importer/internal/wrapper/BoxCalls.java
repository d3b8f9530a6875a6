package espalier.importer.internal.wrapper;

import espalier.dsl.BlackBox;
import espalier.netlist.internal.ir.External;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The calls that give a wrapper's black box its project. */
final class BoxCalls {
  private BoxCalls() {}

  static List<String> forProject(External.Project project, String className, Path sourceRoot) {
    Path base = commonFolder(project, sourceRoot);
    List<String> calls = new ArrayList<>();
    // The box refuses now what it would refuse in the wrapper.
    BlackBox trial = BlackBox.named("trial");
    for (Path file : project.files()) {
      String library = project.libraries().get(file);
      trial = library == null ? trial : trial.source(file, library);
      calls.add(
          "source("
              + path(base, file)
              + (library == null ? "" : ", " + JavaText.string(library))
              + ")");
    }
    project
        .includeFolders()
        .forEach(folder -> calls.add("includeFolder(" + path(base, folder) + ")"));
    if (relativePaths(project).findAny().isPresent()) {
      calls.add(
          "locatedBy(" + className + ".class, " + path(whole(Path.of("")).relativize(base)) + ")");
    }
    for (Map.Entry<String, String> macro : project.macros().entrySet()) {
      trial = trial.define(macro.getKey(), macro.getValue());
      calls.add(
          "define("
              + JavaText.string(macro.getKey())
              + ", "
              + JavaText.string(macro.getValue())
              + ")");
    }
    return calls;
  }

  /** The innermost folder that holds the wrapper and its sources, and so moves with them. */
  private static Path commonFolder(External.Project project, Path sourceRoot) {
    Path common = whole(sourceRoot);
    // Maven and Gradle put the classes beside src, and the search starts from the classes.
    int depth = common.getNameCount();
    if (depth >= 3 && common.endsWith("java") && common.getName(depth - 3).endsWith("src")) {
      common = whole(common.resolve("../../.."));
    }
    for (Path path : relativePaths(project).toList()) {
      while (common != null && !whole(path).startsWith(common)) {
        common = common.getParent();
      }
    }
    // Folders on two drives have none in common.
    return common == null ? whole(Path.of("")) : common;
  }

  private static Stream<Path> relativePaths(External.Project project) {
    return Stream.concat(project.files().stream(), project.includeFolders().stream())
        .filter(path -> !path.isAbsolute());
  }

  private static Path whole(Path path) {
    return path.toAbsolutePath().normalize();
  }

  /** A path that was given as absolute is taken to stay where it is, as a vendor's library does. */
  private static String path(Path base, Path path) {
    return path(path.isAbsolute() ? path : base.relativize(whole(path)));
  }

  private static String path(Path path) {
    String text = path.toString().replace(File.separatorChar, '/');
    return "Path.of(" + JavaText.string(text.isEmpty() ? "." : text) + ")";
  }
}
