package espalier.dsl.internal.conditions;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Slip;
import espalier.dsl.internal.build.ModuleBuilder;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.build.Piece;
import espalier.dsl.internal.trace.Caller;
import espalier.dsl.internal.trace.Warnings;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Site;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records a module's conditional assignments as a tree of blocks, while the design is built. */
public final class Conditions {
  private final ModuleBuilder module;
  private final Warnings warnings;
  private final boolean countArms;
  private final Block root = new Block(null, Net.TRUE, Net.TRUE);
  private final List<Target> ports = new ArrayList<>();
  private Block block = root;

  public Conditions(ModuleBuilder module, Warnings warnings, boolean countArms) {
    this.module = module;
    this.warnings = warnings;
    this.countArms = countArms;
  }

  /** Whether all enclosing conditions hold. Asking counts as an effect of the innermost. */
  public Net current() {
    module.checkOpen();
    if (block != root && block.firstEffect == null) {
      block.noteEffect(Caller.line(module.tape()));
    }
    return block.condition;
  }

  /** Refuses what has no conditional meaning. */
  public void requireUnconditional(String what) {
    module.checkOpen();
    if (block != root) {
      throw error(what + " cannot be inside a when; set a Wire there, and use its value outside");
    }
  }

  /** Warns of state that steps under this enable, although the enclosing when does not hold. */
  public void checkStateObeys(String what, Net enable, String fix) {
    module.checkOpen();
    if (block != root && !module.implies(enable, block.condition)) {
      Caller caller = Caller.find();
      if (!caller.byLibrary()) {
        warnings.add(
            Slip.STATE_IN_WHEN,
            caller.site(),
            what + " steps whether or not the when around it holds; " + fix);
      }
    }
  }

  public Target declareRegister(List<Net> next, List<Net> state) {
    return declare(
        new Target(
            this, Target.Kind.REGISTER, "register", Caller.line(module.tape()), root, next, state));
  }

  public Target declareWire(List<Net> wires, @Nullable List<Net> fallback) {
    return declare(
        new Target(
            this, Target.Kind.WIRE, "wire", Caller.line(module.tape()), block, wires, fallback));
  }

  /** The noun is such as {@code input bus.valid of timer}, with the line that declares it. */
  public Target declarePort(String noun, Site site, List<Net> wires) {
    Target port = declare(new Target(this, Target.Kind.PORT, noun, site, block, wires, null));
    ports.add(port);
    return port;
  }

  /** Adds an error's whole line for each port that nothing has set. */
  public void listUndrivenPorts(Collection<String> faults) {
    for (Target port : ports) {
      if (port.isForgotten()) {
        faults.add(
            port.site + ": " + port.describe() + " is never driven; call set on it, or connect it");
      }
    }
  }

  private Target declare(Target target) {
    module.checkOpen();
    target.home.targets.add(target);
    return target;
  }

  public Chain beginWhen() {
    return begin(null);
  }

  public Chain beginSwitch(Net selector) {
    return begin(module.trace(selector));
  }

  private Chain begin(@Nullable Net selector) {
    module.checkOpen();
    Chain chain = new Chain(this, module, block, selector);
    module.seal(chain.caller.site());
    block.statements.add(chain);
    return chain;
  }

  boolean isLatest(Chain chain) {
    return block == chain.parent && block.statements.get(block.statements.size() - 1) == chain;
  }

  void run(Block arm, Runnable body) {
    Block parent = block;
    block = arm;
    module.thread().openBlock();
    try {
      body.run();
      module.checkOpen();
    } finally {
      module.thread().closeBlock();
      block = parent;
      arm.closed = true;
    }
    parent.absorb(arm);
  }

  void count(Block arm, Site site, String name) {
    if (countArms) {
      module.add(Op.BUFFER, 1, 0, new Detail.Arm(site, name), arm.condition);
      module.seal(site);
    }
  }

  void assign(Target target, List<Piece> pieces, boolean whole) {
    module.checkOpen();
    if (target.home.closed) {
      throw error(
          target.describe()
              + " is set outside the when that declares it; declare it before that when");
    }
    Site here = Caller.line(module.tape());
    List<Piece> traced = new ArrayList<>(pieces.size());
    for (Piece piece : pieces) {
      traced.add(new Piece(piece.leaf(), piece.low(), module.trace(piece.value()), piece.enable()));
    }
    module.seal(here);
    target.record(pieces, block, here);
    if (whole && target.kind == Target.Kind.REGISTER) {
      LostUpdates.check(module, target, pieces, block, here, warnings);
    }
    block.noteEffect(here);
    block.statements.add(new Statement.Assignment(target, traced));
  }

  /** Drives every target. */
  public void finish() {
    module.checkOpen();
    if (!root.targets.isEmpty() || !root.statements.isEmpty()) {
      new Resolver(module, warnings).resolve(root);
    }
  }
}
