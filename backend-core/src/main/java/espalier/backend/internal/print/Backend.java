package espalier.backend.internal.print;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.names.Dialect;
import espalier.netlist.internal.ir.Netlist;
import java.util.List;

/** Prints designs in one language. */
public interface Backend {
  /** The ending of this language's files, without the dot. */
  String extension();

  /** Its {@link Dialect#objection} says whether a design's ports can be printed. */
  Dialect dialect();

  /**
   * One file for each module, named {@code <module>.<extension>}, in compile order, and any files
   * of memories' contents. Whatever is wrong with the design is thrown here, before any content is
   * written.
   */
  List<HdlFile> print(Netlist top, PrintOptions options);
}
