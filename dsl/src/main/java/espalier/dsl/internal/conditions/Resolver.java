package espalier.dsl.internal.conditions;

import espalier.dsl.Slip;
import espalier.dsl.internal.build.Choices;
import espalier.dsl.internal.build.ModuleBuilder;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.build.Piece;
import espalier.dsl.internal.trace.Warnings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns a tree of blocks into muxes and choices, in time proportional to its size. Recursion
 * follows the nesting of the designer's blocks, never their number. A null value is a case that is
 * not driven.
 */
final class Resolver {
  /**
   * Up to this many arms, a chain is one nest of muxes even for a cell that most arms leave alone.
   */
  private static final int SHORT_CHAIN = 16;

  /** Some bits of a target that are always set together. There is one object for each. */
  private static final class Cell {
    final Target target;
    final int leaf;
    final int start;
    final int width;

    Cell(Target target, int leaf, int start) {
      this.target = target;
      this.leaf = leaf;
      this.start = start;
      this.width = target.endOfCell(start) - start;
    }
  }

  /** What the statements of a block have made of the cells so far. */
  private static final class Values {
    final @Nullable Values outer;
    final Map<Cell, @Nullable Net> changed = new LinkedHashMap<>();

    Values(@Nullable Values outer) {
      this.outer = outer;
    }

    @Nullable Net of(Cell cell) {
      for (Values values = this; values != null; values = values.outer) {
        if (values.changed.containsKey(cell)) {
          return values.changed.get(cell);
        }
      }
      List<Net> fallback = cell.target.fallback;
      int low = cell.start - cell.target.offsetOf(cell.leaf);
      return fallback == null ? null : fallback.get(cell.leaf).select(low, cell.width);
    }
  }

  /** What one arm, by its position, makes of a cell. */
  private record Outcome(int arm, @Nullable Net value) {}

  private final ModuleBuilder module;
  private final Warnings warnings;
  private final Map<Target, Map<Integer, Cell>> cells = new HashMap<>();

  Resolver(ModuleBuilder module, Warnings warnings) {
    this.module = module;
    this.warnings = warnings;
  }

  void resolve(Block root) {
    resolve(root, null);
  }

  /** Drives a block's own targets, and gives the value after it of each other cell that it sets. */
  private Values resolve(Block block, @Nullable Values before) {
    Values values = new Values(before);
    for (Statement statement : block.statements) {
      if (statement instanceof Statement.Assignment assignment) {
        for (Piece piece : assignment.pieces()) {
          assign(assignment.target(), piece, values);
        }
        module.seal(assignment.target().site);
      } else if (statement instanceof Chain chain) {
        merge(chain, values);
      }
    }
    for (Target target : block.targets) {
      drive(target, values);
    }
    return values;
  }

  private Cell cell(Target target, int leaf, int start) {
    Map<Integer, Cell> known = cells.computeIfAbsent(target, unused -> new HashMap<>(2));
    return known.computeIfAbsent(start, unused -> new Cell(target, leaf, start));
  }

  private void assign(Target target, Piece piece, Values values) {
    for (int low = 0; low < piece.value().width(); ) {
      Cell cell = cell(target, piece.leaf(), target.start(piece) + low);
      Net value = piece.value().select(low, cell.width);
      if (piece.enable().width() == 1) {
        values.changed.put(
            cell, piece.isFixed() ? value : choose(piece.enable(), value, values.of(cell)));
      } else {
        Net mask = piece.enable().select(low, cell.width);
        Net old = values.of(cell);
        values.changed.put(
            cell,
            mask.isAllOnes()
                ? value
                : old == null ? null : old.and(mask.not()).or(value.and(mask)));
      }
      low += cell.width;
    }
  }

  private void drive(Target target, Values values) {
    target.checkEverSet();
    for (int leaf = 0; leaf < target.wires.size(); leaf++) {
      List<Net> parts = new ArrayList<>(1);
      for (int start = target.offsetOf(leaf); start < target.offsetOf(leaf + 1); ) {
        Cell cell = cell(target, leaf, start);
        Net value = values.of(cell);
        if (value == null) {
          throw target.undriven(leaf, start);
        }
        values.changed.remove(cell);
        parts.add(value);
        start += cell.width;
      }
      Collections.reverse(parts);
      module.drive(target.wires.get(leaf), Net.concat(parts));
    }
    module.seal(target.site);
  }

