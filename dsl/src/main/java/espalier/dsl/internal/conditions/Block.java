package espalier.dsl.internal.conditions;

import espalier.dsl.internal.build.Net;
import espalier.netlist.internal.ir.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The body of one arm, or of the module. */
final class Block {
  /** A set, and the end of the bits that it may change. */
  record Set(int end, Site site) {}

  /** Null for the module's own block. */
  final @Nullable Chain chain;

  /** The arm's own condition, and then whether that and all enclosing ones hold. */
  final Net test;

  final Net condition;
  final List<Statement> statements = new ArrayList<>();

  /** Wires belong to the block that declares them, and registers to the module's. */
  final List<Target> targets = new ArrayList<>();

  /** The sets of each target in this block or one inside it, by their lowest bit. */
  private final Map<Target, NavigableMap<Integer, Set>> sets = new HashMap<>();

  /** The first line in it whose effect depends on the condition. */
  @Nullable Site firstEffect;

  boolean closed;

  Block(@Nullable Chain chain, Net test, Net condition) {
    this.chain = chain;
    this.test = test;
    this.condition = condition;
  }

  NavigableMap<Integer, Set> setsOf(Target target) {
    NavigableMap<Integer, Set> known = sets.get(target);
    if (known == null) {
      known = new TreeMap<>();
      sets.put(target, known);
    }
    return known;
  }

  void noteEffect(Site site) {
    firstEffect = firstEffect == null ? site : firstEffect;
  }

  /** Takes over what an arm inside this block did. */
  void absorb(Block inner) {
    for (Map.Entry<Target, NavigableMap<Integer, Set>> entry : inner.sets.entrySet()) {
      setsOf(entry.getKey()).putAll(entry.getValue());
    }
    inner.sets.clear();
  }
}
