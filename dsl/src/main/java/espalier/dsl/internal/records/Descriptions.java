package espalier.dsl.internal.records;

import espalier.dsl.Design;
import espalier.dsl.Signal;
import espalier.dsl.Type;
import espalier.netlist.BV;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Turns Java classes and parameters into text that is the same in every run. */
public final class Descriptions {
  private static final int LISTED = 16;

  private Descriptions() {}

  public static String moduleName(Class<?> design) {
    boolean nameless = design.isAnonymousClass() || design.isSynthetic();
    return nameless ? "top" : snakeCase(design.getSimpleName());
  }

  /** {@code FIRFilter} becomes {@code fir_filter}, and {@code Sha256} becomes {@code sha256}. */
  public static String snakeCase(String name) {
    StringBuilder words = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char letter = name.charAt(i);
      if (i > 0 && Character.isUpperCase(letter) && name.charAt(i - 1) != '_') {
        boolean lowerFollows = i + 1 < name.length() && Character.isLowerCase(name.charAt(i + 1));
        if (!Character.isUpperCase(name.charAt(i - 1)) || lowerFollows) {
          words.append('_');
        }
      }
      words.append(Character.toLowerCase(letter));
    }
    return words.toString();
  }

  public static boolean isPlainIdentifier(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!letter && (i == 0 || !((c >= '0' && c <= '9') || c == '_'))) {
        return false;
      }
    }
    return !name.isEmpty() && !name.endsWith("_") && !name.contains("__");
  }

  /** Such as {@code Fir(taps = 64)}. */
  public static String of(Design design) {
    return design instanceof Record ? describe(design) : design.moduleName();
  }

  private static String describe(@Nullable Object value) {
    if (value instanceof Record) {
      RecordShape shape = RecordShape.of(value.getClass());
      List<Object> parts = shape.parts(value);
      StringJoiner text = new StringJoiner(", ", value.getClass().getSimpleName() + "(", ")");
      for (int i = 0; i < parts.size(); i++) {
        text.add(shape.componentName(i) + " = " + describe(parts.get(i)));
      }
      return text.toString();
    }
    if (value instanceof List<?> list) {
      StringJoiner text = new StringJoiner(", ", "[", list.size() > LISTED ? ", ...]" : "]");
      for (Object element : list.subList(0, Math.min(LISTED, list.size()))) {
        text.add(describe(element));
      }
      return text.toString();
    }
    if (value instanceof Path path) {
      return String.valueOf(path.getFileName());
    }
    // Other objects may print an address or an order that differs between runs.
    boolean stable =
        value == null
            || value instanceof Number
            || value instanceof String
            || value instanceof Boolean
            || value instanceof Character
            || value instanceof Enum
            || value instanceof BV
            || value instanceof Type
            || value instanceof Signal;
    return stable ? String.valueOf(value) : "...";
  }
}
