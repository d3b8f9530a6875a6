package espalier.usage;

import static espalier.usage.Designs.BYTE;
import static espalier.usage.Designs.errorOf;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Index;
import espalier.dsl.Instance;
import espalier.dsl.Reg;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.Wire;
import org.junit.jupiter.api.Test;

/** Pins each message. {@code @2} is the first line of the design's body. */
@SuppressWarnings("CheckReturnValue") // Calls are made to see what they refuse or leave behind.
class ErrorMessagesTest {
  @Test
  void unequalWidths() {
    String error =
        errorOf(
            c -> {
              Unsigned a = c.input("a", BYTE);
              c.output("y", a.add(Unsigned.of(9, 1)));
            });
    assertThat(error)
        .isEqualTo(
            "@3: add needs equal widths, but got Unsigned(8) and Unsigned(9); use extend(9) on the first, or addWide");
  }

  @Test
  void unequalWidthsInsideAFold() {
    String error =
        errorOf(
            c -> {
              Vec<Unsigned> row = Vec.of(Unsigned.of(9, 1), c.input("a", BYTE));
              c.output("y", row.fold(Unsigned::and));
            });
    assertThat(error)
        .isEqualTo(
            "@3: and needs equal widths, but got Unsigned(9) and Unsigned(8); use extend(9) on the second");
  }

  @Test
  void literalThatDoesNotFit() {
    String error =
        errorOf(
            c -> {
              Unsigned a = c.input("a", Unsigned.type(1));
              c.output("y", a.add(2));
            });
    assertThat(error)
        .isEqualTo("@3: add got the literal 2, which does not fit Unsigned(1); use a wider type");
  }

  @Test
  void aBitTakesOnlyTheLiteralsZeroAndOne() {
    for (int a = 0; a < 2; a++) {
      for (int b = 0; b < 2; b++) {
        Bit bit = Bit.of(a == 1);
        assertThat(
                Vec.of(bit.and(b), bit.or(b), bit.xor(b), bit.ne(b), bit.eq(b)).map(Bit::toString))
            .containsExactly(
                "" + (a & b), "" + (a | b), "" + (a ^ b), "" + (a ^ b), "" + (1 ^ a ^ b));
      }
    }
    assertThat(errorOf(c -> c.input("a", Bit.type()).eq(2)))
        .endsWith(": eq got the literal 2, which does not fit Bit; use 0 or 1");
  }

  @Test
  void literalZeroDivisor() {
    String error =
        errorOf(
            c -> {
              Unsigned a = c.input("a", BYTE);
              c.output("y", a.quot(0));
            });
    assertThat(error)
        .isEqualTo("@3: quot got the literal 0 as its divisor; divide by something else");
  }

  @Test
  void bitOutOfRange() {
    String error =
        errorOf(
            c -> {
              Unsigned a = c.input("a", BYTE);
              c.output("y", a.bit(8));
            });
    assertThat(error).isEqualTo("@3: bit got index 8, which is outside Unsigned(8); use 0 to 7");
  }

  @Test
  void extendThatNarrows() {
    String error =
        errorOf(
            c -> {
              Unsigned a = c.input("a", BYTE);
              c.output("y", a.extend(4));
            });
    assertThat(error).isEqualTo("@3: extend(4) would narrow Unsigned(8); use truncate or resize");
  }

  @Test
  void muxOfUnequalTypes() {
    String error =
        errorOf(
            c -> {
              Bit choice = c.input("choice", Bit.type());
              c.output("y", choice.mux(Index.of(5, 0), Index.of(6, 0)));
            });
    assertThat(error)
        .isEqualTo(
            "@3: mux needs equal types, but got Index(5) and Index(6); extend or convert one to the type of the other");
  }

  @Test
  void plainValuesOnAPort() {
    String error =
        errorOf(
            c -> {
              Vec<Integer> numbers = Vec.of(1, 2);
              c.output("y", numbers);
            });
    assertThat(error)
        .isEqualTo(
            "@3: hardware cannot carry a Java Integer; use signals such as Unsigned.of(8, 5), or a Vec, RTree or record of them that implements Data");
  }

  @Test
  void portsThatFlattenToOneName() {
    String error =
        errorOf(
            c -> {
              c.input("x", Vec.type(2, BYTE));
              c.input("x_1", BYTE);
            });
    assertThat(error)
        .isEqualTo("@3: port x_1 is already declared at @2; give each port its own name");
  }

  @Test
  void widthPastTheLimit() {
    String error =
        errorOf(
            c -> {
              int width = 2_000_000_000;
              c.input("x", BitVector.type(width));
            });
    assertThat(error)
        .isEqualTo("@3: a width of 2000000000 is past the limit of 16777216; use a smaller one");
  }

