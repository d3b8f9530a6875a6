package espalier.simtests;

import static espalier.simtests.Part.clocked;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Data;
import espalier.dsl.Index;
import espalier.dsl.Pair;
import espalier.dsl.Pin;
import espalier.dsl.Pipeline;
import espalier.dsl.Reg;
import espalier.dsl.Saturation;
import espalier.dsl.Settable;
import espalier.dsl.Switch;
import espalier.dsl.Type;
import espalier.dsl.Union;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.When;
import espalier.dsl.Wire;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/** Parts of registers and wires, switches, matches, unions and false loops, beside plain Java. */
final class EverydayParts {
  private static final Type<Unsigned> BYTE = Unsigned.type(8);

  record Pixel(Unsigned red, Vec<Bit> flags) implements Data {}

  sealed interface Command extends Data {}

  record Add(Unsigned a, Unsigned b) implements Command {}

  record Pick(Index which) implements Command {}

  record Halt() implements Command {}

  private EverydayParts() {}

  static List<Part> all() {
    return List.of(
        flags(),
        fields(),
        wireByParts(),
        decoder(3),
        decoder(40),
        longChain(),
        matched(),
        completeSwitch(),
        union(),
        prefixParity(),
        pipelinedTable(),
        transceiver());
  }

  /** An 8-bit register whose next value is a function of itself and of the input. */
  private static Part stateful(
      String name, BiFunction<Circuit, Unsigned, Data> logic, LongBinaryOperator next) {
    return new Part(
        name,
        c -> c.output(name + "_y", logic.apply(c, c.input(name + "_x", BYTE)).pack()),
        () -> {
          long[] state = {0};
          return clocked(
              ports -> ports.set(name + "_y", state[0]),
              ports ->
                  state[0] =
                      ports.inReset() ? 0 : next.applyAsLong(state[0], ports.getLong(name + "_x")));
        });
  }

  private static Part pure(
      String name, BiFunction<Circuit, Unsigned, Data> logic, LongUnaryOperator function) {
    return new Part(
        name,
        c -> c.output(name + "_y", logic.apply(c, c.input(name + "_x", BYTE)).pack()),
        () -> ports -> ports.set(name + "_y", function.applyAsLong(ports.getLong(name + "_x"))));
  }

  private static long with(long word, long low, int width, long value) {
    long mask = ((1L << width) - 1) << low;
    return (word & ~mask) | ((value << low) & mask);
  }

  private static Part flags() {
    return stateful(
        "flags",
        (c, x) -> {
          Reg<Unsigned> r = c.clock().reg(Unsigned.of(8, 0));
          c.when(x.bit(0), () -> r.bit(0).set(r.bit(0).get().not()));
          c.when(x.bit(1), () -> r.slice(3, 1).set(5));
          c.when(x.eq(77), () -> r.set(0));
          r.bit(x.slice(5, 2).asUnsigned()).set(x.bit(6));
          c.when(x.bit(7), () -> r.part(v -> v.select(x.truncate(3), 2)).set(x.slice(5, 4)));
          return r.get();
        },
        (old, x) -> {
          long r = (x & 1) != 0 ? old ^ 1 : old;
          r = (x & 2) != 0 ? with(r, 1, 3, 5) : r;
          r = with(x == 77 ? 0 : r, (x >> 2) & 15, 1, x >> 6);
          return (x >= 128 ? with(r, x & 7, 2, x >> 4) : r) & 255;
        });
  }

  /** Three pixels of 2 + 3 bits; element 0 is the most significant. */
  private static Part fields() {
    return stateful(
        "fields",
        (c, x) -> {
          Type<Pixel> pixel =
              Type.record(
                  Pixel.class,
                  Type.field(Pixel::flags, Vec.type(3, Bit.type())),
                  Type.field(Pixel::red, Unsigned.type(2)));
          Reg<Vec<Pixel>> r = c.clock().reg(Vec.type(3, pixel).zero());
          Settable<Pixel> chosen = r.part(v -> v.at(x.truncate(2)));
          c.when(x.bit(2), () -> chosen.part(Pixel::red).set(chosen.get().red().add(1)));
          chosen.part(p -> p.flags().at(x.slice(4, 3).asUnsigned())).set(x.bit(5));
          c.when(x.bit(6).and(x.bit(7)), () -> r.part(v -> v.at(1)).set(0));
          return r.get();
        },
        (old, x) -> {
          long r = old;
          long low = 5 * (2 - (x & 3));
          if (low >= 0 && (x & 4) != 0) {
            r = with(r, low + 3, 2, (old >> (low + 3)) + 1);
          }
          if (low >= 0 && ((x >> 3) & 3) < 3) {
            r = with(r, low + 2 - ((x >> 3) & 3), 1, x >> 5);
          }
          return x >= 192 ? with(r, 5, 5, 0) : r;
        });
  }

  private static Part wireByParts() {
    return pure(
        "halves",
        (c, x) -> {
          Wire<Unsigned> w = c.wire(BYTE);
          w.slice(3, 0).set(x.slice(7, 4));
          c.when(x.bit(0), () -> w.slice(7, 4).set(w.get().slice(3, 0).not()))
              .otherwise(() -> w.slice(7, 4).set(9));
          return w.get();
        },
        x -> (x % 2 == 1 ? 15 - x / 16 : 9) * 16 + x / 16);
  }

