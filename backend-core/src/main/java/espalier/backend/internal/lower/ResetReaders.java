package espalier.backend.internal.lower;

import espalier.backend.internal.lower.LoweredModule.Block;
import espalier.backend.internal.lower.LoweredModule.Connection;
import espalier.backend.internal.lower.LoweredModule.Instance;
import espalier.backend.internal.lower.LoweredModule.Reset;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the signals of a module that reset registers asynchronously and are also sampled at a
 * clock's edge, here or in the modules below. It recurses over the hierarchy and into expressions,
 * which are both shallow.
 */
final class ResetReaders {
  private final LoweredModule module;
  private final LoweredDesign design;
  private @Nullable Set<Term> asynchronous;
  private @Nullable Set<Term> sampled;

  ResetReaders(LoweredModule module, LoweredDesign design) {
    this.module = module;
    this.design = design;
  }

  boolean isUsedBothWays(Term signal) {
    return asynchronous().contains(signal) && sampled().contains(signal);
  }

  private Set<Term> asynchronous() {
    if (asynchronous == null) {
      asynchronous = new HashSet<>();
      for (Block block : module.blocks) {
        Reset reset = block.reset();
        if (reset != null && reset.asynchronous()) {
          asynchronous.add(reset.signal());
        }
      }
      addFromInstances(asynchronous, true);
    }
    return asynchronous;
  }

  private Set<Term> sampled() {
    if (sampled == null) {
      sampled = new HashSet<>();
      addFromBlocks(sampled, module.blocks);
      for (Memory memory : module.memories) {
        for (Memory.Port port : memory.ports()) {
          addFromStatements(sampled, port.reads());
          addFromStatements(sampled, port.writes());
        }
      }
      for (Monitor monitor : module.monitors) {
        for (Monitor.Claim claim : monitor.claims()) {
          sampled.add(claim.holds());
        }
        for (Monitor.Print print : monitor.prints()) {
          sampled.add(print.enable());
          sampled.addAll(print.values());
        }
      }
      addFromInstances(sampled, false);
    }
    return sampled;
  }

  /** A black box is taken to sample all its inputs. */
  private void addFromInstances(Set<Term> found, boolean asynchronously) {
    for (Instance instance : module.instances) {
      LoweredModule child =
          instance.definition() instanceof Netlist inner ? design.module(inner) : null;
      for (int i = 0; i < instance.connections().size(); i++) {
        Connection connection = instance.connections().get(i);
        boolean reads =
            child == null
                ? !asynchronously
                : (asynchronously ? child.resets.asynchronous() : child.resets.sampled())
                    .contains(child.ports.get(i));
        if (reads && connection.port().direction() != Port.Direction.OUT) {
          found.add(connection.signal());
        }
      }
    }
  }

  private static void addFromBlocks(Set<Term> found, List<Block> blocks) {
    for (Block block : blocks) {
      Set<Term> read = new HashSet<>();
      addFromStatements(read, block.body());
      Reset reset = block.reset();
      if (reset != null && reset.asynchronous()) {
        // The registers that it resets cannot see it active.
        read.remove(reset.signal());
      } else if (reset != null) {
        read.add(reset.signal());
      }
      found.addAll(read);
    }
  }

  private static void addFromStatements(Set<Term> found, List<Statement> statements) {
    for (Statement statement : statements) {
      if (statement instanceof Statement.Update update) {
        addSignals(found, update.value());
        for (Term address : update.target().operands) {
          addSignals(found, address);
        }
      } else if (statement instanceof Statement.If branch) {
        addSignals(found, branch.test());
        addFromStatements(found, branch.then());
        addFromStatements(found, branch.otherwise());
      } else if (statement instanceof Statement.Case cases) {
        addSignals(found, cases.selector());
        for (Statement.Arm arm : cases.arms()) {
          addFromStatements(found, arm.body());
        }
        addFromStatements(found, cases.otherwise());
      }
    }
  }

  private static void addSignals(Set<Term> found, Term term) {
    if (term.named) {
      found.add(term);
    } else {
      for (Term operand : term.operands) {
        addSignals(found, operand);
      }
    }
  }
}
