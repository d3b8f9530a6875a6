package espalier.simtests;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.Memory;
import espalier.dsl.Model;
import espalier.dsl.Signed;
import espalier.dsl.Stimulus;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.netlist.BV;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Small circuits that other generators have got wrong, each with one input and its right result.
 */
record KnownValues() implements Design {
  record Case(String name, BV input, BV expected, Function<BitVector, Data> circuit) {}

  private static final BigInteger LONG_CONSTANT = new BigInteger(70_000, new Random(1));
  private static final long FAR = 1L << 40;

  @Override
  public void build(Circuit c) {
    for (Case known : cases()) {
      BitVector input = c.input(known.name + "_in", BitVector.type(known.input.width()));
      c.output(known.name + "_out", known.circuit.apply(input).pack());
    }
    c.output("nothing", c.input("empty", Vec.type(0, Bit.type())));

    Unsigned address = c.input("address", Unsigned.type(64));
    Memory<Unsigned> table = c.memory(3, Unsigned.type(8), Vec.tabulate(3, i -> Unsigned.of(8, 7)));
    c.output("far_word", table.read(address));
    c.output("unselected_word", address.bit(40).mux(Unsigned.of(8, 1), table.read(address.not())));
    Memory<Unsigned> lone = c.memory(1, Unsigned.type(8), List.of(Unsigned.of(8, 9)));
    c.output("lone_word", lone.read(address.truncate(8)));
  }

  @Override
  public Stimulus stimulus() {
    List<Case> cases = cases();
    return (inputs, random) -> {
      cases.forEach(known -> inputs.set(known.name + "_in", known.input));
      inputs.set("address", FAR);
    };
  }

  @Override
  public Model model() {
    List<Case> cases = cases();
    return ports -> {
      cases.forEach(known -> ports.set(known.name + "_out", known.expected));
      ports.set("far_word", 0);
      ports.set("unselected_word", 1);
      ports.set("lone_word", 9);
    };
  }

  static List<Case> cases() {
    List<Case> all = new ArrayList<>();
    all.add(signed("sign_in_slice", bv(8, -1), bv(8, 1), bv(9, 0), Signed::addWide));
    all.add(new Case("widening", bv(8, -1), bv(64, -1), x -> x.asSigned().extend(64)));
    all.add(
        signed(
            "carry",
            bv(8, 100),
            bv(1, 1),
            bv(9, 200),
            (a, on) -> on.bit(0).mux(a.addWide(a), Signed.of(9, 0))));
    all.add(
        new Case(
            "negate_negative",
            bv(8, 1),
            bv(8, 9),
            x -> x.asSigned().sub(Signed.of(8, -5).negate().negate()).sub(-3)));
    all.add(new Case("negate_twice", bv(8, 5), bv(8, 5), x -> x.asSigned().negate().negate()));
    all.add(new Case("not_of_not", bv(8, 5), bv(8, 5), x -> x.not().not()));
    all.add(
        signed(
            "long_amount", bv(5, 6), bv(10, 32), bv(5, 0), (a, n) -> a.shiftRight(n.asUnsigned())));
    all.add(unsigned("far_left", bv(8, 1), bv(64, FAR), bv(8, 0), (a, n) -> a.shiftLeft(n)));
    all.add(
        signed(
            "far_right",
            bv(8, -2),
            bv(64, FAR),
            bv(8, -1),
            (a, n) -> a.shiftRight(n.asUnsigned())));
    all.add(
        unsigned(
            "far_unselected",
            bv(8, 1),
            bv(64, FAR),
            bv(8, 1),
            (a, n) -> a.bit(0).mux(a, a.shiftLeft(n))));
    all.add(
        unsigned("rotate_right", bv(8, 0x81), bv(4, 9), bv(8, 0xC0), (a, n) -> a.rotateRight(n)));
    all.add(unsigned("rotate_left", bv(5, 1), bv(3, 7), bv(5, 4), (a, n) -> a.rotateLeft(n)));
    all.add(new Case("rotate_right_by_int", bv(8, 0x81), bv(8, 0xC0), x -> x.rotateRight(9)));
    all.add(new Case("rotate_left_by_int", bv(5, 1), bv(5, 4), x -> x.rotateLeft(7)));
    all.add(signed("quot", bv(8, -5), bv(8, 2), bv(8, -2), Signed::quot));
    all.add(signed("rem", bv(8, -5), bv(8, 2), bv(8, -1), Signed::rem));
    all.add(signed("div", bv(8, -5), bv(8, 2), bv(8, -3), Signed::div));
    all.add(signed("mod", bv(8, -5), bv(8, 2), bv(8, 1), Signed::mod));
    all.add(new Case("quot_by_literal", bv(8, -5), bv(8, -2), x -> x.asSigned().quot(2)));
    all.add(
        new Case(
            "quot_by_minus_one", bv(32, 1L << 31), bv(32, 1L << 31), x -> x.asSigned().quot(-1)));
    addZeroWidths(all);
    addSelects(all);
    addLiterals(all);
    addTrees(all);
    return all;
  }

