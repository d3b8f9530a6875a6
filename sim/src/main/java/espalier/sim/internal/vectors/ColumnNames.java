package espalier.sim.internal.vectors;

import java.text.Normalizer;

/** Writes a port's name as a cell of a header, which a spreadsheet must take as text. */
final class ColumnNames {
  /**
   * What starts a formula, what may hide one's start, and what starts a comment in a vector file.
   */
  private static final String SPECIAL_STARTS = "=+-@'#/";

  private ColumnNames() {}

  /** An apostrophe goes before a name that needs it, as spreadsheets themselves have it. */
  static String cell(String name) {
    boolean special =
        !name.isEmpty()
            && (SPECIAL_STARTS.indexOf(Normalizer.normalize(name, Normalizer.Form.NFKC).charAt(0))
                    >= 0
                || Character.isWhitespace(name.charAt(0)));
    return special ? "'" + name : name;
  }
}