  @Test
  void resetValueThatIsNotConstant() {
    String error =
        errorOf(
            c -> {
              Unsigned a = c.input("a", BYTE);
              c.output("y", c.clock().register(a, Unsigned.of(8, 0)));
            });
    assertThat(error)
        .isEqualTo(
            "@3: a reset value must be a constant, but got a signal; give the reset value first, and load other values with mux");
  }

  @Test
  void undrivenWire() {
    String error =
        errorOf(
            c -> {
              Wire<Unsigned> wire = c.wire(BYTE);
              c.output("y", wire.get());
            });
    assertThat(error).isEqualTo("@2: this wire is never driven; call set on it");
  }

  @Test
  void undrivenRegister() {
    String error =
        errorOf(
            c -> {
              Reg<Unsigned> reg = c.clock().reg(BYTE);
              c.output("y", reg.get());
            });
    assertThat(error).isEqualTo("@2: this register is never driven; call set on it");
  }

  @Test
  void wireDrivenInSomeCases() {
    String error =
        errorOf(
            c -> {
              Wire<Bit> wire = c.wire(Bit.type());
              c.when(c.input("a", Bit.type()), () -> wire.set(Bit.ONE));
              c.when(c.input("b", Bit.type()), () -> wire.set(Bit.ZERO));
            });
    assertThat(error)
        .isEqualTo(
            "@2: this wire is driven only under conditions, at @3, @4; add an otherwise that sets it, or declare it with a default value");
  }

  @Test
  void doublyDrivenWire() {
    String error =
        errorOf(
            c -> {
              Wire<Bit> wire = c.wire(Bit.type());
              wire.set(Bit.ONE);
              wire.set(Bit.ZERO);
            });
    assertThat(error)
        .isEqualTo(
            "@4: the wire declared at @2 is already driven at @3, which this would always override; remove one, or put this one in a when");
  }

  @Test
  void loop() {
    String error =
        errorOf(
            c -> {
              Wire<Unsigned> wire = c.wire(BYTE);
              Unsigned next = wire.get().add(1);
              Unsigned flipped = next.not();
              wire.set(flipped);
            });
    assertThat(error)
        .isEqualTo(
            "@2: a signal depends on itself with no register between; put a register on the loop, which runs through\n  @2 (wire)\n  @3 (next)\n  @4 (flipped)\n  @5");
  }

  @Test
  void loopThroughAModule() {
    String error =
        errorOf(
            c -> {
              Design inverter = m -> m.output("y", m.input("x", BYTE).not());
              Instance inner = c.instance(inverter);
              Unsigned next = inner.output("y", BYTE).add(1);
              inner.input("x", next);
            });
    assertThat(error)
        .isEqualTo(
            "@4: a signal depends on itself with no register between; put a register on the loop, which runs through\n  @4 (next)\n  @5\n  @2");
  }

  @Test
  void capturedSignal() {
    String error =
        errorOf(
            c -> {
              Unsigned a = c.input("a", BYTE);
              Design inner = m -> m.output("y", a.add(1));
              c.instance(inner);
            });
    assertThat(error)
        .isEqualTo(
            "@3: this uses a signal, clock or circuit of module top outside that module; pass signals in through ports, and use the Circuit that this module is given");
  }

  @Test
  void unconnectedInput() {
    String error =
        errorOf(
            c -> {
              Design inner = m -> m.output("y", m.input("x", BYTE));
              c.output("y", c.instance(inner).output("y", BYTE));
            });
    assertThat(error)
        .isEqualTo("@3: input x of top is never connected; call input(\"x\", ...) on it");
  }

  @Test
  void mistypedPortOfAnInstance() {
    String error =
        errorOf(
            c -> {
              Design inner = m -> m.input("sample", BYTE);
              c.instance(inner).input("sampel", Unsigned.of(8, 0));
            });
    assertThat(error).isEqualTo("@3: top has no input sampel; did you mean sample?");
  }

  @Test
  void unsynchronisedCrossing() {
    String error =
        errorOf(
            c -> {
              Unsigned sent = c.clock(Domain.named("tx")).delay(c.input("x", BYTE));
              Unsigned changed = sent.add(1);
              c.output("y", c.clock().delay(changed));
            });
    assertThat(error)
        .isEqualTo(
            "@4: a signal crosses from clock tx_clk to clock clk unsynchronised; use Synchronisers or an asynchronous FIFO, or acceptCrossing on the receiving clock if it is safe. Its path is\n  @2 (sent)\n  @3 (changed)\n  @4");
  }

  record Endless() implements Design {
    @Override
    public void build(Circuit c) {
      c.instance(this);
    }
  }

  @Test
  void designThatInstantiatesItself() {
    assertThat(errorOf(new Endless()))
        .endsWith(
            "module endless is nested more than 100 deep; a design that instantiates itself needs a case that stops");
  }
}
