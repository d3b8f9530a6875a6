package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Component;
import espalier.dsl.Delayed;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Index;
import espalier.dsl.Maybe;
import espalier.dsl.Memory;
import espalier.dsl.Pipeline;
import espalier.dsl.ReadDuringWrite;
import espalier.dsl.Reset;
import espalier.dsl.Sides;
import espalier.dsl.Slip;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.Warning;
import espalier.dsl.Wire;
import espalier.library.Stream;
import espalier.library.StreamPort;
import espalier.library.Synchronisers;
import espalier.sim.Simulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every library part, in every surrounding, delivers each item once and in order. */
class CompositionTest {
  private static final Type<Unsigned> ITEM = Unsigned.type(12);
  private static final int CYCLES = 1500;

  /** Passes the items of a stream on, each this many times. */
  record Stage(
      String name, int copies, BiFunction<Clock, Stream<Unsigned>, Stream<Unsigned>> logic) {
    @Override
    public String toString() {
      return name;
    }
  }

  /** Builds a stage between the streams {@code i} and {@code o}, under the control {@code e}. */
  record Surrounding(String name, BiConsumer<Circuit, Stage> build) {
    @Override
    public String toString() {
      return name;
    }
  }

  record Placed(Stage stage) implements Component<Placed.Io> {
    record Io(StreamPort<Unsigned> a, StreamPort<Unsigned> b) {}

    @Override
    public Io ports(Sides s) {
      return new Io(StreamPort.in(s, ITEM), StreamPort.out(s, ITEM));
    }

    @Override
    public void build(Circuit c, Io io) {
      io.b().set(stage.logic.apply(c.clock(), io.a().get()));
    }
  }

  private static final List<Stage> STAGES =
      List.of(
          new Stage("map", 1, (clock, in) -> in.map(Unsigned::not).map(Unsigned::not)),
          new Stage("skidBuffer", 1, (clock, in) -> in.skidBuffer(clock)),
          new Stage("fifo of 1", 1, (clock, in) -> in.fifo(clock, 1)),
          new Stage("fifo of 5", 1, (clock, in) -> in.fifo(clock, 5)),
          new Stage("asyncFifo", 1, (clock, in) -> in.asyncFifo(clock, clock, 4)),
          new Stage("fork and join", 1, CompositionTest::forkAndJoin),
          new Stage(
              "fork and roundRobin", 3, (clock, in) -> Stream.roundRobin(clock, in.fork(clock, 3))),
          new Stage("pipeline", 1, CompositionTest::pipeline),
          new Stage("memory and pulse", 1, CompositionTest::mailbox));

  private static Stream<Unsigned> forkAndJoin(Clock clock, Stream<Unsigned> in) {
    Vec<Stream<Unsigned>> copies = in.fork(clock, 2);
    return copies.at(0).skidBuffer(clock).join(copies.at(1).fifo(clock, 2), Unsigned::and);
  }

  private static Stream<Unsigned> pipeline(Clock clock, Stream<Unsigned> in) {
    Circuit c = clock.circuit();
    Wire<Bit> stall = c.wire(Bit.type());
    in.consume(stall.get().not().and(clock.isEnabled()));
    Delayed<Unsigned> late =
        Pipeline.on(clock)
            .withStall(stall.get())
            .input(in.data(), in.transfers())
            .inStages(2, x -> x.add(7).not().not().sub(7));
    Stream<Unsigned> out = Stream.of(c, late.valid().and(clock.isEnabled()), late.value());
    stall.set(late.valid().and(out.ready().not()));
    return out;
  }

  /** One item at a time is left in a memory, and a pulse says that it is there. */
  private static Stream<Unsigned> mailbox(Clock clock, Stream<Unsigned> in) {
    Circuit c = clock.circuit();
    Memory<Unsigned> box = c.memory(2, ITEM);
    Unsigned slot = Unsigned.of(1, 1);
    Wire<Bit> taken = c.wire(Bit.type());
    Wire<Bit> busy = c.wire(Bit.type());
    in.consume(busy.get().not().and(clock.isEnabled()));
    box.write(clock, in.transfers(), slot, in.data());
    Slip.STATE_IN_WHEN.allowNext();
    busy.set(clock.feedback(Bit.ZERO, was -> was.or(in.transfers()).and(taken.get().not())));
    Bit arrived = Synchronisers.pulse(clock, clock, in.transfers());
    Slip.STATE_IN_WHEN.allowNext();
    Bit full = clock.feedback(Bit.ZERO, was -> was.or(arrived).and(taken.get().not()));
    Stream<Unsigned> out =
        Stream.of(c, full.and(clock.isEnabled()), box.read(clock, slot, ReadDuringWrite.NEW_DATA));
    taken.set(out.transfers());
    return out;
  }

  private static Stream<Unsigned> input(Circuit c) {
    return Stream.input(c, "i", ITEM);
  }

  private static Bit control(Circuit c) {
    return c.input("e", Bit.type());
  }

  private static Stream<Unsigned> placed(Stage stage, Clock clock, Stream<Unsigned> in) {
    Placed.Io placed = clock.circuit().instance(new Placed(stage), clock);
    placed.a().set(in);
    return placed.b().get();
  }

