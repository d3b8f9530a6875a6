package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;
import static espalier.dsl.internal.trace.Errors.errorAt;

import espalier.dsl.internal.build.ModuleBuilder;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.trace.Caller;
import espalier.netlist.internal.ir.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Records a module's conditional assignments as a tree, and turns them into muxes when the module
 * is finished. Recursion follows the nesting of the designer's blocks, never their number.
 */
final class Conditions {
  private sealed interface Statement permits Assignment, Chain {}

  private record Assignment(Target target, List<Net> value) implements Statement {}

  private record Arm(Net condition, Site site, Block block) {}

  /** A target's value at some point; the nets are null if some path has not driven it. */
  private record Value(@Nullable List<Net> nets) {}

  private static final class Block {
    final Net condition;
    final List<Statement> statements = new ArrayList<>();

    /** The latest line that sets each target, in this block or one inside it. */
    final Map<Target, Site> latestSet = new HashMap<>();

    /** Wires belong to the block that declares them, and registers to the root. */
    final List<Target> targets = new ArrayList<>();

    boolean closed;

    Block(Net condition) {
      this.condition = condition;
    }
  }

  /** A register's next value, or a wire. */
  final class Target {
    private final String kind;
    private final Type<?> type;
    private final List<Net> wires;
    private final Value fallback;
    private final Block home;
    private final Site site = Caller.line();
    private final Set<Site> setAt = new LinkedHashSet<>();
    private final boolean mustBeSet;

    private Target(
        String kind, Type<?> type, List<Net> wires, Value fallback, boolean mustBeSet, Block home) {
      this.home = home;
      this.kind = kind;
      this.type = type;
      this.wires = wires;
      this.fallback = fallback;
      this.mustBeSet = mustBeSet && type.width() > 0;
    }

    void set(Data value) {
      List<Net> nets = Shapes.nets("the " + kind + " declared at " + site, type, value);
      module.checkOpen();
      if (home.closed) {
        throw error(
            "the wire declared at "
                + site
                + " is set outside the when that declares it; declare it before that when");
      }
      nets.replaceAll(module::trace);
      Site here = Caller.line();
      module.seal(here);
      Site earlier = block.latestSet.put(this, here);
      if (earlier != null) {
        throw error(
            "the "
                + kind
                + " declared at "
                + site
                + " is already driven at "
                + earlier
                + ", which this would always override; remove one, or put this one in a when");
      }
      setAt.add(here);
      block.statements.add(new Assignment(this, nets));
    }
  }

  /** A when with its elseWhens and its otherwise, or a switch, of whose arms exactly one holds. */
  final class Chain implements Statement {
    private final boolean isSwitch;
    private final Block parent = block;
    private final List<Arm> arms = new ArrayList<>();
    private Net noneSoFar = parent.condition;
    private boolean ended;

    private Chain(boolean isSwitch) {
      this.isSwitch = isSwitch;
    }

    void addArm(Net condition, Runnable body) {
      module.checkOpen();
      if (ended || block != parent || parent.statements.get(parent.statements.size() - 1) != this) {
        throw error("this does not directly follow its when; chain the calls, with otherwise last");
      }
      // Tracing the condition also refuses one from another module, at this line.
      Arm arm =
          new Arm(module.trace(condition), Caller.line(), new Block(noneSoFar.and(condition)));
      noneSoFar = isSwitch ? noneSoFar : noneSoFar.and(condition.not());
      module.seal(arm.site);
      arms.add(arm);
      block = arm.block;
      try {
        body.run();
      } finally {
        block = parent;
        arm.block.closed = true;
      }
      parent.latestSet.putAll(arm.block.latestSet);
    }

    void end(Runnable body) {
      addArm(Net.TRUE, body);
      ended = true;
    }
  }

  private final ModuleBuilder module;
  private final Block root = new Block(Net.TRUE);
  private Block block = root;

  Conditions(ModuleBuilder module) {
    this.module = module;
  }

  /** Whether all enclosing conditions hold. */
  Net current() {
    return block.condition;
  }

  /** Refuses what has no conditional meaning. */
  void requireUnconditional(String what) {
    if (block != root) {
      throw error(what + " cannot be inside a when; set a Wire there, and use its value outside");
    }
  }

