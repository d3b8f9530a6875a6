package espalier.netlist.internal.timing;

import espalier.netlist.internal.ir.IntList;
import java.util.Arrays;

/** The cheapest set of edges that parts a source from a sink, by Dinic's maximum flow. */
final class MinCut {
  static final int SOURCE = 0;
  static final int SINK = 1;

  /** The capacity of an edge that must not be cut. */
  static final int UNCUTTABLE = Integer.MAX_VALUE;

  private static final int NONE = -1;

  // Edge e and edge e ^ 1 are each other's reverse.
  private final IntList firstEdge = new IntList();
  private final IntList nextEdge = new IntList();
  private final IntList target = new IntList();
  private final IntList spare = new IntList();

  MinCut() {
    addVertex();
    addVertex();
  }

  int addVertex() {
    firstEdge.add(NONE);
    return firstEdge.size() - 1;
  }

  void addEdge(int from, int to, int capacity) {
    link(from, to, capacity);
    link(to, from, 0);
  }

  private void link(int from, int to, int capacity) {
    nextEdge.add(firstEdge.get(from));
    firstEdge.set(from, target.size());
    target.add(to);
    spare.add(capacity);
  }

  /** For each vertex, whether it is on the source's side of the cut nearest to the given end. */
  boolean[] sourceSide(int nearest) {
    for (int[] levels = distances(SOURCE); levels[SINK] != NONE; levels = distances(SOURCE)) {
      saturate(levels);
    }
    int[] distances = distances(nearest);
    boolean[] side = new boolean[distances.length];
    for (int vertex = 0; vertex < side.length; vertex++) {
      side[vertex] = (distances[vertex] != NONE) == (nearest == SOURCE);
    }
    return side;
  }

  /** Steps from the source, or to the sink, over edges with capacity to spare. */
  private int[] distances(int end) {
    int[] distances = new int[firstEdge.size()];
    Arrays.fill(distances, NONE);
    distances[end] = 0;
    IntList queue = new IntList();
    queue.add(end);
    for (int i = 0; i < queue.size(); i++) {
      int vertex = queue.get(i);
      for (int edge = firstEdge.get(vertex); edge != NONE; edge = nextEdge.get(edge)) {
        if (spare.get(end == SOURCE ? edge : edge ^ 1) > 0 && distances[target.get(edge)] == NONE) {
          distances[target.get(edge)] = distances[vertex] + 1;
          queue.add(target.get(edge));
        }
      }
    }
    return distances;
  }

  /** Sends flow along shortest paths until each of them has a full edge. */
  private void saturate(int[] levels) {
    int[] untried = firstEdge.toArray();
    IntList path = new IntList();
    while (untried[SOURCE] != NONE) {
      int vertex = path.isEmpty() ? SOURCE : target.get(path.last());
      int edge = untried[vertex];
      if (vertex == SINK) {
        send(path);
      } else if (edge == NONE) {
        levels[vertex] = NONE;
        path.removeLast();
      } else if (spare.get(edge) > 0 && levels[target.get(edge)] == levels[vertex] + 1) {
        path.add(edge);
      } else {
        untried[vertex] = nextEdge.get(edge);
      }
    }
  }

  /** Fills the path's narrowest edge, and shortens the path to the part before it. */
  private void send(IntList path) {
    int narrowest = 0;
    for (int i = 1; i < path.size(); i++) {
      if (spare.get(path.get(i)) < spare.get(path.get(narrowest))) {
        narrowest = i;
      }
    }
    int flow = spare.get(path.get(narrowest));
    for (int i = 0; i < path.size(); i++) {
      int edge = path.get(i);
      spare.set(edge, spare.get(edge) - flow);
      spare.set(edge ^ 1, (int) Math.min(UNCUTTABLE, (long) spare.get(edge ^ 1) + flow));
    }
    while (path.size() > narrowest) {
      path.removeLast();
    }
  }
}
