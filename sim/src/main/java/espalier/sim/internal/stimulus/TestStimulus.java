package espalier.sim.internal.stimulus;

import espalier.dsl.internal.bridge.Dsl.Constraint;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.rows.Row;
import espalier.sim.internal.vectors.Rows;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Generates the inputs of a test: every combination if the design has no clock and there are few,
 * and else edge values followed by seeded random ones. No output is expected.
 */
public final class TestStimulus implements Rows {
  private record Data(int position, PortValues values) {}

  private static final int EDGE_KINDS = 8;

  private final List<Port> inputs;
  private final Constraint constraint;
  private final List<Data> data = new ArrayList<>();
  private final List<@Nullable BV> unchecked;
  private final BV[] idle;
  private final RandomGenerator random;
  private final ResetPulses resets;
  private final boolean exhaustive;
  private final long cycles;
  private final long edgeCombinations;
  private BV[] previous;
  private long cycle;

  /**
   * Starts a run of {@code cycles} rows, or an exhaustive one if that takes at most {@code
   * exhaustiveLimit}.
   */
  public TestStimulus(
      Netlist top, long cycles, long exhaustiveLimit, long seed, Constraint constraint) {
    this.inputs = top.inputs();
    this.constraint = constraint;
    this.random = new SplittableRandom(seed);
    this.unchecked = Collections.<@Nullable BV>nCopies(top.outputs().size(), null);
    this.idle = inputs.stream().map(Port::idleValue).toArray(BV[]::new);
    this.previous = idle;
    for (int position = 0; position < inputs.size(); position++) {
      if (inputs.get(position).role() == Port.Role.DATA) {
        data.add(new Data(position, new PortValues(inputs.get(position))));
      }
    }
    long all = product(data.stream().map(port -> port.values.count()).toList(), exhaustiveLimit);
    // A black box may hold state without having a clock.
    this.exhaustive = all > 0 && data.size() == inputs.size() && top.blackBoxes().isEmpty();
    this.cycles = exhaustive ? all : cycles;
    this.edgeCombinations =
        product(
            data.stream().map(port -> BigInteger.valueOf(port.values.edges().size())).toList(),
            cycles / 8);
    this.resets = new ResetPulses(inputs, this.cycles, hasAsynchronousReset(top));
  }

  /** The number of rows in all. */
  public long cycles() {
    return cycles;
  }

  /** Whether the rows, before the constraint changes them, are all that there can be. */
  public boolean isExhaustive() {
    return exhaustive;
  }

  @Override
  public @Nullable Row next() {
    if (cycle >= cycles) {
      return null;
    }
    BV[] values = idle.clone();
    if (exhaustive || cycle < edgeCombinations) {
      count(values);
    } else if (edgeCombinations == 0 && cycle < Math.min(EDGE_KINDS, cycles / 2)) {
      for (Data port : data) {
        values[port.position] = port.values.edges().get((int) cycle % port.values.edges().size());
      }
    } else {
      randomise(values);
    }
    resets.drive(cycle, values, random);
    constraint.apply(values, random);
    cycle++;
    previous = values;
    return new Row(Arrays.asList(values), unchecked);
  }

  /** Reads the cycle as a number with a digit for each port, the last port being the lowest. */
  private void count(BV[] values) {
    long rest = cycle;
    for (int i = data.size() - 1; i >= 0; i--) {
      Data port = data.get(i);
      List<BV> edges = port.values.edges();
      long base = exhaustive ? port.values.count().longValue() : edges.size();
      values[port.position] =
          exhaustive
              ? BV.of(inputs.get(port.position).width(), rest % base)
              : edges.get((int) (rest % base));
      rest /= base;
    }
  }

  private void randomise(BV[] values) {
    boolean onlyEdges = random.nextInt(16) == 0;
    for (int i = 0; i < data.size(); i++) {
      Data port = data.get(i);
      // An earlier port of this row, or this port in the last, makes comparisons come out equal.
      int partner = random.nextInt(i + 1);
      BV other = (partner == i ? previous : values)[data.get(partner).position];
      values[port.position] =
          onlyEdges ? port.values.anyEdge(random) : port.values.any(random, other);
    }
    for (int position = 0; position < values.length; position++) {
      if (inputs.get(position).role() == Port.Role.CLOCK_ENABLE) {
        values[position] = BV.bool(random.nextInt(8) != 0);
      }
    }
  }

  /** Zero if it is above the limit. */
  private static long product(List<BigInteger> factors, long limit) {
    BigInteger product = BigInteger.ONE;
    for (int i = 0; i < factors.size() && product.bitLength() < Long.SIZE; i++) {
      product = product.multiply(factors.get(i));
    }
    return product.compareTo(BigInteger.valueOf(limit)) <= 0 ? product.longValue() : 0;
  }

  private static boolean hasAsynchronousReset(Netlist top) {
    for (Definition definition : top.definitions()) {
      if (definition instanceof Netlist module) {
        for (int node = 0; node < module.graph().size(); node++) {
          if (module.graph().detail(node) instanceof Detail.Register register
              && register.asynchronousReset()) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
