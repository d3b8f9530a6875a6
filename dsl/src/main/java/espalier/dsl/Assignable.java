package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.ModuleBuilder;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.build.Parts;
import espalier.dsl.internal.build.Piece;
import espalier.dsl.internal.conditions.Target;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A whole register, wire or port, which checks the types of what is set in it. */
final class Assignable {
  private final ModuleBuilder module;
  private final Type<?> type;
  private final Data value;
  private final Target target;
  private @Nullable Parts parts;
  private List<SignalType<?>> leaves = List.of();

  Assignable(ModuleBuilder module, Type<?> type, Data value, Target target) {
    this.module = module;
    this.type = type;
    this.value = value;
    this.target = target;
  }

  void set(Data next) {
    target.set(Shapes.nets(target.describe(), type, next));
  }

  Parts parts() {
    module.checkOpen();
    if (parts == null) {
      parts = new Parts(module, Shapes.nets(value));
      leaves = type.leaves();
    }
    return parts;
  }

  /** The part was read from the probes. */
  void setPart(Data part, Data next) {
    Type<?> partType = Shapes.typeOf(part);
    List<Net> places = Shapes.nets(part);
    List<Net> values = Shapes.nets("this part of " + target.describe(), partType, next);
    List<SignalType<?>> valueTypes = partType.leaves();
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      for (Piece piece : parts().pieces(places.get(i), values.get(i))) {
        SignalType<?> leaf = leaves.get(piece.leaf());
        boolean whole = leaf.equals(valueTypes.get(i)) && piece.value().width() == leaf.width();
        if (leaf.hasIllegalPatterns() && !whole) {
          throw error(
              "setting some bits of " + leaf + " could leave it out of range; set all of it");
        }
        pieces.add(piece);
      }
    }
    if (!pieces.isEmpty()) {
      target.setPart(pieces);
    }
  }
}
