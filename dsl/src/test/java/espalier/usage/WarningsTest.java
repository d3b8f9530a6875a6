package espalier.usage;

import static espalier.usage.Designs.BYTE;
import static espalier.usage.Designs.count;
import static espalier.usage.Designs.portNames;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BlackBox;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.HexFile;
import espalier.dsl.Instance;
import espalier.dsl.Pair;
import espalier.dsl.Reg;
import espalier.dsl.Reset;
import espalier.dsl.Slip;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.Warning;
import espalier.dsl.When;
import espalier.dsl.Wire;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WarningsTest {
  private static final Unsigned ZERO = Unsigned.of(8, 0);

  record Counter() implements Design {
    @Override
    public void build(Circuit c) {
      c.output("n", c.clock().feedback(ZERO, n -> n.add(1)));
    }
  }

  /** Such as {@code EMPTY_WHEN@3}, with the line as an offset from this call. */
  private static List<String> slips(Design design) {
    int here = new Throwable().getStackTrace()[1].getLineNumber();
    return Warning.in(design).stream()
        .map(
            warning ->
                warning.slip()
                    + "@"
                    + (Integer.parseInt(warning.line().replace("WarningsTest.java:", "")) - here))
        .toList();
  }

  private static Bit bit(Circuit c, String name) {
    return c.input(name, Bit.type());
  }

  /** Two sets of one register, each under its own when. */
  private static Design twoSets(
      BinaryOperator<Bit> second, UnaryOperator<Unsigned> one, UnaryOperator<Unsigned> other) {
    return c -> {
      Reg<Unsigned> r = c.clock().reg(ZERO);
      Bit a = bit(c, "a");
      c.when(a, () -> r.set(one.apply(r.get())));
      c.when(second.apply(a, bit(c, "b")), () -> r.set(other.apply(r.get())));
      c.output("y", r.get());
    };
  }

  private static List<Slip> kinds(Design design) {
    return Warning.in(design).stream().map(Warning::slip).toList();
  }

  @Test
  void twoSetsThatEachChangeAPartLoseOne() {
    assertThat(kinds(twoSets((a, b) -> b, r -> r.setBit(0), r -> r.clearBit(1))))
        .containsExactly(Slip.LOST_UPDATE);
    assertThat(kinds(twoSets((a, b) -> b, r -> r.replaceBit(7, r.bit(0)), r -> r.xor(3))))
        .containsExactly(Slip.LOST_UPDATE);
    assertThat(kinds(twoSets((a, b) -> b, r -> r.setBit(0), r -> r.clearBit(0)))).isEmpty();
    assertThat(kinds(twoSets((a, b) -> b, r -> r.add(1), r -> ZERO))).isEmpty();
    assertThat(kinds(twoSets((a, b) -> b.and(a.not()), r -> r.setBit(0), r -> r.setBit(1))))
        .isEmpty();
  }

  @Test
  void twoWritesToAVectorLoseOneUnlessTheyExcludeEachOther() {
    Function<Boolean, Design> writes =
        chained ->
            c -> {
              Reg<Vec<Unsigned>> file = c.clock().reg(Vec.replicate(4, ZERO));
              Unsigned x = c.input("x", BYTE);
              When first = c.when(x.bit(7), () -> file.set(file.get().replace(x.truncate(2), x)));
              Runnable second = () -> file.set(file.get().replace(x.shiftRight(2).truncate(2), x));
              When unused = chained ? first.elseWhen(x.bit(6), second) : c.when(x.bit(6), second);
              c.output("y", file.get());
            };
    assertThat(kinds(writes.apply(false))).containsExactly(Slip.LOST_UPDATE);
    assertThat(kinds(writes.apply(true))).isEmpty();
  }

  @Test
  void anInstanceWithoutAClockBringsASecondReset() {
    Domain low = Domain.DEFAULT.withReset(Reset.ASYNCHRONOUS_LOW);
    assertThat(
            slips(
                c ->
                    c.output(
                        "y",
                        c.clock(low).register(ZERO, c.instance(new Counter()).output("n", BYTE)))))
        .singleElement()
        .asString()
        .startsWith("SECOND_RESET@");
    assertThat(
            kinds(
                c ->
                    c.output(
                        "y",
                        c.clock(low)
                            .register(
                                ZERO, c.instance(new Counter(), c.clock(low)).output("n", BYTE)))))
        .isEmpty();
  }

  @Test
  void thePlainClockBringsASecondResetToo() {
    Domain low = Domain.DEFAULT.withReset(Reset.ASYNCHRONOUS_LOW);
    assertThat(
            kinds(
                c ->
                    c.output(
                        "y", c.clock(low).register(ZERO, c.clock().feedback(ZERO, n -> n.add(1))))))
        .containsExactly(Slip.SECOND_RESET);
    assertThat(
            kinds(c -> c.output("y", c.clock().delay(c.clock(low).feedback(ZERO, n -> n.add(1))))))
        .isEmpty();
  }

  @Test
  void anInstanceIsHeldToThePeriodThatItDeclares() {
    Domain slow = Domain.DEFAULT.withMegahertz(12);
    Design timed = c -> c.output("n", c.clock(slow).feedback(ZERO, n -> n.add(1)));
    assertThat(kinds(c -> c.output("y", c.instance(timed).output("n", BYTE))))
        .containsExactly(Slip.OTHER_PERIOD);
    assertThat(kinds(c -> c.output("y", c.instance(timed, c.clock(slow)).output("n", BYTE))))
        .isEmpty();
    assertThat(
            kinds(c -> c.output("y", c.instance(new Counter(), c.clock(slow)).output("n", BYTE))))
        .isEmpty();
  }

  @Test
  void aFrequencyThatWasAskedForMustBeTheOneThatIsGiven() {
    Design asks = c -> c.output("n", Unsigned.of(8, (long) c.clock().megahertz()));
    Design between =
        c -> c.output("n", c.instance(asks, c.clock(Domain.named("rx"))).output("n", BYTE));
    Function<Double, Design> top =
        megahertz ->
            c -> {
              Clock clock = c.clock(Domain.DEFAULT.withMegahertz(megahertz));
              c.output("n", c.instance(between).clock("rx", clock).output("n", BYTE));
            };
    assertThat(Warning.in(top.apply(100.0))).isEmpty();
    assertThat(Warning.in(top.apply(50.0)))
        .extracting(Warning::message)
        .containsExactly(
            "top counts on a period of 10.0 ns for rx_clk, but runs here at 20.0 ns; make the two agree");
  }

  @ParameterizedTest
  @EnumSource(names = {"SYNCHRONOUS_HIGH", "ASYNCHRONOUS_LOW"})
  void aClaimAboutResetIsNeverCheckedOnAClockWithThatReset(Reset style) {
    Function<BiConsumer<Clock, Bit>, List<Slip>> claiming =
        claim ->
            kinds(
                c -> {
                  Bit x = bit(c, "x");
                  c.output("y", x);
                  claim.accept(c.clock(Domain.DEFAULT.withReset(style)), x);
                });
    assertThat(claiming.apply((clock, x) -> clock.assume(clock.inReset().not(), "")))
        .containsExactly(Slip.CLAIM_IN_RESET);
    assertThat(claiming.apply((clock, x) -> clock.assertThat(clock.inReset().not().or(x), "")))
        .containsExactly(Slip.CLAIM_IN_RESET);
    assertThat(
            claiming.apply(
                (clock, x) -> clock.circuit().when(clock.inReset(), () -> clock.cover(x, ""))))
        .containsExactly(Slip.CLAIM_IN_RESET);
    assertThat(
            claiming.apply(
                (clock, x) -> clock.withoutReset().assertThat(clock.inReset().not().or(x), "")))
        .isEmpty();
    assertThat(claiming.apply((clock, x) -> clock.assertThat(clock.inReset().or(x), ""))).isEmpty();
  }

  @Test
  void stateIgnoresTheWhenAroundIt() {
    List<String> found =
        slips(
            c -> {
              Bit e = bit(c, "e");
              Wire<Vec<Bit>> y = c.wire(Vec.replicate(4, Bit.ZERO));
              Runnable body =
                  () -> {
                    Bit free = c.clock().feedback(Bit.ZERO, Bit::not);
                    Bit late = c.clock().delay(free);
                    Bit enabled = c.clock().delay(e.and(free), late);
                    Bit gated = c.clock().withEnable(c.condition()).delay(late);
                    y.set(Vec.of(free, late, enabled, gated));
                  };
              c.when(e, body);
              c.output("y", y.get());
            });
    assertThat(found).containsExactly("STATE_IN_WHEN@6", "STATE_IN_WHEN@7");
  }

  @Test
  void droppedResultsLeaveAnEmptyWhenAndUnusedInputs() {
    List<String> found =
        slips(
            c -> {
              Reg<Unsigned> r = c.clock().reg(ZERO);
              c.when(c.input("irq", Bit.type()), r::get);
              c.when(bit(c, "hold"), () -> {}).otherwise(() -> r.set(1));
              c.output("y", r.get().concat(c.input("pair", Pair.type(BYTE, BYTE)).first()));
            });
    assertThat(found).containsExactly("EMPTY_WHEN@3", "UNUSED_INPUT@3");
  }

  @Test
  void oneSlipCanBeAllowed() {
    List<String> found =
        slips(
            c -> {
              Slip.UNUSED_INPUT.allowNext();
              c.input("spare", BYTE);
              c.input("forgotten", BYTE);
            });
    assertThat(found).containsExactly("UNUSED_INPUT@4");
  }

  @Test
  void aLineIsReportedOnceWithItsCauseAndFix() {
    assertThat(Warning.in(c -> List.of("a", "b").forEach(name -> bit(c, name))))
        .singleElement()
        .asString()
        .matches(
            "WarningsTest.java:\\d+: warning: nothing depends on the inputs a, b; look for a result that is dropped, or remove the port .UNUSED_INPUT.");
  }

  private static Design aroundBox(String before, String after) {
    return c -> {
      BlackBox flop =
          BlackBox.named("flop").clock("ck").input("d", Bit.type()).output("q", Bit.type());
      Instance box = c.instance(flop).clock("ck", c.clock(Domain.named("own")));
      box.input("d", c.clock(Domain.named(before)).delay(bit(c, "d")));
      c.output("q", c.clock(Domain.named(after)).delay(box.output("q", Bit.type())));
    };
  }

  @Test
  void aBlackBoxWithOneClockIsTakenToBeOnIt() {
    assertThat(kinds(aroundBox("own", "own"))).isEmpty();
    assertThat(Warning.in(aroundBox("a", "own")))
        .singleElement()
        .asString()
        .contains("from clock a_clk to clock own_clk into the black box flop");
    assertThat(Warning.in(aroundBox("own", "a")))
        .singleElement()
        .asString()
        .contains("from clock own_clk to clock a_clk out of the black box flop");
  }

  private static Design resetBy(BiFunction<Bit, Unsigned, Bit> logic, boolean inInstance) {
    return c -> {
      Unsigned n = c.clock().feedback(ZERO, bit(c, "e"), count -> count.add(1));
      Clock clock =
          c.clock().withReset(Reset.ASYNCHRONOUS_HIGH, logic.apply(c.clock().inReset(), n));
      c.output(
          "y",
          inInstance
              ? c.instance(new Counter(), clock).output("n", BYTE)
              : clock.register(ZERO, n));
    };
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anAsynchronousResetFromSeveralBitsOfStateCanGlitch(boolean inInstance) {
    assertThat(kinds(resetBy((rst, n) -> n.bit(0).and(n.bit(1)), inInstance)))
        .containsExactly(Slip.RESET_GLITCH);
    assertThat(kinds(resetBy((rst, n) -> n.eq(9), inInstance))).containsExactly(Slip.RESET_GLITCH);
    assertThat(kinds(resetBy((rst, n) -> n.bit(3).or(rst), inInstance))).isEmpty();
  }

  @Test
  void bytesThatAreReadAsWideWordsKeepTheirMeaning() {
    Function<Integer, Design> rom =
        width -> c -> c.output("y", HexFile.parse("boot", "@0 b7 05", Unsigned.type(width)));
    assertThat(kinds(rom.apply(32))).containsExactly(Slip.BYTES_AS_WORDS);
    assertThat(kinds(rom.apply(8))).isEmpty();
    assertThat(portNames(rom.apply(32))).hasSize(2);
  }
}
