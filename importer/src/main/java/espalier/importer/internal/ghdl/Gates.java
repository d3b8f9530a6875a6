package espalier.importer.internal.ghdl;

import static java.util.stream.Collectors.joining;

import espalier.importer.internal.ghdl.Dump.Gate;
import espalier.importer.internal.ghdl.Dump.Net;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What GHDL's gates without state mean, in Verilog. */
final class Gates {
  /** In each, {@code #n} is input n, {@code @n} the same as a signed number, and W the width. */
  private static final String TABLE =
      """
      and: #0 & #1
      or: #0 | #1
      xor: #0 ^ #1
      nand: ~(#0 & #1)
      nor: ~(#0 | #1)
      xnor: ~(#0 ^ #1)
      not: ~#0
      neg: -#0
      abs: @0 < 0 ? -#0 : #0
      add addidx: #0 + #1
      sub: #0 - #1
      umul: #0 * #1
      smul: @0 * @1
      udiv: #0 / #1
      sdiv: @0 / @1
      umod: #0 % #1
      srem: @0 % @1
      smod: @0 % @1 != 0 && (@0 < 0) != (@1 < 0) ? @0 % @1 + @1 : @0 % @1
      umin: #0 < #1 ? #0 : #1
      umax: #0 > #1 ? #0 : #1
      smin: @0 < @1 ? #0 : #1
      smax: @0 > @1 ? #0 : #1
      lsl: #0 << #1
      lsr: #0 >> #1
      asr: @0 >>> #1
      rol: {#0, #0} >> (W - #1 % W)
      ror: {#0, #0} >> (#1 % W)
      eq: #0 == #1
      ne: #0 != #1
      ult: #0 < #1
      ule: #0 <= #1
      ugt: #0 > #1
      uge: #0 >= #1
      slt: @0 < @1
      sle: @0 <= @1
      sgt: @0 > @1
      sge: @0 >= @1
      red_and: &#0
      red_or: |#0
      red_xor: ^#0
      mux2: #0 ? #2 : #1
      tri: #0 ? #1 : W'bz
      sextend: @0
      uextend utrunc strunc port nop enable posedge negedge: #0
      const_X const_0: W'b0
      const_1: ~W'b0
      const_Z: W'bz
      """;

  private static final Map<String, String> TEMPLATES = templates();
  private static final Pattern SLOT = Pattern.compile("[#@]\\d|W");

  private Gates() {}

  private static Map<String, String> templates() {
    Map<String, String> templates = new HashMap<>();
    for (String line : TABLE.lines().toList()) {
      String[] sides = line.split(": ", 2);
      List.of(sides[0].split(" ", -1)).forEach(kind -> templates.put("$" + kind, sides[1]));
    }
    return Map.copyOf(templates);
  }

  /** No name in VHDL starts with an underscore. */
  static String name(Net net) {
    return net.exists() ? "_" + net.number() : "1'b0";
  }

  static String joined(List<Net> highestFirst) {
    return highestFirst.stream()
        .filter(Net::exists)
        .map(Gates::name)
        .collect(joining(", ", "{", "}"));
  }

  /** The gate's value, or null if it is not one of these. */
  static @Nullable String expression(Gate gate) {
    List<Net> in = gate.inputs();
    int width = gate.outputs().get(0).width();
    String template = TEMPLATES.get(gate.kind());
    if (gate.kind().equals("$red_and") && !in.get(0).exists()) {
      return "1'b1";
    } else if (template != null) {
      return SLOT.matcher(template)
          .replaceAll(slot -> Matcher.quoteReplacement(fill(slot.group(), in, width)));
    } else if (gate.kind().startsWith("$concat")) {
      return joined(in);
    } else if (gate.kind().equals("$extract")) {
      return name(in.get(0)) + "[" + gate.parameter(0) + " +: " + width + "]";
    } else if (gate.kind().matches("\\$i?(signal|output)")) {
      // One that nothing drives keeps its initial value.
      return name(in.get(0).exists() ? in.get(0) : in.get(in.size() - 1));
    }
    String digits = digits(gate);
    return digits == null ? null : literal(digits);
  }

  private static String fill(String slot, List<Net> inputs, int width) {
    if (slot.equals("W")) {
      return Integer.toString(width);
    }
    String name = name(inputs.get(slot.charAt(1) - '0'));
    return slot.startsWith("@") ? "$signed(" + name + ")" : name;
  }

  /** In pieces, since Yosys bounds the length of a token. */
  private static String literal(String digits) {
    List<String> pieces = new ArrayList<>();
    for (int start = 0; start < digits.length(); start += 4096) {
      String piece = digits.substring(start, Math.min(digits.length(), start + 4096));
      pieces.add(piece.length() + "'b" + piece);
    }
    return "{" + String.join(", ", pieces) + "}";
  }

  /** The bits of a constant, the highest first and with zero for an X; null for another gate. */
  static @Nullable String digits(Gate gate) {
    String kind = gate.kind().toLowerCase(Locale.ROOT);
    int width = gate.outputs().get(0).width();
    if (kind.matches("\\$const_[xz01]")) {
      return kind.substring(kind.length() - 1).replace('x', '0').repeat(width);
    } else if (!kind.matches("\\$const_(ub32|sb32|ul32|bit|log)")) {
      return null;
    }
    // Those with four values have a second word for each, which marks the bits that are Z or X.
    int stride = kind.matches(".*(ul32|log)") ? 2 : 1;
    int stored = Integer.SIZE * gate.parameters().size() / stride;
    char[] digits = new char[width];
    for (int i = 0; i < width; i++) {
      int bit = i >= stored && kind.endsWith("sb32") ? stored - 1 : i;
      int word = bit / Integer.SIZE * stride;
      boolean set = bit < stored && (gate.parameter(word) >> (bit % Integer.SIZE) & 1) == 1;
      boolean marked =
          bit < stored
              && stride == 2
              && (gate.parameter(word + 1) >> (bit % Integer.SIZE) & 1) == 1;
      digits[width - 1 - i] = marked ? (set ? '0' : 'z') : (set ? '1' : '0');
    }
    return new String(digits);
  }
}
