package espalier.importer.internal.verilog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import espalier.netlist.BV;
import java.util.Locale;
import java.util.Map;

/** Writes the values of parameters, and instances that set them. */
public final class VerilogValues {
  private VerilogValues() {}

  /** An instance, up to the bracket that opens its ports. */
  public static String instance(String module, Map<String, Object> parameters, String label) {
    String values =
        parameters.entrySet().stream()
            .map(each -> "." + each.getKey() + "(" + literal(each.getValue()) + ")")
            .collect(joining(", "));
    return module + (values.isEmpty() ? " " : " #(" + values + ") ") + label + " (";
  }

  private static String literal(Object value) {
    if (value instanceof Boolean truth) {
      return truth ? "1" : "0";
    } else if (value instanceof BV bits) {
      return bits.width() + "'h" + bits.asUnsigned().toString(16);
    } else if (value instanceof Long number && Math.abs((double) number) > Integer.MAX_VALUE) {
      return "64'sh" + Long.toHexString(number);
    } else if (!(value instanceof String text)) {
      return value.toString();
    } else {
      StringBuilder quoted = new StringBuilder("\"");
      for (byte each : text.getBytes(UTF_8)) {
        boolean isPlain = each >= ' ' && each <= '~' && each != '"' && each != '\\';
        quoted.append(
            isPlain
                ? String.valueOf((char) each)
                : String.format(Locale.ROOT, "\\%03o", Byte.toUnsignedInt(each)));
      }
      return quoted + "\"";
    }
  }
}
