package espalier.simtests.proofs;

import static espalier.library.Temporal.assertWithin;
import static espalier.simtests.proofs.Scoreboard.follow;
import static espalier.simtests.proofs.Scoreboard.holds;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Index;
import espalier.dsl.Pair;
import espalier.dsl.Reset;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.library.Stream;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The stream parts against any producer that keeps its offers, and any consumer. No part looks at
 * its items, so one bit tells a wrong item from the right one.
 */
class StreamProofsTest {
  private static Stream<Bit> source(Clock clock, String name) {
    Stream<Bit> in = Stream.input(clock.circuit(), name, Bit.type());
    clock.assume(holds(clock, in), "the producer keeps its offer");
    return in;
  }

  private static void sink(Clock clock, String name, Stream<?> out) {
    out.output(name);
    clock.assertThat(holds(clock, out), "keeps its offer");
  }

  private static void checkBuffer(Clock clock, int capacity, Stream<Bit> in, Stream<Bit> out) {
    sink(clock, "out", out);
    Bit pick = clock.circuit().input("pick", Bit.type());
    Unsigned inside =
        follow(clock, pick, capacity, in.transfers(), in.data(), out.transfers(), out.data());
    clock.assertThat(out.valid().eq(inside.ne(0)), "offers what it has");
    clock.assertThat(in.ready().eq(inside.ne(capacity)), "takes what fits");
  }

  /** On a clock whose enable is an input, as are all of these. */
  private static Clock enabled(Circuit c) {
    return c.clock().withEnable(c.input("enable", Bit.type()));
  }

  record Fifo(int depth) implements Design {
    @Override
    public void build(Circuit c) {
      Clock clock = enabled(c);
      Stream<Bit> in = source(clock, "in");
      checkBuffer(clock, depth, in, in.fifo(clock, depth));
    }
  }

  record Skid() implements Design {
    @Override
    public void build(Circuit c) {
      Clock clock = enabled(c);
      Stream<Bit> in = source(clock, "in");
      checkBuffer(clock, 2, in, in.skidBuffer(clock));
    }
  }

  /** With no reset, since one of a single side corrupts it. */
  record AsyncFifo(int depth) implements Design {
    @Override
    public void build(Circuit c) {
      Clock from = c.clock(Domain.named("from").withReset(Reset.NONE));
      Clock to = c.clock(Domain.named("to").withReset(Reset.NONE));
      Stream<Bit> in = source(from, "in");
      Stream<Bit> out = in.asyncFifo(from, to, depth);
      sink(to, "out", out);

      // Each side numbers its items, and the producer's side notes the latest with one number.
      Unsigned none = Unsigned.of(Integer.numberOfTrailingZeros(depth) + 1, 0);
      Unsigned pushed = from.feedback(none, in.transfers(), n -> n.add(1));
      Unsigned popped = to.feedback(none, out.transfers(), n -> n.add(1));
      Bit pick = in.transfers().and(c.input("pick", Bit.type()));
      Bit picked = from.feedback(Bit.ZERO, in.transfers(), was -> pick.or(was));
      Unsigned number = from.register(none, pick, pushed);
      Bit item = from.register(Bit.ZERO, pick.or(in.transfers().and(pushed.eq(number))), in.data());
      Unsigned inside = to.acceptCrossing(pushed).sub(popped);
      to.assertThat(inside.le(depth), "holds no more than it can");
      c.when(out.valid(), () -> to.assertThat(inside.ne(0), "repeats nothing"));
      c.when(
          out.valid().and(to.acceptCrossing(picked)).and(popped.eq(to.acceptCrossing(number))),
          () -> to.assertThat(out.data().eq(to.acceptCrossing(item)), "keeps the order"));
      assertWithin(to, inside.ne(0), 2, out.valid(), "offers what it has");
      assertWithin(
          from,
          pushed.sub(from.acceptCrossing(popped)).ne(depth),
          2,
          in.ready(),
          "takes what fits");
    }
  }

  /** A copy gets the item while it is on offer, so each must have had it once when it moves. */
  record Fork(int copies) implements Design {
    @Override
    public void build(Circuit c) {
      Clock clock = enabled(c);
      Stream<Bit> in = source(clock, "in");
      Vec<Stream<Bit>> outs = in.fork(clock, copies);
      Bit allServed = Bit.ONE;
      for (int i = 0; i < copies; i++) {
        Stream<Bit> out = outs.at(i);
        sink(clock, "out" + i, out);
        Bit had = clock.feedback(Bit.ZERO, h -> h.or(out.transfers()).and(in.transfers().not()));
        clock.assertThat(out.valid().eq(in.valid().and(had.not())), "offers each item once");
        clock.assertThat(out.valid().not().or(out.data().eq(in.data())), "offers that item");
        allServed = allServed.and(had.or(out.transfers()));
      }
      clock.assertThat(in.transfers().eq(allServed), "moves on when all have it");
    }
  }

  record Arbiter(int sources) implements Design {
    @Override
    public void build(Circuit c) {
      Clock clock = enabled(c);
      Vec<Stream<Bit>> ins = Vec.tabulate(sources, i -> source(clock, "in" + i));
      Stream<Pair<Index, Bit>> out =
          Stream.roundRobin(
              clock,
              Vec.tabulate(sources, i -> ins.at(i).map(x -> Pair.of(Index.of(sources, i), x))));
      sink(clock, "out", out);
      clock.assertThat(out.valid().eq(ins.map(Stream::valid).fold(Bit::or)), "offers what it has");
      Unsigned grants = ins.map(Stream::transfers).pack().asUnsigned();
      clock.assertThat(grants.and(grants.sub(1)).eq(0), "grants are one-hot");
      clock.assertThat(grants.ne(0).eq(out.transfers()), "grants as an item leaves");
      for (int i = 0; i < sources; i++) {
        Stream<Bit> in = ins.at(i);
        Bit passed = out.data().first().eq(i).and(out.data().second().eq(in.data()));
        clock.assertThat(in.transfers().not().or(passed), "passes the granted item");
        // Time is counted in items here.
        assertWithin(
            clock.withEnable(out.transfers()), in.valid(), sources - 1, in.transfers(), "is fair");
      }
    }
  }

  static List<Design> parts() {
    return List.of(
        new Fifo(1),
        new Fifo(2),
        new Fifo(3),
        new Fifo(4),
        new Skid(),
        new AsyncFifo(2),
        new AsyncFifo(4),
        new Fork(1),
        new Fork(2),
        new Fork(5),
        new Arbiter(1),
        new Arbiter(2),
        new Arbiter(3),
        new Arbiter(5));
  }

  @ParameterizedTest
  @MethodSource("parts")
  void keepsItsContract(Design part) {
    Proofs.assertAllProved(part);
  }

  static List<Arguments> faults() {
    return List.of(
        Arguments.of(new Fifo(2), "full", "holds no more than it can"),
        Arguments.of(new Skid(), "skid", "keeps the order"),
        Arguments.of(new AsyncFifo(2), "head", "keeps the order"),
        Arguments.of(new Fork(2), "taken", "offers each item once"),
        Arguments.of(new Arbiter(2), "turn", "is fair"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aPlantedFaultIsFound(Design part, String signal, String broken) {
    Faults.assertFound(part, signal, broken);
  }
}
