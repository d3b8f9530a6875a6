package espalier.sim.internal.compiler;

import espalier.netlist.internal.ir.IntList;

/** A list of ints for each of many keys, linked through shared arrays; the latest comes first. */
final class Buckets {
  private final int[] first;
  private final IntList next = new IntList();
  private final IntList items = new IntList();

  Buckets(int keys) {
    first = Operations.nones(keys);
  }

  void add(int key, int item) {
    next.add(first[key]);
    first[key] = items.size();
    items.add(item);
  }

  /** The first entry of a key, or {@link Operations#NONE}. */
  int first(int key) {
    return first[key];
  }

  int next(int entry) {
    return next.get(entry);
  }

  int item(int entry) {
    return items.get(entry);
  }
}
