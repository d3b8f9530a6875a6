package espalier.sim.internal.compiler;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link WordGraph}: at first in the {@link WordInterpreter}, which starts at once, and then
 * as bytecode. The last rehearsals note how each condition goes, to tell which repay a branch.
 */
final class Program {
  /**
   * Takes the base of a frame. Callers use it directly, so that the JIT sees each one's own target.
   */
  IntConsumer code;

  Program(WordBuilder built, Storage storage, Tuning tuning) {
    this.code = new Rehearsal(built, storage, tuning);
  }

  static Methods plan(WordBuilder built, Outcomes outcomes, Tuning tuning) {
    Code code = Copies.insert(Scheduler.schedule(Branching.choose(built, outcomes)));
    return new Methods(code, tuning.methodWeight());
  }

  private final class Rehearsal implements IntConsumer {
    private final WordBuilder built;
    private final Storage storage;
    private final Tuning tuning;
    private final WordInterpreter interpreter;
    private @Nullable Outcomes outcomes;
    private int left;

    Rehearsal(WordBuilder built, Storage storage, Tuning tuning) {
      this.built = built;
      this.storage = storage;
      this.tuning = tuning;
      this.interpreter = new WordInterpreter(built.graph(), storage);
      this.left = tuning.rehearsals();
    }

    @Override
    public void accept(int base) {
      interpreter.run(base);
      if (left-- <= Outcomes.RUNS) {
        Outcomes noted = outcomes == null ? new Outcomes(built.graph()) : outcomes;
        outcomes = noted;
        noted.note(interpreter);
        if (left == 0) {
          code = Bytecode.load(plan(built, noted, tuning), storage);
        }
      }
    }
  }
}
