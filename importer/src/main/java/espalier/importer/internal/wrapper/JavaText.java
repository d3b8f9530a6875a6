package espalier.importer.internal.wrapper;

import espalier.netlist.BV;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** Makes legal and distinct Java names for one scope, and keeps users' text as text. */
final class JavaText {
  private static final int LINE = 100;
  private static final int LONGEST_NAME = 80;

  /** A record's components may not have these names. */
  private static final Set<String> OBJECT_METHODS =
      Set.of(
          "clone",
          "equals",
          "finalize",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "toString",
          "wait",
          "yield");

  private static final Set<String> DESIGN_METHODS = Set.of("model", "moduleName", "stimulus");

  private final Set<String> taken = new HashSet<>();

  JavaText(String... reserved) {
    taken.addAll(List.of(reserved));
  }

  /** Takes a name in lower camel case: {@code DATA_IN} gives {@code dataIn}. */
  String claim(String hdlName) {
    String wanted = upperCamel(hdlName, "X");
    wanted = wanted.substring(0, 1).toLowerCase(Locale.ROOT) + wanted.substring(1);
    if (SourceVersion.isKeyword(wanted) || OBJECT_METHODS.contains(wanted)) {
      wanted += "_";
    }
    String name = wanted;
    for (int i = 2; !taken.add(name); i++) {
      name = wanted + "_" + i;
    }
    return name;
  }

  /** As {@link #claim}, for a method of a wrapper, which has those of a design too. */
  String claimMethod(String hdlName) {
    String name = claim(hdlName);
    return DESIGN_METHODS.contains(name) ? name + "_" : name;
  }

  /** The prefix goes before a name that would not start with a letter. */
  static String upperCamel(String hdlName, String prefix) {
    StringBuilder name = new StringBuilder();
    for (String word : hdlName.split("[^A-Za-z0-9]+", -1)) {
      if (!word.isEmpty()) {
        boolean shouted = word.equals(word.toUpperCase(Locale.ROOT));
        name.append(Character.toUpperCase(word.charAt(0)));
        name.append(shouted ? word.substring(1).toLowerCase(Locale.ROOT) : word.substring(1));
      }
    }
    name.setLength(Math.min(name.length(), LONGEST_NAME));
    return name.isEmpty() || Character.isDigit(name.charAt(0)) ? prefix + name : name.toString();
  }

  /** The literal for a parameter's value. */
  static String literal(Object value) {
    if (value instanceof Long number) {
      return number == number.intValue() ? number.toString() : number + "L";
    } else if (value instanceof BV bits) {
      return "BV.parse(" + string(bits.toString()) + ")";
    }
    return value instanceof String text ? string(text) : value.toString();
  }

  /** A string literal in ASCII. */
  static String string(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        literal.append('\\').append(c);
      } else if (c < ' ' || c > '~') {
        // A Unicode escape of a line end would end the line.
        literal.append(
            c < ' '
                ? String.format(Locale.ROOT, "\\%03o", (int) c)
                : String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        literal.append(c);
      }
    }
    return literal.append('"').toString();
  }

  /** Text for Javadoc, in which nothing can end the comment or start a tag or an escape. */
  static String javadoc(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if (c < ' ' || c > '~' || "*\\@<>&{}".indexOf(c) >= 0) {
                safe.append("&#").append(Math.max(c, 32)).append(';');
              } else {
                safe.append((char) c);
              }
            });
    return safe.toString();
  }

  /** One line if the list fits on it, and otherwise a line for each item. */
  static String list(String start, List<String> items, String end) {
    String line = start + "(" + String.join(", ", items) + ")" + end;
    if (line.length() <= LINE || items.isEmpty()) {
      return line;
    }
    String indent = "\n" + " ".repeat(start.length() - start.stripLeading().length() + 4);
    return start + "(" + indent + String.join("," + indent, items) + ")" + end;
  }
}
