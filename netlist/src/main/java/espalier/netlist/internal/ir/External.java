package espalier.netlist.internal.ir;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A black box: a module that exists as someone else's HDL. Its name and its ports' names are
 * printed as they are.
 *
 * @param model starts a fresh copy of its Java model
 */
public record External(
    String name,
    List<Setting> parameters,
    List<Port> ports,
    Project project,
    @Nullable Supplier<Behaviour> model)
    implements Definition {

  /**
   * Source files, and how to compile them.
   *
   * @param files in the order given
   * @param macros the text of each Verilog macro, by name
   * @param libraries of those VHDL files for which one was stated
   */
  public record Project(
      List<Path> files,
      List<Path> includeFolders,
      Map<String, String> macros,
      Map<Path, String> libraries) {
    public Project {
      files = List.copyOf(files);
      includeFolders = List.copyOf(includeFolders);
      macros = Collections.unmodifiableMap(new LinkedHashMap<>(macros));
      libraries = Collections.unmodifiableMap(new LinkedHashMap<>(libraries));
    }

    public static Project of(List<Path> files) {
      return new Project(files, List.of(), Map.of(), Map.of());
    }

    public Project withFiles(List<Path> others) {
      return new Project(others, includeFolders, macros, libraries);
    }

    /** The VHDL library of a file. */
    public String library(Path file) {
      return libraries.getOrDefault(file, "work");
    }
  }

  public List<Path> sources() {
    return project.files();
  }

  @Override
  public List<Port> inputs() {
    return Netlist.except(ports, Port.Direction.OUT);
  }

  @Override
  public List<Port> outputs() {
    return Netlist.except(ports, Port.Direction.IN);
  }

  /** Whether one of its outputs is a clock. */
  public boolean makesClock() {
    for (Port port : outputs()) {
      if (port.isClock()) {
        return true;
      }
    }
    return false;
  }
}
