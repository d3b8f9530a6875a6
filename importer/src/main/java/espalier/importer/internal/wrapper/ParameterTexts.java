package espalier.importer.internal.wrapper;

import espalier.importer.internal.eval.Evaluator;
import espalier.importer.internal.eval.HdlParameter;
import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.eval.Numbers;
import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.eval.Symbol;
import espalier.netlist.BV;
import espalier.support.internal.text.Excerpts;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the values that a user typed for a module's parameters. */
final class ParameterTexts {
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?i)([-+]?)(?:0([xbo])|(\\d{0,6})'s?([hbod])|([xbo])\")?([0-9a-f][0-9a-f_]*)\"?");

  private ParameterTexts() {}

  /** Each value is of the class that its parameter takes, and fits it. */
  static Map<String, Object> read(ModuleInterface module, Map<String, String> texts) {
    Map<Symbol, String> given = new HashMap<>();
    texts.forEach((name, text) -> given.put(module.parameter(name), text));
    Map<String, Object> values = new LinkedHashMap<>();
    Iterator<HdlParameter> descriptions = module.parameters().iterator();
    for (Symbol symbol : module.parameterSymbols()) {
      HdlParameter described = descriptions.next();
      String text = given.get(symbol);
      if (text != null) {
        values.put(symbol.name, value(module, symbol, described, text, values));
      }
    }
    module.checkedEvaluator(values);
    return values;
  }

  private static Object value(
      ModuleInterface module,
      Symbol symbol,
      HdlParameter described,
      String text,
      Map<String, Object> earlier) {
    if (symbol.isWrittenOut()) {
      return text;
    }
    String string = text.matches("(?s)\".*\"") ? text.substring(1, text.length() - 1) : text;
    boolean isVhdl = module.language() == SourceLanguage.VHDL;
    BigInteger number = number(text, symbol.position, isVhdl);
    Object value =
        switch (described.kind()) {
          case STRING -> string;
          case BOOLEAN ->
              (number == null || number.bitLength() > 1 || number.signum() < 0)
                  ? null
                  : number.signum() > 0;
          case REAL ->
              text.matches("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?") ? Double.valueOf(text) : null;
          case INTEGER -> whole(number);
          case OTHER -> number == null ? string : whole(number);
          case BITS -> {
            Evaluator.Shape shape =
                module.bitParameters(earlier).get(module.language().key(symbol.name));
            int declared = shape == null ? 0 : shape.width();
            String digits = string.replaceAll("^'(.)'$", "$1");
            boolean isBinary =
                isVhdl && digits.matches("[01]+") && (declared == 0 || declared == digits.length());
            yield isBinary
                ? BV.of(digits.length(), new BigInteger(digits, 2))
                : bits(number, text, declared, described);
          }
        };
    if (value == null) {
      String wanted =
          switch (described.kind()) {
            case BOOLEAN -> "true or false";
            case REAL -> "a number such as 2.5";
            case BITS -> "a number that fits its bits, such as 0x1f";
            default -> "a whole number of at most 64 bits";
          };
      throw symbol.position.error(
          symbol.name + " cannot be \"" + Excerpts.of(text) + "\"; give " + wanted);
    }
    return value;
  }

  private static @Nullable Long whole(@Nullable BigInteger number) {
    return number == null || number.bitLength() >= Long.SIZE ? null : number.longValue();
  }

  /** With no declared width, it has that of its text, or else at least that of its default. */
  private static @Nullable BV bits(
      @Nullable BigInteger number, String text, int declared, HdlParameter described) {
    if (number == null) {
      return null;
    }
    int least = described.defaultValue() instanceof BV old ? old.width() : 1;
    int width =
        declared > 0 ? declared : writtenWidth(text).orElse(Math.max(least, number.bitLength()));
    return (number.signum() < 0 ? BV.ofSigned(width, number) : BV.ofUnsigned(width, number))
        .orElse(null);
  }

  private static Optional<Integer> writtenWidth(String text) {
    if (text.matches("[1-9]\\d*'.*")) {
      return Optional.of(Integer.valueOf(text.substring(0, text.indexOf('\''))));
    }
    int digits = text.replaceAll("[_\"]", "").length() - (text.startsWith("0") ? 2 : 1);
    return text.matches("(?i)(0x|x\").*")
        ? Optional.of(4 * digits)
        : text.matches("(?i)(0b|b\").*") ? Optional.of(digits) : Optional.empty();
  }

  /** As Java, Verilog or VHDL writes it; null for other text. */
  private static @Nullable BigInteger number(String text, Position at, boolean isVhdl) {
    Matcher parts = NUMBER.matcher(text);
    if (text.matches(isVhdl ? "(?i)true|false" : "true|false")) {
      return text.equalsIgnoreCase("true") ? BigInteger.ONE : BigInteger.ZERO;
    } else if (!parts.matches()) {
      return null;
    }
    String base =
        Stream.of(parts.group(2), parts.group(4), parts.group(5))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse("d");
    String digits = parts.group(6).replace("_", "");
    int radix = Numbers.radix(Character.toLowerCase(base.charAt(0)));
    if (digits.chars().anyMatch(digit -> Character.digit(digit, radix) < 0)) {
      return null;
    }
    BigInteger number = Numbers.parse(digits, radix, at);
    return parts.group(1).equals("-") ? number.negate() : number;
  }
}