  /** Even cases set the low half, odd ones the high half, and the rest clears the top bit. */
  private static Part decoder(int count) {
    return stateful(
        "decoder" + count,
        (c, x) -> {
          Reg<Unsigned> r = c.clock().reg(Unsigned.of(8, 0));
          Switch cases = c.switchOn(x.truncate(6));
          for (int i = count; i > 0; i--) {
            int number = i;
            cases.is(
                number, () -> r.slice(number % 2 * 4 + 3, number % 2 * 4).set(number * 7L % 16));
          }
          cases.otherwise(() -> r.bit(7).set(0));
          c.switchOn(x)
              .is(255, () -> r.set(1))
              .is("111?_????", () -> {})
              .is("11??_???1", () -> r.set(x));
          return r.get();
        },
        (old, x) -> {
          long number = x & 63;
          long r =
              number > 0 && number <= count ? with(old, number % 2 * 4, 4, number * 7) : old & 127;
          return x == 255 ? 1 : x >= 192 && x < 224 && x % 2 == 1 ? x : r;
        });
  }

  /** Arm i holds below 8 * (i + 1), so all later ones hold too, and toggles bit i modulo 8. */
  private static Part longChain() {
    return stateful(
        "chain",
        (c, x) -> {
          Reg<Unsigned> r = c.clock().reg(Unsigned.of(8, 0));
          When chain = c.when(x.lt(8), () -> r.bit(0).set(r.get().bit(0).not()));
          for (int i = 1; i < 30; i++) {
            int bit = i % 8;
            chain =
                chain.elseWhen(x.lt(8L * (i + 1)), () -> r.bit(bit).set(r.get().bit(bit).not()));
          }
          chain.otherwise(() -> r.slice(1, 0).set(2));
          return r.get();
        },
        (old, x) -> x < 240 ? old ^ (1L << (x / 8 % 8)) : with(old, 0, 2, 2));
  }

  private static Part matched() {
    return pure(
        "matched",
        (c, x) ->
            x.asSigned()
                .match()
                .is(-1, x.add(2))
                .is("1???_???1", x.not())
                .is(4, x.mul(3))
                .is("????_???1", x.add(1))
                .otherwise(x),
        x -> x == 255 ? 1 : x > 128 && x % 2 == 1 ? 255 - x : x == 4 ? 12 : x + x % 2);
  }

  private static Part completeSwitch() {
    return pure(
        "complete",
        (c, x) -> {
          Wire<Unsigned> low = c.wire(BYTE);
          Wire<Unsigned> y = c.wire(BYTE);
          c.switchOn(x.truncate(2))
              .is(0, () -> low.set(1))
              .is("1?", () -> low.set(x))
              .is(1, () -> low.set(7));
          c.switchOn(x.shiftRight(6).truncate(2).toIndex().resize(3, Saturation.BOUND))
              .is(2, () -> y.set(9))
              .is(0, () -> y.set(low.get()))
              .is(1, () -> y.set(x.not()));
          return y.get();
        },
        x -> x >= 128 ? 9 : x >= 64 ? 255 - x : x % 4 == 0 ? 1 : x % 4 == 1 ? 7 : x);
  }

  private static Part union() {
    Type<Unsigned> three = Unsigned.type(3);
    Type<Union<Command>> command =
        Union.type(
            Command.class,
            Type.record(Add.class, three, three),
            Type.record(Pick.class, Index.type(3)),
            Type.record(Halt.class));
    return pure(
        "command",
        (c, x) -> {
          Union<Command> given =
              x.eq(255).mux(Union.of(command, new Pick(Index.of(3, 2))), command.unpack(x.pack()));
          return c.module(
              "execute",
              given,
              it ->
                  it.as(Halt.class)
                      .valid()
                      .concat(
                          it.match(
                              Union.on(Add.class, add -> add.a().addWide(add.b())),
                              Union.on(
                                  Pick.class,
                                  pick ->
                                      Vec.of(9, 10, 11)
                                          .map(n -> Unsigned.of(4, n))
                                          .at(pick.which())),
                              Union.on(Command.class, other -> Unsigned.of(4, 15)))));
        },
        x ->
            x == 255
                ? 11
                : x / 64 == 2 ? 31 : x / 64 == 1 ? 9 + x % 4 % 3 : ((x >> 3) & 7) + (x & 7));
  }

  private static Part prefixParity() {
    return pure(
        "running",
        (c, x) -> {
          Wire<Unsigned> w = c.wire(BYTE);
          w.set(
              c.module(
                  "step",
                  Pair.of(w.get(), x),
                  both -> both.first().shiftLeft(1).xor(both.second())));
          return w.get();
        },
        x -> LongStream.range(0, 8).map(i -> Long.bitCount(x & ((2L << i) - 1)) % 2L << i).sum());
  }

  private static Part pipelinedTable() {
    Vec<Unsigned> squares = Vec.tabulate(256, i -> Unsigned.of(8, (long) i * i % 251));
    return new Part(
        "table",
        c ->
            c.output(
                "table_y",
                Pipeline.on(c.clock())
                    .input(c.input("table_x", BYTE))
                    .inStages(2, x -> squares.at(squares.at(x).mul(x)))
                    .value()),
        () -> {
          Deque<Long> late = new ArrayDeque<>(List.of(0L, 0L));
          return clocked(
              ports -> ports.set("table_y", late.element()),
              ports -> {
                long x = ports.getLong("table_x");
                long index = x * x % 251 * x % 256;
                late.remove();
                late.add(index * index % 251);
              });
        });
  }

  private static Part transceiver() {
    return new Part(
        "transceiver",
        c -> {
          Pin<Bit> p = c.inout("near", Bit.type());
          Pin<Bit> q = c.inout("far", Bit.type());
          Bit inward = c.input("inward", Bit.type());
          p.drive(inward, q.get().not());
          q.drive(inward.not(), p.get());
        },
        () ->
            ports -> {
              boolean inward = ports.isSet("inward");
              ports.set("near", inward ? !ports.isSet("far") : ports.isSet("near"));
              ports.set("far", inward ? ports.isSet("far") : ports.isSet("near"));
            });
  }
}
