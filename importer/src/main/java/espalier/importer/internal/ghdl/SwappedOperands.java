package espalier.importer.internal.ghdl;

import espalier.importer.internal.ghdl.Dump.Gate;
import espalier.importer.internal.ghdl.Dump.Net;
import espalier.support.internal.files.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * GHDL synthesises an integer minus a signed number with the operands swapped. The netlist is then
 * that of the other subtraction, so only the source can tell the two apart.
 */
final class SwappedOperands {
  private static final Pattern STARTS_WITH_NUMBER =
      Pattern.compile("(?i)(<=|:=|=>|[(,=<>]|\\b(if|elsif|when|else|return))\\s*\\d[\\d_]*\\s*$");
  private static final Pattern WHOLE_NAME =
      Pattern.compile("^-\\s*(\\w+)\\s*([-+;,)=<>]|when\\b|else\\b|$)");

  private final Map<String, List<String>> files = new HashMap<>();

  private SwappedOperands() {}

  /**
   * Mends those whose integer is a literal, or is a constant before the name of a signal or port.
   */
  static void mend(Dump dump) {
    SwappedOperands sources = new SwappedOperands();
    for (Dump.Entity entity : dump.entities.values()) {
      Wiring wiring = new Wiring(entity);
      for (Gate gate : entity.gates()) {
        List<Net> in = gate.inputs();
        if (gate.kind().equals("$sub")
            && in.stream().allMatch(Net::exists)
            && wiring.driverOf(in.get(1)).kind().equals("$const_SB32")
            && sources.isSwapped(gate, nameOf(in.get(0), wiring, entity))) {
          Collections.reverse(in);
        }
      }
    }
  }

  private static String nameOf(Net net, Wiring wiring, Dump.Entity entity) {
    Gate driver = wiring.driverOf(net);
    boolean isPort = driver.kind().equals(entity.name());
    String path = isPort ? entity.inputs().get(driver.outputs().indexOf(net)) : driver.name();
    return path.substring(path.lastIndexOf('\\') + 1);
  }

  private boolean isSwapped(Gate subtraction, String signedOperand) {
    Matcher place = Dump.PLACE.matcher(subtraction.place());
    if (!place.matches() || !Files.isRegularFile(Path.of(place.group(1)))) {
      return false;
    }
    List<String> lines =
        files.computeIfAbsent(
            place.group(1), file -> TextFiles.read(Path.of(file)).lines().toList());
    int number = Integer.parseInt(place.group(2));
    String line = number <= lines.size() ? withoutTabs(lines.get(number - 1)) : "";
    int minus = Integer.parseInt(place.group(3)) - 1;
    if (!line.startsWith("-", minus)) {
      return false;
    }
    Matcher right = WHOLE_NAME.matcher(line.substring(minus));
    return STARTS_WITH_NUMBER.matcher(line.substring(0, minus)).find()
        || (right.find() && right.group(1).equalsIgnoreCase(signedOperand));
  }

  /** GHDL counts columns with a tab stop at every eighth. */
  private static String withoutTabs(String line) {
    StringBuilder spaced = new StringBuilder();
    for (int i = 0; i < line.length(); i++) {
      char next = line.charAt(i);
      spaced.append(next == '\t' ? " ".repeat(8 - spaced.length() % 8) : String.valueOf(next));
    }
    return spaced.toString();
  }
}
