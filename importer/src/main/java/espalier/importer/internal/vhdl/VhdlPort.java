package espalier.importer.internal.vhdl;

import espalier.importer.internal.eval.Evaluator;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.PortDeclaration;
import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Problem;
import espalier.importer.internal.lex.Lexeme;
import espalier.netlist.internal.ir.Port;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A port as its entity declares it. A black box has one port for each of its {@link #leaves}.
 *
 * @param type the text of its type
 * @param openLength for an array with no range, the name of the parameter that gives its length
 */
record VhdlPort(
    PortDeclaration declaration, List<Lexeme> type, Layout layout, @Nullable String openLength) {

  /**
   * A port that is no record, or a field of one.
   *
   * @param path what selects it from its port, such as {@code .header.id}
   */
  record Leaf(String name, String path, Layout layout) {}

  String name() {
    return declaration.name();
  }

  List<Leaf> leaves() {
    List<Leaf> leaves = new ArrayList<>();
    collect(new Leaf(name(), "", layout), leaves);
    return leaves;
  }

  private void collect(Leaf part, List<Leaf> leaves) {
    if (leaves.size() > 10_000) {
      throw declaration.position().error("this record has too many fields; wrap the entity");
    } else if (part.layout instanceof Layout.Fields record) {
      record
          .fields()
          .forEach(
              (field, inner) ->
                  collect(
                      new Leaf(part.name + "_" + field, part.path + "." + field, inner), leaves));
    } else {
      leaves.add(part);
    }
  }

  boolean isPlain() {
    return layout.isPlain() && openLength == null;
  }

  /** The ports that a black box has for it. */
  List<PortDeclaration> flattened() {
    Position at = declaration.position();
    if (isPlain() && isUnderstood(declaration.type())) {
      return List.of(declaration);
    } else if (!layout.isPlain() && declaration.direction() == Port.Direction.INOUT) {
      throw at.error(
          "the inout "
              + name()
              + " is not a bit or a vector; wrap the entity in one with plain ports");
    }
    return leaves().stream()
        .map(
            leaf ->
                new PortDeclaration(
                    leaf.name,
                    declaration.direction(),
                    leaf.layout.packed(at),
                    null,
                    declaration.buffer(),
                    at))
        .toList();
  }

  private static boolean isUnderstood(HdlType type) {
    return type instanceof HdlType.Named named
        ? isUnderstood(Evaluator.resolve(named))
        : !(type instanceof Problem);
  }
}
