package espalier.backend.internal.print;

import java.io.IOException;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A template with its arguments, yet to be written. {@link Syntax#fill} makes one. */
public final class Text {
  private final Template template;
  private final @Nullable Object[] arguments;

  private int count;

  // Each has a bit for each argument.
  private int given;
  private int present;

  Text(Template template) {
    this.template = template;
    this.arguments = new Object[template.parameterCount()];
  }

  /** A list whose elements are made as they are written, and so are never all in memory. */
  public static <T> List<Object> each(List<T> items, Function<T, Object> print) {
    return range(0, items.size(), index -> print.apply(items.get(index)));
  }

  /** The same, with an element for each number from the start up to the end, which has none. */
  public static List<Object> range(int start, int end, IntFunction<Object> print) {
    return new AbstractList<>() {
      @Override
      public Object get(int index) {
        return print.apply(start + Objects.checkIndex(index, size()));
      }

      @Override
      public int size() {
        return end - start;
      }
    };
  }

  /**
   * Gives an argument: a String of one line, an Integer, a Long, a Text, a list of those, or a
   * Boolean to test. Null, false and an empty list are absent, and any other type is an error.
   */
  public Text with(String parameter, @Nullable Object argument) {
    return set(template.position(parameter, count), argument);
  }

  Text withOnly(@Nullable Object argument) {
    if (arguments.length != 1) {
      throw template.misuse("needs its arguments by name");
    }
    return set(0, argument);
  }

  private Text set(int position, @Nullable Object argument) {
    int bit = 1 << position;
    if ((given & bit) != 0) {
      throw template.misuse("was given an argument twice");
    }
    count++;
    given |= bit;
    present |= isPresent(argument) ? bit : 0;
    arguments[position] = argument;
    return this;
  }

  private boolean isPresent(@Nullable Object argument) {
    if (argument instanceof String
        || argument instanceof Text
        || argument instanceof Integer
        || argument instanceof Long) {
      return true;
    } else if (argument instanceof Boolean flag) {
      return flag;
    } else if (argument instanceof List<?> list) {
      return !list.isEmpty();
    } else if (argument == null) {
      return false;
    }
    throw template.misuse("cannot take a " + argument.getClass().getSimpleName());
  }

  /** The number of characters in a text of one line, made of strings and numbers alone. */
  public int length() {
    return stencil().length(arguments);
  }

  void writeTo(Lines out) throws IOException {
    stencil().fill(arguments, out);
  }

  private Stencil stencil() {
    if (count < arguments.length) {
      throw template.misuse("lacks an argument");
    }
    return template.stencil(present);
  }
}
