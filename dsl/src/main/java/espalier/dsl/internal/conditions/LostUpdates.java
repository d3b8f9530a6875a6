package espalier.dsl.internal.conditions;

import espalier.dsl.Slip;
import espalier.dsl.internal.build.ModuleBuilder;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.build.Piece;
import espalier.dsl.internal.trace.Warnings;
import espalier.netlist.internal.ir.Site;
import espalier.netlist.internal.passes.KeptBits;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/**
 * Finds two sets of a register that each change one part of its old value, and so undo each other.
 */
final class LostUpdates {
  /** How many earlier sets each is compared with, which keeps long runs of them linear. */
  private static final int REMEMBERED = 8;

  /** A set, with the bits of the old value that it may keep and those that it may change. */
  record Update(Block block, Site site, BitSet kept, BitSet changed) {}

  private LostUpdates() {}

  static void check(
      ModuleBuilder module,
      Target register,
      List<Piece> pieces,
      Block block,
      Site site,
      Warnings warnings) {
    Update update = new Update(block, site, new BitSet(), new BitSet());
    for (Piece piece : pieces) {
      Net old = Objects.requireNonNull(register.fallback).get(piece.leaf());
      int start = register.start(piece);
      KeptBits bits = module.keptBits(piece.value(), old);
      bits.kept().stream().forEach(bit -> update.kept.set(start + bit));
      update.changed.set(start, start + old.width());
      bits.unchanged().stream().forEach(bit -> update.changed.clear(start + bit));
    }
    if (update.kept.isEmpty()) {
      return;
    }
    for (Update earlier : register.updates) {
      if (earlier.changed.intersects(update.kept)
          && update.changed.intersects(earlier.kept)
          && !areExclusive(module, earlier.block, block)) {
        warnings.add(
            Slip.LOST_UPDATE,
            site,
            "this set and the one at "
                + earlier.site
                + " each change a part of the register's old value, so where both apply that one is"
                + " lost; set only the part, as in reg.bit(0).set(1) or reg.part(...).set(...)");
      }
    }
    if (register.updates.size() == REMEMBERED) {
      register.updates.remove(0);
    }
    register.updates.add(update);
  }

  private static boolean areExclusive(ModuleBuilder module, Block first, Block second) {
    for (Block a = first; a.chain != null; a = a.chain.parent) {
      for (Block b = second; b.chain != null; b = b.chain.parent) {
        if (a.chain == b.chain && a != b) {
          return true;
        }
      }
    }
    return module.areExclusive(first.condition, second.condition);
  }
}
