package espalier.netlist.internal.passes;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import java.math.BigInteger;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The bits of an old value that a new one passes on in their places, as far as a short look through
 * masks and wiring shows.
 *
 * @param kept those that it passes on in some cases
 * @param unchanged those that it always passes on
 */
public record KeptBits(BitSet kept, BitSet unchanged) {
  private static final int DEPTH = 6;

  public static KeptBits none() {
    return new KeptBits(new BitSet(), new BitSet());
  }

  public static KeptBits of(Graph graph, int value, int old) {
    return of(graph, value, old, 0, DEPTH);
  }

  /** The node's bit 0 takes the place of this bit of the old value. */
  private static KeptBits of(Graph graph, int node, int old, int place, int depth) {
    KeptBits bits = none();
    Op op = graph.op(node);
    boolean inPlace =
        node == old
            ? place == 0
            : op == Op.SLICE && graph.operand(node, 0) == old && graph.parameter(node) == place;
    if (inPlace) {
      bits.kept.set(place, place + graph.width(node));
      bits.unchanged.or(bits.kept);
    } else if (depth > 0 && op == Op.CONCAT) {
      int low = place;
      for (int i = graph.operandCount(node) - 1; i >= 0; i--) {
        KeptBits part = of(graph, graph.operand(node, i), old, low, depth - 1);
        bits.kept.or(part.kept);
        bits.unchanged.or(part.unchanged);
        low += graph.width(graph.operand(node, i));
      }
    } else if (depth > 0 && op == Op.ZEXT) {
      return of(graph, graph.operand(node, 0), old, place, depth - 1);
    } else if (depth > 0 && op == Op.MUX) {
      bits = of(graph, graph.operand(node, 1), old, place, depth - 1);
      KeptBits other = of(graph, graph.operand(node, 2), old, place, depth - 1);
      bits.kept.or(other.kept);
      bits.unchanged.and(other.unchanged);
    } else if (depth > 0 && (op == Op.AND || op == Op.OR || op == Op.XOR)) {
      for (int i = 0; i < 2 && bits.kept.isEmpty(); i++) {
        bits = of(graph, graph.operand(node, i), old, place, depth - 1);
        bits.mask(graph.constant(graph.operand(node, 1 - i)), op == Op.AND, place);
      }
    }
    return bits;
  }

  private void mask(@Nullable BV mask, boolean passing, int place) {
    if (mask == null) {
      unchanged.clear();
      return;
    }
    BigInteger levels = mask.asUnsigned();
    for (int bit = kept.nextSetBit(0); bit >= 0; bit = kept.nextSetBit(bit + 1)) {
      if (levels.testBit(bit - place) != passing) {
        kept.clear(bit);
        unchanged.clear(bit);
      }
    }
  }
}
