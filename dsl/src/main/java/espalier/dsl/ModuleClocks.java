package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.errorAt;

import espalier.dsl.internal.trace.Caller;
import espalier.dsl.internal.trace.Warnings;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Site;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The clocks that a module has asked for, and the one that an instance gets if it is given none.
 */
final class ModuleClocks {
  private final Circuit circuit;
  private final Clock defaultClock;
  private final Map<List<Object>, Clock> asked = new LinkedHashMap<>();
  private final List<Instance> onDefault = new ArrayList<>();
  private final List<Instance> onOnlyClock = new ArrayList<>();
  private @Nullable Site askedForDefault;

  ModuleClocks(Circuit circuit, Clock defaultClock) {
    this.circuit = circuit;
    this.defaultClock = defaultClock;
  }

  Clock defaultClock() {
    return defaultClock;
  }

  Clock askForDefault() {
    askedForDefault = askedForDefault == null ? Caller.line() : askedForDefault;
    return defaultClock;
  }

  Clock askFor(Domain domain) {
    circuit.module.checkOpen();
    Clock clock = of(domain);
    asked.putIfAbsent(clock.domain().key(), clock);
    return clock;
  }

  Clock of(Domain domain) {
    return domain.name.isEmpty()
        ? defaultClock.withDomain(domain)
        : new Clock(circuit, domain, null, false);
  }

  /** The only clock that the module has asked for so far, or else the default one. */
  Clock ownClock() {
    return askedForDefault == null && asked.size() == 1
        ? asked.values().iterator().next()
        : defaultClock;
  }

  void notePlacedWithoutClock(Instance instance, boolean tookOwnClock) {
    if (instance.usesDefaultClock()) {
      (tookOwnClock && ownClock() != defaultClock ? onOnlyClock : onDefault).add(instance);
    }
  }

  void checkInstancesWithoutClock(Netlist module, Warnings warnings) {
    // Which clock it took must not hang on the order of the lines.
    if (!onOnlyClock.isEmpty() && ownClock() == defaultClock) {
      throw errorAt(
          onOnlyClock.get(0).site,
          "this instance was given no clock, and the module goes on to use several; pass one to instance(...)");
    }
    Port reset = defaultClock.domain().resetPort();
    for (Clock other : asked.values()) {
      Port own = other.domain().resetPort();
      boolean sameClock = other.domain().name.isEmpty();
      if (!sameClock || own.equals(reset) || !module.ports().containsAll(List.of(own, reset))) {
        continue;
      }
      if (!onlyInstancesUse(module, reset)) {
        // A port that the designer has named was meant.
        if (askedForDefault != null && List.of("rst", "rst_n").contains(own.name())) {
          warnings.add(
              Slip.SECOND_RESET,
              askedForDefault,
              "this clock brings the reset "
                  + reset.name()
                  + " beside "
                  + own.name()
                  + "; use the clock that has your reset style");
        }
      } else {
        for (Instance instance : onDefault) {
          if (instance.usesDefaultReset()) {
            warnings.add(
                Slip.SECOND_RESET,
                instance.site,
                "this instance was given no clock, so it brings the reset "
                    + reset.name()
                    + " beside "
                    + own.name()
                    + "; pass your clock to instance(...)");
          }
        }
      }
    }
  }

  private static boolean onlyInstancesUse(Netlist module, Port reset) {
    int position = module.ports().indexOf(reset);
    Graph graph = module.graph();
    for (int node = 0; position >= 0 && node < graph.size(); node++) {
      if (graph.op(node) == Op.REGISTER
          && graph.operand(node, Op.RESET) == module.portNode(position)) {
        return false;
      }
    }
    return position >= 0;
  }
}
