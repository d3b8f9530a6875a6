package espalier.importer.internal.eval;

import org.jspecify.annotations.Nullable;

/**
 * A Verilog parameter or VHDL generic that can be set from outside.
 *
 * @param defaultValue of the class that the kind names; null if there is none, or if it cannot be
 *     evaluated
 * @param required whether the HDL gives no default
 */
public record HdlParameter(
    String name, Kind kind, @Nullable Object defaultValue, boolean required) {
  /** What a parameter holds. */
  public enum Kind {
    /** A Long, or a BigInteger beyond that range. */
    INTEGER,
    /** A BV. */
    BITS,
    /** A Boolean. */
    BOOLEAN,
    /** A Double. */
    REAL,
    /** A String. */
    STRING,
    /** A type, a time, an array, or something whose type is not known. */
    OTHER
  }
}
