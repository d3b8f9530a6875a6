package espalier.usage;

import static espalier.usage.Designs.BYTE;
import static espalier.usage.Designs.count;
import static espalier.usage.Designs.elaborate;
import static espalier.usage.Designs.names;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Circuit;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.Instance;
import espalier.dsl.Memory;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.netlist.internal.ir.Netlist;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class NamingTest {
  record Range(Unsigned low, Unsigned high) implements Data {}

  private Unsigned field;

  private static Unsigned twice(Unsigned x) {
    return x.add(x);
  }

  @Test
  void localsFieldsAndReturnedValuesNameTheirSignals() {
    Design design =
        c -> {
          Unsigned a = c.input("a", BYTE);
          Unsigned scaled = a.add(1).mul(a);
          field = scaled.not();
          Unsigned doubled = twice(field);
          c.output("y", doubled.xor(a));
        };
    assertThat(names(design)).containsExactly("MUL scaled", "NOT field", "ADD doubled");
  }

  @Test
  void aCombinatorNamesOnlyItsResult() {
    Design design =
        c -> {
          Vec<Unsigned> squares = c.input("x", Vec.type(3, BYTE)).map(x -> x.add(1).mul(x));
          Unsigned total = squares.fold(Unsigned::add);
          c.output("y", total);
        };
    assertThat(names(design))
        .containsExactly("MUL squares_0", "MUL squares_1", "MUL squares_2", "ADD total");
  }

  @Test
  void aLongFoldSeesTheLocalsOfALambdaThatFoldsToo() {
    Design design =
        c -> {
          Vec<Unsigned> x = c.input("x", Vec.type(20, BYTE));
          Unsigned plain = x.fold(Unsigned::mul);
          Unsigned mixed =
              x.fold(
                  (a, b) -> {
                    Unsigned both = Vec.of(a, b).foldl1(Unsigned::add).not();
                    return both;
                  });
          c.output("y", plain.xor(mixed));
        };
    List<String> names = names(design);
    assertThat(names)
        .hasSize(20)
        .containsOnly("MUL plain", "NOT both")
        .containsOnlyOnce("MUL plain");
  }

  @Test
  void recordComponentsAndStateAreNamed() {
    Design design =
        c -> {
          Unsigned a = c.input("a", BYTE);
          Range range = new Range(a.sub(1), a.add(1));
          Range held = c.clock().delay(range);
          Unsigned count = c.clock().feedback(Unsigned.of(8, 0), n -> n.add(held.low()));
          c.output("y", count.and(held.high()));
        };
    assertThat(names(design))
        .containsExactlyInAnyOrder(
            "SUB range_low",
            "ADD range_high",
            "REGISTER held_low",
            "REGISTER held_high",
            "REGISTER count");
  }

  @Test
  void anExplicitNameBeatsAVariable() {
    Design design =
        c -> {
          Unsigned plain = c.input("a", BYTE).not();
          c.output("y", plain.named("inverse"));
        };
    assertThat(names(design)).containsExactly("NOT inverse");
  }

  @Test
  void instancesAndMemoriesAreNamed() {
    Design design =
        c -> {
          Memory<Unsigned> table = c.memory(256, BYTE, List.of(Unsigned.of(8, 3)));
          Design pass = m -> m.output("y", m.input("x", BYTE));
          Instance stage = c.instance(pass).input("x", table.read(c.input("a", BYTE)));
          c.output("y", stage.output("y", BYTE));
        };
    assertThat(names(design)).containsExactly("MEMORY table", "INSTANCE stage");
  }

  /** Equal each time, and yet it builds something else from its fourth instance on. */
  record Drifting(AtomicInteger builds) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("x", BYTE);
      Unsigned inverse = x.not();
      if (builds.getAndIncrement() < 3) {
        Unsigned raised = inverse.add(1);
        c.output("y", raised);
      } else {
        Unsigned lifted = inverse.add(2);
        Unsigned squared = lifted.mul(lifted);
        c.output("y", squared);
      }
    }
  }

  @Test
  void aPlainDesignThatChangesAfterManyEqualBuildsHasItsOwnNames() {
    Drifting drifting = new Drifting(new AtomicInteger());
    Netlist top =
        elaborate(
            c -> {
              Unsigned value = c.input("a", BYTE);
              for (int i = 0; i < 6; i++) {
                value = c.instance(drifting).input("x", value).output("y", BYTE);
              }
              c.output("y", value);
            });
    assertThat(drifting.builds()).hasValue(6);
    assertThat(top.definitions()).hasSize(3);
    assertThat(names((Netlist) top.definitions().get(0)))
        .containsExactly("NOT inverse", "ADD raised");
    assertThat(names((Netlist) top.definitions().get(1)))
        .containsExactly("NOT inverse", "ADD lifted", "MUL squared");
  }

  private static Unsigned step(Unsigned x) {
    Unsigned first = x.add(x);
    return first;
  }

  private static Unsigned step(Unsigned x, int unused) {
    Unsigned second = x.mul(x);
    return second;
  }

  @Test
  void overloadsWithCallsAtTheSameOffsetKeepTheirOwnNames() {
    assertThat(names(c -> c.output("y", step(step(c.input("a", BYTE)), 0))))
        .containsExactly("ADD first", "MUL second");
  }

  record FIRFilter(int taps, String label, Object other) implements Design {
    @Override
    public void build(Circuit c) {}
  }

  @Test
  void aModuleIsNamedAndDescribedByItsRecord() {
    Netlist netlist = elaborate(new FIRFilter(3, "low", new Object()));
    assertThat(netlist.name()).isEqualTo("fir_filter");
    assertThat(netlist.description()).isEqualTo("FIRFilter(taps = 3, label = low, other = ...)");
  }
}
