package espalier.toolkit.internal.generate;

import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Netlist;
import espalier.support.internal.text.UserText;
import espalier.toolkit.Language;
import espalier.toolkit.internal.simulators.BoxSources;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The lines that a design's black boxes add to its compile order. */
final class BoxLines {
  private BoxLines() {}

  /** Paths are relative to the list's folder, as those of the modules are. */
  static List<String> of(Netlist top, Language language, Path folder) {
    BoxSources sources = BoxSources.of(top, language);
    List<String> lines = new ArrayList<>();
    if (language != Language.VHDL) {
      sources.includeFolders().forEach(include -> lines.add("+incdir+" + from(folder, include)));
      macros(sources)
          .forEach(
              (name, text) -> lines.add("+define+" + name + (text.isEmpty() ? "" : "=" + text)));
    }
    for (BoxSources.Unit unit : sources.units()) {
      String library = unit.library().equals("work") ? "" : "--work=" + unit.library() + " ";
      lines.add((language == Language.VHDL ? library : "") + from(folder, unit.file()));
    }
    return lines;
  }

  /** In a list, a macro holds for every file, and ends at a space or a plus sign. */
  private static Map<String, String> macros(BoxSources sources) {
    Map<String, String> macros = new LinkedHashMap<>();
    for (BoxSources.Unit unit : sources.units()) {
      unit.macros()
          .forEach(
              (name, text) -> {
                String earlier = macros.put(name, text);
                if ((earlier != null && !earlier.equals(text)) || !text.matches("[^\\s+]*")) {
                  throw new EspalierException(
                      "a list of files cannot give the macro "
                          + name
                          + " of "
                          + unit.file()
                          + ", as it has two values, a space or a plus sign; define it in a source file");
                }
              });
    }
    return macros;
  }

  private static String from(Path folder, Path file) {
    String path = real(folder).relativize(real(file)).toString().replace(File.separatorChar, '/');
    if (path.chars().anyMatch(Character::isISOControl)) {
      throw new EspalierException(
          "a list of files cannot name " + UserText.visible(path) + "; rename it");
    }
    // The dot keeps a name from being read as an option, or as one of the design's modules.
    return path.isEmpty() ? "." : path.startsWith("../") ? path : "./" + path;
  }

  /** Where two dots lead depends on links, and the folder may not exist yet. */
  private static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException missing) {
      Path parent = absolute.getParent();
      return parent == null ? absolute : real(parent).resolve(absolute.getFileName()).normalize();
    }
  }
}
