package espalier.usage;

import static espalier.usage.Designs.BYTE;
import static espalier.usage.Designs.elaborate;
import static espalier.usage.Designs.errorOf;
import static espalier.usage.Designs.portNames;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BlackBox;
import espalier.dsl.BoxComponent;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.ClockPort;
import espalier.dsl.Component;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Maybe;
import espalier.dsl.Pair;
import espalier.dsl.Pin;
import espalier.dsl.Port;
import espalier.dsl.Reset;
import espalier.dsl.Sides;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Netlist;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** In messages, {@code @2} is the first line of the design's body. */
// Each component has its own Io, and what is refused gives no result to use.
@SuppressWarnings({"SameNameButDifferent", "CheckReturnValue"})
class ComponentTest {
  record Link(Port<Bit> valid, Port<Unsigned> data, Port<Bit> ready) {
    static Link in(Sides s, int width) {
      return new Link(s.in(Bit.type()), s.in(Unsigned.type(width)), s.out(Bit.type()));
    }
  }

  record Relay(int width) implements Component<Relay.Io> {
    record Io(Link up, Link down) {}

    @Override
    public Io ports(Sides s) {
      return new Io(Link.in(s, width), Link.in(s.flipped(), width));
    }

    @Override
    public void build(Circuit c, Io io) {
      c.connect(io.up(), io.down());
    }
  }

  record Counter(List<Integer> steps) implements Component<Counter.Io> {
    static final AtomicInteger BUILDS = new AtomicInteger();

    record Io(Port<Unsigned> count) {}

    @Override
    public Io ports(Sides s) {
      return new Io(s.out(BYTE));
    }

    @Override
    public void build(Circuit c, Io io) {
      BUILDS.incrementAndGet();
      io.count().set(c.clock().feedback(Unsigned.of(8, 0), n -> n.add(steps.get(0))));
    }
  }

  /** Takes its ports and its body from a test. */
  record Made<I extends Record>(Function<Sides, I> sides, BiConsumer<Circuit, I> body)
      implements Component<I> {
    @Override
    public I ports(Sides s) {
      return sides.apply(s);
    }

    @Override
    public void build(Circuit c, I io) {
      body.accept(c, io);
    }
  }

  private static String withoutLines(String message) {
    return message.replaceAll("@-\\d+", "@earlier");
  }

  @Test
  void portsAreNamedByTheirPathsInSnakeCase() {
    record Io(
        Link sAxis,
        Vec<Port<Bit>> gpioIn,
        Link bare,
        Port<Bit> renamed,
        Pin<Bit> sda,
        ClockPort rx) {}
    Design design =
        new Made<>(
            s ->
                new Io(
                    Link.in(s, 8),
                    Vec.tabulate(2, i -> s.in(Bit.type())),
                    s.named("", Link.in(s, 1)),
                    s.named("nIRQ", s.out(Bit.type())),
                    s.inout(Bit.type()),
                    s.clock(Domain.named("rx"))),
            (c, io) -> {
              io.sAxis().ready().set(io.sAxis().valid().get());
              io.bare().ready().set(io.bare().valid().get());
              io.renamed().set(io.rx().get().delay(io.gpioIn().map(Port::get).fold(Bit::and)));
            });
    assertThat(portNames(design))
        .containsExactly(
            "rx_clk",
            "s_axis_valid",
            "s_axis_data",
            "s_axis_ready",
            "gpio_in_0",
            "gpio_in_1",
            "valid",
            "data",
            "ready",
            "nIRQ",
            "sda");
  }

  @Test
  void portsKeepTheOrderOfTheRecordWhateverReadsThem() {
    assertThat(portNames(new Relay(8)))
        .containsExactly(
            "up_valid", "up_data", "up_ready", "down_valid", "down_data", "down_ready");
  }

  @Test
  void aWidthMismatchGivesBothPathsAndLines() {
    String error =
        errorOf(
            c -> {
              Relay.Io first = c.instance(new Relay(8));
              c.connect(first.down(), c.instance(new Relay(9)).up());
            });
    assertThat(withoutLines(error))
        .isEqualTo(
            "@3: cannot connect output down.data of relay (declared at @earlier) and input up.data of relay (declared at @earlier): one is Unsigned(8) and the other Unsigned(9); give them one type");
  }

  @Test
  void twoEndsOfOneDirectionCannotBeJoined() {
    String error =
        errorOf(c -> c.connect(c.instance(new Relay(8)).down(), c.instance(new Relay(8)).down()));
    assertThat(error)
        .contains(
            "@0: cannot connect output down.valid of relay", "since both drive; flip one bundle");
    assertThat(
            errorOf(c -> c.connect(c.instance(new Relay(8)).up(), c.instance(new Relay(8)).up())))
        .contains("since neither drives");
    assertThat(errorOf(c -> c.connect(c.instance(new Relay(8)).up(), c.instance(new Relay(8)))))
        .contains("cannot connect ComponentTest$Link, with port up.valid of relay");
  }

