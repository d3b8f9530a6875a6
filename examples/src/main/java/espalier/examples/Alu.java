package espalier.examples;

import espalier.dsl.Circuit;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.Index;
import espalier.dsl.Model;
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

  private record Operation(BiFunction<Unsigned, Unsigned, Data> logic, BinaryOperator<BV> model) {}

  private static Operation unsigned(
      BiFunction<Unsigned, Unsigned, Data> logic, BinaryOperator<BV> model) {
    return new Operation(logic, model);
  }

  private static Operation signed(
      BiFunction<Signed, Signed, Data> logic, BinaryOperator<BV> model) {
    return new Operation((a, b) -> logic.apply(a.asSigned(), b.asSigned()), model);
  }

  private Vec<Operation> operations() {
    BV ones = BV.maxUnsigned(width);
    int half = width / 2;
    return Vec.of(
        unsigned(Unsigned::add, BV::add),
        unsigned(Unsigned::sub, BV::sub),
        unsigned(Unsigned::mul, BV::mul),
        unsigned(Unsigned::mulWide, BV::mulWide),
        // BV refuses to divide by zero; hardware gives all ones, and leaves the dividend over.
        unsigned(Unsigned::quot, (a, b) -> b.isZero() ? ones : a.uquot(b)),
        unsigned(Unsigned::rem, (a, b) -> b.isZero() ? a : a.urem(b)),
        signed(Signed::quot, (a, b) -> b.isZero() ? ones : a.squot(b)),
        signed(Signed::rem, (a, b) -> b.isZero() ? a : a.srem(b)),
        signed(Signed::div, (a, b) -> b.isZero() ? ones : a.sdiv(b)),
        signed(Signed::mod, (a, b) -> b.isZero() ? a : a.smod(b)),
        signed((a, b) -> a.negate(), (a, b) -> a.negate()),
        signed((a, b) -> a.abs(), (a, b) -> a.abs()),
        signed((a, b) -> a.signum(), (a, b) -> a.signum()),
        signed((a, b) -> a.signBit(), (a, b) -> a.signBit()),
        unsigned((a, b) -> a.succ().orElse(b), (a, b) -> a.succUnsigned().orElse(b)),
        unsigned((a, b) -> a.pred().orElse(b), (a, b) -> a.predUnsigned().orElse(b)),
        signed((a, b) -> a.succ().orElse(b), (a, b) -> a.succSigned().orElse(b)),
        signed((a, b) -> a.pred().orElse(b), (a, b) -> a.predSigned().orElse(b)),
        unsigned(Unsigned::and, BV::and),
        unsigned(Unsigned::or, BV::or),
        unsigned(Unsigned::xor, BV::xor),
        unsigned((a, b) -> a.not(), (a, b) -> a.complement()),
        unsigned(Unsigned::shiftLeft, BV::shl),
        unsigned(Unsigned::shiftRight, BV::lshr),
        signed((a, b) -> a.shiftRight(b.asUnsigned()), BV::ashr),
        signed(Signed::shift, (a, b) -> a.shift(amount(b.asSigned()))),
        unsigned(Unsigned::rotateLeft, (a, b) -> a.rotateL(turn(b))),
        unsigned(Unsigned::rotateRight, (a, b) -> a.rotateR(turn(b))),
        unsigned(Unsigned::bit, (a, b) -> BV.bool(a.testBitLenient(index(b)))),
        unsigned(Unsigned::setBit, (a, b) -> a.setBitLenient(index(b))),
        unsigned(Unsigned::clearBit, (a, b) -> a.clearBitLenient(index(b))),
        unsigned(Unsigned::complementBit, (a, b) -> a.complementBitLenient(index(b))),
        unsigned(Unsigned::truncBits, (a, b) -> a.truncBits(index(b))),
        unsigned((a, b) -> a.populationCount(), (a, b) -> BV.of(width, a.popCount())),
        unsigned((a, b) -> a.countLeadingZeros(), (a, b) -> BV.of(width, a.clz())),
        unsigned((a, b) -> a.countTrailingZeros(), (a, b) -> BV.of(width, a.ctz())),
        unsigned(Unsigned::eq, (a, b) -> BV.bool(a.equals(b))),
        unsigned(Unsigned::lt, (a, b) -> BV.bool(a.ult(b))),
        unsigned(Unsigned::le, (a, b) -> BV.bool(a.ule(b))),
        signed(Signed::lt, (a, b) -> BV.bool(a.slt(b))),
        signed(Signed::le, (a, b) -> BV.bool(a.sle(b))),
        unsigned(Unsigned::min, BV::umin),
        unsigned(Unsigned::max, BV::umax),
        signed(Signed::min, BV::smin),
        signed(Signed::max, BV::smax),
        unsigned(Unsigned::concat, (a, b) -> a.concat(b)),
        unsigned((a, b) -> a.slice(width - 1, half), (a, b) -> a.select(half, width - half)),
        unsigned((a, b) -> a.select(b, half), (a, b) -> a.selectLenient(index(b), half)),
        unsigned((a, b) -> a.truncate(half), (a, b) -> a.trunc(half)),
        unsigned((a, b) -> a.extend(2 * width), (a, b) -> a.zext(2 * width)),
        signed((a, b) -> a.extend(2 * width), (a, b) -> a.sext(2 * width)),
        signed(
            (a, b) -> a.toUnsigned(half, Saturation.BOUND),
            (a, b) -> BV.unsignedClamp(half, a.asSigned())),
        signed(
            (a, b) -> a.resize(half, Saturation.BOUND),
            (a, b) -> BV.signedClamp(half, a.asSigned())),
        unsigned((a, b) -> a.toVec().reverse(), (a, b) -> BV.bitsLE(a.asBitsBE())),
        unsigned(
            (a, b) -> a.truncate(width / 8 * 8).toBytes().reverse(),
            (a, b) -> BV.bytesLE(a.trunc(width / 8 * 8).asBytesBE().orElseThrow())));
  }

  @Override
  public void build(Circuit c) {
    Vec<Operation> operations = operations();
    Index op = c.input("op", Index.type(operations.length()));
    Unsigned a = c.input("a", Unsigned.type(width));
    Unsigned b = c.input("b", Unsigned.type(width));
    c.output("y", operations.map(each -> each.logic.apply(a, b).pack().extend(2 * width)).at(op));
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
