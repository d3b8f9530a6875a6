package espalier.toolkit.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Component;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.EnumSignal;
import espalier.dsl.Pin;
import espalier.dsl.Port;
import espalier.dsl.SFixed;
import espalier.dsl.Sides;
import espalier.dsl.Signed;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.sim.SimulatedSignal;
import espalier.toolkit.Bench;
import espalier.toolkit.BenchSetup;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;

@SuppressWarnings("SameNameButDifferent")
class TypedAccessTest {
  enum Colour {
    RED,
    GREEN,
    BLUE
  }

  record Pixel(EnumSignal<Colour> colour, Unsigned level) implements Data {}

  record Echo<T extends Data>(Type<T> type) implements Component<Echo.Io<T>> {
    record Io<T extends Data>(Port<T> x, Port<T> y) {}

    @Override
    public Io<T> ports(Sides s) {
      return new Io<>(s.in(type), s.out(type));
    }

    @Override
    public void build(Circuit c, Io<T> io) {
      io.y().set(io.x().get());
    }
  }

  record Pad() implements Component<Pad.Io> {
    record Io(Port<Bit> drives, Pin<Unsigned> pad) {}

    @Override
    public Io ports(Sides s) {
      return new Io(s.in(Bit.type()), s.inout(Unsigned.type(4)));
    }

    @Override
    public void build(Circuit c, Io io) {
      io.pad().drive(io.drives().get(), Unsigned.of(4, 9));
    }
  }

  private static <T extends Data> BenchSetup<Echo.Io<T>> echo(Type<T> type) {
    return Bench.of(new Echo<>(type));
  }

  @Test
  void fixedPointIsANumber() {
    echo(SFixed.type(4, 4))
        .run(
            (bench, io) -> {
              bench.set(io.x(), 1);
              assertThat(bench.get(io.y()).value().longValue()).isEqualTo(16);
              bench.set(io.x(), -2.25);
              assertThat(bench.getDouble(io.y())).isEqualTo(-2.25);
              bench.set(io.x(), BigInteger.TWO);
              assertThat(bench.getDouble(io.y())).isEqualTo(2);
              assertThatThrownBy(() -> bench.set(io.x(), 0.1))
                  .hasMessageStartingWith("TypedAccessTest");
              assertThatThrownBy(() -> bench.getLong(io.y())).hasMessageContaining("getDouble");
            });
  }

  @Test
  void enumsAreMembersAloneAndInRecords() {
    echo(EnumSignal.type(Colour.class))
        .run(
            (bench, io) -> {
              bench.set(io.x(), Colour.BLUE);
              assertThat(bench.get(io.y()).member()).isEqualTo(Colour.BLUE);
            });
    Pixel pixel = new Pixel(EnumSignal.of(Colour.GREEN), Unsigned.of(5, 17));
    echo(Type.of(pixel))
        .run(
            (bench, io) -> {
              bench.set(io.x(), pixel);
              assertThat(bench.get(io.y())).isEqualTo(pixel);
              assertThat(bench.get(io.y()).colour().member()).isEqualTo(Colour.GREEN);
            });
  }

  @Test
  void wholeNumbersKeepTheirSignAndMustFit() {
    echo(Signed.type(8))
        .run(
            (bench, io) -> {
              bench.set(io.x(), -3);
              assertThat(bench.getLong(io.y())).isEqualTo(-3);
              assertThatThrownBy(() -> bench.set(io.x(), 128)).hasMessageContaining("does not fit");
              assertThatThrownBy(() -> bench.set(io.x(), 1.5)).hasMessageContaining("not fixed");
              assertThatThrownBy(() -> bench.set(io.y(), 0)).hasMessageContaining("y is an output");
            });
    BigInteger wide = BigInteger.TEN.pow(30);
    echo(Unsigned.type(100))
        .run(
            (bench, io) -> {
              bench.set(io.x(), wide);
              assertThat(bench.get(io.y()).value().asUnsigned()).isEqualTo(wide);
            });
  }

  @Test
  void anInoutYieldsToTheDesign() {
    Bench.of(new Pad())
        .run(
            (bench, io) -> {
              bench.set(io.pad(), 5);
              assertThat(bench.getLong(io.pad())).isEqualTo(5);
              bench.set(io.drives(), true);
              assertThat(bench.getLong(io.pad())).isEqualTo(9);
            });
  }

  record OpenDrain() implements Component<OpenDrain.Io> {
    record Io(Pin<Bit> line) {}

    @Override
    public Io ports(Sides s) {
      return new Io(s.inout(Bit.type()));
    }

    @Override
    public void build(Circuit c, Io io) {
      io.line().drive(c.clock().feedback(Bit.ZERO, Bit::not), Bit.ZERO);
    }
  }

  @Test
  void aPinOfOneBitIsWaitedForAsAPortIs() {
    Bench.of(new OpenDrain())
        .run(
            (bench, io) -> {
              assertThat(bench.isSet(io.line())).isFalse();
              bench.set(io.line(), true);
              assertThat(bench.untilFalls(io.line())).isEqualTo(1);
              assertThat(bench.until(io.line())).isEqualTo(1);
              assertThat(bench.untilRises(io.line())).isEqualTo(2);
            });
  }

  @Test
  void aMisuseBeforeTheFirstEdgeDrawsNoCycles() {
    assertThatThrownBy(() -> echo(Bit.type()).run((bench, io) -> bench.set(io.y(), true)))
        .hasMessageContaining("y is an output")
        .hasMessageNotContaining("The last cycles");
  }

  @Test
  void aPlainDesignGivesItsSimulation() {
    Design late =
        c -> c.output("y", c.clock().delay(c.input("x", Unsigned.type(8)).add(1).named("sum")));
    Bench.of(late)
        .run(
            (bench, sim) -> {
              SimulatedSignal y = sim.signal("y");
              sim.set("x", 4);
              assertThat(sim.getLong("sum")).isEqualTo(5);
              assertThat(bench.until(() -> y.getLong() == 5)).isEqualTo(1);
            });
  }
}
