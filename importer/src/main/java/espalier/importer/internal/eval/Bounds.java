package espalier.importer.internal.eval;

/** The sizes past which the importer refuses a file, all well above real use. */
public final class Bounds {
  /** Levels of brackets, operators or types inside each other. */
  public static final int NESTING = 100;

  /** Levels of evaluation, which must fit a small stack. */
  static final int EVALUATION_DEPTH = 140;

  /** Units of evaluation work, each about one operation on a machine word. */
  static final long EVALUATION_WORK = 50_000_000;

  /** Bits in a constant. */
  static final int CONSTANT_BITS = 1 << 17;

  /** Levels of macros and included files inside each other. */
  public static final int EXPANSION_DEPTH = 100;

  /** Characters that one use of a macro may expand to. */
  public static final int MACRO_CHARACTERS = 1_000_000;

  /** Characters that all macros of a file may expand to. */
  public static final int ALL_MACRO_CHARACTERS = 16_000_000;

  /** Include directives followed for one file. */
  public static final int INCLUDES = 10_000;

  /** Tokens kept from one file: headers, declarations and macros, but not bodies. */
  static final int KEPT_TOKENS = 1_000_000;

  /** Tokens kept of all functions, beyond those. */
  public static final int FUNCTION_TOKENS = 500_000;

  private int kept;

  /** Counts tokens that stay in memory. */
  public void keep(int tokens, Position position) {
    check(tokens, position);
    kept += tokens;
  }

  /** Refuses the file unless there is room for this many more tokens. */
  public void check(int tokens, Position position) {
    if (kept + tokens > KEPT_TOKENS) {
      throw position.error(
          "the declarations of this file pass the limit of "
              + KEPT_TOKENS
              + " tokens; import a file that holds only the module you need");
    }
  }
}
