package espalier.toolkit;

import espalier.importer.internal.project.FileList;
import espalier.importer.internal.wrapper.Wanted;
import espalier.importer.internal.wrapper.WrapperFile;
import espalier.importer.internal.wrapper.WrapperWriter;
import espalier.netlist.internal.ir.External;
import espalier.support.internal.files.Inputs;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a typed Java wrapper for a Verilog or SystemVerilog module or a VHDL entity, as {@code
 * hdl-gen import} does.
 *
 * <pre>{@code
 * Import.of(Path.of("rtl/fifo.v")).inPackage("chip.ip").writeTo(Path.of("src/main/java"));
 * }</pre>
 *
 * <p>Each setting gives a new {@code Import} and leaves this one as it was.
 */
public final class Import {
  private final List<Path> files;
  private final List<Path> lists = new ArrayList<>();
  private final List<Path> includeFolders = new ArrayList<>();
  private final Map<String, String> macros = new LinkedHashMap<>();
  private final Map<String, String> parameters = new LinkedHashMap<>();
  private @Nullable String module;
  private @Nullable Set<String> clocks;
  private String library = "work";
  private String packageName = "";
  private boolean force;

  private Import(List<Path> files) {
    this.files = files;
  }

  /** Imports the one module of a file. */
  public static Import of(Path file) {
    return new Import(List.of(Objects.requireNonNull(file, "file")));
  }

  /** Imports the module that no other in these files uses. The wrapper names the files it needs. */
  public static Import ofFiles(List<Path> files) {
    return new Import(List.copyOf(files));
  }

  private Import with(Consumer<Import> change) {
    Import copy = new Import(files);
    copy.lists.addAll(lists);
    copy.includeFolders.addAll(includeFolders);
    copy.macros.putAll(macros);
    copy.parameters.putAll(parameters);
    copy.module = module;
    copy.clocks = clocks;
    copy.library = library;
    copy.packageName = packageName;
    copy.force = force;
    change.accept(copy);
    return copy;
  }

  /** Adds the files, include folders and macros of a list, as a simulator's {@code -f} does. */
  public Import fileList(Path list) {
    return with(copy -> copy.lists.add(Objects.requireNonNull(list, "list")));
  }

  /** Adds a folder in which Verilog's {@code `include} looks. */
  public Import includeFolder(Path folder) {
    return with(copy -> copy.includeFolders.add(Objects.requireNonNull(folder, "folder")));
  }

  /** Defines a Verilog macro. */
  public Import define(String name, String text) {
    return with(copy -> copy.macros.put(name, Objects.requireNonNull(text, "text")));
  }

  /**
   * Gives a parameter another default, such as {@code "16"}, {@code "8'hff"} or {@code "5 ms"}. If
   * a function computes a width from it, the wrapper is fixed to that value.
   */
  public Import parameter(String name, String value) {
    return with(copy -> copy.parameters.put(name, Objects.requireNonNull(value, "value")));
  }

  /** Puts the VHDL files in this library, but for those that other files expect in another. */
  public Import library(String name) {
    return with(copy -> copy.library = name.toLowerCase(Locale.ROOT));
  }

  /** Chooses among several modules. */
  public Import module(String name) {
    return with(copy -> copy.module = Objects.requireNonNull(name, "name"));
  }

  /** Puts the wrapper in a Java package. */
  public Import inPackage(String name) {
    return with(copy -> copy.packageName = Objects.requireNonNull(name, "name"));
  }

  /** Says which ports are clocks. By default they are the inputs with names like {@code wr_clk}. */
  public Import clocks(String... ports) {
    return with(copy -> copy.clocks = new LinkedHashSet<>(List.of(ports)));
  }

  /** Lets the wrapper replace a file that is not an earlier wrapper of the same module. */
  public Import force() {
    return with(copy -> copy.force = true);
  }

  /** Writes the wrapper under a source root, in its package's folder, and gives its path. */
  public Path writeTo(Path sourceRoot) {
    return Inputs.guarding(() -> write(sourceRoot));
  }

  private Path write(Path sourceRoot) {
    External.Project named = new External.Project(files, includeFolders, macros, Map.of());
    Wanted found =
        Wanted.in(FileList.read(lists, named, System.getenv()), module, library, parameters);
    WrapperWriter.Wrapper wrapper =
        WrapperWriter.write(
            clocks == null ? found : found.withClocks(clocks), packageName, sourceRoot);
    Path target =
        sourceRoot
            .resolve(packageName.replace('.', File.separatorChar))
            .resolve(wrapper.className() + ".java");
    WrapperFile.write(target, wrapper, found.module(), force);
    return target;
  }
}
