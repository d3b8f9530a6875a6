package espalier.backend.internal.lower;

import espalier.netlist.internal.ir.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lowers concatenations and extensions, in which a part that repeats is written once. */
final class Concatenations {
  /** A concatenation of fewer parts is merged into the one that holds it. */
  private static final int LONGEST_MERGED = 16;

  /** VHDL has to spell out the repetitions of anything wider than a bit. */
  private static final int MOST_REPEATED_WORDS = 16;

  private final Nodes nodes;
  private final Terms terms;

  /** A product must see that its operands are extended. */
  private final BitSet factors = new BitSet();

  Concatenations(Nodes nodes, Terms terms) {
    this.nodes = nodes;
    this.terms = terms;
    for (int node = 0; node < nodes.graph.size(); node++) {
      if (nodes.graph.op(node) == Op.MUL) {
        factors.set(nodes.graph.operand(node, 0));
        factors.set(nodes.graph.operand(node, 1));
      }
    }
  }

  Term lower(int node) {
    List<Term> parts = new ArrayList<>(nodes.graph.operandCount(node));
    for (int i = 0; i < nodes.graph.operandCount(node); i++) {
      Term part = nodes.operand(node, i);
      boolean isPrivate = nodes.isPrivate(nodes.graph.operand(node, i));
      if (isPrivate && part.form == Form.CONCAT && part.operands.length < LONGEST_MERGED) {
        parts.addAll(part.operands());
      } else {
        parts.add(part);
      }
    }
    return terms.concat(withRepeats(withRunsFreed(parts)).toArray(new Term[0]));
  }

  /** A sign extension, as one of a concatenation is best written, or else null. */
  @Nullable Term signExtension(int node) {
    Term value = nodes.operand(node, 0);
    int added = nodes.graph.width(node) - value.width;
    if (factors.get(node)) {
      return null;
    } else if (value.width == 1 && value.value == null) {
      return repeat(value, added + 1);
    }
    boolean isWiring =
        value.form == Form.CONCAT
            && value.operands.length < LONGEST_MERGED
            && nodes.isPrivate(nodes.graph.operand(node, 0))
            && value.operands[0].form == Form.SLICE;
    if (!isWiring) {
      return null;
    }
    List<Term> parts = new ArrayList<>(value.operands());
    Term top = parts.get(0);
    if (top.width == 1) {
      parts.set(0, repeat(top, added + 1));
    } else {
      parts.add(0, repeat(terms.signBit(top), added));
    }
    return terms.concat(parts.toArray(new Term[0]));
  }

  /**
   * The netlist joins neighbouring bits of a word to one slice, even where they end or start a run
   * of one bit. This takes such ends off again.
   */
  private List<Term> withRunsFreed(List<Term> parts) {
    List<Term> freed = new ArrayList<>(parts.size());
    for (int i = 0; i < parts.size(); i++) {
      Term part = parts.get(i);
      if (part.form != Form.SLICE || part.width == 1 || part.hasOwnLabel()) {
        freed.add(part);
        continue;
      }
      Term word = part.operands[0];
      int top = i > 0 && isBit(parts.get(i - 1), word, part.high()) ? 1 : 0;
      int bottom = i + 1 < parts.size() && isBit(parts.get(i + 1), word, part.low) ? 1 : 0;
      if (top > 0) {
        freed.add(parts.get(i - 1));
      }
      if (part.width > top + bottom) {
        int width = part.width - top - bottom;
        freed.add(width == part.width ? part : terms.slice(word, part.low + bottom, width));
      }
      if (bottom > 0) {
        freed.add(parts.get(i + 1));
      }
    }
    return freed;
  }

  private static boolean isBit(Term term, Term word, int position) {
    return term.form == Form.SLICE
        && term.width == 1
        && term.operands[0].equals(word)
        && term.low == position;
  }

  private List<Term> withRepeats(List<Term> parts) {
    List<Term> runs = new ArrayList<>(parts.size());
    for (int start = 0, end; start < parts.size(); start = end) {
      Term part = parts.get(start);
      int longest = part.value != null ? 1 : part.width == 1 ? parts.size() : MOST_REPEATED_WORDS;
      end = start + 1;
      while (end < parts.size() && end - start < longest && parts.get(end).equals(part)) {
        end++;
      }
      runs.add(repeat(part, end - start));
    }
    return runs;
  }

  private Term repeat(Term part, int count) {
    return count == 1 ? part : terms.add(Form.REPEAT, count * part.width, part);
  }
}
