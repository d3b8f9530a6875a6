package espalier.report.internal.schematic;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Builds HTML and SVG. All text and all attribute values are escaped here and nowhere else. */
final class Markup {
  private final StringBuilder out = new StringBuilder();

  /** The attributes are names and values in turn; one with an empty value is left out. */
  Markup open(String tag, Object... attributes) {
    return start(tag, attributes).raw(">");
  }

  Markup close(String tag) {
    return raw("</" + tag + ">");
  }

  /** An element with text in it. */
  Markup element(String tag, Object text, Object... attributes) {
    return open(tag, attributes).text(text).close(tag);
  }

  Markup empty(String tag, Object... attributes) {
    return start(tag, attributes).raw("/>");
  }

  private Markup start(String tag, Object... attributes) {
    raw("<" + tag);
    for (int i = 0; i < attributes.length; i += 2) {
      if (!attributes[i + 1].toString().isEmpty()) {
        raw(" " + attributes[i] + "=\"").text(attributes[i + 1]).raw("\"");
      }
    }
    return this;
  }

  Markup text(Object text) {
    text.toString().codePoints().forEach(this::escape);
    return this;
  }

  private void escape(int c) {
    boolean illegal =
        (Character.isISOControl(c) && c != '\n')
            || Character.getType(c) == Character.SURROGATE
            || (c & 0xFFFE) == 0xFFFE;
    if (illegal || c > '~' || "<>&\"'\n".indexOf(c) >= 0) {
      out.append("&#").append(illegal ? 0xFFFD : c).append(';');
    } else {
      out.append((char) c);
    }
  }

  /** For the project's own markup, never for a user's text. */
  Markup raw(String markup) {
    out.append(markup);
    return this;
  }

  /** A style sheet or script of this package. */
  Markup resource(String name) {
    try (InputStream in = Objects.requireNonNull(Markup.class.getResourceAsStream(name), name)) {
      return raw(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
