package espalier.sim.internal.compiler;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link WordGraph}: at first in the {@link WordInterpreter}, which starts at once, and then
 * as bytecode. The last rehearsals before that are watched twice: for a {@link Census}, by which
 * the graph is specialised, and then for the {@link Outcomes} that tell which conditions repay a
 * branch. A run in which the {@link Assumptions} fail goes to a second program, which starts from
 * the same graph.
 */
final class Program implements IntConsumer {
  /** The programs after these make no assumptions. */
  private static final int ASSUMING_PROGRAMS = 2;

  /** The rehearsals of a shared program count only every so many runs, to span more cycles. */
  private static final int LONGEST_STRIDE = 13;

  /**
   * Takes the base of a frame. Callers use it directly, so that the JIT sees each one's own target.
   */
  IntConsumer code;

  Program(WordBuilder built, Storage storage, Tuning tuning) {
    this(built, storage, tuning, 0);
  }

  private Program(WordBuilder built, Storage storage, Tuning tuning, int generation) {
    this.code = new FirstStage(built, storage, tuning, generation);
  }

  @Override
  public void accept(int base) {
    code.accept(base);
  }

  static Methods plan(WordBuilder built, Outcomes outcomes, Tuning tuning) {
    Regions regions = Branching.choose(built, outcomes);
    return new Methods(
        Copies.insert(Reordering.of(Scheduler.schedule(regions))), tuning.methodWeight());
  }

  private final class FirstStage implements IntConsumer {
    private final WordBuilder built;
    private final Storage storage;
    private final Tuning tuning;
    private final int generation;
    private @Nullable WordInterpreter interpreter;
    private @Nullable Census census;
    private int runs;
    private int skipped;

    FirstStage(WordBuilder built, Storage storage, Tuning tuning, int generation) {
      this.built = built;
      this.storage = storage;
      this.tuning = tuning;
      this.generation = generation;
    }

    @Override
    public void accept(int base) {
      if (interpreter == null) {
        interpreter = new WordInterpreter(built.graph(), storage);
      }
      interpreter.run(base);
      if (skipped++ % Math.min(storage.frames, LONGEST_STRIDE) == 0
          && ++runs > tuning.rehearsals() - 2 * tuning.watched()) {
        if (census == null) {
          census = new Census(built);
        }
        census.note(interpreter);
        if (runs == tuning.rehearsals() - tuning.watched()) {
          specialise(census);
        }
      }
    }

    private void specialise(Census counted) {
      Assumptions assumptions =
          generation < ASSUMING_PROGRAMS ? new Assumptions(built, counted) : new Assumptions();
      IntConsumer otherwise =
          assumptions.count() == 0
              ? Program.this
              : new Program(built, storage, tuning, generation + 1);
      code =
          new SecondStage(
              Specialiser.apply(built, counted, assumptions),
              storage,
              tuning,
              assumptions,
              otherwise);
    }
  }

  private final class SecondStage implements IntConsumer {
    private final WordBuilder built;
    private final Storage storage;
    private final Tuning tuning;
    private final Assumptions assumptions;
    private final IntConsumer otherwise;
    private final WordInterpreter interpreter;
    private final Outcomes outcomes;
    private int runs;
    private int skipped;

    SecondStage(
        WordBuilder built,
        Storage storage,
        Tuning tuning,
        Assumptions assumptions,
        IntConsumer otherwise) {
      this.built = built;
      this.storage = storage;
      this.tuning = tuning;
      this.assumptions = assumptions;
      this.otherwise = otherwise;
      this.interpreter = new WordInterpreter(built.graph(), storage);
      this.outcomes = new Outcomes(built.graph());
    }

    @Override
    public void accept(int base) {
      if (!assumptions.hold(storage.state, base)) {
        otherwise.accept(base);
        return;
      }
      interpreter.run(base);
      if (skipped++ % Math.min(storage.frames, LONGEST_STRIDE) != 0) {
        return;
      }
      outcomes.note(interpreter);
      if (++runs == tuning.watched()) {
        code = Bytecode.load(plan(built, outcomes, tuning), storage, assumptions, otherwise);
      }
    }
  }
}
