package espalier.simtests.fuzz;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.EnumSignal;
import espalier.dsl.Index;
import espalier.dsl.Natural;
import espalier.dsl.Signal;
import espalier.dsl.Signed;
import espalier.dsl.Type;
import espalier.dsl.Word;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operands of one step, each converted to what the operation needs.
 *
 * @param signals null for a literal
 */
record Values(Step step, List<@Nullable Signal<?>> signals, Choices choose) {
  /** The operand in its own type. */
  Signal<?> any(int position) {
    Signal<?> signal = signals.get(position);
    return signal != null ? signal : constant();
  }

  Signal<?> constant() {
    return step.kind().from(BitVector.of(choose.bits(step.width())));
  }

  /** The operand in the type of the model. */
  <T extends Signal<?>> T like(T model, int position) {
    Signal<?> signal = signals.get(position);
    return signal == null ? constantLike(model) : convert(signal, model);
  }

  <T extends Signal<?>> T constantLike(T model) {
    return convert(BitVector.of(choose.bits(model.width())), model);
  }

  /** The operand in the model's class, and at its own width. */
  <T extends Word<T>> T sameClass(T model, int position) {
    return like(model.resize(any(position).width()), position);
  }

  Bit bit(int position) {
    Signal<?> signal = any(position);
    boolean whole = signal.width() <= 1 || choose.oneIn(4);
    return anonymous(whole ? bit(signal) : signal.bit(choose.below(signal.width())));
  }

  /** An amount or address that is usually near the range from 0 to the size. */
  Natural natural(int position, int size) {
    Signal<?> signal = any(position);
    int width = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, size - 1));
    return anonymous(
        switch (choose.below(6)) {
          case 0 -> signal instanceof Natural own ? own : signal.asUnsigned();
          case 1 -> Kind.index(signal, Math.max(1, size));
          case 2 -> signal.asUnsigned().resize(width + 1);
          default -> signal.asUnsigned().resize(width);
        });
  }

  /**
   * Keeps a variable from naming the value that it receives. A named signal is never printed inside
   * another expression, and such nesting is where the languages' rules bite.
   */
  static <T> T anonymous(T value) {
    return value;
  }

  static Bit bit(Signal<?> signal) {
    return signal.width() == 1 ? signal.bit(0) : signal.parity();
  }

  static Word<?> word(Signal<?> signal) {
    return signal instanceof Word<?> word ? word : signal.asUnsigned();
  }

  static <T extends Signal<?>> T convert(Signal<?> signal, T model) {
    Signal<?> bits;
    if (model instanceof Index index) {
      bits = anonymous(Kind.index(signal, index.bound()));
    } else if (model instanceof EnumSignal<?>) {
      bits = anonymous(Kind.phase(signal));
    } else {
      bits = anonymous(word(signal).resize(model.width()));
    }
    return anonymous(Type.of(model).unpack(bits.pack()));
  }

  /** Gives a word its precise class, which the generic operators need. */
  interface WordFunction {
    <T extends Word<T>> Signal<?> apply(T word);

    default Signal<?> on(Signal<?> signal) {
      if (signal instanceof Signed signed) {
        return apply(signed);
      }
      return signal instanceof BitVector bits ? apply(bits) : apply(signal.asUnsigned());
    }
  }
}
