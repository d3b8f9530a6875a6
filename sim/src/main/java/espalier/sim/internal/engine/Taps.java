package espalier.sim.internal.engine;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Words;
import espalier.netlist.internal.passes.Flat;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives out an engine's taps and views. An inner signal is first read the slow way, which needs no
 * preparation; those that are read again and again then move to a view together.
 */
final class Taps {
  private static final int READS_BEFORE_VIEW = 16;

  private final Settling settling;
  private final Core core;
  private final Graph graph;
  private final Cones cones;
  private final Map<Integer, Tap> taps = new HashMap<>();
  private final List<Slow> slow = new ArrayList<>();
  private final BitSet outputs = new BitSet();

  Taps(Flat flat, Core core, Settling settling) {
    this.settling = settling;
    this.core = core;
    this.graph = flat.graph();
    this.cones = new Cones(graph);
    for (int i = flat.top().outputs().size() - 1; i >= 0; i--) {
      int node = flat.outputNode(i);
      outputs.set(node, core.slot(node) == Graph.NONE);
    }
  }

  Tap of(int node) {
    if (!taps.containsKey(node)) {
      if (outputs.get(node)) {
        // Outputs often share their logic, and are read together.
        moveToViews(nodesOf(outputs));
      } else if (core.slot(node) == Graph.NONE) {
        Slow view = new Slow(node);
        slow.add(view);
        tap(node).moveTo(view, 0);
      }
    }
    return tap(node);
  }

  private Tap tap(int node) {
    Tap tap = taps.get(node);
    if (tap == null) {
      tap = new Tap(settling, graph.width(node), core.words(), core.slot(node));
      taps.put(node, tap);
    }
    return tap;
  }

  private static int[] nodesOf(BitSet set) {
    IntList nodes = new IntList();
    for (int node = set.nextSetBit(0); node >= 0; node = set.nextSetBit(node + 1)) {
      nodes.add(node);
    }
    return nodes.toArray();
  }

  /** Keeps the nodes that follow inputs apart, so that setting an input spares the others. */
  List<View> views(int[] nodes) {
    List<View> views = new ArrayList<>();
    for (boolean followsInputs : new boolean[] {false, true}) {
      IntList part = new IntList();
      for (int node : nodes) {
        if (cones.followsInputs(node) == followsInputs) {
          part.add(node);
        }
      }
      if (!part.isEmpty()) {
        views.add(core.view(part.toArray(), followsInputs));
      }
    }
    return views;
  }

  private void moveToViews(int[] nodes) {
    for (View view : views(nodes)) {
      for (int i = 0; i < view.size(); i++) {
        tap(view.node(i)).moveTo(view, i);
      }
    }
  }

  private void hasten() {
    IntList often = new IntList();
    for (Slow view : slow) {
      if (view.isReadOften()) {
        often.add(view.node(0));
      }
    }
    slow.removeIf(Slow::isReadOften);
    moveToViews(often.toArray());
  }

  private final class Slow extends View {
    private int reads;

    Slow(int node) {
      super(Taps.this.core, graph, new int[] {node}, true);
    }

    boolean isReadOften() {
      return reads >= READS_BEFORE_VIEW / 2;
    }

    @Override
    protected void fill() {
      Words.write(core.get(node(0)), words(), 0);
      if (++reads == READS_BEFORE_VIEW) {
        hasten();
        // The read that led here takes its words from the new view.
        tap(node(0)).word(0);
      }
    }
  }
}
