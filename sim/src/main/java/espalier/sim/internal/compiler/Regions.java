package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.MAX_OPERANDS;
import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.internal.ir.IntList;

/**
 * Finds what only one side of a choice needs. Selects on one condition that do not depend on each
 * other form a group, which could be one if-else. A region is an arm of a group, or the whole; each
 * operation belongs to the innermost region that holds all of its uses.
 */
final class Regions {
  static final int WHOLE = 0;

  /** Bounds the nesting of groups, and with it the time to find a common region. */
  private static final int MAX_DEPTH = 24;

  /** How many of a condition's latest groups a select tries to join. */
  private static final int MAX_TRIES = 16;

  private final WordGraph graph;
  private final int[] regions;
  private final int[] groups;

  /** The most groups on any path from a node to a root. Nodes of one level are independent. */
  private final int[] levels;

  private final int[] latestGroupOn;
  private final IntList earlierGroup = new IntList();
  private final IntList firstMember = new IntList();
  private final IntList depths = new IntList();

  Regions(WordGraph graph) {
    this.graph = graph;
    this.regions = Operations.nones(graph.size());
    this.groups = Operations.nones(graph.size());
    this.latestGroupOn = Operations.nones(graph.size());
    this.levels = new int[graph.size()];
    for (int node = graph.size() - 1; node >= 0; node--) {
      if (graph.op(node).isRoot()) {
        regions[node] = WHOLE;
      }
      if (isLive(node)) {
        place(node);
      }
    }
  }

  private void place(int node) {
    if (graph.op(node) == WordOp.SELECT && depth(regions[node]) < MAX_DEPTH) {
      groups[node] = groupFor(node);
    }
    int level = levels[node] + (groups[node] == NONE ? 0 : 1);
    for (int i = 0; i < MAX_OPERANDS; i++) {
      int operand = graph.operand(node, i);
      if (operand != NONE) {
        int use = regionOfUse(node, i);
        boolean shared = isLive(operand) && !graph.op(operand).isLeaf();
        regions[operand] = shared ? common(regions[operand], use) : use;
        levels[operand] = Math.max(levels[operand], level);
      }
    }
  }

  private int groupFor(int select) {
    int condition = graph.operand(select, 0);
    int group = latestGroupOn[condition];
    for (int tries = 0; group != NONE && tries < MAX_TRIES; tries++) {
      int member = firstMember.get(group);
      if (regions[member] == regions[select] && levels[member] == levels[select]) {
        return group;
      }
      group = earlierGroup.get(group);
    }
    earlierGroup.add(latestGroupOn[condition]);
    latestGroupOn[condition] = firstMember.size();
    firstMember.add(select);
    depths.add(depth(regions[select]) + 1);
    return latestGroupOn[condition];
  }

  private int common(int first, int second) {
    int a = first;
    int b = second;
    while (a != b && a != WHOLE) {
      if (depth(a) >= depth(b)) {
        a = around(ownerOf(a));
      } else {
        b = around(ownerOf(b));
      }
    }
    return a;
  }

  private int depth(int region) {
    return region == WHOLE ? 0 : depths.get(ownerOf(region));
  }

  boolean isLive(int node) {
    return regions[node] != NONE;
  }

  int regionOf(int node) {
    return regions[node];
  }

  /** The region in which a node uses one of its operands. */
  int regionOfUse(int node, int position) {
    return groups[node] == NONE || position == 0 ? regions[node] : arm(groups[node], position);
  }

  /** The group of a select, or {@code NONE}. A group has a higher number than those around it. */
  int groupOf(int node) {
    return groups[node];
  }

  int groupCount() {
    return firstMember.size();
  }

  int condition(int group) {
    return graph.operand(firstMember.get(group), 0);
  }

  /** The region in which a group stands. */
  int around(int group) {
    return regions[firstMember.get(group)];
  }

  /** The region of the members' operands at position 1 or 2. */
  static int arm(int group, int position) {
    return 2 * group + position;
  }

  static int ownerOf(int arm) {
    return (arm - 1) / 2;
  }
}
