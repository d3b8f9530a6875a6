package espalier.toolkit.internal.simulators;

import espalier.importer.internal.check.Designs;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.support.internal.files.TextFiles;
import espalier.toolkit.Language;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What a design's black boxes need in one language. Every path is absolute.
 *
 * @param units in compile order, each once
 * @param includeFolders in the order of search: those stated, and then those of the sources
 * @param data the sources that are in no language, such as memory contents
 */
public record BoxSources(List<Unit> units, List<Path> includeFolders, List<Path> data) {
  /** A file, with the VHDL library or the Verilog macros that it is compiled with. */
  public record Unit(Path file, String library, Map<String, String> macros) {}

  private static final List<String> VERILOG_ENDINGS = List.of("v", "sv", "vlog", "verilog");
  private static final List<String> VHDL_ENDINGS = List.of("vhd", "vhdl", "vho");

  public static BoxSources of(Netlist top, Language language) {
    Map<List<Object>, Unit> units = new LinkedHashMap<>();
    Set<Path> folders = new LinkedHashSet<>();
    Set<Path> data = new LinkedHashSet<>();
    boolean vhdl = language == Language.VHDL;
    for (External box : top.blackBoxes()) {
      External.Project project = vhdl ? Designs.withLibraries(box.project()) : box.project();
      project.includeFolders().forEach(folder -> folders.add(absolute(folder)));
      for (Path source : project.files()) {
        if (isIn(language, source)) {
          Unit unit =
              new Unit(
                  absolute(source), project.library(source), vhdl ? Map.of() : project.macros());
          Unit earlier = units.putIfAbsent(List.of(unit.file, unit.library), unit);
          if (earlier != null && !earlier.macros.equals(unit.macros)) {
            refuseIfMacrosMatter(box, earlier, unit);
          }
        } else if (!isIn(Language.VERILOG, source) && !isIn(Language.VHDL, source)) {
          data.add(absolute(source));
        }
      }
    }
    units.values().forEach(unit -> folders.add(unit.file.getParent()));
    return new BoxSources(List.copyOf(units.values()), List.copyOf(folders), List.copyOf(data));
  }

  /** A module can be compiled only once, so it cannot be two things. */
  private static void refuseIfMacrosMatter(External box, Unit earlier, Unit later) {
    String text = TextFiles.read(later.file);
    Set<String> names = new LinkedHashSet<>(earlier.macros.keySet());
    names.addAll(later.macros.keySet());
    for (String name : names) {
      if (!Objects.equals(earlier.macros.get(name), later.macros.get(name))
          && (text.contains(name) || text.contains("`include"))) {
        throw new EspalierException(
            "the black box "
                + box.name()
                + " needs "
                + later.file
                + " with another value of the macro "
                + name
                + " than an earlier box does, and a file is compiled once; give both the same macros");
      }
    }
  }

  /** Verilog and SystemVerilog count as one language, since the same tools read both. */
  static boolean isIn(Language language, Path source) {
    String name = String.valueOf(source.getFileName()).toLowerCase(Locale.ROOT);
    return (language == Language.VHDL ? VHDL_ENDINGS : VERILOG_ENDINGS)
        .contains(name.substring(name.lastIndexOf('.') + 1));
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }
}
