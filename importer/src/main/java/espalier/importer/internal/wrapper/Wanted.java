package espalier.importer.internal.wrapper;

import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.project.Clocks;
import espalier.importer.internal.project.ProjectIndex;
import espalier.importer.internal.sources.SourceFile;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.External;
import espalier.support.internal.process.Tools;
import espalier.support.internal.text.Suggestions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A module, and how it is to be wrapped.
 *
 * @param project the files that it needs, named as the wrapper is to name them
 * @param parameters the text of a value for some parameters, in place of their defaults
 * @param clocks the inputs and outputs that are clocks
 */
public record Wanted(
    ModuleInterface module,
    External.Project project,
    Map<String, String> parameters,
    Set<String> clocks,
    Tools tools) {

  /**
   * Finds a module in a project, and takes the clocks that it seems to have.
   *
   * @param name null for the only module of one file, or the one that no other of several files
   *     uses
   * @param library of the VHDL files whose library does not show in the text
   */
  public static Wanted in(
      External.Project whole,
      @Nullable String name,
      String library,
      Map<String, String> parameters) {
    if (whole.files().isEmpty()) {
      throw new EspalierException(
          "there is nothing to import; name a file, or a list that has some");
    }
    for (Path folder : whole.includeFolders()) {
      if (!Files.isDirectory(folder)) {
        throw new EspalierException(
            folder + ": there is no such folder to include from; correct its name");
      }
    }
    ProjectIndex index = new ProjectIndex(whole, library);
    ModuleInterface module;
    External.Project needed;
    if (whole.files().size() == 1) {
      needed = index.settled();
      SourceFile file = SourceFile.read(needed.files(), needed.macros(), needed.includeFolders());
      module = name == null ? file.onlyModule() : file.module(name);
    } else {
      String chosen = choose(index, name);
      needed = index.neededBy(Set.of(chosen));
      module = SourceFile.declaring(chosen, needed, index).module(chosen);
    }
    return new Wanted(module, needed, parameters, new Clocks(index).of(module), Tools.installed());
  }

  private static String choose(ProjectIndex index, @Nullable String name) {
    List<String> modules = index.modules();
    if (name == null) {
      List<String> tops = modules.stream().filter(each -> !index.isUsed(each)).toList();
      if (tops.size() == 1) {
        return tops.get(0);
      }
      throw new EspalierException(
          modules.isEmpty()
              ? "these files declare no module; check that they are the ones you meant"
              : "there are "
                  + modules.size()
                  + " modules, so name one with --module; "
                  + Suggestions.hint("", tops.isEmpty() ? modules : tops));
    } else if (!index.declares(name, SourceLanguage.VERILOG)
        && !index.declares(name, SourceLanguage.VHDL)) {
      throw new EspalierException(
          "these files have no module " + name + "; " + Suggestions.hint(name, modules));
    }
    return name;
  }

  public Wanted withClocks(Set<String> ports) {
    return new Wanted(module, project, parameters, ports, tools);
  }
}
