package espalier.backend.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The last step of lowering: sorts named terms into a module's lists, and finds unread bits. */
final class Declarations {
  private Declarations() {}

  static void list(LoweredModule module, List<Term> terms, List<Use> uses) {
    Map<Term, BitSet> slicedBits = new HashMap<>();
    List<Term> registers = new ArrayList<>();
    for (Use use : uses) {
      use.term().readWhole = true;
    }
    for (Term term : terms) {
      if (term.form == Form.SLICE) {
        slicedBits
            .computeIfAbsent(term.operands[0], whole -> new BitSet())
            .set(term.low, term.low + term.width);
      } else {
        for (Term operand : term.operands) {
          operand.readWhole = true;
        }
      }
      if (term.form == Form.PARITY || term.form == Form.QUOT || term.form == Form.REM) {
        module.uncommonOperators.add(term);
      }
      if (term.annotated) {
        module.annotated.add(term);
      }
      if (term.named) {
        declare(module, term, registers);
      }
    }
    module.signals.addAll(0, registers);
    if (module.constants.size() > 1) {
      module.constants.sort(Comparator.comparing(Declarations::family).thenComparing(Term::value));
    }
    for (Term port : module.ports) {
      if (port.form == Form.OUTPUT) {
        module.assignments.add(port);
      } else if (!port.readWhole) {
        listUnread(module, port, slicedBits.get(port));
      }
    }
    for (Term signal : module.signals) {
      if (!signal.readWhole) {
        listUnread(module, signal, slicedBits.get(signal));
      }
    }
  }

  /** The members of an enum start alike, and are listed together. */
  private static String family(Term constant) {
    return constant.name().split("_", 2)[0];
  }

  private static void declare(LoweredModule module, Term term, List<Term> registers) {
    switch (term.form) {
      case INPUT, OUTPUT, MEMORY, INSTANCE -> {}
      case CONSTANT -> module.constants.add(term);
      case REGISTER -> registers.add(term);
      case RESULT -> module.signals.add(term);
      default -> {
        module.signals.add(term);
        module.assignments.add(term);
      }
    }
  }

  private static void listUnread(LoweredModule module, Term signal, @Nullable BitSet read) {
    if (read == null) {
      module.unused.add(signal);
      return;
    }
    for (int high = read.previousClearBit(signal.width - 1); high >= 0; ) {
      int low = read.previousSetBit(high) + 1;
      Term slice = new Term(Form.SLICE, high - low + 1, signal.node, new Term[] {signal});
      slice.low = low;
      module.unused.add(slice);
      high = read.previousClearBit(low - 1);
    }
  }
}
