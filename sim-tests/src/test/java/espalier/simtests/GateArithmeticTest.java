package espalier.simtests;

import static espalier.library.PrefixNetwork.BRENT_KUNG;
import static espalier.library.PrefixNetwork.SKLANSKY;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.Signed;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.Word;
import espalier.library.Adders;
import espalier.library.Compressors;
import espalier.library.PrefixNetwork;
import espalier.netlist.BV;
import espalier.sim.Simulation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Adders and compressor trees on ports, where nothing folds, against BigInteger. */
class GateArithmeticTest {
  private static final int EXHAUSTIVE_BITS = 8;

  private final Random random = new Random(7);

  /** All inputs if there are few; otherwise the extremes of each operand, and random values. */
  private <T extends Word<T>> void check(
      List<Type<T>> types,
      int width,
      Function<List<T>, T> circuit,
      Function<List<BigInteger>, BigInteger> expected) {
    boolean signed = types.get(0).zero() instanceof Signed;
    Simulation sim =
        Simulation.of(
            c -> {
              T y =
                  circuit.apply(
                      Vec.tabulate(types.size(), i -> c.input("x" + i, types.get(i))).toList());
              assertThat(y.width()).isEqualTo(width);
              c.output("y", y.extend(width + 1));
            });
    int bits = types.stream().mapToInt(Type::width).sum();
    for (int run = 0; run < (bits <= EXHAUSTIVE_BITS ? 1 << bits : 60); run++) {
      List<BigInteger> operands = new ArrayList<>();
      int rest = run;
      for (int i = 0; i < types.size(); i++) {
        int size = types.get(i).width();
        BV value = bits <= EXHAUSTIVE_BITS ? BV.of(size, rest) : sample(size, run);
        rest >>= size;
        operands.add(signed ? value.asSigned() : value.asUnsigned());
        if (size > 0) {
          sim.set("x" + i, value);
        }
      }
      BV y = sim.get("y");
      assertThat(signed ? y.asSigned() : y.asUnsigned())
          .as("%s of %s", operands, types)
          .isEqualTo(expected.apply(operands));
    }
  }

  private BV sample(int width, int run) {
    return switch (width == 0 ? 0 : run < 4 ? run : random.nextInt(10)) {
      case 0 -> BV.zero(width);
      case 1 -> BV.maxUnsigned(width);
      case 2 -> BV.minSigned(width);
      case 3 -> BV.maxSigned(width);
      default -> BV.of(width, new BigInteger(width, random));
    };
  }

  private <T extends Word<T>> void check(
      Type<T> a,
      Type<T> b,
      int width,
      BinaryOperator<T> circuit,
      BinaryOperator<BigInteger> expected) {
    check(
        List.of(a, b),
        width,
        x -> circuit.apply(x.get(0), x.get(1)),
        x -> expected.apply(x.get(0), x.get(1)));
  }

  private <T extends Word<T>> void checkWideSum(Type<T> a, Type<T> b, PrefixNetwork network) {
    int width = Math.max(a.width(), b.width()) + 1;
    check(a, b, width, (x, y) -> Adders.addWide(x, y, network), BigInteger::add);
  }

  @Test
  void addersOnEveryNetwork() {
    for (PrefixNetwork network : PrefixNetwork.values()) {
      for (int width : new int[] {0, 1, 2, 4, 13, 65}) {
        Type<Unsigned> type = Unsigned.type(width);
        BigInteger modulus = BigInteger.ONE.shiftLeft(width);
        checkWideSum(type, type, network);
        checkWideSum(Signed.type(width), Signed.type(3), network);
        check(
            type,
            type,
            width,
            (a, b) -> Adders.add(a, b, network),
            (a, b) -> a.add(b).mod(modulus));
        check(
            type,
            type,
            width,
            (a, b) -> Adders.sub(a, b, network),
            (a, b) -> a.subtract(b).mod(modulus));
      }
    }
  }

  @Test
  void anAdderTakesACarry() {
    for (int width : new int[] {0, 1, 3, 33}) {
      check(
          List.of(Unsigned.type(width), Unsigned.type(width), Unsigned.type(1)),
          width + 1,
          x -> Adders.addWide(x.get(0), x.get(1), x.get(2).bit(0), BRENT_KUNG),
          x -> x.get(0).add(x.get(1)).add(x.get(2)));
    }
    check(
        Signed.type(4),
        Signed.type(4),
        5,
        (a, b) -> Adders.addWide(a, b, Bit.ONE, SKLANSKY),
        (a, b) -> a.add(b).add(BigInteger.ONE));
  }

  private <T extends Word<T>> void checkProduct(Type<T> a, Type<T> b) {
    check(
        a,
        b,
        a.width() + b.width(),
        (x, y) -> Compressors.mulWide(x, y, SKLANSKY),
        BigInteger::multiply);
  }

  @Test
  void productsOfAnyWidths() {
    for (int a : new int[] {0, 1, 2, 4, 33}) {
      for (int b : new int[] {0, 1, 3, 4, 17}) {
        checkProduct(Unsigned.type(a), Unsigned.type(b));
        checkProduct(Signed.type(a), Signed.type(b));
      }
    }
  }

  private <T extends Word<T>> void checkProductBy(Type<T> type, T constant, long factor) {
    check(
        List.of(type),
        type.width() + constant.width(),
        x -> Compressors.mulWide(constant, x.get(0), BRENT_KUNG),
        x -> x.get(0).multiply(BigInteger.valueOf(factor)));
  }

  @Test
  void productsByEveryConstantOfSixBitsAndSomeLongOnes() {
    for (int width : new int[] {1, 5}) {
      for (int factor = 0; factor < 64; factor++) {
        checkProductBy(Unsigned.type(width), Unsigned.of(6, factor), factor);
        checkProductBy(Signed.type(width), Signed.of(6, factor - 32), factor - 32);
      }
    }
    for (long factor : new long[] {Long.MIN_VALUE, Long.MAX_VALUE, -1, random.nextLong()}) {
      checkProductBy(Signed.type(20), Signed.of(64, factor), factor);
    }
  }

  private <T extends Word<T>> void checkSum(Vec<Type<T>> types, int width) {
    check(
        types.toList(),
        width,
        x -> Compressors.sum(Vec.from(x), SKLANSKY),
        x -> x.stream().reduce(BigInteger.ZERO, BigInteger::add));
  }

  @Test
  void sumsOfManyOperands() {
    for (int count : new int[] {1, 2, 3, 4, 5, 16, 37}) {
      int growth = BigInteger.valueOf(count - 1L).bitLength();
      checkSum(Vec.tabulate(count, i -> Unsigned.type(2)), 2 + growth);
      checkSum(Vec.tabulate(count, i -> Signed.type(2)), 2 + growth);
      checkSum(Vec.tabulate(count, i -> Signed.type(9 - i % 10)), 9 + growth);
    }
  }

  @Test
  void populationCounts() {
    for (int width : new int[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 31, 64, 257}) {
      check(
          List.of(Unsigned.type(width)),
          BigInteger.valueOf(width).bitLength(),
          x -> Compressors.populationCount(x.get(0)),
          x -> BigInteger.valueOf(x.get(0).bitCount()));
    }
  }
}