  Target declareRegister(Type<?> type, List<Net> next, List<Net> state) {
    return declare(new Target("register", type, next, new Value(state), true, root));
  }

  Target declareWire(Type<?> type, List<Net> wires, @Nullable List<Net> fallback) {
    return declare(new Target("wire", type, wires, new Value(fallback), fallback == null, block));
  }

  private static Target declare(Target target) {
    target.home.targets.add(target);
    return target;
  }

  Chain beginChain() {
    return begin(new Chain(false));
  }

  Chain beginSwitch() {
    return begin(new Chain(true));
  }

  private Chain begin(Chain chain) {
    block.statements.add(chain);
    return chain;
  }

  /** Drives every target. */
  void finish() {
    if (!root.targets.isEmpty() || !root.statements.isEmpty()) {
      resolve(root, target -> target.fallback);
    }
  }

  private void drive(Target target, @Nullable List<Net> nets) {
    if (target.mustBeSet && target.setAt.isEmpty()) {
      throw errorAt(target.site, "this " + target.kind + " is never driven; call set on it");
    }
    if (target.mustBeSet && nets == null) {
      StringJoiner lines = new StringJoiner(", ");
      target.setAt.forEach(line -> lines.add(line.toString()));
      throw errorAt(
          target.site,
          "this wire is driven only under conditions, at "
              + lines
              + "; add an otherwise that sets it, or declare it with a default value");
    }
    for (int i = 0; nets != null && i < nets.size(); i++) {
      module.drive(target.wires.get(i), nets.get(i));
    }
  }

  /** Drives a block's own targets, and gives the value after it of each other one that it sets. */
  private Map<Target, Value> resolve(Block resolved, Function<Target, Value> outside) {
    Map<Target, Value> changed = new LinkedHashMap<>();
    Function<Target, Value> soFar =
        target -> {
          Value value = changed.get(target);
          return value != null ? value : outside.apply(target);
        };
    for (Statement statement : resolved.statements) {
      if (statement instanceof Assignment assignment) {
        changed.put(assignment.target, new Value(assignment.value));
      } else if (statement instanceof Chain chain) {
        changed.putAll(chain.isSwitch ? resolveSwitch(chain, soFar) : resolve(chain, soFar));
      }
    }
    for (Target target : resolved.targets) {
      drive(target, soFar.apply(target).nets);
      changed.remove(target);
    }
    return changed;
  }

  private Map<Target, Value> resolve(Chain chain, Function<Target, Value> before) {
    Map<Target, Value> merged = new LinkedHashMap<>();
    for (int i = chain.arms.size() - 1; i >= 0; i--) {
      Arm arm = chain.arms.get(i);
      Map<Target, Value> taken = resolve(arm.block, before);
      for (Target target : taken.keySet()) {
        merged.computeIfAbsent(target, before);
      }
      merged.replaceAll(
          (target, otherwise) ->
              choose(arm, taken.getOrDefault(target, before.apply(target)), otherwise));
      module.seal(arm.site);
    }
    return merged;
  }

  /** An arm that leaves a target alone costs it no mux, and the last needs none if no arm does. */
  private Map<Target, Value> resolveSwitch(Chain cases, Function<Target, Value> before) {
    List<Map<Target, Value>> taken = new ArrayList<>();
    for (Arm arm : cases.arms) {
      taken.add(resolve(arm.block, before));
    }
    Map<Target, Value> merged = new LinkedHashMap<>(taken.get(taken.size() - 1));
    for (Map<Target, Value> values : taken) {
      merged.keySet().retainAll(values.keySet());
    }
    for (int i = taken.size() - 1; i >= 0; i--) {
      Arm arm = cases.arms.get(i);
      taken
          .get(i)
          .forEach(
              (target, value) ->
                  merged.put(target, choose(arm, value, merged.computeIfAbsent(target, before))));
      module.seal(arm.site);
    }
    return merged;
  }

  private static Value choose(Arm arm, Value taken, Value otherwise) {
    if (taken.equals(otherwise)) {
      return taken;
    }
    if (arm.condition.isConstant()) {
      return arm.condition.isZero() ? otherwise : taken;
    }
    if (taken.nets == null || otherwise.nets == null) {
      return new Value(null);
    }
    return new Value(Shapes.mux(arm.condition, taken.nets, otherwise.nets));
  }
}
