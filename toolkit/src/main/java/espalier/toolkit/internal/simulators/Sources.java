package espalier.toolkit.internal.simulators;

import espalier.backend.internal.print.HdlFile;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.support.internal.files.TextFiles;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Language;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * HDL that has been put in a workspace.
 *
 * @param files relative to the workspace; those of black boxes come first
 * @param includeFolders those of the black boxes
 * @param libraries for each file of a black box; they matter to VHDL alone
 */
public record Sources(
    List<String> files, List<Path> includeFolders, Map<String, String> libraries) {
  public Sources(List<String> files, List<Path> includeFolders) {
    this(files, includeFolders, Map.of());
  }

  /**
   * Writes printed files, after the sources that the design's black boxes have in this language.
   * Files in no language, such as memory contents, keep their names.
   */
  public static Sources write(
      Workspace workspace, Netlist top, Language language, List<HdlFile> printed) {
    BoxSources boxes = BoxSources.of(top, language);
    List<String> files = new ArrayList<>();
    Map<String, String> libraries = new HashMap<>();
    boxes.data().forEach(file -> copy(workspace, file, String.valueOf(file.getFileName())));
    top.blackBoxes().forEach(box -> DataFiles.bringFor(workspace, box));
    for (BoxSources.Unit unit : boxes.units()) {
      String folder = "black-box-" + files.size() + "/";
      String text = DataFiles.bringFor(workspace, unit.file(), TextFiles.read(unit.file()));
      // Macros are files too, so that each box has its own, in any tool.
      writeMacros(workspace, folder + "define-macros.v", unit, true).ifPresent(files::add);
      String copy = workspace.write(folder + plainName(unit.file()), out -> out.write(text));
      files.add(copy);
      libraries.put(copy, unit.library());
      writeMacros(workspace, folder + "forget-macros.v", unit, false).ifPresent(files::add);
    }
    for (HdlFile file : printed) {
      workspace.write(file.name(), file.content());
      if (file.isSource()) {
        files.add(file.name());
      }
    }
    return new Sources(List.copyOf(files), boxes.includeFolders(), Map.copyOf(libraries));
  }

  private static Optional<String> writeMacros(
      Workspace workspace, String name, BoxSources.Unit unit, boolean define) {
    StringBuilder text = new StringBuilder();
    unit.macros()
        .forEach(
            (macro, value) ->
                text.append(define ? "`define " + macro + " " + value : "`undef " + macro)
                    .append('\n'));
    return text.isEmpty()
        ? Optional.empty()
        : Optional.of(workspace.write(name, out -> out.append(text)));
  }

  /** Copies a user's file as UTF-8, which is all that the tools read, and gives its new name. */
  public static String copy(Workspace workspace, Path source, String name) {
    String text = TextFiles.read(source);
    return workspace.write(name, out -> out.write(text));
  }

  /** The first black box that has no source in this language. */
  public static Optional<External> withoutSource(Netlist top, Language language) {
    return top.blackBoxes().stream()
        .filter(
            box -> box.sources().stream().noneMatch(source -> BoxSources.isIn(language, source)))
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

  boolean boxesHaveTimeScale(Workspace workspace) throws IOException {
    for (String file : libraries.keySet()) {
      String text = Files.readString(workspace.resolve(file));
      if (text.contains("`timescale") || text.contains("timeunit")) {
        return true;
      }
    }
    return false;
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

  /** The file's name in letters that every tool takes. */
  public static String plainName(Path source) {
    return String.valueOf(source.getFileName())
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z0-9.]", "_");
  }
}
