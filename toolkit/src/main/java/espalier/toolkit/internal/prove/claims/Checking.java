package espalier.toolkit.internal.prove.claims;

import espalier.importer.internal.check.Designs;
import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.passes.Flat;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.internal.prove.claims.Outcome.Verdict;
import espalier.toolkit.internal.prove.solver.Abc;
import espalier.toolkit.internal.prove.solver.Deadline;
import espalier.toolkit.internal.prove.solver.Gates;
import espalier.toolkit.internal.prove.solver.Reach;
import espalier.toolkit.internal.prove.solver.Search;
import espalier.toolkit.internal.prove.solver.Trace;
import espalier.toolkit.internal.prove.solver.Yosys;
import espalier.toolkit.internal.values.ValueText;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;

/** One proof of all the assertions and covers of a design. */
public final class Checking {
  private final Flat flat;
  private final List<Claim> claims;
  private final Model model;
  private final Gates gates;
  private final Abc abc;
  private final Search search;
  private final Deadline deadline;
  private final int depth;

  private Checking(Flat flat, List<Claim> claims, int depth, Deadline deadline, Workspace workspace)
      throws IOException, TimeoutException {
    this.flat = flat;
    this.claims = claims;
    this.depth = depth;
    this.deadline = deadline;
    this.model = new Model(flat, claims, new Yosys(workspace, deadline));
    this.gates = model.gates();
    this.abc = new Abc(workspace, gates);
    this.search = new Search(abc, gates);
  }

  /** The design must be elaborated for coverage, so that it tells when each claim applies. */
  public static Findings run(Netlist top, int depth, Duration limit, Tools tools) {
    Flat flat = Flat.of(Designs.withBoxesFromSources(top, tools, box -> true), true);
    List<Claim> claims = Claim.allOf(flat);
    if (claims.stream().allMatch(Claim::isAssumed)) {
      throw new EspalierException(
          top.description()
              + " has no assertion, so there is nothing to prove; add one with clock.assertThat, or"
              + " name another circuit to compare it with");
    }
    tools.require(Tool.YOSYS);
    List<Outcome> outcomes = new ArrayList<>();
    try (Workspace workspace = tools.workspace()) {
      try {
        outcomes.addAll(new Checking(flat, claims, depth, new Deadline(limit), workspace).all());
      } catch (TimeoutException e) {
        claims.stream()
            .filter(claim -> !claim.isAssumed())
            .forEach(claim -> outcomes.add(new Outcome(claim, Verdict.UNKNOWN, "", "")));
      } catch (IOException e) {
        throw workspace.failure(e);
      }
    }
    List<Claim> assumed = claims.stream().filter(Claim::isAssumed).toList();
    List<String> boxes =
        top.blackBoxes().stream()
            .filter(box -> !box.sources().isEmpty())
            .map(External::name)
            .distinct()
            .toList();
    return new Findings(top.description(), assumed, boxes, outcomes, ToolRun.inWords(limit));
  }

  private List<Outcome> all() throws IOException {
    List<Claim> assertions = those(Claim::mustHold);
    List<Claim> covers = those(Claim::isCover);
    List<Claim> assumptions = those(Claim::isAssumed);
    boolean moreToDo = !covers.isEmpty() || !assumptions.isEmpty();
    search.settle(goals(assertions), deadline.leaving(moreToDo ? 3 : 8));
    boolean anyBroken = assertions.stream().anyMatch(claim -> reach(claim) instanceof Reach.By);
    DeadEnds deadEnds = new DeadEnds(model, abc, search, assumptions);
    // Whoever has a fault to mend should not wait long for the rest.
    Reach deadEnd =
        deadEnds.find(anyBroken ? deadline.part(4) : deadline.leaving(covers.isEmpty() ? 8 : 2));
    String doubt = "";
    if (deadEnd instanceof Reach.By by) {
      doubt = deadEnds.describe(by.trace(), deadline.part(2));
      // A fault in the design can be what led there, and is then the better thing to report.
      if (!anyBroken) {
        throw new EspalierException(doubt);
      }
    } else if (deadEnd instanceof Reach.NotWithin) {
      doubt = "no run has it, but the assumptions could not be shown to be free of contradiction";
    }
    search.settle(goals(covers), deadline.leaving(4));
    List<Claim> idle = anyBroken ? List.of() : neverChecked(assertions);
    if (!idle.isEmpty() && idle.equals(assertions)) {
      throw new EspalierException(
          idle.get(0).site()
              + ": no assertion is ever checked, so there is nothing to prove; look for"
              + " contradictory assumptions, and for a when, an enable or a reset that never lets"
              + " one apply");
    }
    List<Outcome> outcomes = new ArrayList<>();
    for (Claim claim : those(claim -> !claim.isAssumed())) {
      outcomes.add(outcome(claim, doubt, idle.contains(claim)));
    }
    return outcomes;
  }

