package espalier.importer.internal.sources;

import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.eval.UnparsedModule;
import espalier.importer.internal.lex.LexemeStream;
import espalier.importer.internal.project.ProjectIndex;
import espalier.importer.internal.verilog.VerilogReader;
import espalier.importer.internal.vhdl.VhdlReader;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.External;
import espalier.support.internal.files.TextFiles;
import espalier.support.internal.text.Suggestions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The modules of one Verilog, SystemVerilog or VHDL file. A module is parsed when it is asked for,
 * so one that cannot be understood stops no other.
 */
public final class SourceFile {
  private final String file;
  private final SourceLanguage language;
  private final Map<String, List<UnparsedModule>> entries = new LinkedHashMap<>();

  private SourceFile(String file, SourceLanguage language, List<UnparsedModule> found) {
    this.file = file;
    this.language = language;
    for (UnparsedModule entry : found) {
      entries.computeIfAbsent(language.key(entry.name()), key -> new ArrayList<>()).add(entry);
    }
  }

  /** Reads a file in the {@link SourceLanguage#of language} that its name shows. */
  public static SourceFile read(Path file) {
    return read(List.of(file), Map.of(), List.of());
  }

  /**
   * Reads one or more files of one language as a compiler would, so that each can use the macros
   * and packages of those before it.
   *
   * @param macros Verilog macros that are defined beforehand
   */
  public static SourceFile read(
      List<Path> files, Map<String, String> macros, List<Path> includeDirectories) {
    return read(files, macros, includeDirectories, TextFiles::read);
  }

  /**
   * Reads a project's files in the language that declares a module, which is Verilog if both do.
   */
  public static SourceFile declaring(String module, External.Project project, ProjectIndex index) {
    SourceLanguage language =
        index.declares(module, SourceLanguage.VERILOG)
            ? SourceLanguage.VERILOG
            : SourceLanguage.VHDL;
    return read(language.filesOf(project), project.macros(), project.includeFolders());
  }

  /** Takes the text of each file from a function. */
  public static SourceFile read(
      List<Path> files,
      Map<String, String> macros,
      List<Path> includeDirectories,
      Function<Path, String> texts) {
    SourceLanguage language = SourceLanguage.of(files.get(0));
    String name = files.stream().map(Path::toString).collect(Collectors.joining(", "));
    if (files.stream().anyMatch(file -> SourceLanguage.of(file) != language)) {
      throw new EspalierException(name + ": these files mix Verilog and VHDL; read each apart");
    }
    Stream<Path> each = files.stream();
    if (language == SourceLanguage.VHDL) {
      Iterator<LexemeStream> in = each.map(f -> LexemeStream.vhdl(f, texts.apply(f))).iterator();
      return new SourceFile(name, language, VhdlReader.read(in));
    }
    List<Path> directories = new ArrayList<>(includeDirectories);
    files.forEach(file -> directories.add(file.resolveSibling("")));
    Iterator<LexemeStream> in = each.map(f -> LexemeStream.verilog(f, texts.apply(f))).iterator();
    return new SourceFile(name, language, VerilogReader.read(in, macros, directories));
  }

  public boolean declares(String module) {
    return entries.containsKey(language.key(module));
  }

  /** The names of the modules or entities, in the order of the file. */
  public List<String> moduleNames() {
    return entries.values().stream().map(same -> same.get(0).name()).toList();
  }

  /** The file's one module; it is an error if there are several or none. */
  public ModuleInterface onlyModule() {
    List<String> names = moduleNames();
    if (names.size() > 1) {
      throw new EspalierException(
          file
              + ": there are "
              + names.size()
              + " modules, so name one; "
              + Suggestions.hint("", names));
    }
    return module(names.isEmpty() ? "" : names.get(0));
  }

  /** The module of this name, which for VHDL may be in any letter case. */
  public ModuleInterface module(String name) {
    List<UnparsedModule> found = entries.get(language.key(name));
    if (entries.isEmpty()) {
      throw new EspalierException(
          file
              + (language == SourceLanguage.VHDL
                  ? ": the file declares no entity; check that it is the file you meant"
                  : ": the file declares no module; check the file, and end its name in .vhd if it is VHDL"));
    } else if (found == null) {
      throw new EspalierException(
          file + ": there is no module " + name + "; " + Suggestions.hint(name, moduleNames()));
    } else if (found.size() > 1) {
      throw found
          .get(1)
          .position()
          .error(name + " is also declared at " + found.get(0).position() + "; remove one");
    }
    return found.get(0).parser().get();
  }
}
