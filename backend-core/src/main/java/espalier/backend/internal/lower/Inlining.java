package espalier.backend.internal.lower;

import espalier.backend.internal.names.Identifiers;
import espalier.netlist.internal.ir.Strength;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Decides which terms are named signals, and which are written inside their users. */
final class Inlining {
  /** Operators and leaves in one expression, or in one arm of a mux. */
  private static final int HEAVIEST = 11;

  /** The same for one part of a concatenation. */
  private static final int HEAVIEST_PART = 5;

  /** The same for a list of conditions that one operator joins, which breaks well into lines. */
  private static final int HEAVIEST_LIST = 80;

  /** Muxes in one chain. */
  private static final int LONGEST_CHAIN = 32;

  private Inlining() {}

  /** Returns the terms that are printed, in their order. */
  static List<Term> decide(List<Term> terms, List<Use> uses) {
    List<Term> live = countUses(terms, uses);
    dropIdleLabels(live, uses);
    int index = 0;
    for (Term term : live) {
      term.index = index++;
      term.named |= term.annotated || keepsItsLabel(term);
    }
    for (Term term : live) {
      if (term.form == Form.OUTPUT && onlyRepeatsTheOutput(term.operands[0], term)) {
        term.operands[0].named = false;
      }
    }
    for (Term term : live) {
      settle(term);
    }
    for (Use use : uses) {
      place(use.term(), use.place());
    }
    return live;
  }

  private static List<Term> countUses(List<Term> terms, List<Use> uses) {
    for (Use use : uses) {
      use.term().uses++;
      use.term().inStatement = true;
    }
    List<Term> live = new ArrayList<>(terms.size());
    for (int i = terms.size() - 1; i >= 0; i--) {
      Term term = terms.get(i);
      if (term.uses > 0 || term.annotated || (term.named && !isOptional(term))) {
        live.add(term);
        for (Term operand : term.operands) {
          operand.uses++;
        }
      }
    }
    Collections.reverse(live);
    return live;
  }

  /**
   * A variable of a loop or a helper holds many signals, which could only be numbered. Its name
   * goes where the signal is some bits of another, a test of a state, or just what one register or
   * output takes.
   */
  private static void dropIdleLabels(List<Term> live, List<Use> uses) {
    List<Term> candidates = new ArrayList<>();
    for (Use use : uses) {
      if (use.place() == Place.CLOCKED
          && use.term().uses == 1
          && use.owner() != null
          && use.owner().hasOwnLabel()) {
        candidates.add(use.term());
      }
    }
    Map<String, int[]> bearers = new HashMap<>();
    for (Term term : live) {
      if (term.form == Form.OUTPUT && term.operands[0].uses == 1) {
        candidates.add(term.operands[0]);
      } else if ((term.form == Form.SLICE
              && (term.operands[0].hasOwnLabel() || term.operands[0].form == Form.INPUT))
          || term.testsState()) {
        candidates.add(term);
      }
    }
    candidates.removeIf(term -> term.strength != Strength.VARIABLE || term.form.isDeclared());
    for (Term term : candidates) {
      bearers.putIfAbsent(term.label, new int[1]);
    }
    for (Term term : bearers.isEmpty() ? List.<Term>of() : live) {
      int[] count =
          term.hasOwnLabel() || term.form == Form.INPUT || term.form == Form.OUTPUT
              ? bearers.get(term.label)
              : null;
      if (count != null) {
        count[0]++;
      }
    }
    for (Term term : candidates) {
      if (Objects.requireNonNull(bearers.get(term.label))[0] > 1) {
        term.strength = Strength.CONTEXT;
      }
    }
  }

  private static boolean isOptional(Term term) {
    return term.form == Form.CONSTANT || term.form == Form.COPY || term.form == Form.TABLE;
  }

  /** A variable that holds a port's bits one by one, as {@code bits_7}, says no more than they. */
  private static boolean keepsItsLabel(Term term) {
    if (term.strength != Strength.VARIABLE || term.label == null) {
      return term.strength == Strength.EXPLICIT;
    }
    boolean wiring = term.form == Form.SLICE || term.form == Form.ZEXT || term.form == Form.SEXT;
    if (!wiring) {
      return true;
    }
    Term source = term.operands[0];
    source = source.form == Form.SLICE ? source.operands[0] : source;
    return source.form != Form.INPUT || !Identifiers.endsInNumber(term.label);
  }

  private static boolean onlyRepeatsTheOutput(Term value, Term output) {
    return (value.uses == 1 || value.form == Form.SLICE)
        && !value.form.isDeclared()
        && !value.annotated
        && value.label != null
        && value.label.equalsIgnoreCase(output.label);
  }

  /** Names those operands that cannot stand in the term, whose own operands are settled. */
  private static void settle(Term term) {
    for (int i = 0; i < term.operands.length; i++) {
      Term operand = term.operands[i];
      Place place = Place.of(term, i);
      place(operand, place);
      int allowed = term.listsConditions(i) ? HEAVIEST_LIST : allowance(place, operand);
      if (weight(operand) > allowed && !operand.guarded) {
        operand.named = true;
      }
    }
    if (term.form == Form.MUX) {
      Term last = term.operands[2];
      term.weight = 1 + (last.isInline(Form.MUX) ? last.weight : 0);
      return;
    }
    boolean isList =
        term.operands.length == 2
            && (term.listsConditions(0) || term.listsConditions(1) || joinsConditions(term));
    while (weigh(term) > (isList ? HEAVIEST_LIST : HEAVIEST)
        && term.operands.length == 2
        && term.form != Form.CONCAT) {
      int heavier = weight(term.operands[0]) >= weight(term.operands[1]) ? 0 : 1;
      term.operands[heavier].named = true;
    }
    term.condition = term.form.isComparison();
    for (Term operand : term.operands) {
      term.condition |= term.form.isLogic() && !operand.named && operand.condition;
    }
  }

  private static boolean joinsConditions(Term term) {
    return term.form == Form.OR
        && !term.operands[0].named
        && term.operands[0].condition
        && !term.operands[1].named
        && term.operands[1].condition;
  }

  private static int allowance(Place place, Term operand) {
    if (place == Place.ALONE) {
      return Integer.MAX_VALUE;
    }
    if (operand.form == Form.MUX) {
      return LONGEST_CHAIN - 1;
    }
    return place == Place.PART ? HEAVIEST_PART : HEAVIEST;
  }

  private static void place(Term term, Place place) {
    if (term.named || term.guarded || term.isLiteral()) {
      return;
    }
    boolean cheap =
        term.form == Form.SLICE
            || (term.form == Form.NOT && term.width == 1 && term.operands[0].named);
    term.named = !place.takes(term) || (term.uses > 1 && !cheap);
  }

  private static int weigh(Term term) {
    term.weight = term.form == Form.SLICE ? 0 : 1;
    for (Term operand : term.operands) {
      term.weight += weight(operand);
    }
    return term.weight;
  }

  private static int weight(Term term) {
    return term.named ? 1 : term.weight;
  }
}
