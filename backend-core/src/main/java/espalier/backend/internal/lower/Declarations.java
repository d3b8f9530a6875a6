package espalier.backend.internal.lower;

import espalier.netlist.internal.ir.Detail;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
      module.hasOrder |=
          term.form.isComparison() && term.form != Form.EQ && term.form != Form.NE && !term.signed;
      if (term.annotated) {
        module.annotated.add(term);
      }
      if (term.named) {
        declare(module, term, registers);
      }
    }
    module.signals.addAll(0, byFamily(registers));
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
    listCovered(module);
  }

  /** Only a prover reads what a cover watches. */
  private static void listCovered(LoweredModule module) {
    Set<Term> covered = new LinkedHashSet<>();
    for (Monitor monitor : module.monitors) {
      for (Monitor.Claim claim : monitor.claims()) {
        if (claim.kind() == Detail.Assertion.Kind.COVER) {
          covered.add(claim.holds());
        }
      }
      if (!monitor.isSimulated()) {
        covered.add(monitor.edge().clock());
      }
    }
    module.unused.addAll(covered);
  }

  private static List<Term> byFamily(List<Term> registers) {
    Map<String, List<Term>> families = new LinkedHashMap<>();
    for (Term register : registers) {
      families.computeIfAbsent(family(register), first -> new ArrayList<>()).add(register);
    }
    List<Term> grouped = new ArrayList<>(registers.size());
    for (List<Term> family : families.values()) {
      grouped.addAll(family);
    }
    return grouped;
  }

  /** The members of an enum start alike, as do the parts of a value, and are listed together. */
  private static String family(Term term) {
    int end = term.name().indexOf('_');
    return end < 0 ? term.name() : term.name().substring(0, end);
  }

  private static void declare(LoweredModule module, Term term, List<Term> registers) {
    switch (term.form) {
      case INPUT, OUTPUT, MEMORY, INSTANCE, CLAIM -> {}
      case TABLE -> module.tables.add(term);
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
