package espalier.toolkit;

import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.project.Clocks;
import espalier.importer.internal.project.ProjectIndex;
import espalier.importer.internal.sources.SourceFile;
import espalier.importer.internal.wrapper.WrapperWriter;
import espalier.netlist.internal.ir.External;
import espalier.support.internal.files.AtomicFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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
  private final Path file;
  private final @Nullable String module;
  private final String packageName;
  private final @Nullable Set<String> clocks;

  private Import(
      Path file, @Nullable String module, String packageName, @Nullable Set<String> clocks) {
    this.file = file;
    this.module = module;
    this.packageName = packageName;
    this.clocks = clocks;
  }

  /** Imports the one module of a file. The wrapper refers to the file by this same path. */
  public static Import of(Path file) {
    return new Import(Objects.requireNonNull(file, "file"), null, "", null);
  }

  /** Chooses among several modules in the file. */
  public Import module(String name) {
    return new Import(file, Objects.requireNonNull(name, "name"), packageName, clocks);
  }

  /** Puts the wrapper in a Java package. */
  public Import inPackage(String name) {
    return new Import(file, module, Objects.requireNonNull(name, "name"), clocks);
  }

  /** Says which ports are clocks. By default they are the inputs with names like {@code wr_clk}. */
  public Import clocks(String... ports) {
    return new Import(file, module, packageName, new LinkedHashSet<>(List.of(ports)));
  }

  /** Writes the wrapper under a source root, in its package's folder, and gives its path. */
  public Path writeTo(Path sourceRoot) {
    SourceFile hdl = SourceFile.read(file);
    ModuleInterface chosen = module == null ? hdl.onlyModule() : hdl.module(module);
    WrapperWriter.Wrapper wrapper =
        WrapperWriter.write(
            chosen,
            List.of(file),
            packageName,
            clocks == null
                ? new Clocks(new ProjectIndex(External.Project.of(List.of(file)))).of(chosen)
                : clocks);
    Path target =
        sourceRoot
            .resolve(packageName.replace('.', File.separatorChar))
            .resolve(wrapper.className() + ".java");
    AtomicFiles.write(target, out -> out.write(wrapper.source()));
    return target;
  }
}