  @Test
  void onlyTheSideThatDrivesAPortCanSetIt() {
    assertThat(withoutLines(errorOf(c -> c.instance(new Relay(8)).up().ready().set(1))))
        .isEqualTo(
            "@0: output up.ready of relay (declared at @earlier) is driven by the instance, and cannot be set here; read it with get");
    assertThat(errorOf(new Made<>(s -> Link.in(s, 8), (c, io) -> io.data().bit(0).set(1))))
        .contains("@0: this module's input data (declared at ", "is driven by the parent");
  }

  @Test
  void allUnconnectedPortsAreBlamedOnTheirInstancesAtOnce() {
    String error =
        errorOf(
            c -> {
              Relay.Io relay = c.instance(new Relay(8));
              relay.up().valid().set(1);
              c.instance(m -> m.output("y", m.input("a", BYTE).add(m.input("b", BYTE))));
            });
    assertThat(withoutLines(error).lines())
        .containsExactly(
            "@2: input up.data of relay (declared at @earlier) is never driven; call set on it, or connect it",
            "@2: input down.ready of relay (declared at @earlier) is never driven; call set on it, or connect it",
            "@4: input a of top is never connected; call input(\"a\", ...) on it",
            "@4: input b of top is never connected; call input(\"b\", ...) on it");
  }

  @Test
  void aComponentIsBuiltForTheFrequencyOfEachClockThatItIsPlacedOn() {
    record Io(Port<Bit> on) {}
    record Timed() implements Component<Io> {
      static final List<Double> SEEN = new ArrayList<>();

      @Override
      public Io ports(Sides s) {
        return new Io(s.out(Bit.type()));
      }

      @Override
      public void build(Circuit c, Io io) {
        SEEN.add(c.clock(Domain.DEFAULT.withFallingEdge()).megahertz());
        io.on().set(1);
      }
    }
    elaborate(
        c -> {
          c.instance(new Timed(), c.clock());
          c.instance(new Timed(), c.clock(Domain.named("a").withMegahertz(150)));
          c.instance(new Timed(), c.clock(Domain.named("b").withMegahertz(150)));
          c.instance(new Timed(), c.clock(Domain.named("d").withPeriod(8)).withoutReset());
        });
    assertThat(Timed.SEEN).containsExactly(100.0, 150.0, 125.0);
  }

  @Test
  void aLongListOfUndrivenOutputsIsCutShort() {
    record Io(Vec<Port<Bit>> lamps) {}
    Design dark = new Made<>(s -> new Io(Vec.tabulate(100, i -> s.out(Bit.type()))), (c, io) -> {});
    assertThat(errorOf(dark))
        .contains("output lamps[0] ", "output lamps[39] ")
        .hasLineCount(41)
        .endsWith("and 60 more");
  }

  @Test
  void aPortThatIsDrivenTwiceGivesBothLines() {
    String error =
        errorOf(
            c -> {
              Relay.Io relay = c.instance(new Relay(8));
              relay.up().valid().set(1);
              c.connect(relay.up(), c.instance(new Relay(8)).down());
            });
    assertThat(withoutLines(error))
        .startsWith("@4: input up.valid of relay (declared at @earlier) is already driven at @3");
  }

  @Test
  void anOutputMustBeSetInEveryCase() {
    assertThat(
            errorOf(
                new Made<>(
                    s -> Link.in(s, 8),
                    (c, io) -> c.when(io.valid().get(), () -> io.ready().set(1)))))
        .contains("this module's output ready", "is driven only under conditions, at @");
  }

  @Test
  void eachPortIsInTheRecordOnce() {
    record Two(Object a, Object b) {}
    Function<Function<Sides, Two>, String> refusal =
        sides -> errorOf(new Made<>(sides, (c, io) -> {}));
    assertThat(refusal.apply(s -> new Two(s.in(BYTE), 3)))
        .contains("b is a Integer; a bundle holds what Sides makes");
    assertThat(refusal.apply(s -> new Two(s.in(BYTE), null))).contains("b is null");
    assertThat(
            refusal.apply(
                s -> Optional.of(s.in(BYTE)).map(port -> new Two(port, port)).orElseThrow()))
        .contains("b is the same object as a");
    assertThat(refusal.apply(s -> new Two(Link.in(s, 8).data(), s.in(BYTE))))
        .contains("this port is not in the record");
    assertThat(refusal.apply(s -> new Two(s.in(BYTE).get(), null)))
        .contains("use it in build, not in ports");
  }

