package espalier.examples;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.FlatTree;
import espalier.dsl.Index;
import espalier.dsl.Maybe;
import espalier.dsl.Model;
import espalier.dsl.Unsigned;

/**
 * The relatives of a node in the numbering of {@link FlatTree}. A node's index is its offset, then
 * a 0, then a 1 for each level below it, so each relative is a few bits away. The outputs are three
 * bits wider than the input, which holds the uncle of any node.
 *
 * @param width the number of bits in the index; the model takes up to 60
 */
public record FlatTreeNode(int width) implements Design {
  /** An index of 16 bits. */
  public FlatTreeNode() {
    this(16);
  }

  @Override
  public String moduleName() {
    return "flat_tree";
  }

  @Override
  public void build(Circuit c) {
    Unsigned node = c.input("index", Unsigned.type(width)).extend(width + 3);
    Unsigned step = lowestZero(node);
    Unsigned half = step.shiftRight(1);
    Bit branches = node.bit(0);
    Index depth = node.not().countTrailingZeros();

    c.output("depth", depth);
    c.output("offset", node.shiftRight(depth).shiftRight(1));
    c.output("parent", parent(node));
    c.output("sibling", sibling(node));
    c.output("uncle", sibling(parent(node)));
    c.output("left_child", new Maybe<>(branches, node.xor(half)));
    c.output("right_child", new Maybe<>(branches, node.xor(half).or(step)));
    c.output("left_span", node.and(node.add(1)));
    c.output("right_span", node.or(step).clearBit(0));
    c.output("count", node.xor(node.add(1)));
  }

  /** Two to the power of the node's depth. */
  private static Unsigned lowestZero(Unsigned node) {
    return node.not().and(node.add(1));
  }

  private static Unsigned parent(Unsigned node) {
    Unsigned step = lowestZero(node);
    return node.or(step).and(step.shiftLeft(1).not());
  }

  private static Unsigned sibling(Unsigned node) {
    return node.xor(lowestZero(node).shiftLeft(1));
  }

  @Override
  public Model model() {
    return ports -> {
      long node = ports.getLong("index");
      ports.set("depth", FlatTree.depth(node));
      ports.set("offset", FlatTree.offset(node));
      ports.set("parent", FlatTree.parent(node));
      ports.set("sibling", FlatTree.sibling(node));
      ports.set("uncle", FlatTree.uncle(node));
      ports.set("left_child_valid", FlatTree.leftChild(node).isPresent());
      ports.set("right_child_valid", FlatTree.rightChild(node).isPresent());
      FlatTree.leftChild(node).ifPresent(child -> ports.set("left_child_value", child));
      FlatTree.rightChild(node).ifPresent(child -> ports.set("right_child_value", child));
      ports.set("left_span", FlatTree.leftSpan(node));
      ports.set("right_span", FlatTree.rightSpan(node));
      ports.set("count", FlatTree.count(node));
    };
  }
}