  private List<Claim> those(Predicate<Claim> wanted) {
    return claims.stream().filter(wanted).toList();
  }

  private int goal(Claim claim) {
    return model.underAssumptions(model.hit(claim));
  }

  private List<Integer> goals(List<Claim> some) {
    return some.stream().map(this::goal).toList();
  }

  private Reach reach(Claim claim) {
    return search.of(goal(claim));
  }

  /** Those that hold only since nothing ever lets them apply, as far as a short search shows. */
  private List<Claim> neverChecked(List<Claim> assertions) throws IOException {
    List<Claim> proved = assertions.stream().filter(c -> reach(c) instanceof Reach.Never).toList();
    List<Integer> guards = proved.stream().map(this::guard).toList();
    search.note(guards, new Trace(gates, List.of(new BitSet(), new BitSet())), false);
    search.settle(guards, deadline.part(8));
    return proved.stream().filter(c -> search.of(guard(c)) instanceof Reach.Never).toList();
  }

  private int guard(Claim claim) {
    return model.underAssumptions(model.checked(claim));
  }

  private Outcome outcome(Claim claim, String doubt, boolean idle) throws IOException {
    Reach reach = reach(claim);
    if (reach instanceof Reach.By by) {
      return replayed(claim, by);
    } else if (!doubt.isEmpty()) {
      return new Outcome(claim, Verdict.UNKNOWN, reach instanceof Reach.Never ? doubt : "", "");
    } else if (reach instanceof Reach.NotWithin bound) {
      String known =
          claim.isCover() ? "it is not reached in the first " : "it holds for the first ";
      return new Outcome(
          claim,
          bound.cycles() >= depth ? Verdict.BOUNDED : Verdict.UNKNOWN,
          bound.cycles() < 2 ? "" : known + bound.cycles() + " cycles",
          "");
    }
    return new Outcome(
        claim,
        claim.isCover() ? Verdict.UNREACHABLE : Verdict.PROVED,
        idle ? "but it is never checked, as its when, enable or reset never lets it apply" : "",
        "");
  }

  /** A simulation stops at the first failure, so this prefers a trace on which no other fails. */
  private Outcome replayed(Claim claim, Reach.By first) throws IOException {
    Deadline share = deadline.part(2);
    List<Claim> rivals =
        those(c -> c.mustHold() && !c.equals(claim) && !(reach(c) instanceof Reach.Never));
    int goal = gates.and(goal(claim), Gates.not(stopsFirst(rivals, claim)));
    Reach.By found = first;
    boolean alone = found.trace().reaches(goal);
    if (!alone && search.settle(goal, share.part(2)) instanceof Reach.By by) {
      found = by;
      alone = true;
    }
    goal = alone ? goal : goal(claim);
    Trace trace = abc.shortest(goal, found, share).tidied(goal, model.choices(port -> true));
    List<List<BV>> inputs = model.inputs(trace);
    String vectors = Replay.confirm(flat, inputs, claim, alone ? List.of() : rivals);
    String remark =
        "in cycle "
            + trace.lastCycle()
            + "; "
            + ValueText.inputs(flat.top(), inputs.get(trace.lastCycle()))
            + (alone ? "" : "\na simulation stops sooner, at another broken assertion");
    return new Outcome(claim, claim.isCover() ? Verdict.REACHED : Verdict.BROKEN, remark, vectors);
  }

  /** Whether one of the rivals would stop a simulation before it reported the claim. */
  private int stopsFirst(List<Claim> rivals, Claim claim) {
    int stops = gates.earlier(gates.any(rivals.stream().map(model::hit).toList()));
    for (Claim rival : rivals) {
      if (claim.isCover() || Claim.AS_SIMULATED.compare(rival, claim) < 0) {
        stops = gates.or(stops, model.hit(rival));
      }
    }
    return stops;
  }
}
