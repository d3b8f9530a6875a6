package espalier.importer.internal.verilog;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A construct that one keyword opens and another closes, and whose contents are its own. */
enum BlockKind {
  BEGIN("begin", "end", Openers.KEYWORDS),
  CASE("case casex casez randcase", "endcase", Openers.KEYWORDS),
  FORK("fork", "join join_any join_none", Openers.KEYWORDS),
  FUNCTION("function", "endfunction", Openers.KEYWORDS),
  GENERATE("generate", "endgenerate", Openers.KEYWORDS),
  PRIMITIVE("primitive", "endprimitive", Openers.KEYWORDS),
  SPECIFY("specify", "endspecify", Openers.KEYWORDS),
  TASK("task", "endtask", Openers.KEYWORDS),
  CHECKER("checker", "endchecker", Openers.MAY_BE_NAMES),
  CLASS("class", "endclass", Openers.MAY_BE_NAMES),
  CLOCKING("clocking", "endclocking", Openers.MAY_BE_NAMES),
  COVERGROUP("covergroup", "endgroup", Openers.MAY_BE_NAMES),
  INTERFACE("interface", "endinterface", Openers.MAY_BE_NAMES),
  PROGRAM("program", "endprogram", Openers.MAY_BE_NAMES),
  PROPERTY("property", "endproperty", Openers.MAY_BE_NAMES),
  SEQUENCE("sequence randsequence", "endsequence", Openers.MAY_BE_NAMES);

  /** SystemVerilog's keywords are free names in Verilog. */
  private enum Openers {
    KEYWORDS,
    MAY_BE_NAMES
  }

  private static final Map<String, BlockKind> BY_OPENER = new HashMap<>();
  private static final Map<String, BlockKind> BY_CLOSER = new HashMap<>();

  static {
    for (BlockKind kind : values()) {
      List.of(kind.openers.split(" ", -1)).forEach(word -> BY_OPENER.put(word, kind));
      List.of(kind.closers.split(" ", -1)).forEach(word -> BY_CLOSER.put(word, kind));
    }
  }

  private final String openers;
  private final String closers;
  private final Openers sort;

  BlockKind(String openers, String closers, Openers sort) {
    this.openers = openers;
    this.closers = closers;
    this.sort = sort;
  }

  static boolean isOpener(String word) {
    return BY_OPENER.containsKey(word);
  }

  static boolean isCloser(String word) {
    return BY_CLOSER.containsKey(word);
  }

  /** The kind that a word opens or closes. */
  static BlockKind of(String word) {
    return requireNonNull((isOpener(word) ? BY_OPENER : BY_CLOSER).get(word));
  }

  /** Whether it is a fault to leave it open, as it cannot be if its opener may be a name. */
  boolean mustBalance() {
    return sort == Openers.KEYWORDS;
  }

  /** Whether this word is a fault where no block is open. */
  boolean isStray(String closer) {
    boolean mayBeName = closer.equals("join_any") || closer.equals("join_none");
    return mustBalance() && !mayBeName;
  }
}
