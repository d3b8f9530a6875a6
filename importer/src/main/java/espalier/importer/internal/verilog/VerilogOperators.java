package espalier.importer.internal.verilog;

import espalier.importer.internal.eval.Expr;
import espalier.importer.internal.eval.Numbers;
import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Value;
import espalier.importer.internal.eval.Value.Int;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;

/** Verilog's operators on operands that already have their final width and sign. */
final class VerilogOperators {
  private VerilogOperators() {}

  /** A string is its bytes, and a real rounds away from zero at a half. */
  static Int toInt(Value value) {
    if (value instanceof Value.Text string) {
      byte[] bytes = string.text().getBytes(StandardCharsets.UTF_8);
      return new Int(new BigInteger(1, bytes), string.width(), false);
    } else if (value instanceof Value.Real real) {
      return Int.of(new BigDecimal(real.number()).setScale(0, RoundingMode.HALF_UP).toBigInteger());
    }
    return value instanceof Value.Bool bool ? Int.bit(bool.truth()) : (Int) value;
  }

  static double toDouble(Value value) {
    return value instanceof Value.Real real ? real.number() : toInt(value).number().doubleValue();
  }

  static boolean isTrue(Value value) {
    return toDouble(value) != 0;
  }

  static boolean reduce(String operator, Int operand) {
    int ones = operand.bits().bitCount();
    boolean result =
        switch (operator) {
          case "&", "~&" -> ones == operand.width();
          case "|", "~|" -> ones > 0;
          default -> ones % 2 == 1;
        };
    return result != operator.contains("~");
  }

  static boolean compare(String operator, Value left, Value right) {
    int order =
        left instanceof Int a && right instanceof Int b
            ? a.number().compareTo(b.number())
            : Double.compare(toDouble(left) + 0.0, toDouble(right) + 0.0);
    return switch (operator) {
      case "<" -> order < 0;
      case "<=" -> order <= 0;
      case ">" -> order > 0;
      case ">=" -> order >= 0;
      case "==", "===" -> order == 0;
      default -> order != 0;
    };
  }

  static Int onIntegers(Expr.Binary binary, Int left, Int right) {
    BigInteger a = left.number();
    BigInteger b = right.number();
    int shift = right.bits().min(BigInteger.valueOf(left.width())).intValue();
    BigInteger result =
        switch (binary.operator()) {
          case "+" -> a.add(b);
          case "-" -> a.subtract(b);
          case "*" -> a.multiply(b);
          case "/" -> a.divide(Numbers.divisor(b, binary.position()));
          case "%" -> a.remainder(Numbers.divisor(b, binary.position()));
          case "**" -> power(a, b, left.width(), binary.position());
          case "&" -> a.and(b);
          case "|" -> a.or(b);
          case "^" -> a.xor(b);
          case "<<", "<<<" -> a.shiftLeft(shift);
          case ">>" -> left.bits().shiftRight(shift);
          case ">>>" -> a.shiftRight(shift);
          default -> a.xor(b).not();
        };
    return Int.wrap(result, left.width(), left.signed());
  }

  private static BigInteger power(BigInteger base, BigInteger exponent, int width, Position at) {
    if (exponent.signum() < 0 && !Numbers.divisor(base, at).abs().equals(BigInteger.ONE)) {
      return BigInteger.ZERO;
    }
    return base.modPow(exponent.abs(), BigInteger.ONE.shiftLeft(width));
  }

  static Value onReals(Expr.Binary binary, double a, double b) {
    double result =
        switch (binary.operator()) {
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> a * b;
          case "/" -> a / b;
          case "**" -> StrictMath.pow(a, b);
          default ->
              throw binary.position().error(binary.operator() + " takes no real; use $rtoi on it");
        };
    return Numbers.real(result, binary.position());
  }

  /** The value of a system function whose arguments stand alone. */
  static Value call(Expr.Call call, Value first, Value last) {
    Position at = call.position();
    Int number = toInt(first);
    double real = toDouble(first);
    return switch (call.function()) {
      case "$clog2" ->
          Int.of(number.bits().max(BigInteger.ONE).subtract(BigInteger.ONE).bitLength());
      case "$countones" -> Int.of(number.bits().bitCount());
      case "$signed" -> Int.wrap(number.number(), number.width(), true);
      case "$unsigned" -> Int.wrap(number.number(), number.width(), false);
      case "$rtoi" -> Int.wrap(BigInteger.valueOf((long) real), 32, true);
      case "$itor" -> Numbers.real(number.number().doubleValue(), at);
      case "$ceil" -> Numbers.real(Math.ceil(real), at);
      case "$floor" -> Numbers.real(Math.floor(real), at);
      case "$sqrt" -> Numbers.real(Math.sqrt(real), at);
      default -> Numbers.real(StrictMath.pow(real, toDouble(last)), at);
    };
  }
}
