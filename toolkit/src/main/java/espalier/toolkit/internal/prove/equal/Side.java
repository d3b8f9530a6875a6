package espalier.toolkit.internal.prove.equal;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.names.DesignNames;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Language;
import espalier.toolkit.internal.languages.Languages;
import espalier.toolkit.internal.prove.solver.Yosys;
import espalier.toolkit.internal.simulators.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of the two circuits of a proof, as Verilog for Yosys. */
final class Side {
  private final Yosys yosys;
  private final String name;
  private final String title;
  private final Map<String, Object> attributes = new HashMap<>();

  private Side(Yosys yosys, String name, String title, Sources sources) {
    this.yosys = yosys;
    this.name = name;
    this.title = title;
    List<Object> files = new ArrayList<>();
    for (String file : sources.files()) {
      files.add(Map.of("name", file, "systemVerilog", file.endsWith(".sv")));
    }
    // A script cannot quote every path, so it sees the user's folders through links.
    List<String> includes = new ArrayList<>();
    for (Path folder : sources.includeFolders()) {
      String link = name + "-include-" + includes.size();
      try {
        Files.createSymbolicLink(yosys.workspace().resolve(link), folder);
        includes.add(link);
      } catch (IOException | UnsupportedOperationException noLinksHere) {
        // Yosys will name any include file that it then misses.
      }
    }
    attributes.putAll(Map.of("name", name, "files", files, "includes", includes));
  }

  /** Prints a design. It must be prepared before another is printed, as their files may clash. */
  static Side of(Yosys yosys, String name, Netlist top) {
    Sources.withoutSource(top, Language.VERILOG)
        .ifPresent(
            box -> {
              throw new EspalierException(
                  "cannot prove anything about "
                      + top.description()
                      + ", as its black box "
                      + box.name()
                      + " has no source in Verilog; give it one");
            });
    Sources sources =
        Sources.write(
            yosys.workspace(),
            top,
            Language.VERILOG,
            Languages.print(Language.VERILOG, top, PrintOptions.DEFAULT));
    Side side = new Side(yosys, name, top.description(), sources);
    side.attributes.put("module", DesignNames.of(top).module(top));
    return side;
  }

  /** The module of the wanted name in a file, or else the top of the file's hierarchy. */
  static Side of(Yosys yosys, String name, Path file, String wanted)
      throws IOException, TimeoutException {
    Workspace workspace = yosys.workspace();
    String copy = Sources.copy(workspace, file, name + "-source/" + Sources.plainName(file));
    Sources sources = new Sources(List.of(copy), List.of(file.toAbsolutePath().resolveSibling("")));
    Side side = new Side(yosys, name, file.toString(), sources);
    side.run("survey");
    List<String> modules = yosys.lines("modules.txt");
    if (modules.isEmpty()) {
      throw new EspalierException(file + ": the file has no module; name a Verilog file");
    } else if (modules.contains(wanted)) {
      side.attributes.put("module", wanted);
    }
    return side;
  }

  /** Flattens it for the solver, and refuses what the solver would misread. */
  void prepare(List<String> clocks, boolean fallingEdge) throws IOException, TimeoutException {
    attributes.putAll(Map.of("clocks", clocks, "falling", fallingEdge));
    run("prepare");
  }

  /**
   * Renames the signals that differ from the other side's only in letter case, as those that have
   * been through VHDL do, so that induction can pair their registers.
   */
  void spellLike(Side other) throws IOException {
    Set<String> own = wireNames();
    Map<String, String> wanted = new HashMap<>();
    for (String wire : other.wireNames()) {
      if (!own.contains(wire)) {
        wanted.put(wire.toLowerCase(Locale.ROOT), wire);
      }
    }
    own.removeAll(other.wireNames());
    List<Object> wires = new ArrayList<>();
    for (String wire : own) {
      String spelling = wanted.remove(wire.toLowerCase(Locale.ROOT));
      if (spelling != null) {
        wires.add(Map.of("from", wire, "to", spelling));
      }
    }
    if (!wires.isEmpty()) {
      // If this fails the side is as it was, and only harder to prove.
      yosys.run("respell", Map.of("name", name, "wires", wires), 4);
    }
  }

  private Set<String> wireNames() throws IOException {
    Pattern wire = Pattern.compile("wire .*?\\\\([\\w.]+)");
    Set<String> names = new LinkedHashSet<>();
    for (String line : yosys.lines(name + ".il")) {
      Matcher declared = wire.matcher(line);
      if (declared.matches()) {
        names.add(declared.group(1));
      }
    }
    return names;
  }

  boolean hasState() throws IOException {
    return !yosys.lines(name + "-registers.txt").isEmpty();
  }

  /** Whether a cycle in which no clock ticks can differ from none at all. */
  boolean feelsIdleClocks() throws IOException {
    return !yosys.lines(name + "-unclocked.txt").isEmpty();
  }

  /** Whether Yosys read any assertions, which the proof leaves out. */
  boolean hasAssertions() throws IOException {
    return !yosys.lines(name + "-assertions.txt").isEmpty();
  }

  /** Its ports as Yosys reads them. */
  List<Port> ports() throws IOException, TimeoutException {
    run("ports");
    Pattern wire = Pattern.compile("wire (?:width (\\d+) )?.*(input|output|inout) \\d+ .*\\\\(.+)");
    List<Port> ports = new ArrayList<>();
    for (String line : yosys.lines("ports.txt")) {
      Matcher port = wire.matcher(line);
      if (port.matches()) {
        Port.Direction direction =
            switch (port.group(2)) {
              case "input" -> Port.Direction.IN;
              case "output" -> Port.Direction.OUT;
              default -> Port.Direction.INOUT;
            };
        int width = port.group(1) == null ? 1 : Integer.parseInt(port.group(1));
        ports.add(Port.data(port.group(3), direction, width, false, 0));
      }
    }
    return ports;
  }

  private void run(String script) throws IOException, TimeoutException {
    ToolRun run = yosys.run(script, Map.of("side", attributes), 1);
    if (run.timedOut()) {
      throw new TimeoutException();
    } else if (!run.succeeded()) {
      String refusal = run.killed() ? "" : new SolverLog(yosys.log(), false).refusal();
      throw new EspalierException(
          refusal.isEmpty()
              ? title + " cannot be read: " + run.complaint()
              : "cannot prove anything about "
                  + title
                  + ", as it "
                  + refusal
                  + "; compare the two by simulation, with a vector file");
    }
  }
}
