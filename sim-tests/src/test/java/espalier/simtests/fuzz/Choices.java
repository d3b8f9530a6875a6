package espalier.simtests.fuzz;

import espalier.netlist.BV;
import espalier.simtests.AwkwardNames;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded decisions. {@link Random} is specified exactly, so a seed means the same on any JDK. */
final class Choices {
  private static final List<String> AWKWARD_NAMES =
      AwkwardNames.with(
          "x",
          "größe",
          "a",
          "A",
          "unsigned",
          "signed",
          "ieee",
          "work",
          "rtl",
          "to_integer",
          "1st",
          "a b",
          "line\nbreak",
          "*/",
          "\"",
          "\\n",
          "v1",
          "V2",
          "o3",
          "xor_reduce",
          "_unused",
          "_word",
          "process",
          "wire",
          "mailbox",
          "delete",
          "CLK",
          "Rst",
          "mem",
          "mem_type",
          "sum",
          "reg",
          "true",
          "rising_edge",
          "std",
          "this",
          "key",
          "keys",
          "values",
          "name",
          "length",
          "it",
          "i0",
          "信号",
          "a_name_that_is_longer_than_most");

  private final Random random;

  Choices(long seed) {
    // Neighbouring seeds would otherwise start alike.
    this.random = new Random(new SplittableRandom(seed).nextLong());
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int count) {
    return below(count) == 0;
  }

  boolean flip() {
    return oneIn(2);
  }

  <T> T among(List<T> options) {
    return options.get(below(options.size()));
  }

  <E extends Enum<E>> E among(Class<E> kind) {
    return among(List.of(kind.getEnumConstants()));
  }

  String awkwardName() {
    return among(AWKWARD_NAMES);
  }

  /** Random bits or, half of the time, a value at which operators tend to go wrong. */
  BV bits(int width) {
    BigInteger half = BigInteger.ONE.shiftLeft(Math.max(0, width - 1));
    BigInteger value =
        switch (below(20)) {
          case 0, 1 -> BigInteger.ZERO;
          case 2 -> BigInteger.ONE;
          case 3, 4 -> BigInteger.valueOf(-1);
          case 5 -> half;
          case 6 -> half.subtract(BigInteger.ONE);
          case 7 -> BigInteger.valueOf(below(17) - 8);
          case 8 -> BigInteger.valueOf(width + below(3) - 1L);
          case 9 ->
              BigInteger.ONE.shiftLeft(below(width + 1)).subtract(BigInteger.valueOf(below(2)));
          default -> new BigInteger(width, random);
        };
    return BV.of(width, value);
  }
}
