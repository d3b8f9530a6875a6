package espalier.usage;

import static espalier.usage.Designs.BYTE;
import static espalier.usage.Designs.elaborate;
import static espalier.usage.Designs.errorOf;
import static espalier.usage.Designs.portNames;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Index;
import espalier.dsl.Reg;
import espalier.dsl.Type;
import espalier.dsl.Union;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.When;
import espalier.dsl.Wire;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The refusals of parts, switches, record types, unions and prints. */
@SuppressWarnings("CheckReturnValue") // Calls are made to see what they refuse or leave behind.
class EverydayErrorsTest {
  record Pixel(Unsigned red, Bit lit) implements Data {}

  sealed interface Command extends Data {}

  record Load(Unsigned address) implements Command {}

  record Halt() implements Command {}

  private static final Type<Load> LOAD = Type.record(Load.class, BYTE);
  private static final Type<Union<Command>> COMMAND =
      Union.type(Command.class, LOAD, Type.record(Halt.class));

  private static <T extends Data> String errorOnWire(
      Type<T> type, BiConsumer<Circuit, Wire<T>> body) {
    return errorOf(c -> body.accept(c, c.wire(type))).replaceAll("@-?\\d+", "@");
  }

  @Test
  void aWireMustHaveEveryPartSetOnce() {
    assertThat(errorOnWire(BYTE, (c, w) -> w.slice(3, 0).set(1)))
        .isEqualTo(
            "@: this wire is driven only in part, at @, which leaves out bit 4; set the rest too, or set all of it first");
    assertThat(errorOnWire(BYTE, (c, w) -> w.bit(c.input("i", BYTE)).set(1)))
        .contains("driven only under conditions");
    assertThat(
            errorOnWire(
                BYTE, (c, w) -> List.of(w.slice(2, 1), w.slice(3, 0)).forEach(part -> part.set(0))))
        .contains("is already driven at @, which this would always override");
  }

  @Test
  void aPartIsPickedAndNotComputed() {
    assertThat(errorOnWire(BYTE, (c, w) -> w.part(v -> v.add(1)).set(1)))
        .contains("this is not a part that can be set");
    assertThat(errorOnWire(BYTE, (c, w) -> w.part(v -> v.extend(9)).set(1)))
        .contains("some bits of this part are constant");
    assertThat(errorOnWire(BYTE, (c, w) -> w.part(v -> c.input("x", BYTE)).set(1)))
        .contains("this is not a part that can be set");
    assertThat(errorOnWire(Index.type(5), (c, w) -> w.bit(0).set(1)))
        .isEqualTo("@: setting some bits of Index(5) could leave it out of range; set all of it");
  }

  @Test
  void aLiteralMustFit() {
    assertThat(errorOnWire(BYTE, (c, w) -> w.set(256)))
        .isEqualTo("@: set got the literal 256, which does not fit Unsigned(8); use a wider type");
    assertThat(errorOnWire(Bit.type(), (c, w) -> w.set(2))).contains("use 0 or 1");
    assertThat(errorOnWire(LOAD, (c, w) -> w.set(1))).contains("Load(Unsigned(8)) is no number");
    assertThat(errorOf(c -> c.input("x", Unsigned.type(32)).eq(0xdeadbeef)))
        .endsWith("; write 0xdeadbeefL, since without the L it is a negative int");
    assertThat(errorOf(c -> c.input("x", BYTE).eq(-1))).endsWith("; use a signed type");
  }

  @Test
  void noCaseMayBeHidden() {
    assertThat(
            errorOf(c -> c.switchOn(c.input("x", BYTE)).is(3, () -> {}).is("0000_0011", () -> {})))
        .startsWith("@0: this case never applies, since the one at @0");
    assertThat(errorOf(c -> c.input("x", BYTE).match().is("1???_????", Bit.ONE).is(200, Bit.ZERO)))
        .contains("never applies");
    assertThat(errorOf(c -> c.input("x", BYTE).matches("1x")))
        .contains("the pattern \"1x\" does not fit Unsigned(8); give 8 of 0, 1 and ?");
  }