  private static void inWhen(Circuit c, Stage stage, Bit condition, Clock clock) {
    Stream<Unsigned> in = input(c);
    Wire<Maybe<Unsigned>> offer = c.wire(Maybe.nothing(ITEM));
    Bit ready = c.input("o_ready", Bit.type());
    c.when(
        condition,
        () -> {
          Stream<Unsigned> out = stage.logic.apply(clock, in);
          out.consume(ready);
          offer.set(new Maybe<>(out.valid(), out.data()));
        });
    c.output("o_valid", offer.get().valid());
    c.output("o_data", offer.get().value());
  }

  private static List<Surrounding> surroundings() {
    List<Surrounding> all = new ArrayList<>();
    all.add(new Surrounding("in a when", (c, stage) -> inWhen(c, stage, control(c), c.clock())));
    all.add(
        new Surrounding(
            "in a when, on an enabled clock",
            (c, stage) ->
                inWhen(
                    c,
                    stage,
                    control(c),
                    c.clock()
                        .withEnable(c.clock().feedback(Index.of(3, 0), n -> n.add(1)).ne(0)))));
    all.add(
        new Surrounding(
            "on an enabled clock",
            (c, stage) ->
                stage.logic.apply(c.clock().withEnable(control(c)), input(c)).output("o")));
    all.add(
        new Surrounding(
            "between plain fifos",
            (c, stage) ->
                stage
                    .logic
                    .apply(c.clock().withEnable(control(c)), input(c).fifo(c.clock(), 2))
                    .fifo(c.clock(), 2)
                    .output("o")));
    all.add(
        new Surrounding(
            "in an instance on an enabled clock",
            (c, stage) ->
                placed(stage, c.clock().withEnable(control(c)), input(c).skidBuffer(c.clock()))
                    .output("o")));
    for (Reset style : Reset.values()) {
      all.add(
          new Surrounding(
              "in an instance and beside it, with reset " + style,
              (c, stage) -> {
                Clock clock = c.clock(Domain.DEFAULT.withReset(style));
                placed(stage, clock, input(c).fifo(clock.withEnable(control(c)), 3))
                    .skidBuffer(clock)
                    .output("o");
              }));
    }
    return all;
  }

  @TestFactory
  List<DynamicTest> eachItemArrivesOnceInOrder() {
    List<DynamicTest> tests = new ArrayList<>();
    for (Stage stage : STAGES) {
      for (Surrounding surrounding : surroundings()) {
        tests.add(
            DynamicTest.dynamicTest(
                stage + " " + surrounding,
                () -> check(c -> surrounding.build.accept(c, stage), stage.copies)));
      }
    }
    return tests;
  }

  private static void check(Design design, int copies) {
    // A stage without state has no use for the enable.
    assertThat(Warning.in(design)).allMatch(warning -> warning.slip() == Slip.UNUSED_INPUT);
    Simulation sim = Simulation.of(design);
    Random random = new Random(1);
    List<Long> expected = new ArrayList<>();
    List<Long> received = new ArrayList<>();
    boolean offering = false;
    for (int cycle = 0; cycle < CYCLES; cycle++) {
      boolean draining = cycle > CYCLES - 100;
      offering |= !draining && random.nextBoolean();
      long item = expected.size() / copies + 1L;
      sim.set("i_valid", offering);
      sim.set("i_data", offering ? item : 0);
      sim.set("e", draining || random.nextInt(3) > 0);
      sim.set("o_ready", draining || random.nextInt(4) > cycle / 100 % 3);
      if (offering && sim.isSet("i_ready")) {
        expected.addAll(Collections.nCopies(copies, item));
        offering = false;
      }
      if (sim.isSet("o_valid") && sim.isSet("o_ready")) {
        received.add(sim.getLong("o_data"));
      }
      sim.step();
    }
    assertThat(received).hasSizeGreaterThan(50).isEqualTo(expected);
  }

  @Test
  void aPulseOntoAnEnabledClockIsCountedOnceOnThePlainOne() {
    Simulation sim =
        Simulation.of(
            c -> {
              Bit seen =
                  Synchronisers.pulse(
                      c.clock(), c.clock().withEnable(control(c)), c.input("p", Bit.type()));
              c.output("count", c.clock().feedback(Unsigned.of(8, 0), seen, n -> n.add(1)));
            });
    for (int cycle = 0; cycle < 100; cycle++) {
      sim.set("p", cycle % 20 == 0);
      sim.set("e", cycle % 3 == 0);
      sim.step();
    }
    assertThat(sim.getLong("count")).isEqualTo(5);
  }

  @Test
  void aBundleFromTheLibraryIsUsedIfAnyOfItIs() {
    record Drain() implements Component<StreamPort<Unsigned>> {
      @Override
      public StreamPort<Unsigned> ports(Sides s) {
        return StreamPort.in(s, ITEM);
      }

      @Override
      public void build(Circuit c, StreamPort<Unsigned> io) {
        io.ready().set(io.valid().get());
      }
    }
    assertThat(Warning.in(new Drain())).isEmpty();
  }

  @Test
  void aStreamCannotLeaveTheWhenThatMadeIt() {
    Design design =
        c -> {
          Stream<Unsigned> in = input(c);
          List<Stream<Unsigned>> made = new ArrayList<>();
          c.when(control(c), () -> made.add(in.fifo(c.clock(), 2)));
          made.get(0).output("o");
        };
    assertThatThrownBy(() -> Warning.in(design))
        .hasMessageMatching("CompositionTest.java:\\d+: this stream was made inside a when.*");
  }
}