  @Test
  void equalComponentsAreBuiltOnceAndChangedParametersAgain() {
    Counter.BUILDS.set(0);
    Netlist top =
        elaborate(
            c -> {
              List<Integer> steps = new ArrayList<>(List.of(1));
              c.output("a", Vec.tabulate(100, i -> c.instance(new Counter(steps)).count().get()));
              steps.set(0, 2);
              c.output("b", c.instance(new Counter(steps)).count().get());
              Clock gated = c.clock().withEnable(c.input("e", Bit.type()));
              c.output("c", c.instance(new Counter(steps), gated).count().get());
            });
    assertThat(Counter.BUILDS).hasValue(3);
    assertThat(top.definitions()).hasSize(4);
  }

  @Test
  void copiesOfALargeModuleAreCheckedWithoutBeingFlattened() {
    record Deep() implements Component<Relay.Io> {
      @Override
      public Relay.Io ports(Sides s) {
        return new Relay(8).ports(s);
      }

      @Override
      public void build(Circuit c, Relay.Io io) {
        Unsigned data = io.up().data().get();
        io.down()
            .data()
            .set(c.clock().delay(Vec.replicate(10_000, data).foldl(data, Unsigned::add)));
        c.connect(io.up().valid(), io.down().valid());
        c.connect(io.up().ready(), io.down().ready());
      }
    }
    // Flat, it would have 15 million nodes, which is past the limit.
    Design chain =
        new Made<>(
            new Relay(8)::ports,
            (c, io) -> {
              Link last = io.up();
              for (int i = 0; i < 1500; i++) {
                Relay.Io next = c.instance(new Deep(), c.clock());
                c.connect(last, next.up());
                last = next.down();
              }
              c.connect(last, io.down());
              c.output("beat", c.clock(Domain.named("other")).feedback(Bit.ZERO, Bit::not));
            });
    assertThat(elaborate(chain).definitions()).hasSize(2);
  }

  @Test
  void anInstanceTakesItsParentsOnlyClock() {
    Domain own = Domain.named("sys").withReset(Reset.ASYNCHRONOUS_LOW);
    Counter counter = new Counter(List.of(1));
    assertThat(portNames(c -> c.output("y", c.clock(own).delay(c.instance(counter).count().get()))))
        .containsExactly("sys_clk", "sys_rst_n", "y");
    String error =
        errorOf(
            c -> {
              Clock first = c.clock(own);
              c.output("y", first.delay(c.instance(counter).count().get()));
              c.output("z", c.clock().feedback(Bit.ZERO, Bit::not));
            });
    assertThat(error)
        .startsWith("@3: this instance was given no clock, and the module goes on to use several");
  }

  @Test
  void anInstanceIsNamedByItsVariableOrInSoManyWords() {
    Design design =
        c -> {
          Counter.Io ticks = c.instance(new Counter(List.of(1)));
          Counter.Io other = c.instance(new Counter(List.of(2)));
          c.instanceOf(other).named("pairs");
          c.output("y", ticks.count().get().add(other.count().get()));
        };
    assertThat(Designs.names(design)).contains("INSTANCE ticks", "INSTANCE pairs");
  }

  @Test
  void aWrapperIsPlacedAsItsBlackBox() {
    record Io(Port<Bit> d, Port<Bit> q) {}
    record Flop() implements BoxComponent<Io> {
      @Override
      public Io ports(Sides s) {
        return new Io(s.named("D", s.in(Bit.type())), s.out(Bit.type()));
      }

      @Override
      public BlackBox blackBox() {
        return BlackBox.named("flop").clock("ck").input("D", Bit.type()).output("q", Bit.type());
      }
    }
    assertThat(elaborate(new Flop()).definitions())
        .extracting(Definition::name)
        .containsExactly("flop", "flop_top");
    assertThat(portNames(new Flop())).containsExactly("clk", "D", "q");
  }

  @Test
  void hooksRunInOrderAtTheEndAndAreBlamedOnTheLineThatGaveThem() {
    Design design =
        c -> {
          c.atEnd(() -> c.atEnd(() -> c.output("third", Bit.ONE)));
          c.when(c.input("e", Bit.type()), () -> c.atEnd(() -> c.output("second", c.condition())));
          c.output("first", Bit.ONE);
        };
    assertThat(portNames(design)).containsExactly("e", "first", "second", "third");
    assertThat(errorOf(c -> c.atEnd(c.wire(BYTE).get()::value)))
        .startsWith("@0: this Unsigned(8) has no value");
  }

  @Test
  void anInputAndAnOutputMayShareAPrefix() {
    Design design = c -> c.output("bus", Maybe.just(c.input("bus", Pair.type(BYTE, BYTE)).first()));
    assertThat(portNames(design))
        .containsExactly("bus_first", "bus_second", "bus_valid", "bus_value");
    assertThat(errorOf(c -> c.output("x", c.input("x", BYTE))))
        .startsWith("@0: port x is already declared at @0");
  }
}
