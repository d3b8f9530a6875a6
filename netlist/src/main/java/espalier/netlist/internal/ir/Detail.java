package espalier.netlist.internal.ir;

import espalier.netlist.BV;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a node needs beyond its operator, width and operands. Never refers to other nodes. */
public sealed interface Detail
    permits Port,
        Definition,
        Detail.Arm,
        Detail.Constant,
        Detail.Crossing,
        Detail.Memory,
        Detail.Timed {

  /** A value, with the name that the HDL gives it if it is a member of an enum. */
  record Constant(BV value, @Nullable String symbol) implements Detail {
    // Written out, since linking a record's own would be a tenth of a small design's run.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Constant constant
          && value.equals(constant.value)
          && Objects.equals(symbol, constant.symbol);
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }
  }

  /**
   * Marks a value that the designer allows to enter one clock's domain. The clock is named, since
   * as an operand it would be a port even of a module that has no other use for it.
   *
   * @param clock an input of the module, or an output of a black box
   */
  record Crossing(String clock, boolean ofBlackBox) implements Detail {}

  /** Words past the end of {@code contents} start at zero. */
  record Memory(int depth, List<BV> contents) implements Detail {}

  /** The detail of a clocked node. */
  sealed interface Timed extends Detail permits Clocked, Register, Assertion, Print {
    boolean fallingEdge();
  }

  /** The edge of a memory port. */
  record Clocked(boolean fallingEdge) implements Timed {}

  /**
   * The edge and the reset style of a register.
   *
   * @param powerUp null if it is the reset value, as it is in all but imported HDL
   */
  record Register(
      boolean fallingEdge, boolean asynchronousReset, boolean resetActiveLow, @Nullable BV powerUp)
      implements Timed {
    public Register(boolean fallingEdge, boolean asynchronousReset, boolean resetActiveLow) {
      this(fallingEdge, asynchronousReset, resetActiveLow, null);
    }
  }

  /** The message is the user's text, and for a cover its name. */
  record Assertion(boolean fallingEdge, String message, Kind kind) implements Timed {
    /** What is claimed of the condition. */
    public enum Kind {
      ASSERT,
      /** Limits the inputs of a proof, and is an assertion everywhere else. */
      ASSUME,
      COVER
    }

    public Assertion(boolean fallingEdge, String message) {
      this(fallingEdge, message, Kind.ASSERT);
    }
  }

  /** A line of log: the user's texts, with one value between each two. */
  record Print(boolean fallingEdge, List<String> texts, List<Format> formats) implements Timed {
    /** How a value is written. */
    public enum Format {
      /** In decimal, with no padding. */
      UNSIGNED,
      SIGNED,
      /** In lower case, with a digit for every four bits of the width or fewer. */
      HEX,
      /** With a digit for every bit. */
      BINARY,
      /** Whole bytes as characters, the most significant first, leaving out those that are zero. */
      TEXT
    }
  }

  /**
   * Marks the bit that is set while an arm of a when or a case of a switch applies. Only a design
   * that is elaborated for coverage has these.
   *
   * @param label such as {@code elseWhen} or {@code case IDLE}
   */
  record Arm(Site site, String label) implements Detail {}
}
