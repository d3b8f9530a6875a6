package espalier.dsl.internal.build;

import espalier.dsl.internal.trace.Caller;
import org.jspecify.annotations.Nullable;

/**
 * Spares a long combinator a walk of the stack for each element. If its function is a method of a
 * signal, as in {@code fold(Unsigned::add)}, no code of the user's runs between the two, and every
 * walk would find what the first one did.
 */
public final class CallerMemo {
  private static final CallerMemo UNUSED = new CallerMemo(null, null, null);

  private final @Nullable ModuleBuilder module;
  private final @Nullable CallerMemo outer;
  private final @Nullable Object combinatorCall;
  private @Nullable Caller repeated;

  private CallerMemo(
      @Nullable ModuleBuilder module, @Nullable CallerMemo outer, @Nullable Object combinatorCall) {
    this.module = module;
    this.outer = outer;
    this.combinatorCall = combinatorCall;
  }

  /** Starts a loop that calls one function of the user's, and nothing else that builds logic. */
  public static CallerMemo begin(@Nullable ModuleBuilder module) {
    if (module == null) {
      return UNUSED;
    }
    module.thread().enter();
    CallerMemo memo = new CallerMemo(module, module.memo, Caller.find().nearestCall());
    module.memo = memo;
    return memo;
  }

  public void end() {
    if (module != null) {
      module.memo = outer;
    }
  }

  /** What {@link Caller#find} would give, if that is known. */
  @Nullable Caller recall() {
    return repeated;
  }

  @SuppressWarnings("ReferenceEquality") // There is one object for each call instruction.
  void learn(Caller caller) {
    if (combinatorCall != null && caller.nearestCall() == combinatorCall) {
      repeated = caller;
    }
  }
}
