package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.MAX_OPERANDS;
import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.internal.ir.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds what only one side of a choice needs. Selects on one condition that do not depend on each
 * other form a group, which could be one if-else. A region is an arm of a group, or the whole; each
 * operation belongs to the innermost region that holds all of its uses.
 *
 * <p>It also repeats an operation in several regions, if all of those together are reached less
 * often than the one around them. So it has a graph of its own.
 */
final class Regions {
  static final int WHOLE = 0;

  /** Bounds the nesting of groups, and with it the time to find a common region. */
  private static final int MAX_DEPTH = 24;

  /** How many of a condition's latest groups a select tries to join. */
  private static final int MAX_TRIES = 16;

  /** What one more copy of an operation costs, as a share of running it in every cycle. */
  private static final double COPY_COST = 0.04;

  private static final int MOST_USES_TO_REPEAT = 48;

  /** Of some runs, those in which a condition held, or in which it did not. */
  interface History {
    long[] where(long[] among, int condition, boolean held);
  }

  private final WordGraph source;
  private final History history;

  /** For each node of the source, the operands of placed operations that it is to fill. */
  private final Buckets uses;

  // The placed operations, each before its operands.
  private final IntList originals = new IntList();
  private final IntList operands = new IntList();
  private final IntList regions = new IntList();
  private final IntList groups = new IntList();

  /**
   * The most groups on any path from an operation to a root. Those of one level are independent.
   */
  private final IntList levels = new IntList();

  private final int[] latestGroupOn;
  private final IntList earlierGroup = new IntList();
  private final IntList firstMember = new IntList();
  private final IntList depths = new IntList();

  /** For each region, the runs that reached it, and how many they are. */
  private final List<long[]> reached = new ArrayList<>();

  private final IntList visits = new IntList();
  private final WordGraph graph;

  Regions(WordGraph source, long[] allRuns, History history) {
    this.source = source;
    this.history = history;

    this.uses = new Buckets(source.size());
    this.latestGroupOn = Operations.nones(source.size());
    addRegion(allRuns);
    for (int node = source.size() - 1; node >= 0; node--) {
      IntList fills = new IntList();
      for (int entry = uses.first(node); entry != NONE; entry = uses.next(entry)) {
        fills.add(uses.item(entry));
      }
      if (source.op(node).isRoot()) {
        place(node, WHOLE, fills.toArray());
      } else if (!fills.isEmpty()) {
        spread(node, fills.toArray());
      }
    }
    this.graph = new WordGraph(source);
    for (int node = 0; node < originals.size(); node++) {
      int original = original(node);
      graph.add(
          source.op(original),
          source.immediate(original),
          operand(node, 0),
          operand(node, 1),
          operand(node, 2));
    }
  }

  private void addRegion(long[] runs) {
    reached.add(runs);
    visits.add(Outcomes.count(runs));
  }

  /** Places a node once for all of these uses, or once for each of several parts of them. */
  private void spread(int node, int[] fills) {
    int region = commonRegion(fills);
    WordOp op = source.op(node);
    if (op.canBeRepeated() && fills.length <= MOST_USES_TO_REPEAT) {
      List<int[]> parts = split(region, fills);
      if (costOfParts(parts) < costAt(region)) {
        parts.forEach(part -> spread(node, part));
        return;
      }
    }
    place(node, region, fills);
  }

  private double costAt(int region) {
    return COPY_COST + (double) visits.get(region) / visits.get(WHOLE);
  }

  // Recurses once for each level of regions.
  private double costOfParts(List<int[]> parts) {
    double cost = parts.isEmpty() ? Double.POSITIVE_INFINITY : 0;
    for (int[] part : parts) {
      int region = commonRegion(part);
      cost += Math.min(costAt(region), costOfParts(split(region, part)));
    }
    return cost;
  }

