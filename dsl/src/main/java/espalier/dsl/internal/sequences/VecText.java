package espalier.dsl.internal.sequences;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Vec;
import espalier.support.internal.text.Excerpts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Reads the text that a {@link Vec} prints. */
public final class VecText {
  private static final String OPENERS = "<([";
  private static final String CLOSERS = ">)]";

  private VecText() {}

  public static <T> Vec<T> parse(String text, Function<String, ? extends T> element) {
    List<T> elements = new ArrayList<>();
    for (String item : split(text.strip())) {
      try {
        elements.add(element.apply(item));
      } catch (IllegalArgumentException refused) {
        RuntimeException fault =
            error(
                "parse cannot read element "
                    + elements.size()
                    + ", "
                    + quote(item)
                    + "; correct it, or give a function that reads it");
        fault.addSuppressed(refused);
        throw fault;
      }
    }
    return Vec.from(elements);
  }

  /** Cuts at the commas that no inner bracket encloses. */
  private static List<String> split(String text) {
    if (!text.startsWith("<") || !text.endsWith(">")) {
      throw malformed(text);
    }
    String body = text.substring(1, text.length() - 1);
    List<String> items = new ArrayList<>();
    StringBuilder awaited = new StringBuilder();
    int start = 0;
    for (int i = 0; i < body.length(); i++) {
      char next = body.charAt(i);
      if (OPENERS.indexOf(next) >= 0) {
        awaited.append(CLOSERS.charAt(OPENERS.indexOf(next)));
      } else if (CLOSERS.indexOf(next) >= 0) {
        if (awaited.isEmpty() || awaited.charAt(awaited.length() - 1) != next) {
          throw malformed(text);
        }
        awaited.setLength(awaited.length() - 1);
      } else if (next == ',' && awaited.isEmpty()) {
        items.add(body.substring(start, i).strip());
        start = i + 1;
      }
    }
    if (!awaited.isEmpty()) {
      throw malformed(text);
    }
    if (!body.isBlank()) {
      items.add(body.substring(start).strip());
    }
    return items;
  }

  private static RuntimeException malformed(String text) {
    return error("parse got " + quote(text) + ", whose brackets do not pair up; write <1,2,3>");
  }

  private static String quote(String text) {
    return '"' + Excerpts.of(text) + '"';
  }
}
