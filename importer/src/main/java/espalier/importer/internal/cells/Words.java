package espalier.importer.internal.cells;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.passes.GraphBuilder;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;

/** Shorthand for the nodes that cells become. Widths follow from the operands. */
class Words {
  final GraphBuilder builder = new GraphBuilder(true);

  final int width(int node) {
    return builder.graph().width(node);
  }

  final int constant(BV value) {
    return builder.constant(value);
  }

  final int constant(int width, long value) {
    return constant(BV.of(width, value));
  }

  /** An operator whose result is as wide as its first operand. */
  final int apply(Op op, int... operands) {
    return builder.pure(op, width(operands[0]), 0, operands);
  }

  /** An operator whose result is one bit. */
  final int test(Op op, int... operands) {
    return builder.pure(op, 1, 0, operands);
  }

  final int not(int node) {
    return apply(Op.NOT, node);
  }

  final int negated(int node) {
    return apply(Op.SUB, constant(width(node), 0), node);
  }

  final int isZero(int node) {
    return test(Op.EQ, node, constant(width(node), 0));
  }

  final int mux(int select, int ifSet, int ifClear) {
    return builder.pure(Op.MUX, width(ifSet), 0, select, ifSet, ifClear);
  }

  final int slice(int node, int lowest, int width) {
    return builder.pure(Op.SLICE, width, lowest, node);
  }

  final int topBit(int node) {
    return slice(node, width(node) - 1, 1);
  }

  final int resized(int node, int width, boolean signed) {
    return width <= width(node)
        ? slice(node, 0, width)
        : builder.pure(signed ? Op.SEXT : Op.ZEXT, width, 0, node);
  }

  final int joined(List<Integer> lowestFirst) {
    int[] parts = new int[lowestFirst.size()];
    Arrays.setAll(parts, i -> lowestFirst.get(parts.length - 1 - i));
    int width = Arrays.stream(parts).map(this::width).sum();
    return parts.length == 1 ? parts[0] : builder.pure(Op.CONCAT, width, 0, parts);
  }

  /** The value under the selector's label, or else the default. */
  final int choice(int selector, int otherwise, SortedMap<BigInteger, Integer> values) {
    IntList operands = new IntList();
    operands.add(selector);
    operands.add(otherwise);
    values.forEach(
        (label, value) -> {
          if (value != otherwise) {
            operands.add(constant(BV.of(width(selector), label)));
            operands.add(value);
          }
        });
    return operands.size() == Op.FIRST_LABEL
        ? otherwise
        : builder.pure(Op.CHOICE, width(otherwise), 0, operands.toArray());
  }
}
