package espalier.toolkit.internal.prove.solver;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** Settles many goals within one time limit, so that a hard one does not starve the others. */
public final class Search {
  private final Abc abc;
  private final Gates gates;
  private final Map<Integer, Reach> known = new HashMap<>();

  public Search(Abc abc, Gates gates) {
    this.abc = abc;
    this.gates = gates;
  }

  /** What is known so far of a goal. */
  public Reach of(int goal) {
    return known.getOrDefault(goal, new Reach.NotWithin(0));
  }

  public Reach settle(int goal, Deadline deadline) throws IOException {
    settle(List.of(goal), deadline);
    return of(goal);
  }

  public void settle(List<Integer> goals, Deadline deadline) throws IOException {
    // Most goals are easy for some method, and assertions that support each other are proved
    // sooner together. An attempt that runs out of time is lost, so the shares grow.
    together(goals, Method.INVARIANT, deadline, 16);
    oneByOne(goals, Method.ENUMERATE, deadline.part(16));
    together(goals, Method.UNROLL, deadline, 32);
    if (open(goals).size() > 1) {
      together(goals, Method.INVARIANT, deadline, 3);
      oneByOne(goals, Method.INVARIANT, deadline.part(3));
    }
    oneByOne(goals, Method.UNROLL, deadline.part(4));
    oneByOne(goals, Method.PLAIN_INVARIANT, deadline);
  }

  /** Each attempt has one part of the time left, and they go on while they settle something. */
  private void together(List<Integer> goals, Method method, Deadline deadline, int parts)
      throws IOException {
    List<Integer> open = open(goals);
    while (!open.isEmpty() && attempt(open, method, deadline.part(parts))) {
      open = open(goals);
    }
  }

  private void oneByOne(List<Integer> goals, Method method, Deadline deadline) throws IOException {
    List<Integer> open = open(goals);
    for (int i = 0; i < open.size(); i++) {
      attempt(List.of(open.get(i)), method, deadline.part(open.size() - i));
    }
  }

  /** Asks whether any of the goals can be reached, and says whether that settled at least one. */
  private boolean attempt(List<Integer> goals, Method method, Deadline deadline)
      throws IOException {
    Reach reach = abc.ask(gates.any(goals), method, deadline);
    if (reach instanceof Reach.By by) {
      note(goals, by.trace(), by.shortest());
      return true;
    }
    for (int goal : goals) {
      if (!(reach instanceof Reach.NotWithin bound
          && of(goal) instanceof Reach.NotWithin earlier
          && bound.cycles() < earlier.cycles())) {
        known.put(goal, reach);
      }
    }
    return reach instanceof Reach.Never;
  }

  /** Settles those of the goals that a run reaches in any of its cycles. */
  public void note(List<Integer> goals, Trace trace, boolean shortest) {
    List<BitSet> values = trace.values();
    for (int goal : open(goals)) {
      for (int cycle = values.size() - 1; cycle >= 0; cycle--) {
        if (Gates.isSet(goal, values.get(cycle))) {
          known.put(
              goal, new Reach.By(new Trace(gates, trace.inputs().subList(0, cycle + 1)), shortest));
        }
      }
    }
  }

  private List<Integer> open(List<Integer> goals) {
    List<Integer> open = new ArrayList<>(new LinkedHashSet<>(goals));
    open.removeIf(goal -> !(of(goal) instanceof Reach.NotWithin));
    return open;
  }
}
