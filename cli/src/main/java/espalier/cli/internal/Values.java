package espalier.cli.internal;

import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.support.internal.files.Inputs;
import espalier.support.internal.text.Suggestions;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads what users type for options and design parameters. The subject names it in errors. */
final class Values {
  private Values() {}

  /** A value of a record component's declared type. */
  static Object parse(String subject, String text, Type type) {
    if (type instanceof ParameterizedType generic) {
      Type element = generic.getActualTypeArguments()[0];
      if (generic.getRawType() == Optional.class) {
        return text.isEmpty() ? Optional.empty() : Optional.of(parse(subject, text, element));
      }
      if (generic.getRawType() == List.class) {
        List<Object> items = new ArrayList<>();
        for (String item : text.isEmpty() ? new String[0] : text.split(",", -1)) {
          items.add(parse(subject, item.strip(), element));
        }
        return List.copyOf(items);
      }
    }
    if (type instanceof Class<?> kind && kind.isEnum()) {
      return member(subject, text, (Enum<?>[]) kind.getEnumConstants());
    }
    try {
      return scalar(subject, text, type.getTypeName());
    } catch (NumberFormatException e) {
      throw new EspalierException(subject + " needs a number, but got \"" + text + "\"");
    } catch (IllegalArgumentException e) {
      throw new EspalierException(subject + " cannot take \"" + text + "\": " + e.getMessage());
    }
  }

  private static Object scalar(String subject, String text, String type) {
    return switch (type) {
      case "int", "java.lang.Integer" ->
          Integer.valueOf((int) wholeNumber(subject, text, Integer.MIN_VALUE, Integer.MAX_VALUE));
      case "long", "java.lang.Long" ->
          Long.valueOf(wholeNumber(subject, text, Long.MIN_VALUE, Long.MAX_VALUE));
      case "short", "java.lang.Short" ->
          Short.valueOf((short) wholeNumber(subject, text, Short.MIN_VALUE, Short.MAX_VALUE));
      case "byte", "java.lang.Byte" ->
          Byte.valueOf((byte) wholeNumber(subject, text, Byte.MIN_VALUE, Byte.MAX_VALUE));
      case "double", "java.lang.Double" -> Double.valueOf(new BigDecimal(text).doubleValue());
      case "float", "java.lang.Float" -> Float.valueOf(new BigDecimal(text).floatValue());
      case "boolean", "java.lang.Boolean" -> Boolean.valueOf(truth(subject, text));
      case "java.lang.String" -> text;
      case "java.math.BigInteger" -> wholeNumber(subject, text);
      case "java.math.BigDecimal" -> new BigDecimal(text);
      case "java.nio.file.Path" -> input(Path.of(text));
      case "espalier.netlist.BV" -> BV.parse(text);
      default ->
          throw new EspalierException(
              subject
                  + " is a "
                  + type
                  + ", which a command line cannot give; set it in the constructor without"
                  + " arguments, or from Java");
    };
  }

  /** The design may read the file by any means. */
  private static Path input(Path file) {
    Inputs.note(file);
    return file;
  }

  static long wholeNumber(String subject, String text, long least, long most) {
    BigInteger number = wholeNumber(subject, text);
    if (number.bitLength() >= Long.SIZE
        || number.longValue() < least
        || number.longValue() > most) {
      throw new EspalierException(
          subject + " cannot be " + text + "; give a number from " + least + " to " + most);
    }
    return number.longValue();
  }

  private static BigInteger wholeNumber(String subject, String text) {
    String digits = text.strip().replace("_", "").toLowerCase(Locale.ROOT);
    int radix = digits.startsWith("0x") ? 16 : digits.startsWith("0b") ? 2 : 10;
    try {
      return new BigInteger(radix == 10 ? digits : digits.substring(2), radix);
    } catch (NumberFormatException e) {
      throw new EspalierException(
          subject + " needs a whole number such as 1000 or 0xff, but got \"" + text + "\"");
    }
  }

  private static boolean truth(String subject, String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default ->
          throw new EspalierException(subject + " needs true or false, but got \"" + text + "\"");
    };
  }

  static <E extends Enum<?>> E member(String subject, String text, E[] members) {
    for (E member : members) {
      if (member.name().equals(text)) {
        return member;
      }
    }
    for (E member : members) {
      if (sameWords(member.name(), text)) {
        return member;
      }
    }
    throw new EspalierException(
        subject + " cannot be \"" + text + "\"; " + Suggestions.hint(text, spellings(members)));
  }

  /** Whether two names differ only as {@code brent-kung} and {@code BRENT_KUNG} do. */
  static boolean sameWords(String a, String b) {
    return letters(a).equalsIgnoreCase(letters(b));
  }

  private static String letters(String name) {
    return name.strip().replace("-", "").replace("_", "");
  }

  static List<String> spellings(Enum<?>[] members) {
    List<String> spellings = new ArrayList<>();
    for (Enum<?> member : members) {
      spellings.add(spelling(member));
    }
    return spellings;
  }

  /** A value as a user would type it. */
  static String spelling(Object value) {
    if (value instanceof Enum<?> member) {
      return member.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
    if (value instanceof Optional<?> optional) {
      return optional.isPresent() ? spelling(optional.get()) : "";
    }
    return String.valueOf(value);
  }
}
