package espalier.importer.internal;

import org.jspecify.annotations.Nullable;

/** A declared constant or type. Symbols compare by identity, as their trees can be deep. */
final class Symbol {
  enum Role {
    /** Can be set from outside the module. */
    PARAMETER,
    CONSTANT,
    TYPE,
    /** A type that could be set from outside the module; its default holds. */
    TYPE_PARAMETER
  }

  final String name;
  final Role role;
  final HdlType type;
  final @Nullable Expr value;
  final Position position;

  Symbol(String name, Role role, HdlType type, @Nullable Expr value, Position position) {
    this.name = name;
    this.role = role;
    this.type = type;
    this.value = value;
    this.position = position;
  }

  /** A name that hides others but can be used neither as a type nor as a value. */
  static Symbol unusable(String name, Position position, Problem problem) {
    return new Symbol(name, Role.CONSTANT, problem, problem, position);
  }

  boolean isType() {
    return role == Role.TYPE || role == Role.TYPE_PARAMETER;
  }
}
