package espalier.toolkit.internal.prove.solver;

/** What is known of whether a goal, which is a signal, can be set in any cycle from power-up. */
public sealed interface Reach {
  /** Proved for all time. */
  record Never() implements Reach {}

  /** It is set in the trace's last cycle, and if that is known to be the shortest, never sooner. */
  record By(Trace trace, boolean shortest) implements Reach {}

  /** The time ran out, with no run of this many cycles or fewer setting it. */
  record NotWithin(int cycles) implements Reach {}
}
