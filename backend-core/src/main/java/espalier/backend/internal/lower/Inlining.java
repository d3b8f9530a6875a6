package espalier.backend.internal.lower;

import espalier.backend.internal.names.Identifiers;
import espalier.netlist.internal.ir.Strength;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Decides which terms are named signals, and which are written inside their users. */
final class Inlining {
  /** Operators and leaves in one expression, or in one arm of a mux. */
  private static final int HEAVIEST = 11;

  /** The same for one part of a concatenation. */
  private static final int HEAVIEST_PART = 5;

  /** Muxes in one chain. */
  private static final int LONGEST_CHAIN = 32;

  private Inlining() {}

  /** Returns the terms that are printed, in their order. */
  static List<Term> decide(List<Term> terms, List<Use> uses) {
    List<Term> live = countUses(terms, uses);
    for (Term term : live) {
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
      if (weight(operand) > allowance(place, operand) && !operand.guarded) {
        operand.named = true;
      }
    }
    if (term.form == Form.MUX) {
      Term last = term.operands[2];
      term.weight = 1 + (last.isInline(Form.MUX) ? last.weight : 0);
      return;
    }
    while (weigh(term) > HEAVIEST && term.operands.length == 2 && term.form != Form.CONCAT) {
      int heavier = weight(term.operands[0]) >= weight(term.operands[1]) ? 0 : 1;
      term.operands[heavier].named = true;
    }
    term.condition = term.form.isComparison();
    for (Term operand : term.operands) {
      term.condition |= term.form.isLogic() && !operand.named && operand.condition;
    }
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