  private void merge(Chain chain, Values values) {
    List<Chain.Arm> possible = new ArrayList<>();
    Map<Cell, List<Outcome>> outcomes = new LinkedHashMap<>();
    boolean anyEffect = chain.caller.byLibrary();
    for (Chain.Arm arm : chain.arms) {
      anyEffect |= arm.block().firstEffect != null;
      Values after = resolve(arm.block(), values);
      if (!arm.taken().isZero()) {
        for (Map.Entry<Cell, @Nullable Net> change : after.changed.entrySet()) {
          outcomes
              .computeIfAbsent(change.getKey(), unused -> new ArrayList<>(1))
              .add(new Outcome(possible.size(), change.getValue()));
        }
        possible.add(arm);
      }
    }
    if (!anyEffect) {
      String kind = chain.selector == null ? "when" : "switch";
      warnings.add(
          Slip.EMPTY_WHEN,
          chain.caller.site(),
          "this "
              + kind
              + " sets nothing; an operation gives a new signal, so pass its result to set");
    }
    for (Map.Entry<Cell, List<Outcome>> entry : outcomes.entrySet()) {
      Net before = values.of(entry.getKey());
      List<Outcome> ofCell = entry.getValue();
      // The last arm needs no condition if one of them always applies, and each sets the cell.
      Net otherwise =
          chain.exhaustive && ofCell.size() == possible.size()
              ? ofCell.get(ofCell.size() - 1).value
              : before;
      values.changed.put(
          entry.getKey(),
          chain.isChoice()
              ? choice(chain, possible, ofCell, otherwise)
              : muxes(possible, ofCell, before, otherwise));
    }
  }

  private @Nullable Net muxes(
      List<Chain.Arm> arms, List<Outcome> outcomes, @Nullable Net before, @Nullable Net otherwise) {
    int last = outcomes.get(outcomes.size() - 1).arm;
    boolean nested = arms.size() <= SHORT_CHAIN || outcomes.size() == last + 1;
    Net value = otherwise;
    for (int i = outcomes.size() - 1; i >= 0; i--) {
      Outcome outcome = outcomes.get(i);
      Chain.Arm arm = arms.get(outcome.arm);
      value = choose(nested ? arm.block().test : arm.taken(), outcome.value, value);
      module.seal(arm.site());
      int previous = i == 0 ? -1 : outcomes.get(i - 1).arm;
      for (int skipped = outcome.arm - 1; nested && skipped > previous; skipped--) {
        value = choose(arms.get(skipped).block().test, before, value);
        module.seal(arms.get(skipped).site());
      }
    }
    return value;
  }

  private @Nullable Net choice(
      Chain chain, List<Chain.Arm> arms, List<Outcome> outcomes, @Nullable Net before) {
    Outcome last = outcomes.get(outcomes.size() - 1);
    if (arms.get(last.arm).taken().isAllOnes()) {
      return last.value;
    }
    // Where the otherwise sets the cell, each arm that does not must say that it keeps the value.
    boolean otherwiseSets = arms.get(last.arm).label() == null;
    if (otherwiseSets && outcomes.size() < arms.size() && arms.size() > SHORT_CHAIN) {
      Net rest =
          outcomes.size() == 1
              ? before
              : choice(chain, arms, outcomes.subList(0, outcomes.size() - 1), before);
      Net value = choose(arms.get(last.arm).taken(), last.value, rest);
      module.seal(chain.caller.site());
      return value;
    }
    List<Choices.Case> cases = new ArrayList<>();
    int next = 0;
    for (Outcome outcome : outcomes) {
      for (int arm = otherwiseSets ? next : outcome.arm; arm <= outcome.arm; arm++) {
        Net label = arms.get(arm).label();
        Net value = arm == outcome.arm ? outcome.value : before;
        if (value == null) {
          return null;
        }
        if (label != null) {
          cases.add(new Choices.Case(label, value));
        }
      }
      next = outcome.arm + 1;
    }
    Net otherwise = otherwiseSets ? last.value : before;
    Net chosen =
        otherwise == null
            ? null
            : Choices.among(Objects.requireNonNull(chain.selector), cases, otherwise);
    module.seal(chain.caller.site());
    return chosen;
  }

  private static @Nullable Net choose(Net condition, @Nullable Net taken, @Nullable Net otherwise) {
    if (condition.isConstant()) {
      return condition.isZero() ? otherwise : taken;
    }
    if (taken == null || otherwise == null) {
      return null;
    }
    return taken.equals(otherwise) ? taken : condition.mux(taken, otherwise);
  }
}
