package espalier.importer.internal.eval;

import espalier.netlist.internal.ir.External;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The language of an imported file. */
public enum SourceLanguage {
  /** Verilog or SystemVerilog, which are read alike. */
  VERILOG,
  VHDL;

  /** VHDL if the name ends in .vhd, .vhdl or .vho, and otherwise Verilog. */
  public static SourceLanguage of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return name.endsWith(".vhd") || name.endsWith(".vhdl") || name.endsWith(".vho")
        ? VHDL
        : VERILOG;
  }

  /** Those of a project's files that are in this language. */
  public List<Path> filesOf(External.Project project) {
    return project.files().stream().filter(file -> of(file) == this).toList();
  }

  /** Two names mean the same in this language if their keys are equal. */
  public String key(String name) {
    return this == VHDL && !name.startsWith("\\") ? name.toLowerCase(Locale.ROOT) : name;
  }
}
