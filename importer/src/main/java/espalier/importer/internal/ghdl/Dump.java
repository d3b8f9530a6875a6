package espalier.importer.internal.ghdl;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The modules that {@code ghdl --synth --out=dump} lists. */
final class Dump {
  /** A net; that of an input which nothing drives has no number. */
  record Net(int number, int width) {
    boolean exists() {
      return number > 0 && width > 0;
    }
  }

  /** A gate, whose kind starts with a dollar, or an instance of a module. */
  record Gate(
      String name,
      String kind,
      String place,
      List<String> parameters,
      List<Net> inputs,
      List<Net> outputs) {
    /** Starts a line of Verilog that Yosys takes for the gate's line of the VHDL. */
    String lineDirective() {
      Matcher parts = PLACE.matcher(place);
      return parts.matches()
          ? "\n`line " + parts.group(2) + " \"" + Ghdl.encoded(parts.group(1)) + "\" 0\n"
          : "\n";
    }

    long parameter(int index) {
      return Long.parseLong(parameters.get(index));
    }
  }

  /**
   * An entity with one set of generics. Its inouts are among its outputs.
   *
   * @param gates empty for a component that is not bound; otherwise the first stands for the
   *     outside
   */
  record Entity(String name, List<String> inputs, List<String> outputs, List<Gate> gates) {}

  static final Pattern PLACE = Pattern.compile("(.*):(\\d+):(\\d+)");
  private static final Pattern NET = Pattern.compile("\\{n(\\d+)w(\\d+)}");

  /** By name, with the top first. */
  final Map<String, Entity> entities = new LinkedHashMap<>();

  private @Nullable Entity entity;
  private @Nullable Gate gate;
  private String place = "";

  Dump(String text) {
    for (String line : text.lines().toList()) {
      String[] words = line.strip().split(" ", 2);
      if (words[0].equals("module")) {
        startModule(words[1].substring(words[1].indexOf(' ') + 1));
      } else if (entity != null && words.length > 1 && line.startsWith("    ")) {
        read(entity, words[0], words[1]);
      }
    }
  }

  private void startModule(String name) {
    gate = null;
    entity = null;
    if (!name.startsWith("$")) {
      entity = new Entity(name, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      entities.put(name, entity);
    }
  }

  private void read(Entity in, String keyword, String rest) {
    if (keyword.equals("#")) {
      place = rest;
    } else if (keyword.equals("instance")) {
      int id = rest.lastIndexOf("{i");
      String kind = rest.substring(rest.indexOf(": ", id) + 2);
      gate =
          new Gate(
              rest.substring(0, id),
              kind,
              place,
              new ArrayList<>(),
              new ArrayList<>(),
              new ArrayList<>());
      in.gates.add(gate);
    } else if (gate == null && keyword.matches("(in|out)put")) {
      (keyword.equals("input") ? in.inputs : in.outputs).add(rest.replaceAll("(\\[[^]]*])?;$", ""));
    } else if (gate != null && keyword.equals("parameters")) {
      for (String parameter : rest.split(" ", -1)) {
        gate.parameters.add(parameter.substring(parameter.indexOf('=') + 1));
      }
    } else if (gate != null && keyword.equals("input")) {
      List<Net> driver = nets(rest);
      gate.inputs.add(driver.isEmpty() ? new Net(0, 0) : driver.get(0));
    } else if (gate != null && keyword.equals("outputs")) {
      gate.outputs.addAll(nets(rest));
    }
  }

  private static List<Net> nets(String text) {
    return NET.matcher(text)
        .results()
        .map(net -> new Net(Integer.parseInt(net.group(1)), Integer.parseInt(net.group(2))))
        .toList();
  }
}
