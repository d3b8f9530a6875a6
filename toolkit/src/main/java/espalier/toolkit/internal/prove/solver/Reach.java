package espalier.toolkit.internal.prove.solver;

/** What is known of whether a goal, which is a signal, can be set in any cycle from power-up. */
public sealed interface Reach {
  /** Proved for all time. */
  record Never() implements Reach {}

  /** It is set in the trace's last cycle. */
  record By(Trace trace) implements Reach {}

  /** The time ran out, with no run of this many cycles or fewer setting it. */
  record NotWithin(int cycles) implements Reach {}
}
