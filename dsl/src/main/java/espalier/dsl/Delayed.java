package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.build.PipelinedFunction;
import espalier.netlist.internal.ir.Strength;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * A value in a {@link Pipeline}, with the number of cycles by which it follows the pipeline's
 * inputs. Only values of one latency can be combined, so paths cannot slip against each other.
 *
 * <p>Every function given here must be combinational, and use only its argument and constants.
 *
 * @param <T> the class of the value
 */
@CheckReturnValue
public final class Delayed<T extends Data> {
  private static final int MAX_STAGES = 4096;

  private final Pipeline pipeline;
  private final T value;
  private final Bit valid;
  private final int latency;

  Delayed(Pipeline pipeline, T value, Bit valid, int latency) {
    this.pipeline = pipeline;
    this.value = value;
    this.valid = valid;
    this.latency = latency;
  }

  /**
   * The plain value. Its registers have no reset, and power up as if the argument of their function
   * had always been zero; what is constant in it has no register.
   */
  public T value() {
    return value;
  }

  /** Whether the value comes from valid inputs. A reset clears this bit in every stage. */
  public Bit valid() {
    return valid;
  }

  /** The cycles from the pipeline's inputs to this value, not counting stalled ones. */
  public int latency() {
    return latency;
  }

  /**
   * Applies a function with this many registers on every path through it, which adds as much to the
   * latency. They cut the logic into {@code stages + 1} slices, of which the slowest is as fast as
   * it can be, at places where few bits cross. A single operator, such as {@code mul}, is not cut.
   */
  public <R extends Data> Delayed<R> inStages(int stages, Function<T, R> function) {
    Delayed<R> result = apply(logic -> stages, function);
    Naming.result(result.value);
    return result;
  }

  /**
   * As {@link #inStages}, in the fewest stages that leave no slice deeper than this many gates of
   * two inputs, by estimate. Logic before and after the function is not counted.
   */
  public <R extends Data> Delayed<R> withinDepth(int gates, Function<T, R> function) {
    if (gates < 1) {
      throw error("withinDepth got a depth of " + gates + "; allow at least 1 gate");
    }
    Delayed<R> result = apply(logic -> logic.stagesFor(gates), function);
    Naming.result(result.value);
    return result;
  }

  /** Applies a function with no registers. */
  public <R extends Data> Delayed<R> map(Function<T, R> function) {
    Delayed<R> result = apply(logic -> 0, function);
    Naming.result(result.value);
    return result;
  }

  /** The same value, this many cycles later. */
  public Delayed<T> delay(int cycles) {
    Delayed<T> result = apply(logic -> cycles, Function.identity());
    Naming.result(result.value);
    return result;
  }

  /** This value, delayed to the latency of the other if that is greater. */
  public Delayed<T> alignedWith(Delayed<?> other) {
    checkSamePipeline("alignedWith", other);
    Delayed<T> result = apply(logic -> Math.max(0, other.latency - latency), Function.identity());
    Naming.result(result.value);
    return result;
  }

  /** Two values of one latency as a pair, which is valid when both are. */
  public <U extends Data> Delayed<Pair<T, U>> zip(Delayed<U> other) {
    return paired("zip", other);
  }

  /** Combines two values of one latency, with no registers; valid when both are. */
  public <U extends Data, R extends Data> Delayed<R> zipWith(
      Delayed<U> other, BiFunction<T, U, R> function) {
    Delayed<R> result =
        paired("zipWith", other)
            .apply(logic -> 0, both -> function.apply(both.first(), both.second()));
    Naming.result(result.value);
    return result;
  }

  private <U extends Data> Delayed<Pair<T, U>> paired(String operation, Delayed<U> other) {
    checkSamePipeline(operation, other);
    if (latency != other.latency) {
      throw error(
          operation
              + " needs equal latencies, but got "
              + latency
              + " and "
              + other.latency
              + "; use "
              + (latency < other.latency
                  ? "first.alignedWith(second)"
                  : "second.alignedWith(first)"));
    }
    return new Delayed<>(pipeline, Pair.of(value, other.value), valid.and(other.valid), latency);
  }

  private void checkSamePipeline(String operation, Delayed<?> other) {
    if (!pipeline.movesWith(other.pipeline)) {
      throw error(
          operation
              + " got values of two pipelines that differ in clock or stall; put both into one"
              + " Pipeline with input");
    }
  }

  private <R extends Data> Delayed<R> apply(
      ToIntFunction<PipelinedFunction> stagesOf, Function<T, R> function) {
    Clock clock = pipeline.enabledClock();
    List<Type<R>> resultType = new ArrayList<>(1);
    PipelinedFunction logic =
        new PipelinedFunction(
            clock.circuit().module,
            Shapes.nets(value),
            argument -> {
              R result = function.apply(Type.of(value).assemble(argument));
              resultType.add(Type.of(result));
              return Shapes.nets(result);
            });
    int stages = stagesOf.applyAsInt(logic);
    if (stages < 0 || stages > MAX_STAGES) {
      throw error("a pipeline cannot add " + stages + " stages; use 0 to " + MAX_STAGES);
    }
    Clock unreset = clock.withoutReset();
    List<Net> result =
        logic.build(
            stages,
            (next, powerUp) ->
                unreset.registers(BitVector.of(powerUp), Net.TRUE, List.of(next)).get(0));
    Bit delayedValid = valid;
    for (int stage = 1; stage <= stages; stage++) {
      delayedValid =
          Naming.result(
              new Bit(clock.registers(Bit.ZERO, Net.TRUE, List.of(delayedValid.net)).get(0)));
      delayedValid.net.name("valid_stage" + (latency + stage), Strength.VARIABLE);
    }
    return new Delayed<>(
        pipeline, resultType.get(0).assemble(result), delayedValid, latency + stages);
  }

  /** Such as {@code Unsigned(8) at latency 3}. */
  @Override
  public String toString() {
    return Type.of(value) + " at latency " + latency;
  }
}
