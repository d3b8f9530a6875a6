package espalier.toolkit.internal.prove.claims;

import espalier.netlist.internal.ir.Port;
import espalier.toolkit.internal.prove.solver.Abc;
import espalier.toolkit.internal.prove.solver.Deadline;
import espalier.toolkit.internal.prove.solver.Gates;
import espalier.toolkit.internal.prove.solver.Reach;
import espalier.toolkit.internal.prove.solver.Search;
import espalier.toolkit.internal.prove.solver.Trace;
import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Looks for a state that the assumptions let a design reach, and in which no inputs keep to them.
 * Anything holds of the runs that go on from there, since there are none.
 */
final class DeadEnds {
  private static final BitSet QUIET = new BitSet();

  private final Gates gates;
  private final Abc abc;
  private final Search search;

  /** Whether each assumption fails in a cycle in which it has no excuse. */
  private final Map<Claim, Integer> failures = new LinkedHashMap<>();

  private final int failedEarlier;

  DeadEnds(Model model, Abc abc, Search search, List<Claim> assumptions) {
    this.gates = model.gates();
    this.abc = abc;
    this.search = search;
    BitSet controls = new BitSet();
    model.choices(port -> port.role() != Port.Role.DATA).forEach(controls::or);
    for (Claim assumption : assumptions) {
      // A reset or a clock that stands still would excuse any contradiction.
      BitSet excuses = gates.inputsOf(model.checked(assumption));
      excuses.and(controls);
      failures.put(assumption, gates.fix(model.hit(assumption), excuses, QUIET));
    }
    failedEarlier = gates.earlier(gates.any(assumptions.stream().map(model::hit).toList()));
  }

  Reach find(Deadline deadline) throws IOException {
    int fails = gates.any(failures.values());
    BitSet inputs = gates.inputsOf(fails);
    int failsWhenQuiet = gates.fix(fails, inputs, QUIET);
    if (failsWhenQuiet == Gates.FALSE) {
      return new Reach.Never();
    }
    OptionalInt canHold = abc.forSomeInputs(Gates.not(fails), deadline.part(2));
    if (canHold.isPresent()) {
      int stuck = whileAllowed(Gates.not(canHold.getAsInt()));
      Reach reach = search.settle(stuck, deadline);
      return reach instanceof Reach.By by
          ? new Reach.By(abc.shortest(stuck, by, deadline.part(2)), false)
          : reach;
    }
    // Then try whether one choice of inputs that is known to work does so in every state.
    Reach start = search.settle(whileAllowed(Gates.not(fails)), deadline.part(2));
    if (start instanceof Reach.By by) {
      BitSet choice = by.trace().inputs().get(by.trace().lastCycle());
      int bothFail = gates.and(failsWhenQuiet, gates.fix(fails, inputs, choice));
      Reach reach = search.settle(whileAllowed(bothFail), deadline);
      return reach instanceof Reach.By ? new Reach.NotWithin(0) : reach;
    }
    return start instanceof Reach.Never
        ? new Reach.By(new Trace(gates, List.of(QUIET)), true)
        : start;
  }

  private int whileAllowed(int signal) {
    return gates.and(Gates.not(failedEarlier), signal);
  }

  /** A sentence on the dead end in which a trace ends. */
  String describe(Trace trace, Deadline deadline) throws IOException {
    // Leave out each assumption without which the rest still contradict each other.
    Map<Claim, Integer> culprits = new LinkedHashMap<>(failures);
    for (Claim claim : failures.keySet()) {
      List<Integer> rest =
          culprits.keySet().stream()
              .filter(other -> !other.equals(claim))
              .map(culprits::get)
              .toList();
      OptionalInt canHold = abc.forSomeInputs(Gates.not(gates.any(rest)), deadline.part(2));
      if (canHold.isPresent() && !trace.reaches(canHold.getAsInt())) {
        culprits.remove(claim);
      }
    }
    List<Claim> claims = List.copyOf(culprits.keySet());
    StringBuilder text = new StringBuilder(claims.get(0).site() + ": ");
    text.append("the assumptions are contradictory in cycle " + trace.lastCycle());
    text.append(", where no inputs can keep to " + (claims.size() == 1 ? "this" : "all of these"));
    text.append("; assume only what a cycle's own inputs can meet, and assert the rest");
    claims.forEach(claim -> text.append("\n  " + claim));
    return text.toString();
  }
}
