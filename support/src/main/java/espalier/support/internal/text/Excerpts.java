package espalier.support.internal.text;

/** Shortens a user's text to fit in a message. */
public final class Excerpts {
  /** The characters that a message shows of one token or cell. */
  public static final int LENGTH = 40;

  private Excerpts() {}

  /** At most {@link #LENGTH} characters, and dots if there were more. */
  public static String of(String text) {
    return of(text, LENGTH);
  }

  /** The first characters, and dots if there were more. */
  public static String of(String text, int length) {
    return text.length() > length ? text.substring(0, length) + "..." : text;
  }

  /** As {@link #of(String)}, with nothing that a terminal would act on. */
  public static String printable(String text) {
    return of(text).replaceAll("\\p{Cc}", "?");
  }
}
