package espalier.importer.internal.check;

import espalier.importer.internal.eval.SourceLanguage;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A design in which each black box that generated HDL cannot instantiate is inside an adapter: a
 * small module in the box's own language, with only bits and vectors as ports and no parameters.
 */
public record Adapters(Netlist top, List<Adapter> files) {
  /** The text has no header, and is to be compiled after the boxes' sources. */
  public record Adapter(String module, String extension, String text) {}

  /**
   * Adapts the boxes of a design.
   *
   * @param toVhdl whether the design is to be printed as VHDL, and not as some Verilog
   * @param prefix goes before the name of each adapter
   */
  public static Adapters of(Netlist design, boolean toVhdl, String prefix) {
    BoxSources sources = new BoxSources();
    List<Adapter> files = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    design.definitions().forEach(each -> taken.add(each.name().toLowerCase(Locale.ROOT)));
    Netlist top =
        BoxReplacement.apply(
            design,
            box -> {
              BoxSources.Declaration declared = needingAdapter(box, sources, toVhdl);
              if (declared == null) {
                return box;
              }
              String wanted =
                  (prefix + "_" + design.name() + "_" + box.name() + "_adapter")
                      .replaceAll("[^A-Za-z0-9]+", "_")
                      .replaceAll("^[^A-Za-z]+", "");
              String name = wanted;
              for (int i = 2; !taken.add(name.toLowerCase(Locale.ROOT)); i++) {
                name = wanted + "_" + i;
              }
              boolean isVhdl = declared.module().language() == SourceLanguage.VHDL;
              files.add(new Adapter(name, isVhdl ? "vhd" : "sv", declared.adapter(name, box)));
              return new External(
                  name, List.of(), box.ports(), External.Project.of(List.of()), null);
            });
    return new Adapters(top, List.copyOf(files));
  }

  private static BoxSources.@Nullable Declaration needingAdapter(
      External box, BoxSources sources, boolean toVhdl) {
    BoxSources.Declaration own =
        sources.declaration(box, toVhdl ? SourceLanguage.VHDL : SourceLanguage.VERILOG);
    BoxSources.Declaration declared =
        own != null
            ? own
            : sources.declaration(box, toVhdl ? SourceLanguage.VERILOG : SourceLanguage.VHDL);
    if (declared == null) {
      return null;
    }
    // A component binds only to an entity of its own library.
    boolean isElsewhere =
        toVhdl && !declared.project().library(declared.module().position().file()).equals("work");
    return isElsewhere || declared.module().text().needsAdapter(declared.setup().parameters())
        ? declared
        : null;
  }
}
