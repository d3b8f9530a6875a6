package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Behaviour;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Setting;
import espalier.support.internal.files.Inputs;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Describes a module of existing HDL, for {@link Circuit#instance(BlackBox)}. Its name and the
 * names of its parameters and ports are printed as they are. Each method gives a new description.
 *
 * <pre>{@code
 * BlackBox scrambler =
 *     BlackBox.named("scrambler")
 *         .parameter("WIDTH", 8)
 *         .clock("clk")
 *         .input("d", BitVector.type(8))
 *         .output("q", BitVector.type(8))
 *         .source(Path.of("scrambler.v"));
 * }</pre>
 */
public final class BlackBox {
  private final String name;
  private final List<Setting> parameters = new ArrayList<>();
  private final List<Port> ports = new ArrayList<>();
  private final Map<String, PortGroup> groups = new LinkedHashMap<>();
  private final List<Path> sources = new ArrayList<>();
  private final List<Path> includeFolders = new ArrayList<>();
  private final Map<String, String> macros = new LinkedHashMap<>();
  private final Map<Path, String> libraries = new LinkedHashMap<>();
  private @Nullable Supplier<? extends Model> model;

  private BlackBox(String name) {
    this.name = name;
  }

  /** The module or entity of this name, with no ports yet. */
  public static BlackBox named(String name) {
    return new BlackBox(checkName(name));
  }

  private BlackBox copy() {
    BlackBox copy = new BlackBox(name);
    copy.parameters.addAll(parameters);
    copy.ports.addAll(ports);
    copy.groups.putAll(groups);
    copy.sources.addAll(sources);
    copy.includeFolders.addAll(includeFolders);
    copy.macros.putAll(macros);
    copy.libraries.putAll(libraries);
    copy.model = model;
    return copy;
  }

  /** Sets a parameter or generic to a whole number. */
  public BlackBox parameter(String name, long value) {
    return withParameter(name, value);
  }

  /** Sets a parameter or generic to a real number. */
  public BlackBox parameter(String name, double value) {
    if (!Double.isFinite(value)) {
      throw error("parameter " + name + " got " + value + ", which HDL cannot write; use a number");
    }
    return withParameter(name, value);
  }

  /** Sets a parameter or generic to true or false, which in Verilog are 1 and 0. */
  public BlackBox parameter(String name, boolean value) {
    return withParameter(name, value);
  }

  /** Sets a parameter or generic to a string. */
  public BlackBox parameter(String name, String value) {
    return withParameter(name, value);
  }

  /** Sets a parameter or generic to a vector of bits. */
  public BlackBox parameter(String name, BV value) {
    if (value.width() == 0) {
      throw error("parameter " + name + " got no bits, which HDL cannot write; leave it out");
    }
    return withParameter(name, value);
  }

  private BlackBox withParameter(String parameter, Object value) {
    BlackBox box = copy();
    box.parameters.removeIf(earlier -> earlier.name().equals(parameter));
    box.parameters.add(new Setting(checkName(parameter), value));
    return box;
  }

  /**
   * Adds a clock input. It is on the default clock unless {@link Instance#clock} says otherwise.
   */
  public BlackBox clock(String port) {
    return withPorts(
        List.of(Port.clockInPicoseconds(port, Port.Direction.IN, Domain.DEFAULT.picoseconds)));
  }

  /** Adds a clock that the module makes, such as a PLL's, with its period in simulation. */
  public BlackBox clockOutput(String port, int nanoseconds) {
    return withClockOutput(port, Domain.DEFAULT.withPeriod(nanoseconds));
  }

  /** Adds a clock that the module makes, with a period that is no whole number of nanoseconds. */
  public BlackBox clockOutput(String port, double nanoseconds) {
    return withClockOutput(port, Domain.DEFAULT.withPeriod(nanoseconds));
  }

  private BlackBox withClockOutput(String port, Domain timed) {
    return withPorts(List.of(Port.clockInPicoseconds(port, Port.Direction.OUT, timed.picoseconds)));
  }

  /** Adds an input. A reset is an ordinary input, which {@link Clock#inReset} can drive. */
  public BlackBox input(String port, Type<?> type) {
    return withGroup(new PortGroup(port, type, Port.Direction.IN));
  }

  /** Adds an output. */
  public BlackBox output(String port, Type<?> type) {
    return withGroup(new PortGroup(port, type, Port.Direction.OUT));
  }

  /** Adds an inout, to be connected to a {@link Pin}. */
  public <T extends Signal<T>> BlackBox inout(String port, Type<T> type) {
    return withGroup(new PortGroup(port, type, Port.Direction.INOUT));
  }

  private BlackBox withGroup(PortGroup group) {
    BlackBox box = withPorts(group.ports());
    box.groups.put(group.name(), group);
    return box;
  }

  private BlackBox withPorts(List<Port> added) {
    BlackBox box = copy();
    box.ports.addAll(added);
    Set<String> names = new HashSet<>();
    for (Port port : box.ports) {
      if (!names.add(checkName(port.name()))) {
        throw error("black box " + name + " already has a port " + port.name() + "; remove one");
      }
    }
    return box;
  }

  /**
   * Adds a source file, from which simulators run the module. Those that declare the module have
   * their ports and widths checked against this description; there may be one in each language.
   */
  public BlackBox source(Path file) {
    BlackBox box = copy();
    box.sources.add(file);
    return box;
  }

  /** Adds a VHDL source file that is compiled into this library, and not into {@code work}. */
  public BlackBox source(Path file, String library) {
    if (!library.matches("[A-Za-z](_?[A-Za-z0-9]){0,1000}")) {
      throw error("\"" + library + "\" is not a VHDL library's name; use letters, digits and _");
    }
    BlackBox box = source(file);
    box.libraries.put(file, library.toLowerCase(Locale.ROOT));
    return box;
  }

  /** Adds a folder in which Verilog's {@code `include} looks, as a compiler's {@code -I} does. */
  public BlackBox includeFolder(Path folder) {
    BlackBox box = copy();
    box.includeFolders.add(folder);
    return box;
  }

  /** Defines a Verilog macro for the sources, as a compiler's {@code -Dname=text} does. */
  public BlackBox define(String name, String text) {
    if (text.contains("\n") || text.contains("\r") || text.endsWith("\\")) {
      throw error("macro " + name + " takes one line of text; put a longer one in a source file");
    }
    BlackBox box = copy();
    box.macros.put(checkName(name), text);
    return box;
  }

  /**
   * Lets the relative paths given so far hold from any working folder. They are taken from the
   * first of these that has all of the sources: the folder that a class came from, the folders
   * around that, the working folder, and the given one. If that is relative, it is looked for from
   * the working folder, and then from each of the others.
   */
  public BlackBox locatedBy(Class<?> owner, Path otherwise) {
    Path working = Path.of("").toAbsolutePath();
    List<Path> around = foldersAround(owner);
    List<Path> roots = new ArrayList<>(around);
    roots.addAll(List.of(working, working.resolve(otherwise).normalize()));
    around.forEach(folder -> roots.add(folder.resolve(otherwise).normalize()));
    Path found = roots.stream().filter(this::holdsSources).findFirst().orElse(working);
    Path root = found.startsWith(working) ? working.relativize(found) : found;
    BlackBox box = copy();
    box.sources.replaceAll(root::resolve);
    box.includeFolders.replaceAll(root::resolve);
    box.libraries.clear();
    libraries.forEach((file, library) -> box.libraries.put(root.resolve(file), library));
    return box;
  }

  private boolean holdsSources(Path root) {
    return sources.stream().allMatch(file -> Files.exists(root.resolve(file)))
        && includeFolders.stream().allMatch(folder -> Files.exists(root.resolve(folder)));
  }

  /** Where a class was loaded from, and each folder above that. */
  private static List<Path> foldersAround(Class<?> owner) {
    List<Path> folders = new ArrayList<>();
    CodeSource code = owner.getProtectionDomain().getCodeSource();
    URL location = code == null ? null : code.getLocation();
    try {
      if (location != null && location.getProtocol().equals("file")) {
        for (Path at = Path.of(location.toURI()).normalize(); at != null; at = at.getParent()) {
          folders.add(at);
        }
      }
    } catch (URISyntaxException | IllegalArgumentException notAPath) {
      // The other folders remain to be tried.
    }
    return folders;
  }

  /**
   * Says how the built-in simulator runs the module, in place of its sources. Each instance gets a
   * fresh model.
   */
  public BlackBox model(Supplier<? extends Model> fresh) {
    BlackBox box = copy();
    box.model = fresh;
    return box;
  }

  /** These names are printed unchanged, so nothing in them may be syntax. */
  private static String checkName(String name) {
    if (!name.matches("[A-Za-z_][A-Za-z0-9_$]*")) {
      throw error(
          "\"" + name + "\" is not a plain HDL name; wrap the module in one that has plain names");
    }
    return name;
  }

  Map<String, PortGroup> groups() {
    return groups;
  }

  External definition() {
    sources.forEach(Inputs::note);
    External.Project project = new External.Project(sources, includeFolders, macros, libraries);
    External bare = new External(name, List.copyOf(parameters), List.copyOf(ports), project, null);
    return model == null
        ? bare
        : new External(
            name,
            bare.parameters(),
            bare.ports(),
            project,
            new Starter(model, bare, PortGroup.emptyPorts(groups.values())));
  }

  /** A record, so that modules around equal black boxes are equal. */
  private record Starter(Supplier<? extends Model> model, External box, List<Port> emptyPorts)
      implements Supplier<Behaviour> {
    @Override
    public Behaviour get() {
      return new ModelBehaviour(model.get(), box, emptyPorts);
    }
  }
}
