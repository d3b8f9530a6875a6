package espalier.usage;

import static espalier.usage.Designs.BYTE;
import static espalier.usage.Designs.errorOf;
import static espalier.usage.Designs.portNames;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Instance;
import espalier.dsl.Pair;
import espalier.dsl.Pin;
import espalier.dsl.Slip;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.Warning;
import espalier.dsl.Wire;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loops and clock crossings are judged bit by bit. */
class ExactChecksTest {
  private static final String LOOP = "a signal depends on itself";
  private static final String CROSSING = "a signal crosses from clock";

  /** A word that is a function of itself and of an input. */
  private static Design feedback(BinaryOperator<Unsigned> function, boolean throughPorts) {
    return c -> {
      Wire<Unsigned> w = c.wire(BYTE);
      Pair<Unsigned, Unsigned> both = Pair.of(w.get(), c.input("x", BYTE));
      Function<Pair<Unsigned, Unsigned>, Unsigned> next =
          pair -> function.apply(pair.first(), pair.second());
      w.set(throughPorts ? c.module("next", both, next) : next.apply(both));
      c.output("y", w.get());
    };
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyABitThatDependsOnItselfIsALoop(boolean throughPorts) {
    List<BinaryOperator<Unsigned>> open =
        List.of(
            (w, x) -> w.shiftLeft(1).xor(x),
            (w, x) -> x.bit(0).mux(w.shiftRight(2).not(), x),
            (w, x) -> w.rotateLeft(1).and(0xfe).or(x),
            (w, x) -> w.rotateRight(4).or(0x0f).and(x),
            (w, x) -> Vec.of(x, w.shiftLeft(1), w.shiftLeft(2)).at(x.truncate(2)));
    for (BinaryOperator<Unsigned> function : open) {
      assertThat(portNames(feedback(function, throughPorts))).containsExactly("x", "y");
    }
    List<BinaryOperator<Unsigned>> closed =
        List.of(
            (w, x) -> w.rotateLeft(1).xor(x),
            (w, x) -> w.bit(0).mux(w.shiftLeft(1), x),
            (w, x) -> w.and(1).or(x),
            (w, x) -> x.bit(0).mux(w.shiftLeft(1), w.shiftRight(1)),
            (w, x) -> w.shiftLeft(x));
    for (BinaryOperator<Unsigned> function : closed) {
      assertThat(errorOf(feedback(function, throughPorts))).contains(LOOP);
    }
  }

  private static Design pins(BinaryOperator<Bit> secondEnable) {
    return c -> {
      Pin<Bit> p = c.inout("p", Bit.type());
      Pin<Bit> q = c.inout("q", Bit.type());
      Bit e = c.input("e", Bit.type());
      Bit f = c.input("f", Bit.type());
      p.drive(e, q.get());
      q.drive(secondEnable.apply(e, f), p.get().xor(f));
    };
  }

  @Test
  void pinsMayDriveEachOtherOnlyInTurn() {
    assertThat(Warning.in(pins((e, f) -> f.and(e.not())))).isEmpty();
    assertThat(Warning.in(pins((e, f) -> f)))
        .extracting(Warning::slip)
        .containsExactly(Slip.PIN_LOOP);
    assertThat(errorOf(pins((e, f) -> e))).contains(LOOP);
  }

  @Test
  void aPinThatDrivesItselfIsALoopAlsoThroughAnInstance() {
    Design inverter =
        c -> {
          Pin<Bit> p = c.inout("p", Bit.type());
          p.drive(c.input("e", Bit.type()), p.get().not());
        };
    Design driver = c -> c.inout("p", Bit.type()).drive(c.input("e", Bit.type()), Bit.ZERO);
    Design around =
        c -> {
          Pin<Bit> p = c.inout("p", Bit.type());
          c.instance(driver).inout("p", p).input("e", p.get());
        };
    assertThat(errorOf(inverter)).contains(LOOP);
    assertThat(errorOf(around)).contains(LOOP);
  }

  /** The high half is on clock a, the low half on b, and what is picked goes to b. */
  private static Design packed(Function<BitVector, Data> pick) {
    return c -> {
      Clock a = c.clock(Domain.named("a"));
      Clock b = c.clock(Domain.named("b"));
      BitVector both = a.delay(c.input("p", BYTE)).concat(b.delay(c.input("q", BYTE)));
      c.output("y", b.delay(c.module("pick", both, pick)));
    };
  }

  @Test
  void onlyABitFromAnotherClockIsACrossing() {
    List<Function<BitVector, Data>> own =
        List.of(
            v -> v.slice(7, 0),
            v -> v.and(0xff),
            v -> v.not().shiftLeft(8),
            v -> v.or(0xff00),
            v -> v.bit(0).mux(v, v.not()).bit(3));
    for (Function<BitVector, Data> pick : own) {
      assertThat(portNames(packed(pick))).contains("y");
    }
    List<Function<BitVector, Data>> foreign =
        List.of(
            v -> v.slice(8, 0),
            v -> v.and(0x1ff),
            v -> v.shiftLeft(7),
            v -> v.xor(0xff00),
            v -> v.bit(8).mux(v, v.not()).bit(3));
    for (Function<BitVector, Data> pick : foreign) {
      assertThat(errorOf(packed(pick))).contains(CROSSING + " a_clk to clock b_clk");
    }
  }

  private static Design accepted(String sampler) {
    return c -> {
      Bit onA = c.clock(Domain.named("a")).delay(c.input("d", Bit.type()));
      c.output(
          "y",
          c.clock(Domain.named(sampler)).delay(c.clock(Domain.named("b")).acceptCrossing(onA)));
    };
  }

  @Test
  void aCrossingIsAcceptedForOneClock() {
    assertThat(portNames(accepted("b"))).containsExactly("a_clk", "b_clk", "d", "y");
    assertThat(portNames(accepted("a"))).containsExactly("a_clk", "d", "y");
    assertThat(errorOf(accepted("k")))
        .contains(CROSSING + " a_clk to clock k_clk", "(accepted only for b_clk)");
  }

  @Test
  void anInnerModuleAcceptsForTheClockThatItIsPlacedOn() {
    Design inner =
        c -> {
          Bit accepted = c.clock().acceptCrossing(c.input("d", Bit.type()));
          c.output("both", Pair.of(accepted, c.clock().delay(accepted)));
        };
    Function<String, Design> sampledOn =
        name ->
            c -> {
              Instance placed = c.instance(inner, c.clock(Domain.named("b")));
              placed.input("d", c.clock(Domain.named("a")).delay(c.input("d", Bit.type())));
              c.output(
                  "y",
                  c.clock(Domain.named(name))
                      .delay(placed.output("both", Pair.type(Bit.type(), Bit.type())).first()));
            };
    assertThat(portNames(sampledOn.apply("b"))).contains("y");
    assertThat(errorOf(sampledOn.apply("k"))).contains(CROSSING);
  }
}