  private static void addZeroWidths(List<Case> all) {
    all.add(
        new Case(
            "reduce_nothing",
            bv(1, 1),
            bv(3, 0b100),
            x -> x.truncate(0).all().concat(x.truncate(0).any()).concat(x.truncate(0).parity())));
    all.add(
        new Case("extend_nothing", bv(1, 1), bv(4, 0), x -> x.truncate(0).asSigned().extend(4)));
    all.add(
        new Case(
            "rotate_nothing",
            bv(2, 1),
            bv(2, 1),
            x -> x.concat(x.truncate(0).rotateLeft(x.asUnsigned()))));
  }

  private static void addSelects(List<Case> all) {
    all.add(unsigned("low_of_sum", bv(8, 9), bv(8, 10), bv(4, 3), (a, b) -> a.add(b).slice(3, 0)));
    all.add(
        unsigned(
            "low_of_concat", bv(3, 5), bv(3, 2), bv(4, 0b0101), (a, b) -> b.concat(a).slice(3, 0)));
    all.add(
        new Case(
            "low_of_literal", bv(4, 1), bv(4, 4), x -> BitVector.of(8, 0xA5).slice(3, 0).xor(x)));
    all.add(new Case("bit_of_bit", bv(1, 1), bv(1, 1), x -> x.bit(0)));
  }

  private static void addLiterals(List<Case> all) {
    BigInteger power = BigInteger.ONE.shiftLeft(65);
    all.add(
        new Case(
            "past_a_word",
            bv(129, -1),
            BV.of(129, power.subtract(BigInteger.ONE)),
            x -> x.asSigned().add(Signed.of(129, power))));
    all.add(
        new Case(
            "past_a_limit",
            bv(1, 1),
            BV.of(70_000, LONG_CONSTANT),
            x -> x.bit(0).mux(BitVector.of(70_000, LONG_CONSTANT), BitVector.of(70_000, 1))));
    all.add(
        new Case(
            "string_in_conversion",
            bv(3, 1),
            bv(42, (3L << 38) + (1L << 4) + 6),
            x ->
                BitVector.of(35, 3L << 31).concat(x).concat(BitVector.of(4, 5)).asSigned().add(1)));
  }

  /** Subtraction of equal halves shows the shape of a tree; concatenation shows its order. */
  private static void addTrees(List<Case> all) {
    for (int depth = 0; depth <= 5; depth++) {
      int leaves = 1 << depth;
      int expected = 0;
      for (int i = 0; i < leaves; i++) {
        expected += (Integer.bitCount(i) % 2 == 0 ? 1 : -1) * element(i);
      }
      all.add(
          new Case(
              "tree" + depth,
              row(leaves),
              bv(8, expected),
              x -> bytes(x).toTree().tfold(leaf -> leaf, Unsigned::sub)));
    }
    int sum = 0;
    for (int length = 1; length <= 20; length++) {
      sum += element(length - 1);
      BV row = row(length);
      all.add(
          new Case(
              "fold" + length,
              row,
              row.concat(bv(8, sum)),
              x ->
                  bytes(x)
                      .map(Unsigned::pack)
                      .fold(BitVector::concat)
                      .concat(bytes(x).fold(Unsigned::add))));
    }
  }

  private static int element(int index) {
    return (7919 * index * index + 11) % 251;
  }

  private static BV row(int length) {
    return BV.concat(Vec.tabulate(length, i -> bv(8, element(i))).toList());
  }

  private static Vec<Unsigned> bytes(BitVector bits) {
    return Vec.type(bits.width() / 8, Unsigned.type(8)).unpack(bits);
  }

  /** Two operands are fields of one packed input. */
  private static Case unsigned(
      String name, BV a, BV b, BV expected, BiFunction<Unsigned, Unsigned, Data> circuit) {
    return new Case(
        name,
        a.concat(b),
        expected,
        x ->
            circuit.apply(
                x.slice(x.width() - 1, b.width()).asUnsigned(),
                x.truncate(b.width()).asUnsigned()));
  }

  private static Case signed(
      String name, BV a, BV b, BV expected, BiFunction<Signed, Signed, Data> circuit) {
    return unsigned(name, a, b, expected, (x, y) -> circuit.apply(x.asSigned(), y.asSigned()));
  }

  private static BV bv(int width, long value) {
    return BV.of(width, value);
  }
}
