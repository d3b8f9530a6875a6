package espalier.importer.internal.wrapper;

import espalier.importer.internal.eval.HdlParameter;
import espalier.importer.internal.eval.HdlParameter.Kind;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.Symbol;
import espalier.importer.internal.wrapper.JavaCode.Sort;
import espalier.netlist.BV;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An HDL parameter as a component of a wrapper. */
final class JavaParameter {
  enum Mode {
    /** The wrapper holds the default. */
    DEFAULTED,
    /** Empty leaves it to the HDL, whose default follows other parameters or is not understood. */
    OPTIONAL,
    REQUIRED
  }

  private static final int LONGEST_STRING = 16_000;

  final Symbol symbol;
  final String name;
  private final @Nullable Object defaultValue;
  private final boolean needsLong;
  private Kind kind;
  Mode mode;

  /** Whether a width depends on it. */
  boolean used;

  JavaParameter(
      Symbol symbol,
      HdlParameter described,
      boolean constantDefault,
      @Nullable Object given,
      String name) {
    this.symbol = symbol;
    this.name = name;
    this.kind = symbol.isWrittenOut() ? Kind.STRING : described.kind();
    Object value = given != null ? given : described.defaultValue();
    if (kind == Kind.OTHER && given != null) {
      kind = given instanceof String ? Kind.STRING : Kind.INTEGER;
    }
    boolean writable =
        !(value instanceof BigInteger
            || (value instanceof String s && s.length() > LONGEST_STRING));
    this.defaultValue = (constantDefault || given != null) && writable ? value : null;
    this.needsLong =
        value instanceof BigInteger
            || (value instanceof Long number && number != number.intValue())
            || (symbol.type instanceof HdlType.Basic basic && basic.width() == 64);
    this.mode =
        described.required() && given == null
            ? Mode.REQUIRED
            : defaultValue == null ? Mode.OPTIONAL : Mode.DEFAULTED;
    if (kind == Kind.OTHER && mode == Mode.REQUIRED && isUntyped()) {
      kind = Kind.INTEGER;
    }
  }

  private boolean isUntyped() {
    return !symbol.isType() && symbol.type.equals(HdlType.IMPLICIT);
  }

  /** Notes that a width depends on it, which shows an untyped one to be a number. */
  void use() {
    kind = kind == Kind.OTHER && isUntyped() ? Kind.INTEGER : kind;
    used = true;
  }

  boolean isWritable() {
    return kind != Kind.OTHER && JavaPort.isPlain(symbol.name);
  }

  boolean alwaysHasBits() {
    return kind == Kind.BITS && mode != Mode.OPTIONAL && isWritable();
  }

  /** The type of its value. */
  String valueType() {
    return switch (kind) {
      case INTEGER -> needsLong ? "long" : "int";
      case BOOLEAN -> "boolean";
      case REAL -> "double";
      case STRING -> "String";
      case BITS, OTHER -> "BV";
    };
  }

  String declaration() {
    String boxed = valueType().equals("int") ? "Integer" : JavaText.upperCamel(valueType(), "");
    String optional = "Optional<" + (kind == Kind.BITS ? "BV" : boxed) + ">";
    return (mode == Mode.OPTIONAL ? optional : valueType()) + " " + name;
  }

  /** Its default. */
  String initial() {
    return defaultValue == null ? "Optional.empty()" : JavaText.literal(defaultValue);
  }

  /** Code for a value of {@link #valueType} as an operand. */
  JavaCode operand(String value) {
    return switch (kind) {
      case INTEGER -> JavaCode.atom(needsLong ? "Math.toIntExact(" + value + ")" : value, Sort.INT);
      case BOOLEAN -> JavaCode.atom(value, Sort.BOOLEAN);
      case REAL -> JavaCode.atom(value, Sort.DOUBLE);
      case STRING -> JavaCode.atom(value, Sort.STRING);
      case BITS, OTHER ->
          JavaCode.atom(value + ".asUnsigned().intValueExact()", Sort.INT)
              .withWide(defaultValue instanceof BV bits && bits.width() >= 32);
    };
  }
}
