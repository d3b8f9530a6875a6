package espalier.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.netlist.EspalierException;
import java.util.Arrays;
import java.util.OptionalLong;

/** Maps the columns of flat-tree.tsv to {@link FlatTree}. */
final class FlatTreeRows {
  private FlatTreeRows() {}

  static void check(ReferenceTable.Row row) {
    long index = Long.parseLong(row.get("index"));
    row.cells()
        .forEach(
            (op, expected) ->
                assertThat(apply(op, index, row).toString()).as(op).isEqualTo(expected));
  }

  private static Object apply(String op, long index, ReferenceTable.Row row) {
    return switch (op) {
      case "index" ->
          FlatTree.index(Integer.parseInt(row.get("depth")), Long.parseLong(row.get("offset")));
      case "depth" -> FlatTree.depth(index);
      case "offset" -> FlatTree.offset(index);
      case "parent" -> FlatTree.parent(index);
      case "sibling" -> FlatTree.sibling(index);
      case "uncle" -> FlatTree.uncle(index);
      case "leftChild" -> show(FlatTree.leftChild(index));
      case "rightChild" -> show(FlatTree.rightChild(index));
      case "leftSpan" -> FlatTree.leftSpan(index);
      case "rightSpan" -> FlatTree.rightSpan(index);
      case "count" -> FlatTree.count(index);
      case "fullRoots" -> fullRoots(index);
      default -> throw new AssertionError("unknown op " + op);
    };
  }

  private static String show(OptionalLong child) {
    return child.isPresent() ? Long.toString(child.getAsLong()) : "none";
  }

  private static String fullRoots(long index) {
    try {
      return Arrays.toString(FlatTree.fullRoots(index)).replace(" ", "");
    } catch (EspalierException refused) {
      return "error";
    }
  }
}
