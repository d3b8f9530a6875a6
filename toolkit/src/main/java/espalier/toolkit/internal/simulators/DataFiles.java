package espalier.toolkit.internal.simulators;

import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Setting;
import espalier.support.internal.files.Inputs;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Lets a black box that runs in a workspace find the files that it opens, as by {@code $readmemh}:
 * from the current folder, or else beside its source.
 */
final class DataFiles {
  private static final Pattern FILE_NAME =
      Pattern.compile("(`include\\s*|\\$readmem[hb]\\s*\\(\\s*)?\"([^\"\\n\\\\]{1,255})\"");

  private DataFiles() {}

  /** Brings the files that a source names, and gives the text to compile in its place. */
  static String bringFor(Workspace workspace, Path source, String text) {
    return FILE_NAME
        .matcher(text)
        .replaceAll(
            literal -> {
              String use = literal.group(1);
              String kept = literal.group();
              Optional<Path> file = find(literal.group(2), source);
              if (file.isPresent() && use == null) {
                bring(workspace, file.get(), literal.group(2));
              } else if (file.isPresent() && use.startsWith("$")) {
                // Such a path may lead out of the workspace, so the file gets a new one.
                String name =
                    "black-box-data/"
                        + Integer.toHexString(file.get().hashCode())
                        + Sources.plainName(file.get());
                bring(workspace, file.get(), name);
                kept = use + '"' + name + '"';
              }
              return Matcher.quoteReplacement(kept);
            });
  }

  /** Brings the files that a box's parameters name. */
  static void bringFor(Workspace workspace, External box) {
    for (Setting parameter : box.parameters()) {
      if (parameter.value() instanceof String name) {
        for (Path source : box.sources()) {
          find(name, source).ifPresent(file -> bring(workspace, file, name));
        }
      }
    }
  }

  private static Optional<Path> find(String name, Path source) {
    try {
      return Stream.of(Path.of(name), source.resolveSibling(name))
          .filter(Files::isRegularFile)
          .map(Path::toAbsolutePath)
          .findFirst();
    } catch (InvalidPathException otherText) {
      return Optional.empty();
    }
  }

  /** A copy, so that a box that writes the file leaves the user's alone. */
  private static void bring(Workspace workspace, Path file, String name) {
    Inputs.note(file);
    Path place = workspace.resolve(name).normalize();
    try {
      if (place.startsWith(workspace.resolve("").normalize()) && !Files.exists(place)) {
        Files.createDirectories(place.getParent());
        Files.copy(file, place);
      }
    } catch (IOException e) {
      throw workspace.failure(e);
    }
  }
}
