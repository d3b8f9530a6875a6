package espalier.backend.internal.lower;

import espalier.backend.internal.lower.LoweredModule.Block;
import espalier.backend.internal.lower.LoweredModule.Connection;
import espalier.backend.internal.lower.LoweredModule.Instance;
import espalier.backend.internal.lower.LoweredModule.Memory;
import espalier.backend.internal.lower.LoweredModule.Reset;
import espalier.backend.internal.lower.LoweredModule.Step;
import espalier.backend.internal.lower.LoweredModule.Update;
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
        addFromBlocks(sampled, memory.blocks());
      }
      for (LoweredModule.Assertion assertion : module.assertions) {
        sampled.add(assertion.holds());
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
      for (Step step : block.steps()) {
        if (step.enable() != null) {
          addSignals(read, step.enable());
        }
        for (Update update : step.updates()) {
          addSignals(read, update.value());
          for (Term address : update.target().operands) {
            addSignals(read, address);
          }
        }
      }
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
