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

  static List<String> forProject(External.Project project, String className) {
    List<String> calls = new ArrayList<>();
    // The box refuses now what it would refuse in the wrapper.
    BlackBox trial = BlackBox.named("trial");
    for (Path file : project.files()) {
      String library = project.libraries().get(file);
      trial = library == null ? trial : trial.source(file, library);
      calls.add(
          "source(" + path(file) + (library == null ? "" : ", " + JavaText.string(library)) + ")");
    }
    project.includeFolders().forEach(folder -> calls.add("includeFolder(" + path(folder) + ")"));
    if (Stream.concat(project.files().stream(), project.includeFolders().stream())
        .anyMatch(path -> !path.isAbsolute())) {
      calls.add("locatedBy(" + className + ".class, " + path(Path.of("").toAbsolutePath()) + ")");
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

  private static String path(Path path) {
    return "Path.of(" + JavaText.string(path.toString().replace(File.separatorChar, '/')) + ")";
  }
}
