package espalier.backend.internal.lower;

import espalier.netlist.BV;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes the terms of one module, and lists each after its operands. */
final class Terms {
  /** Tools parse a concatenation recursively, so a longer one is made of named pieces. */
  private static final int MOST_PARTS = 64;

  private static final Term[] NO_OPERANDS = {};

  private final List<Term> all = new ArrayList<>();
  private int node;

  List<Term> all() {
    return all;
  }

  /** Sets the node to which the terms made from now on belong. */
  void at(int current) {
    node = current;
  }

  Term leaf(Form form, int width) {
    return add(form, width, NO_OPERANDS);
  }

  Term literal(BV value) {
    Term term = leaf(Form.LITERAL, value.width());
    term.value = value;
    return term;
  }

  Term add(Form form, int width, Term... operands) {
    Term term = new Term(form, width, node, operands);
    all.add(term);
    return term;
  }

  /**
   * An operator. One operand at least is not a constant: that gives VHDL the type, and GHDL's
   * synthesis cannot evaluate every operator on constants.
   */
  Term apply(Form form, boolean signed, int width, Term... operands) {
    if (operands[0].value != null && operands[operands.length - 1].value != null) {
      operands[0] = signal(operands[0]);
    }
    Term term = add(form, width, operands);
    term.signed = signed;
    return term;
  }

  /** An unsigned operator whose result is as wide as its first operand. */
  Term apply(Form form, Term... operands) {
    return apply(form, false, operands[0].width, operands);
  }

  /** The comparison that holds when this one does not. */
  Term opposite(Term comparison) {
    return apply(comparison.form.opposite(), comparison.signed, 1, comparison.operands.clone());
  }

  Term isEqual(Term term, BV value) {
    return apply(Form.EQ, false, 1, term, literal(value));
  }

  Term mux(Term select, Term ifSet, Term ifClear) {
    return add(Form.MUX, ifSet.width, signal(select), ifSet, ifClear);
  }

  /** The same value, where the languages do not take a constant. */
  Term signal(Term term) {
    return term.value == null ? term : add(Form.COPY, term.width, term);
  }

  /**
   * As {@link #signal}, where VHDL takes no function either: a pad may be pulled weakly, and only a
   * function makes a plain level of that.
   */
  Term level(Term term, LoweredModule module) {
    Term source = term.form == Form.SLICE ? term.operands[0] : term;
    return module.isPad(source) ? add(Form.COPY, term.width, term) : signal(term);
  }

  Term slice(Term whole, int low, int width) {
    if (width == whole.width) {
      return whole;
    }
    if (whole.value != null) {
      return literal(whole.value.select(low, width));
    }
    boolean nested = whole.form == Form.SLICE && !whole.hasOwnLabel();
    Term slice = add(Form.SLICE, width, nested ? whole.operands[0] : whole);
    slice.low = nested ? whole.low + low : low;
    return slice;
  }

  Term signBit(Term term) {
    return slice(term, term.width - 1, 1);
  }

  Term concat(Term[] parts) {
    if (parts.length == 1) {
      return parts[0];
    }
    if (parts.length > MOST_PARTS) {
      Term[] pieces = new Term[(parts.length + MOST_PARTS - 1) / MOST_PARTS];
      for (int i = 0; i < pieces.length; i++) {
        int start = i * MOST_PARTS;
        int end = Math.min(parts.length, start + MOST_PARTS);
        pieces[i] = concat(Arrays.copyOfRange(parts, start, end));
      }
      return concat(pieces);
    }
    int width = 0;
    for (Term part : parts) {
      width += part.width;
    }
    return add(Form.CONCAT, width, parts);
  }
}
