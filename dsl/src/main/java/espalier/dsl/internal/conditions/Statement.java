package espalier.dsl.internal.conditions;

import espalier.dsl.internal.build.Piece;
import java.util.List;

/** What a block holds, in the order in which the designer wrote it. */
sealed interface Statement permits Statement.Assignment, Chain {
  record Assignment(Target target, List<Piece> pieces) implements Statement {}
}
