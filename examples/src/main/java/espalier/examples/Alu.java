package espalier.examples;

import espalier.dsl.Circuit;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.Index;
import espalier.dsl.Model;
import espalier.dsl.Require;
import espalier.dsl.Saturation;
import espalier.dsl.Signed;
import espalier.dsl.Stimulus;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.netlist.BV;
import java.math.BigInteger;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;

/**
 * Every operation of {@link BV} in hardware. The input {@code op} picks a row of one table, which
 * has each operation on signals beside the same on values. The result {@code y} is twice as wide as
 * the operands {@code a} and {@code b}; a shorter one has zeros above it.
 *
 * @param width the number of bits in an operand, at least 1
 */
public record Alu(int width) implements Design {
  /** Operands of 16 bits. */
  public Alu() {
    this(16);
  }

  private record Operation(
      String name, BiFunction<Unsigned, Unsigned, Data> logic, BinaryOperator<BV> model) {}

  private static Operation unsigned(
      String name, BiFunction<Unsigned, Unsigned, Data> logic, BinaryOperator<BV> model) {
    return new Operation(name, logic, model);
  }

  private static Operation signed(
      String name, BiFunction<Signed, Signed, Data> logic, BinaryOperator<BV> model) {
    return new Operation(name, (a, b) -> logic.apply(a.asSigned(), b.asSigned()), model);
  }

  private Vec<Operation> operations() {
    BV ones = BV.maxUnsigned(width);
    int half = width / 2;
    return Vec.of(
        unsigned("sum", Unsigned::add, BV::add),
        unsigned("difference", Unsigned::sub, BV::sub),
        unsigned("product", Unsigned::mul, BV::mul),
        unsigned("wide_product", Unsigned::mulWide, BV::mulWide),
        // BV refuses to divide by zero; hardware gives all ones, and leaves the dividend over.
        unsigned("quotient", Unsigned::quot, (a, b) -> b.isZero() ? ones : a.uquot(b)),
        unsigned("remainder", Unsigned::rem, (a, b) -> b.isZero() ? a : a.urem(b)),
        signed("signed_quotient", Signed::quot, (a, b) -> b.isZero() ? ones : a.squot(b)),
        signed("signed_remainder", Signed::rem, (a, b) -> b.isZero() ? a : a.srem(b)),
        signed("floor_quotient", Signed::div, (a, b) -> b.isZero() ? ones : a.sdiv(b)),
        signed("floor_remainder", Signed::mod, (a, b) -> b.isZero() ? a : a.smod(b)),
        signed("negated", (a, b) -> a.negate(), (a, b) -> a.negate()),
        signed("magnitude", (a, b) -> a.abs(), (a, b) -> a.abs()),
        signed("signum", (a, b) -> a.signum(), (a, b) -> a.signum()),
        signed("sign_bit", (a, b) -> a.signBit(), (a, b) -> a.signBit()),
        unsigned("successor", (a, b) -> a.succ().orElse(b), (a, b) -> a.succUnsigned().orElse(b)),
        unsigned("predecessor", (a, b) -> a.pred().orElse(b), (a, b) -> a.predUnsigned().orElse(b)),
        signed(
            "signed_successor", (a, b) -> a.succ().orElse(b), (a, b) -> a.succSigned().orElse(b)),
        signed(
            "signed_predecessor", (a, b) -> a.pred().orElse(b), (a, b) -> a.predSigned().orElse(b)),
        unsigned("both", Unsigned::and, BV::and),
        unsigned("either", Unsigned::or, BV::or),
        unsigned("differing", Unsigned::xor, BV::xor),
        unsigned("inverted", (a, b) -> a.not(), (a, b) -> a.complement()),
        unsigned("shifted_left", Unsigned::shiftLeft, BV::shl),
        unsigned("shifted_right", Unsigned::shiftRight, BV::lshr),
        signed("shifted_signed", (a, b) -> a.shiftRight(b.asUnsigned()), BV::ashr),
        signed("shifted_either_way", Signed::shift, (a, b) -> a.shift(amount(b.asSigned()))),
        unsigned("rotated_left", Unsigned::rotateLeft, (a, b) -> a.rotateL(turn(b))),
        unsigned("rotated_right", Unsigned::rotateRight, (a, b) -> a.rotateR(turn(b))),
        unsigned("chosen_bit", Unsigned::bit, (a, b) -> BV.bool(a.testBitLenient(index(b)))),
        unsigned("with_bit_set", Unsigned::setBit, (a, b) -> a.setBitLenient(index(b))),
        unsigned("with_bit_clear", Unsigned::clearBit, (a, b) -> a.clearBitLenient(index(b))),
        unsigned(
            "with_bit_flipped",
            Unsigned::complementBit,
            (a, b) -> a.complementBitLenient(index(b))),
        unsigned("low_bits", Unsigned::truncBits, (a, b) -> a.truncBits(index(b))),
        unsigned("ones", (a, b) -> a.populationCount(), (a, b) -> BV.of(width, a.popCount())),
        unsigned("leading_zeros", (a, b) -> a.countLeadingZeros(), (a, b) -> BV.of(width, a.clz())),
        unsigned(
            "trailing_zeros", (a, b) -> a.countTrailingZeros(), (a, b) -> BV.of(width, a.ctz())),
        unsigned("equal", Unsigned::eq, (a, b) -> BV.bool(a.equals(b))),
        unsigned("below", Unsigned::lt, (a, b) -> BV.bool(a.ult(b))),
        unsigned("not_above", Unsigned::le, (a, b) -> BV.bool(a.ule(b))),
        signed("less", Signed::lt, (a, b) -> BV.bool(a.slt(b))),
        signed("not_greater", Signed::le, (a, b) -> BV.bool(a.sle(b))),
        unsigned("smaller", Unsigned::min, BV::umin),
        unsigned("larger", Unsigned::max, BV::umax),
        signed("signed_smaller", Signed::min, BV::smin),
        signed("signed_larger", Signed::max, BV::smax),
        unsigned("joined", Unsigned::concat, (a, b) -> a.concat(b)),
        unsigned(
            "high_half",
            (a, b) -> a.slice(width - 1, half),
            (a, b) -> a.select(half, width - half)),
        unsigned("field", (a, b) -> a.select(b, half), (a, b) -> a.selectLenient(index(b), half)),
        unsigned("low_half", (a, b) -> a.truncate(half), (a, b) -> a.trunc(half)),
        unsigned("zero_extended", (a, b) -> a.extend(2 * width), (a, b) -> a.zext(2 * width)),
        signed("sign_extended", (a, b) -> a.extend(2 * width), (a, b) -> a.sext(2 * width)),
        signed(
            "clamped_unsigned",
            (a, b) -> a.toUnsigned(half, Saturation.BOUND),
            (a, b) -> BV.unsignedClamp(half, a.asSigned())),
        signed(
            "clamped_signed",
            (a, b) -> a.resize(half, Saturation.BOUND),
            (a, b) -> BV.signedClamp(half, a.asSigned())),
        unsigned("bits_reversed", (a, b) -> a.toVec().reverse(), (a, b) -> BV.bitsLE(a.asBitsBE())),
        unsigned(
            "bytes_reversed",
            (a, b) -> a.truncate(width / 8 * 8).toBytes().reverse(),
            (a, b) -> BV.bytesLE(a.trunc(width / 8 * 8).asBytesBE().orElseThrow())));
  }