  /** The uses by the arm within their common region that holds them; none if one is in no arm. */
  private List<int[]> split(int region, int[] fills) {
    Map<Integer, IntList> byArm = new LinkedHashMap<>();
    for (int fill : fills) {
      int arm = regionOfFill(fill);
      if (arm == region) {
        return List.of();
      }
      while (around(ownerOf(arm)) != region) {
        arm = around(ownerOf(arm));
      }
      byArm.computeIfAbsent(arm, unused -> new IntList()).add(fill);
    }
    List<int[]> parts = new ArrayList<>();
    byArm.values().forEach(part -> parts.add(part.toArray()));
    return parts;
  }

  private int commonRegion(int[] fills) {
    int region = regionOfFill(fills[0]);
    for (int i = 1; i < fills.length && region != WHOLE; i++) {
      region = common(region, regionOfFill(fills[i]));
    }
    return region;
  }

  private int regionOfFill(int fill) {
    int user = fill / MAX_OPERANDS;
    int position = fill % MAX_OPERANDS;
    return groups.get(user) == NONE || position == 0
        ? regions.get(user)
        : arm(groups.get(user), position);
  }

  private void place(int node, int region, int[] fills) {
    int placed = originals.size();
    int level = 0;
    for (int fill : fills) {
      operands.set(fill, placed);
      int user = fill / MAX_OPERANDS;
      level = Math.max(level, levels.get(user) + (groups.get(user) == NONE ? 0 : 1));
    }
    originals.add(node);
    regions.add(region);
    levels.add(level);
    groups.add(
        source.op(node) == WordOp.SELECT && depth(region) < MAX_DEPTH ? groupFor(placed) : NONE);
    for (int i = 0; i < MAX_OPERANDS; i++) {
      operands.add(NONE);
      if (source.operand(node, i) != NONE) {
        uses.add(source.operand(node, i), MAX_OPERANDS * placed + i);
      }
    }
  }

  private int groupFor(int select) {
    int condition = source.operand(originals.get(select), 0);
    int region = regions.get(select);
    int group = latestGroupOn[condition];
    for (int tries = 0; group != NONE && tries < MAX_TRIES; tries++) {
      int member = firstMember.get(group);
      if (regions.get(member) == region && levels.get(member) == levels.get(select)) {
        return group;
      }
      group = earlierGroup.get(group);
    }
    earlierGroup.add(latestGroupOn[condition]);
    latestGroupOn[condition] = firstMember.size();
    firstMember.add(select);
    depths.add(depth(region) + 1);
    addRegion(history.where(reached.get(region), condition, true));
    addRegion(history.where(reached.get(region), condition, false));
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

  /** Turns a node of the graph into its place among the placed operations, and back. */
  private int reversed(int index) {
    return index == NONE ? NONE : originals.size() - 1 - index;
  }

  private int operand(int node, int position) {
    return reversed(operands.get(MAX_OPERANDS * reversed(node) + position));
  }

  /**
   * The live operations of the source, some of them repeated. The nodes below are of this graph.
   */
  WordGraph graph() {
    return graph;
  }

  /** The node of the source of which a node is a copy. */
  int original(int node) {
    return originals.get(reversed(node));
  }

  int regionOf(int node) {
    return regions.get(reversed(node));
  }

  /** The region in which a node uses one of its operands. */
  int regionOfUse(int node, int position) {
    return regionOfFill(MAX_OPERANDS * reversed(node) + position);
  }

  /** The group of a select, or {@code NONE}. A group has a higher number than those around it. */
  int groupOf(int node) {
    return groups.get(reversed(node));
  }

  int groupCount() {
    return firstMember.size();
  }

  int condition(int group) {
    return operand(reversed(firstMember.get(group)), 0);
  }

  /** The region in which a group stands. */
  int around(int group) {
    return regions.get(firstMember.get(group));
  }

  int visits(int region) {
    return visits.get(region);
  }

  /** A bit for each of the watched runs that reached a region. */
  long[] reached(int region) {
    return reached.get(region);
  }

  /** The region of the members' operands at position 1 or 2. */
  static int arm(int group, int position) {
    return 2 * group + position;
  }

  static int ownerOf(int arm) {
    return (arm - 1) / 2;
  }
}
