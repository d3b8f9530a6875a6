package espalier.library.internal.registers;

import espalier.dsl.Require;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Names that are fit for a header, and stay apart in it. */
public final class Names {
  private static final Pattern FIT = Pattern.compile("[A-Za-z](_?[A-Za-z0-9])*");

  /** The line that took each name, as the header spells it. */
  private final Map<String, String> taken = new HashMap<>();

  /**
   * Joins names as the header does: {@code control} and {@code irqEnable} give CONTROL_IRQ_ENABLE.
   */
  public static String macro(String... names) {
    return Arrays.stream(names)
        .filter(name -> !name.isEmpty())
        .map(Names::splitWords)
        .collect(Collectors.joining("_"))
        .toUpperCase(Locale.ROOT);
  }

  /** A name in capitals, such as I2C, has no humps to split at. */
  private static String splitWords(String name) {
    boolean camel = !name.equals(name.toUpperCase(Locale.ROOT));
    return (camel ? name.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_") : name)
        .replaceAll("[^A-Za-z0-9]", "_");
  }

  /** Takes a name, which follows that of its group if that is not empty. */
  public void claim(String group, String name) {
    Require.that(
        FIT.matcher(name).matches(),
        "\""
            + name
            + "\" cannot be a name in C and in HDL; use letters, digits and single underscores,"
            + " starting with a letter");
    String macro = macro(group, name);
    String earlier = taken.putIfAbsent(macro, Require.line());
    Require.that(
        earlier == null,
        "the name " + macro + " is already in this map, from " + earlier + "; choose another");
  }
}
