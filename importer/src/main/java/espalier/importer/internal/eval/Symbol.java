package espalier.importer.internal.eval;

import org.jspecify.annotations.Nullable;

/** A declared constant or type. Symbols compare by identity, as their trees can be deep. */
public final class Symbol {
  public enum Role {
    /** Can be set from outside the module. */
    PARAMETER,
    /** A VHDL generic such as a time or an array, which is set with the text of its value. */
    WRITTEN_PARAMETER,
    CONSTANT,
    TYPE,
    /** A type that could be set from outside the module; its default holds. */
    TYPE_PARAMETER
  }

  public final String name;
  final Role role;
  public final HdlType type;
  public final @Nullable Expr value;
  public final Position position;

  public Symbol(String name, Role role, HdlType type, @Nullable Expr value, Position position) {
    this.name = name;
    this.role = role;
    this.type = type;
    this.value = value;
    this.position = position;
  }

  /** A name that hides others but can be used neither as a type nor as a value. */
  public static Symbol unusable(String name, Position position, Problem problem) {
    return new Symbol(name, Role.CONSTANT, problem, problem, position);
  }

  public boolean isSettable() {
    return role == Role.PARAMETER || role == Role.WRITTEN_PARAMETER;
  }

  public boolean isWrittenOut() {
    return role == Role.WRITTEN_PARAMETER;
  }

  public boolean isType() {
    return role == Role.TYPE || role == Role.TYPE_PARAMETER;
  }
}
