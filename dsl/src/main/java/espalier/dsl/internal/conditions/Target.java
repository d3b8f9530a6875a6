package espalier.dsl.internal.conditions;

import static espalier.dsl.internal.trace.Errors.errorAt;

import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.build.Piece;
import espalier.netlist.internal.ir.Site;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What sets drive: a register's next value, a wire or a port. Its signals lie end to end, and are
 * cut into cells wherever a set of some part begins or ends, so each cell is set whole or not at
 * all.
 */
public final class Target {
  /** What it is, which decides what it holds where no set applies. */
  public enum Kind {
    REGISTER,
    WIRE,
    PORT
  }

  final Kind kind;
  final Block home;
  final Site site;
  final List<Net> wires;

  /** Null if every case must set it. */
  final @Nullable List<Net> fallback;

  /** The latest sets that keep a part of a register's old value. */
  final List<LostUpdates.Update> updates = new ArrayList<>(0);

  private final String noun;
  private final Conditions conditions;
  private final int[] offsets;
  private final BitSet cuts = new BitSet();
  private final BitSet touched = new BitSet();
  private final Set<Site> setAt = new LinkedHashSet<>();

  Target(
      Conditions conditions,
      Kind kind,
      String noun,
      Site site,
      Block home,
      List<Net> wires,
      @Nullable List<Net> fallback) {
    this.conditions = conditions;
    this.kind = kind;
    this.noun = noun;
    this.site = site;
    this.home = home;
    this.wires = wires;
    this.fallback = fallback;
    this.offsets = new int[wires.size() + 1];
    for (int leaf = 0; leaf < wires.size(); leaf++) {
      offsets[leaf + 1] = offsets[leaf] + wires.get(leaf).width();
      cuts.set(offsets[leaf + 1]);
    }
  }

  /** Such as {@code the wire declared at Alu.java:12}. */
  public String describe() {
    return kind == Kind.PORT ? noun : "the " + noun + " declared at " + site;
  }

  /** Sets all of it, under the conditions that enclose the call. */
  public void set(List<Net> value) {
    List<Piece> pieces = new ArrayList<>(value.size());
    for (int leaf = 0; leaf < value.size(); leaf++) {
      pieces.add(new Piece(leaf, 0, value.get(leaf), Net.TRUE));
    }
    conditions.assign(this, pieces, true);
  }

  public void setPart(List<Piece> pieces) {
    conditions.assign(this, pieces, false);
  }

  /** Notes a set, and refuses it if it leaves an earlier one of the same block no effect. */
  void record(List<Piece> pieces, Block block, Site here) {
    int low = offsets[wires.size()];
    int end = 0;
    long fixedBits = 0;
    for (Piece piece : pieces) {
      int start = start(piece);
      low = Math.min(low, start);
      end = Math.max(end, start + piece.value().width());
      fixedBits += piece.isFixed() ? piece.value().width() : 0;
      cuts.set(start);
      cuts.set(start + piece.value().width());
      touched.set(start, start + piece.value().width());
    }
    low = Math.min(low, end);
    NavigableMap<Integer, Block.Set> sets = block.setsOf(this);
    if (fixedBits == end - low) {
      for (Block.Set earlier : sets.subMap(low, true, end, true).values()) {
        if (earlier.end() <= end) {
          throw errorAt(
              here,
              describe()
                  + " is already driven at "
                  + earlier.site()
                  + ", which this would always override; remove one, or put this one in a when");
        }
      }
    }
    sets.put(low, new Block.Set(end, here));
    setAt.add(here);
  }

  int start(Piece piece) {
    return offsets[piece.leaf()] + piece.low();
  }

  int offsetOf(int leaf) {
    return offsets[leaf];
  }

  int endOfCell(int start) {
    return cuts.nextSetBit(start + 1);
  }

  boolean isForgotten() {
    boolean mustBeSet = (fallback == null || kind == Kind.REGISTER) && offsets[wires.size()] > 0;
    return mustBeSet && setAt.isEmpty();
  }

  void checkEverSet() {
    if (isForgotten()) {
      throw errorAt(site, subject() + " is never driven; call set on it");
    }
  }

  /** The error for a cell that some case leaves without a value. */
  RuntimeException undriven(int leaf, int start) {
    StringJoiner lines = new StringJoiner(", ");
    setAt.forEach(line -> lines.add(line.toString()));
    String orDefault =
        kind == Kind.PORT ? "set it before the when" : "declare it with a default value";
    if (touched.get(start)) {
      return errorAt(
          site,
          subject()
              + " is driven only under conditions, at "
              + lines
              + "; add an otherwise that sets it, or "
              + orDefault);
    }
    String signal = wires.size() == 1 ? "" : " of signal " + leaf;
    return errorAt(
        site,
        subject()
            + " is driven only in part, at "
            + lines
            + ", which leaves out bit "
            + (start - offsets[leaf])
            + signal
            + "; set the rest too, or set all of it first");
  }

  private String subject() {
    return kind == Kind.PORT ? noun : "this " + noun;
  }
}
