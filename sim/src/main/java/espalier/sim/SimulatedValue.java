package espalier.sim;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.BitVector;
import espalier.dsl.Data;
import espalier.dsl.EnumSignal;
import espalier.dsl.Type;
import espalier.netlist.BV;
import espalier.sim.internal.access.Turns;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Ports or inner signals of a {@link Simulation} that are set and read as one value, such as a
 * record, a vector or a member of an enum. They are looked up once, and only inputs can be set.
 *
 * <pre>{@code
 * SimulatedValue<Op> op = sim.signal("op", Op.class);
 * op.set(Op.ADD);
 * Pixel pixel = sim.signal("pixel", Pixel.TYPE).get();
 * }</pre>
 *
 * @param <V> the class of the value
 */
public final class SimulatedValue<V> {
  private final Turns turns;

  /** The most significant first. */
  private final List<SimulatedSignal> parts;

  private final Function<BV, V> reader;
  private final Function<V, BV> writer;

  SimulatedValue(
      Turns turns, List<SimulatedSignal> parts, Function<BV, V> reader, Function<V, BV> writer) {
    this.turns = turns;
    this.parts = parts;
    this.reader = reader;
    this.writer = writer;
  }

  static <T extends Data> SimulatedValue<T> of(
      Turns turns, String path, List<SimulatedSignal> parts, Type<T> type) {
    return new SimulatedValue<>(
        turns,
        parts,
        bits -> type.unpack(BitVector.of(bits)),
        constant -> {
          if (!Type.of(constant).equals(type)) {
            throw error(
                path + " is " + type + ", but got " + Type.of(constant) + "; convert the value");
          }
          return constant.pack().value();
        });
  }

  static <E extends Enum<E>> SimulatedValue<E> of(
      Turns turns, String path, List<SimulatedSignal> parts, Class<E> kind) {
    E[] members = kind.getEnumConstants();
    int width = EnumSignal.type(kind).width();
    return new SimulatedValue<>(
        turns,
        parts,
        bits -> {
          if (bits.longValue() >= members.length) {
            throw error(
                (path + " holds " + bits.longValue() + ", which is no member of ")
                    + (kind.getSimpleName() + "; use the type that the design has"));
          }
          return members[(int) bits.longValue()];
        },
        member -> BV.of(width, member.ordinal()));
  }

  /** The present value; for a hardware type, a constant. */
  public V get() {
    Turns.Turn turn = turns.enter();
    try {
      List<BV> bits = new ArrayList<>(parts.size());
      for (SimulatedSignal part : parts) {
        bits.add(part.bits());
      }
      return reader.apply(bits.size() == 1 ? bits.get(0) : BV.concat(bits));
    } finally {
      turn.leave();
    }
  }

  /** Sets the inputs; a value of a hardware type must be a constant. */
  public void set(V value) {
    BV bits = writer.apply(value);
    Turns.Turn turn = turns.enter();
    try {
      int lowest = bits.width();
      for (SimulatedSignal part : parts) {
        lowest -= part.width();
        part.set(bits.select(lowest, part.width()));
      }
    } finally {
      turn.leave();
    }
  }
}
