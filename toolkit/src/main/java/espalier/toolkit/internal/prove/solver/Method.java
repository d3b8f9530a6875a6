package espalier.toolkit.internal.prove.solver;

/**
 * A way in which ABC can look for a verdict. Each is quick on some goals and hopeless on others.
 */
public enum Method {
  /** Merges signals that are always equal, and then looks for an invariant. */
  INVARIANT("scorr; dc2; write_aiger " + Abc.ANSWER + "; pdr -F 0 -y -f"),
  /** The same, but with no preference among the latches, and so with other luck. */
  PLAIN_INVARIANT("scorr; dc2; write_aiger " + Abc.ANSWER + "; pdr -F 0"),
  /** Lists all reachable states in a decision diagram, which suits small counters and pointers. */
  ENUMERATE("reach -B 200000 -F 1000000"),
  /** Searches cycle by cycle. It proves little, but its traces are the shortest. */
  UNROLL("bmc3 -g -v"),
  /** Moves registers across logic, so that the two sides of a pipeline come to match. */
  RETIME("dprove -j -p -V 0");

  final String commands;

  Method(String commands) {
    this.commands = commands;
  }
}
