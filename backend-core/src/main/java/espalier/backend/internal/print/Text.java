package espalier.backend.internal.print;

import java.io.IOException;
import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A template with its arguments, yet to be written. {@link Syntax#fill} makes one. */
public final class Text {
  private final Stencil stencil;
  private final @Nullable Object[] arguments;

  Text(Stencil stencil, @Nullable Object[] arguments) {
    this.stencil = stencil;
    this.arguments = arguments;
  }

  /** A list whose elements are made as they are written, and so are never all in memory. */
  public static <T> List<Object> each(List<T> items, Function<T, Object> print) {
    return new AbstractList<>() {
      @Override
      public Object get(int index) {
        return print.apply(items.get(index));
      }

      @Override
      public int size() {
        return items.size();
      }
    };
  }

  /** The number of characters in a text of one line, made of strings and numbers alone. */
  public int length() {
    return stencil.length(arguments);
  }

  void writeTo(Lines out) throws IOException {
    stencil.fill(arguments, out);
  }
}
