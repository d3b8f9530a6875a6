package espalier.netlist.internal.passes;

import static espalier.netlist.internal.ir.Graph.NONE;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Simplifies the operators that only move bits, so that packing and unpacking cancel. Each method
 * gives a node with the term's value, or {@link Graph#NONE} to leave the term as it is.
 */
final class WiringSimplifier {
  /** How far a slice looks through nested wiring, which keeps long chains linear. */
  private static final int MAX_DESCENT = 32;

  private final GraphBuilder builder;
  private final Graph graph;
  private final Map<Integer, int[]> partOffsets = new HashMap<>();

  WiringSimplifier(GraphBuilder builder, Graph graph) {
    this.builder = builder;
    this.graph = graph;
  }

  int extend(Op op, int value, int width) {
    if (graph.width(value) == width) {
      return value;
    }
    Op inner = graph.op(value);
    return inner == Op.ZEXT || inner == op
        ? builder.pure(inner, width, 0, graph.operand(value, 0))
        : NONE;
  }

  int shift(Op op, int value, int amount) {
    BV constant = graph.constant(amount);
    if (constant == null) {
      return NONE;
    }
    int width = graph.width(value);
    int most = op == Op.ASHR ? width - 1 : width;
    boolean huge = constant.width() - constant.clz() >= Integer.SIZE;
    int distance = huge ? most : (int) Math.min(most, constant.longValue());
    if (distance == 0) {
      return value;
    }
    if (distance == width) {
      return builder.constant(BV.zero(width));
    }
    if (op == Op.SHL) {
      int kept = slice(value, 0, width - distance);
      return builder.pure(Op.CONCAT, width, 0, kept, builder.constant(BV.zero(distance)));
    }
    int kept = slice(value, distance, width - distance);
    return builder.pure(op == Op.ASHR ? Op.SEXT : Op.ZEXT, width, 0, kept);
  }

  /** Never gives {@link Graph#NONE}. */
  int slice(int whole, int lowest, int width) {
    int node = whole;
    int low = lowest;
    for (int step = 0; step < MAX_DESCENT && width < graph.width(node); step++) {
      Op op = graph.op(node);
      if (op == Op.SLICE) {
        low += graph.parameter(node);
        node = graph.operand(node, 0);
      } else if (op == Op.CONCAT) {
        int[] offsets = offsetsOfParts(node);
        int found = Arrays.binarySearch(offsets, low);
        int fromRight = found >= 0 ? found : -found - 2;
        int part = graph.operand(node, offsets.length - 1 - fromRight);
        if (low - offsets[fromRight] + width > graph.width(part)) {
          break;
        }
        low -= offsets[fromRight];
        node = part;
      } else if (op == Op.ZEXT || op == Op.SEXT) {
        int inner = graph.operand(node, 0);
        if (low + width > graph.width(inner)) {
          return sliceOfExtension(op, inner, low, width);
        }
        node = inner;
      } else {
        break;
      }
    }
    return plainSlice(node, low, width);
  }

  /** For a slice that reaches into the added bits. */
  private int sliceOfExtension(Op op, int inner, int low, int width) {
    int innerWidth = graph.width(inner);
    if (op == Op.ZEXT && low >= innerWidth) {
      return builder.constant(BV.zero(width));
    }
    int from = Math.min(low, innerWidth - 1);
    return builder.pure(op, width, 0, plainSlice(inner, from, innerWidth - from));
  }

  private int plainSlice(int node, int low, int width) {
    if (width == graph.width(node)) {
      return node;
    }
    BV constant = graph.constant(node);
    if (constant != null) {
      return builder.constant(constant.select(low, width));
    }
    return graph.op(node) == Op.SLICE
        ? builder.unsimplified(Op.SLICE, width, low + graph.parameter(node), graph.operand(node, 0))
        : builder.unsimplified(Op.SLICE, width, low, node);
  }

  /** The lowest bit of each part of a concatenation, the least significant part first. */
  private int[] offsetsOfParts(int concat) {
    int[] offsets = partOffsets.get(concat);
    if (offsets == null) {
      offsets = new int[graph.operandCount(concat)];
      for (int i = 1; i < offsets.length; i++) {
        offsets[i] = offsets[i - 1] + graph.width(graph.operand(concat, offsets.length - i));
      }
      partOffsets.put(concat, offsets);
    }
    return offsets;
  }

  int concat(int width, int[] parts) {
    IntList merged = new IntList();
    for (int start = 0, end; start < parts.length; start = end) {
      end = start + 1;
      while (end < parts.length && joins(parts[end - 1], parts[end])) {
        end++;
      }
      merged.add(end == start + 1 ? parts[start] : join(parts, start, end));
    }
    if (merged.size() == 1) {
      return merged.get(0);
    }
    BV leading = graph.constant(merged.get(0));
    if (merged.size() == 2 && leading != null && leading.isZero()) {
      return builder.pure(Op.ZEXT, width, 0, merged.get(1));
    }
    return builder.unsimplified(Op.CONCAT, width, 0, merged.toArray());
  }

  /** Whether two neighbouring parts are both constants, or neighbouring slices of one node. */
  private boolean joins(int high, int low) {
    if (graph.op(high) != graph.op(low)) {
      return false;
    }
    return graph.op(high) == Op.CONSTANT
        || (graph.op(high) == Op.SLICE
            && graph.operand(high, 0) == graph.operand(low, 0)
            && graph.parameter(high) == graph.parameter(low) + graph.width(low));
  }

  private int join(int[] parts, int start, int end) {
    int last = parts[end - 1];
    if (graph.op(last) == Op.SLICE) {
      int top = graph.parameter(parts[start]) + graph.width(parts[start]);
      return plainSlice(graph.operand(last, 0), graph.parameter(last), top - graph.parameter(last));
    }
    List<BV> values = new ArrayList<>();
    for (int i = start; i < end; i++) {
      values.add(graph.detail(parts[i], Detail.Constant.class).value());
    }
    return builder.constant(BV.concat(values));
  }
}
