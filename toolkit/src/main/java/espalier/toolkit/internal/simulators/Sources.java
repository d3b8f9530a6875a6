package espalier.toolkit.internal.simulators;

import espalier.backend.internal.print.HdlFile;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.support.internal.files.TextFiles;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Language;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * HDL that has been put in a workspace.
 *
 * @param files relative to the workspace; those of black boxes come first
 * @param includeFolders where the black boxes' sources came from
 */
public record Sources(List<String> files, List<Path> includeFolders) {
  private static final List<String> VERILOG_ENDINGS = List.of("v", "sv", "vlog", "verilog");
  private static final List<String> VHDL_ENDINGS = List.of("vhd", "vhdl", "vho");

  /**
   * Writes printed files, after the sources that the design's black boxes have in this language.
   * Their files in no language, such as memory contents, keep their names.
   */
  public static Sources write(
      Workspace workspace, Netlist top, Language language, List<HdlFile> printed) {
    Set<Path> foreign = new LinkedHashSet<>();
    for (External box : top.blackBoxes()) {
      box.sources().forEach(source -> foreign.add(source.toAbsolutePath().normalize()));
    }
    List<String> files = new ArrayList<>();
    Set<Path> folders = new LinkedHashSet<>();
    for (Path source : foreign) {
      if (isIn(language, source)) {
        files.add(copy(workspace, source, "black-box-" + files.size() + "/" + plainName(source)));
        folders.add(source.getParent());
      } else if (!isIn(Language.VERILOG, source) && !isIn(Language.VHDL, source)) {
        copy(workspace, source, String.valueOf(source.getFileName()));
      }
    }
    for (HdlFile file : printed) {
      files.add(workspace.write(file.name(), file.content()));
    }
    return new Sources(List.copyOf(files), List.copyOf(folders));
  }

  /** Copies a user's file as UTF-8, which is all that the tools read, and gives its new name. */
  public static String copy(Workspace workspace, Path source, String name) {
    String text = TextFiles.read(source);
    return workspace.write(name, out -> out.write(text));
  }

  /** The first black box that has no source in this language. */
  public static Optional<External> withoutSource(Netlist top, Language language) {
    return top.blackBoxes().stream()
        .filter(box -> box.sources().stream().noneMatch(source -> isIn(language, source)))
        .findFirst();
  }

  /** Throws if the design uses a clock that no test bench can drive. */
  public static void refuseBlackBoxClocks(Netlist top) {
    for (External box : top.blackBoxes()) {
      if (box.makesClock()) {
        throw new EspalierException(
            top.name()
                + " takes a clock from the black box "
                + box.name()
                + ", and a test cannot tell when that ticks; test the logic as a design of its"
                + " own, with the clock as an input");
      }
    }
  }

  boolean hasSystemVerilog() {
    return files.stream().anyMatch(file -> file.endsWith(".sv"));
  }

  /** The tools run elsewhere, and must still look in the current folder, as the importer does. */
  List<String> includeOptions() {
    List<Path> folders = new ArrayList<>(includeFolders);
    if (!folders.isEmpty()) {
      folders.add(Path.of("").toAbsolutePath());
    }
    return folders.stream().map(folder -> "-I" + folder).toList();
  }

  /** Verilog and SystemVerilog count as one language, since the same tools read both. */
  private static boolean isIn(Language language, Path source) {
    String name = plainName(source);
    return (language == Language.VHDL ? VHDL_ENDINGS : VERILOG_ENDINGS)
        .contains(name.substring(name.lastIndexOf('.') + 1));
  }

  /** The file's name in letters that every tool takes. */
  public static String plainName(Path source) {
    return String.valueOf(source.getFileName())
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z0-9.]", "_");
  }
}
