package espalier.sim.internal.stimulus;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Words;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;

/** The legal values of one data input, and those at which logic most often goes wrong. */
final class PortValues {
  private final int width;
  private final BV greatest;
  private final List<BV> edges;

  PortValues(Port port) {
    width = port.width();
    greatest =
        port.bound() == 0 ? BV.maxUnsigned(width) : BV.unsignedClamp(width, port.bound() - 1);
    long[] stripes = new long[Words.count(width)];
    Arrays.fill(stripes, 0x5555555555555555L);
    BV striped = Words.toBV(width, stripes);
    Set<BV> distinct = new LinkedHashSet<>();
    for (BV value :
        List.of(
            BV.zero(width),
            greatest,
            BV.one(width),
            BV.minSigned(width),
            BV.maxSigned(width),
            greatest.sub(BV.one(width)),
            striped,
            striped.complement())) {
      distinct.add(legal(value));
    }
    edges = List.copyOf(distinct);
  }

  BigInteger count() {
    return greatest.asUnsigned().add(BigInteger.ONE);
  }

  /** Zero and the greatest value come first. */
  List<BV> edges() {
    return edges;
  }

  BV anyEdge(RandomGenerator random) {
    return edges.get(random.nextInt(edges.size()));
  }

  /**
   * Mostly uniform. The rest are values that uniform ones almost never are in a wide port: edges,
   * powers of two and their neighbours, small numbers, and those at or next to {@code other}.
   */
  BV any(RandomGenerator random, BV other) {
    if (width == 1) {
      return legal(BV.bool(random.nextBoolean()));
    }
    return switch (random.nextInt(16)) {
      case 0, 1 -> anyEdge(random);
      case 2 -> near(BV.bit(width, random.nextInt(width)), random);
      case 3 -> legal(BV.of(width, random.nextInt(width + 2)));
      case 4 -> legal(uniform(random).ashr(random.nextInt(width)));
      case 5 -> other.width() == width ? near(other, random) : uniform(random);
      default -> uniform(random);
    };
  }

  private BV near(BV value, RandomGenerator random) {
    return legal(value.add(BV.of(width, random.nextInt(3) - 1L)));
  }

  private BV uniform(RandomGenerator random) {
    return greatest.isAllOnes()
        ? BV.random(width, random)
        : BV.randomUnsigned(BV.zero(width), greatest, random);
  }

  private BV legal(BV value) {
    return value.umin(greatest);
  }
}
