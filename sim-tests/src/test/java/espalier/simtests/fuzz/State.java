package espalier.simtests.fuzz;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.EnumReg;
import espalier.dsl.EnumSignal;
import espalier.dsl.Index;
import espalier.dsl.Memory;
import espalier.dsl.Natural;
import espalier.dsl.Pair;
import espalier.dsl.ReadDuringWrite;
import espalier.dsl.Reg;
import espalier.dsl.Signal;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import java.util.List;
import java.util.function.Supplier;

/** The steps that hold state: registers, state machines and memories. */
final class State {
  /** Shallow, so that a read meets an earlier write within a short run. */
  private static final List<Integer> DEPTHS = List.of(1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 17);

  private final Circuit c;
  private final Clock clock;
  private final Values values;
  private final Choices choose;
  private final boolean crossing;

  /** If crossing, the circuit has several clocks, and any value may come from any of them. */
  State(Clock clock, Values values, boolean crossing) {
    this.c = clock.circuit();
    this.clock = clock;
    this.values = values;
    this.choose = values.choose();
    this.crossing = crossing;
  }

  Signal<?> build() {
    Signal<?> a = values.any(0);
    return switch (values.step().operation()) {
      case REGISTER ->
          choose.oneIn(6)
              ? register(Aggregates.packet(values.constantLike(a)), Aggregates.packet(a)).pack()
              : this.<Signal<?>>register(values.constantLike(a), a);
      case FEEDBACK -> feedback(a.asUnsigned());
      case REG -> reg(a);
      case MACHINE -> machine();
      case RAM ->
          choose.oneIn(6)
              ? ram(Aggregates.packet(a), () -> Aggregates.packet(values.constantLike(a))).pack()
              : this.<Signal<?>>ram(a, () -> values.constantLike(a));
      case ROM -> rom();
      case ASSERT -> {
        String message = choose.awkwardName() + " 100%d";
        switch (choose.below(3)) {
          case 0 -> clock.assertThat(always(a), message);
          case 1 -> clock.assume(always(a), message);
          default -> clock.cover(a.any(), message);
        }
        yield a;
      }
      case PRINT -> {
        // Tools must stay silent, so the line is compiled but never printed.
        String format = choose.awkwardName() + " %" + choose.among(List.of("d", "x", "b", "s"));
        c.when(always(a).not(), () -> clock.print(format, values.any(1)));
        yield a;
      }
      default -> throw new IllegalArgumentException(values.step().toString());
    };
  }

  /** Set in every cycle, in a way that is not folded. */
  private static Bit always(Signal<?> a) {
    return a.any().or(a.asUnsigned().eq(0));
  }

  private Bit enable(int position) {
    return choose.flip() ? Bit.ONE : values.bit(position);
  }

  private <T extends Data> T register(T reset, T next) {
    return choose.oneIn(3) ? clock.delay(enable(1), next) : clock.register(reset, enable(1), next);
  }

  private Signal<?> feedback(Unsigned a) {
    Unsigned reset = values.constantLike(a);
    return switch (choose.below(4)) {
      case 0 -> clock.mealy(reset, enable(1), a, (s, x) -> Pair.of(s.sub(x), s.xor(x)));
      case 1 -> clock.moore(reset, enable(1), a, (s, x) -> s.rotateLeft(1).xor(x), Unsigned::not);
      // Two registers that swap show whether all registers change at once.
      case 2 ->
          clock
              .feedback(Pair.of(reset, reset.not()), enable(1), s -> Pair.of(s.second(), s.first()))
              .first();
      default -> clock.feedback(reset, enable(1), s -> s.add(a));
    };
  }

  private Signal<?> reg(Signal<?> a) {
    Reg<Signal<?>> reg =
        choose.oneIn(3)
            ? clock.reg(Type.<Signal<?>>of(a))
            : clock.<Signal<?>>reg(values.constantLike(a));
    c.when(values.bit(2), () -> reg.set(a))
        .elseWhen(values.bit(3), () -> reg.set(values.like(a, 1)));
    if (choose.flip()) {
      c.when(reg.get().all(), () -> reg.set(values.constantLike(a)));
    }
    return reg.get();
  }

  private Signal<?> machine() {
    EnumReg<Kind.Phase> state = clock.reg(choose.among(Kind.Phase.class));
    c.switchOn(
        state.get(),
        member ->
            c.when(values.bit(choose.below(2)), () -> state.set(choose.among(Kind.Phase.class))));
    return state.get();
  }

  private Signal<?> rom() {
    Signal<?> model = values.constant();
    return read(this.<Signal<?>>memory(model, () -> values.constantLike(model), true), clock, 0);
  }

  private <T extends Data> Memory<T> memory(T model, Supplier<T> constant, boolean filled) {
    int depth = choose.among(DEPTHS);
    int words = !filled ? 0 : choose.flip() ? depth : choose.below(depth + 1);
    Memory<T> memory = c.memory(depth, Type.of(model), Vec.tabulate(words, i -> constant.get()));
    if (choose.oneIn(10)) {
      memory.annotate(Operators.attribute(choose));
    }
    return values.step().named() ? memory.named(choose.awkwardName()) : memory;
  }

  private <T extends Data> T ram(T data, Supplier<T> constant) {
    Memory<T> memory = memory(data, constant, choose.flip());
    int width = data.pack().width();
    int lanes = choose.among(List.of(1, 1, 2, 3, 4));
    Natural address = values.natural(1, memory.depth());
    Bit first = enable(3);
    boolean twoClocks = crossing && choose.flip();
    Data payload = data instanceof Aggregates.Packet packet ? packet.signal() : data;
    boolean bounded = payload instanceof Index || payload instanceof EnumSignal<?>;
    if (width % lanes == 0 && lanes > 1 && !bounded) {
      BitVector mask = values.any(3).pack().resize(lanes);
      c.when(first, () -> memory.write(clock, mask, address, data));
    } else {
      memory.write(clock, first, address, data);
    }
    if (choose.oneIn(3)) {
      // Two clocks must not write one word at one instant.
      Bit second = twoClocks ? first.not() : values.bit(0);
      memory.write(
          twoClocks ? c.clock() : clock, second, values.natural(2, memory.depth()), constant.get());
    }
    Clock reader = choose.oneIn(4) ? c.clock() : clock;
    T word = read(memory, reader, 1 + choose.below(2));
    return choose.oneIn(4) ? values.bit(2).mux(word, read(memory, clock, 1)) : word;
  }

  private <T extends Data> T read(Memory<T> memory, Clock reader, int position) {
    Natural address = values.natural(position, memory.depth());
    return choose.oneIn(3)
        ? memory.read(address)
        : memory.read(reader, enable(0), address, choose.among(ReadDuringWrite.class));
  }
}
