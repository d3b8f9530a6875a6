package espalier.toolkit.internal.registers;

import espalier.backend.internal.print.HdlFile;
import espalier.library.internal.registers.Layout;
import espalier.library.internal.registers.Region;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Netlist;
import espalier.toolkit.internal.languages.Languages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** The files of {@code generate --register-map}. */
public final class RegisterMapFiles {
  private RegisterMapFiles() {}

  /** A header and a table for each module that has a map, under the module's name in the HDL. */
  public static List<HdlFile> of(Netlist top, Function<Netlist, String> moduleNames) {
    List<HdlFile> files = new ArrayList<>();
    for (Definition definition : top.definitions()) {
      if (definition instanceof Netlist module) {
        List<Layout> maps = attached(module, Layout.class);
        List<Region> regions = new ArrayList<>(attached(module, Region.class));
        regions.sort(Comparator.comparing(Region::base));
        if (!maps.isEmpty() || !regions.isEmpty()) {
          String name = moduleNames.apply(module);
          List<String> mark = Languages.header("", module).lines().map(String::strip).toList();
          String header = CHeader.of(name, mark, regions, maps);
          String table = MarkdownTable.of(name, mark, regions, maps);
          files.add(new HdlFile(name + ".h", out -> out.write(header), false));
          files.add(new HdlFile(name + ".md", out -> out.write(table), false));
        }
      }
    }
    if (files.isEmpty()) {
      throw new EspalierException(
          top.name()
              + " has no register map to write; build one with RegisterMap, or do not ask for it");
    }
    return files;
  }

  private static <T> List<T> attached(Netlist module, Class<T> kind) {
    return module.attachments().stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
