package espalier.sim.usage;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.Instance;
import espalier.dsl.Signed;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.netlist.EspalierException;
import java.util.regex.Pattern;

/** Small designs for tests of the simulator as its users see it. */
final class Designs {
  static final Type<Unsigned> BYTE = Unsigned.type(8);

  private Designs() {}

  record Point(Signed x, Unsigned y) implements Data {
    static final Type<Point> TYPE = Type.record(Point.class, Signed.type(8), BYTE);

    Point mirrored() {
      return new Point(x.negate(), y);
    }

    static Point of(long x, long y) {
      return new Point(Signed.of(8, x), Unsigned.of(8, y));
    }
  }

  /** The sum of all earlier values of x. */
  record Accumulator() implements Design {
    @Override
    public void build(Circuit c) {
      Signed x = c.input("x", Signed.type(8));
      Signed total = c.clock().feedback(Signed.of(16, 0), sum -> sum.add(x.extend(16)));
      c.output("y", total);
    }
  }

  /** Counts enabled cycles, and objects to reaching a limit. */
  record Counter(int limit) implements Design {
    @Override
    public void build(Circuit c) {
      Bit enable = c.input("enable", Bit.type());
      Unsigned count = c.clock().feedback(Unsigned.of(8, 0), enable, n -> n.add(1));
      Unsigned doubled = count.add(count);
      c.clock().assertThat(count.lt(limit), "the count ran over");
      c.output("odd", doubled.add(1));
    }
  }

  record TwoCounters() implements Design {
    @Override
    public void build(Circuit c) {
      Instance slow = c.instance(new Counter(100)).input("enable", c.input("go", Bit.type()));
      Instance fast = c.instance(new Counter(100)).input("enable", Bit.ONE);
      c.output("sum", slow.output("odd", BYTE).add(fast.output("odd", BYTE)));
    }
  }

  /** The message of the error that an action throws, with N for each line number of Java. */
  static String errorOf(Runnable action) {
    String message = catchThrowableOfType(EspalierException.class, action::run).getMessage();
    return Pattern.compile("\\.java:\\d+").matcher(message).replaceAll(".java:N");
  }
}
