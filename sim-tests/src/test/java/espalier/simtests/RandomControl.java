package espalier.simtests;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.EnumReg;
import espalier.dsl.Reg;
import espalier.dsl.Reset;
import espalier.dsl.Switch;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.When;
import espalier.dsl.Wire;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Machines whose registers are set under random nests of whens, switches and defaults. */
record RandomControl(long seed, int machines) implements Design {
  enum State {
    IDLE,
    RUN,
    WAIT,
    DRAIN,
    DONE
  }

  @Override
  public void build(Circuit c) {
    Random random = new Random(seed);
    Unsigned x = c.input("x", Unsigned.type(16));
    Clock clock = c.clock(Domain.DEFAULT);
    List<Clock> clocks =
        List.of(
            clock,
            clock.withEnable(c.input("enable", Bit.type())),
            clock.withReset(Reset.ASYNCHRONOUS_HIGH, clock.delay(x.slice(5, 0).eq(0))));
    for (int i = 0; i < machines; i++) {
      c.output("y" + i, new Machine(c, clocks.get(i % clocks.size()), x, random).build());
    }
  }

  private static final class Machine {
    private final Circuit c;
    private final Unsigned x;
    private final Random random;
    private final EnumReg<State> state;
    private final Reg<Bit> flag;
    private final Reg<Unsigned> count;
    private final Reg<BitVector> word;
    private final Wire<Unsigned> wire;

    Machine(Circuit c, Clock clock, Unsigned x, Random random) {
      this.c = c;
      this.x = x;
      this.random = random;
      this.state = clock.reg(State.IDLE);
      this.flag = clock.reg(Bit.ZERO);
      this.count = clock.reg(Unsigned.of(4, 3));
      this.word = clock.reg(BitVector.of(8, 0x5a));
      this.wire = c.wire(Unsigned.of(4, 0));
    }

    BitVector build() {
      if (random.nextBoolean()) {
        assign();
      } else {
        c.when(condition(), () -> assign(List.of(0, 1, 2, 3, 4, 5)));
      }
      for (int i = random.nextInt(3); i >= 0; i--) {
        branch(3);
      }
      c.when(x.slice(6, 0).eq(77), () -> assign(List.of(0, 1, 2, 3, 4)));
      return state
          .get()
          .pack()
          .concat(flag.get())
          .concat(count.get())
          .concat(word.get())
          .concat(wire.get());
    }

    private void block(int depth) {
      if (depth == 0 || random.nextInt(3) == 0) {
        assign();
      }
      for (int i = depth == 0 ? 0 : 1 + random.nextInt(4) / 3; i > 0; i--) {
        branch(random.nextInt(depth));
      }
    }

    private void branch(int depth) {
      switch (random.nextInt(4)) {
        case 0 -> c.switchOn(state.get(), now -> block(depth));
        case 1 -> {
          Switch cases =
              c.switchOn(random.nextBoolean() ? count.get() : x.slice(11, 8).asUnsigned());
          for (int label = random.nextInt(4); label < 16; label += 1 + random.nextInt(8)) {
            cases.is(label, () -> block(depth / 2));
          }
          if (random.nextBoolean()) {
            cases.otherwise(() -> block(depth));
          }
        }
        default -> chain(depth);
      }
    }

    private void chain(int depth) {
      boolean isLong = random.nextInt(30) == 0;
      When chain = c.when(isLong ? x.slice(7, 2).eq(63) : condition(), () -> block(depth));
      for (int i = isLong ? 10 + random.nextInt(40) : random.nextInt(3); i > 0; i--) {
        Bit test = isLong ? x.slice(7, 2).eq(i) : condition();
        chain = chain.elseWhen(test, () -> block(isLong ? 0 : depth));
      }
      if (random.nextBoolean()) {
        chain.otherwise(() -> block(depth));
      }
    }

    private Bit condition() {
      return switch (random.nextInt(7)) {
        case 0 -> state.is(State.values()[random.nextInt(5)]);
        case 1 -> count.get().lt(x.slice(15, 12).asUnsigned());
        case 2 -> flag.get().xor(x.bit(0));
        case 3 -> x.bit(random.nextInt(16)).not();
        case 4 -> count.get().ne(random.nextInt(16)).and(x.bit(7));
        default -> x.bit(random.nextInt(16));
      };
    }

    private void assign() {
      List<Integer> targets = new ArrayList<>(List.of(0, 1, 2, 3, 4, 5));
      Collections.shuffle(targets, random);
      assign(targets.subList(0, 1 + random.nextInt(3)));
    }

    private void assign(List<Integer> targets) {
      for (int target : targets) {
        switch (target) {
          case 0 -> state.set(State.values()[random.nextInt(5)]);
          case 1 ->
              flag.set(
                  random.nextInt(4) == 0 ? condition() : random.nextBoolean() ? Bit.ONE : Bit.ZERO);
          case 2 -> count.set(value());
          case 3 -> word.slice(7, 4).set(value().pack());
          case 4 -> word.slice(3, 0).set(value().pack());
          default -> wire.set(value());
        }
      }
    }

    private Unsigned value() {
      return switch (random.nextInt(6)) {
        case 0 -> count.get().add(1);
        case 1 -> count.get();
        case 2 -> x.slice(3, 0).asUnsigned();
        case 3 ->
            Vec.tabulate(16, i -> Unsigned.of(4, i * i * 7 / 3 & 15))
                .at(x.slice(13, 10).asUnsigned());
        default -> Unsigned.of(4, random.nextInt(3));
      };
    }
  }
}
