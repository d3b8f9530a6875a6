package espalier.backend.internal.names;

import java.text.Normalizer;

/** The spelling of names that are legal in Verilog, SystemVerilog and VHDL at once. */
public final class Identifiers {
  /** Names that Espalier chooses are cut here, so that two of them fit on a line. */
  static final int LONGEST_CHOSEN = 40;

  /** Verilator replaces longer names by a hash. */
  static final int LONGEST = 127;

  private Identifiers() {}

  /** Whether Espalier may choose this name, which every language must then take as it is. */
  static boolean isFreeEverywhere(String name) {
    return isPlain(name) && name.length() <= LONGEST && !ReservedWords.anywhere(name);
  }

  /** Whether this is a basic identifier of VHDL, and so of the other languages too. */
  public static boolean isPlain(String name) {
    char previous = '_';
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (!isLetter(c) && !(i > 0 && (isDigit(c) || (c == '_' && previous != '_')))) {
        return false;
      }
      previous = c;
    }
    return previous != '_';
  }

  /** Whether this is a simple identifier of Verilog. */
  public static boolean isSimpleInVerilog(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (!isLetter(c) && c != '_' && !(i > 0 && (isDigit(c) || c == '$'))) {
        return false;
      }
    }
    return !name.isEmpty();
  }

  /** The nearest plain spelling of any text. It may be a reserved word. */
  static String plain(String text) {
    if (text.length() <= LONGEST_CHOSEN && isPlain(text)) {
      return text;
    }
    String decomposed = Normalizer.normalize(text.replace("ß", "ss"), Normalizer.Form.NFD);
    StringBuilder name = new StringBuilder();
    boolean gap = false;
    for (int i = 0; i < decomposed.length() && name.length() < LONGEST_CHOSEN; i++) {
      char c = decomposed.charAt(i);
      if (isLetter(c) || isDigit(c)) {
        if (name.length() == 0) {
          name.append(isDigit(c) ? "n" : "");
        } else if (gap) {
          name.append('_');
        }
        name.append(c);
        gap = false;
      } else if (Character.getType(c) != Character.NON_SPACING_MARK) {
        gap = true;
      }
    }
    return name.length() == 0 ? "unnamed" : name.toString();
  }

  /** Whether the name is that of an element, as {@code bits_7}. */
  public static boolean endsInNumber(String name) {
    int start = name.length();
    while (start > 0 && isDigit(name.charAt(start - 1))) {
      start--;
    }
    return start > 0 && start < name.length() && name.charAt(start - 1) == '_';
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
