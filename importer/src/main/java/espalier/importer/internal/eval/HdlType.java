package espalier.importer.internal.eval;

import java.util.List;

/** A type of either language, whose width may depend on parameters. */
public sealed interface HdlType
    permits Problem, HdlType.Basic, HdlType.Named, HdlType.Array, HdlType.Signing, HdlType.Struct {

  /** The type of a Verilog declaration that names none. */
  HdlType IMPLICIT = new Basic("wire", Form.IMPLICIT, 1, false);

  /** What the values of a type are. */
  enum Form {
    /** Verilog's omitted type: one bit for a port, and the value's own type for a parameter. */
    IMPLICIT,
    SCALAR,
    VECTOR,
    /** A VHDL vector with no range. */
    UNCONSTRAINED,
    INTEGER,
    BOOLEAN,
    REAL,
    STRING
  }

  /** Verilog's ranges run either way; VHDL's are empty if they run the wrong way. */
  enum Order {
    EITHER,
    TO,
    DOWNTO
  }

  record Basic(String name, Form form, int width, boolean signed) implements HdlType {}

  /** The type that a name declares, or the type of the constant of that name. */
  record Named(Expr.Name name) implements HdlType {}

  /** A packed array, or the range put on an unconstrained vector. */
  record Array(HdlType element, Expr left, Order order, Expr right, Position position)
      implements HdlType {}

  record Signing(HdlType type, boolean signed) implements HdlType {}

  record Struct(List<HdlType> members, boolean union, Position position) implements HdlType {}
}
