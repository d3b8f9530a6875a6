package espalier.backend.internal.print;

import espalier.backend.internal.lower.PrintOptions;
import espalier.netlist.internal.ir.Netlist;
import java.util.List;

/** Prints designs in one language. */
public interface Backend {
  /** The ending of this language's files, without the dot. */
  String extension();

  /**
   * One file for each module, named {@code <module>.<extension>}, in compile order. Whatever is
   * wrong with the design is thrown here, before any content is written.
   */
  List<HdlFile> print(Netlist top, PrintOptions options);
}