  @Override
  public void build(Circuit c) {
    Require.that(width >= 1, "width must be at least 1, but got " + width + "; use more");
    Vec<Operation> operations = operations();
    Index op = c.input("op", Index.type(operations.length()));
    Unsigned a = c.input("a", Unsigned.type(width));
    Unsigned b = c.input("b", Unsigned.type(width));
    c.output(
        "y",
        operations
            .map(each -> each.logic.apply(a, b).pack().named(each.name).extend(2 * width))
            .at(op));
  }

  @Override
  public Model model() {
    Vec<Operation> operations = operations();
    return ports -> {
      Operation chosen = operations.at((int) ports.getLong("op"));
      ports.set("y", chosen.model.apply(ports.get("a"), ports.get("b")).zext(2 * width));
    };
  }

  /** Makes half of the second operands small, so that they are useful as amounts and indices. */
  @Override
  public Stimulus stimulus() {
    return (inputs, random) -> {
      if (random.nextBoolean()) {
        inputs.set("b", BV.of(width, random.nextInt(-width / 4, width + 2)));
      }
    };
  }

  private static long amount(BigInteger number) {
    return BV.signedClamp(Integer.SIZE, number).signedLongValue();
  }

  private static long index(BV operand) {
    return amount(operand.asUnsigned());
  }

  private long turn(BV operand) {
    return operand.asUnsigned().mod(BigInteger.valueOf(width)).longValue();
  }
}