  @Test
  void aRecordsTypeIsGivenByComponentInAnyOrder() {
    Type.Field<Pixel> red = Type.field(Pixel::red, BYTE);
    assertThat(Type.record(Pixel.class, Type.field(Pixel::lit, Bit.type()), red))
        .isEqualTo(Type.record(Pixel.class, BYTE, Bit.type()));
    assertThat(errorOf(c -> Type.record(Pixel.class, red)))
        .isEqualTo("@0: component lit of Pixel has no type; add Type.field(Pixel::lit, ...)");
    assertThat(errorOf(c -> Type.record(Pixel.class, red, red)))
        .contains("component red of Pixel is given twice");
    assertThat(
            errorOf(c -> Type.record(Pixel.class, red, Type.field(p -> p.lit().not(), Bit.type()))))
        .contains("not a lambda");
  }

  @Test
  void aUnionAndItsMatchAreComplete() {
    Union<Command> load = Union.of(COMMAND, new Load(Unsigned.of(8, 5)));
    assertThat(load).hasToString("Load[address=5]");
    assertThat(portNames(c -> c.output("x", load))).containsExactly("x_tag", "x_payload");
    assertThat(errorOf(c -> Union.type(Command.class, LOAD)))
        .contains("the union of Command got 0 types for Halt");
    assertThat(errorOf(c -> load.match(Union.on(Load.class, Load::address))))
        .isEqualTo("@0: this match leaves out Halt; add Union.on(Halt.class, ...)");
    assertThat(
            errorOf(
                c ->
                    load.match(
                        Union.on(Command.class, any -> Bit.ONE),
                        Union.on(Halt.class, halt -> Bit.ZERO))))
        .contains("the case for Halt never applies");
    assertThat(errorOf(c -> Union.of(COMMAND, new Load(Unsigned.of(9, 5)))))
        .contains("this variant needs Load(Unsigned(8))");
  }

  @Test
  void aPrintHasAPlaceForEachValue() {
    assertThat(errorOf(c -> c.clock().print("%d %d", Bit.ONE)))
        .contains("places for 2 values, but got 1");
    assertThat(errorOf(c -> c.clock().print("%q"))).contains("print does not know %q");
  }

  @Test
  void aNullOperandIsNamedAtItsLine() {
    Bit[] notYet = new Bit[1];
    assertThat(errorOf(c -> c.input("x", Bit.type()).and(notYet[0])))
        .isEqualTo(
            "@0: and got null; assign it first, or declare a Wire to use a value before it is known");
    assertThat(errorOf(c -> c.output("y", notYet[0]))).startsWith("@0: hardware cannot carry null");
    assertThatThrownBy(() -> elaborate(c -> c.output("y", notYet[0].not())))
        .isInstanceOf(NullPointerException.class);
  }

  @Test
  void aSignalDoesNotOutliveItsBuild() {
    Unsigned[] kept = new Unsigned[1];
    elaborate(
        c -> {
          kept[0] = c.input("x", BYTE);
          c.output("y", kept[0]);
        });
    assertThatThrownBy(() -> kept[0].add(1))
        .hasMessageContaining("of module top after its build ended");
    assertThat(errorOf(c -> c.output("y", c.input("x", BYTE).add(kept[0]))))
        .contains("after its build ended");
  }

  @Test
  void aChainCostsNodesInProportionToItsArms() {
    int arms = 1000;
    Design file =
        c -> {
          Unsigned address = c.input("address", Unsigned.type(16));
          Vec<Reg<Unsigned>> regs = Vec.tabulate(arms, i -> c.clock().reg(Unsigned.type(16)));
          When chain = c.when(address.eq(0), () -> regs.at(0).set(address));
          for (int i = 1; i < arms; i++) {
            Reg<Unsigned> reg = regs.at(i);
            chain = chain.elseWhen(address.eq(i), () -> reg.set(address));
          }
          c.output("y", regs.map(Reg::get));
        };
    assertThat(elaborate(file).graph().size()).isLessThan(10 * arms);
  }

  @Test
  void aClocksPeriodMayBeFractional() {
    Function<Domain, Long> period =
        domain ->
            elaborate(c -> c.output("y", c.clock(domain).feedback(Bit.ZERO, Bit::not)))
                .clocks()
                .get(0)
                .picoseconds();
    assertThat(period.apply(Domain.DEFAULT.withMegahertz(156.25))).isEqualTo(6400);
    assertThat(period.apply(Domain.named("pixel").withPeriod(13.468))).isEqualTo(13_468);
    assertThat(errorOf(c -> Domain.DEFAULT.withMegahertz(0)))
        .startsWith("@0: a clock cannot run at 0.0 MHz");
  }
}
