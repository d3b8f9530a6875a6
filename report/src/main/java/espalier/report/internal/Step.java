package espalier.report.internal;

import espalier.backend.internal.signals.HdlNames;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Site;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.timing.CostModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One row of the critical path: its start, its end, or a run of operators from one Java line.
 *
 * @param last the node whose value leaves the step
 * @param instance the names of the instances from the top module down, joined by dots
 * @param signal the HDL's name for that value, if it has one
 * @param arrival the gates from the start of the path to the end of this step
 */
public record Step(
    Timing.Hop last,
    String instance,
    Map<String, Long> operators,
    @Nullable String signal,
    long delay,
    long arrival) {

  public Site site() {
    return last.graph().site(last.node());
  }

  /** Leaves the wiring out of a trail, and joins neighbours from one line. */
  static List<Step> along(List<Timing.Hop> trail, HdlNames names) {
    List<Step> steps = new ArrayList<>();
    long arrival = 0;
    int next = 0;
    while (next < trail.size()) {
      Timing.Hop first = trail.get(next);
      boolean terminal = next == 0 || next == trail.size() - 1;
      Timing.Hop last = first;
      Map<String, Long> operators = new LinkedHashMap<>();
      long delay = 0;
      do {
        Timing.Hop hop = trail.get(next++);
        if (terminal || Operators.isOperator(hop.op())) {
          operators.merge(Operators.word(hop.op()), 1L, Long::sum);
          delay += CostModel.delay(hop.graph(), hop.node());
          last = hop;
        }
      } while (!terminal
          && !operators.isEmpty()
          && next < trail.size() - 1
          && continues(first, trail.get(next)));
      if (!operators.isEmpty()) {
        arrival += delay;
        String instance = instanceName(last.scope(), names);
        steps.add(new Step(last, instance, operators, signal(last, names), delay, arrival));
      }
    }
    return steps;
  }

  private static boolean continues(Timing.Hop first, Timing.Hop hop) {
    return hop.scope().equals(first.scope())
        && (!Operators.isOperator(hop.op())
            || hop.graph().site(hop.node()).equals(first.graph().site(first.node())));
  }

  private static @Nullable String signal(Timing.Hop hop, HdlNames names) {
    int named =
        switch (hop.op()) {
          case WRITE -> hop.graph().operand(hop.node(), Op.PORT_MEMORY);
          case TRISTATE -> hop.graph().operand(hop.node(), Op.PAD);
          default -> hop.node();
        };
    return names.node(hop.scope().module(), named);
  }

  private static String instanceName(Flat.Scope scope, HdlNames names) {
    Flat.Scope parent = scope.parent();
    return parent == null
        ? names.module(scope.module())
        : instanceName(parent, names) + "." + names.node(parent.module(), scope.instance());
  }
}
