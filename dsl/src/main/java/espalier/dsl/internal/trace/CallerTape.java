package espalier.dsl.internal.trace;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the walks of the stack found in one build of a design, to spare them in the next. A plain
 * design runs its code for every instance, and may build something else each time; so the tape
 * answers only for as long as the nodes are the same ones, and is recorded anew from there on.
 */
public final class CallerTape {
  private final List<Caller> callers = new ArrayList<>();

  /** For each of them, a hash of the nodes so far. */
  private final IntList hashes = new IntList();

  private Graph graph = new Graph(1);
  private int position;
  private int hashed;
  private int hash;

  /** Starts another build, whose nodes go into this graph. */
  public void rewind(Graph next) {
    graph = next;
    position = 0;
    hashed = 0;
    hash = 0;
  }

  /** What the next walk would find; or null, and then {@link #record} must follow. */
  @Nullable Caller recall() {
    for (; hashed < graph.size(); hashed++) {
      mix(graph.op(hashed).ordinal());
      mix(graph.width(hashed));
      mix(graph.parameter(hashed));
      mix(Objects.hashCode(graph.constant(hashed)));
      for (int i = 0; i < graph.operandCount(hashed); i++) {
        mix(graph.operand(hashed, i));
      }
    }
    return position < callers.size() && hashes.get(position) == hash
        ? callers.get(position++)
        : null;
  }

  void record(Caller found) {
    while (callers.size() > position) {
      callers.remove(callers.size() - 1);
      hashes.removeLast();
    }
    callers.add(found);
    hashes.add(hash);
    position++;
  }

  private void mix(int value) {
    hash = (Integer.rotateLeft(hash, 13) + value + 1) * 0x9e3779b9;
  }
}
