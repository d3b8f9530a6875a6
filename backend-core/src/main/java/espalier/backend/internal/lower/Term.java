package espalier.backend.internal.lower;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Strength;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A value as it is printed: a signal with a name, or part of the one expression that uses it. The
 * passes of this package fill it in, and printers only read it. Terms compare by identity.
 */
public final class Term {
  final Form form;
  final int width;
  final Term[] operands;

  /** The node of the graph that this term is, or is a part of. */
  final int node;

  int low;
  boolean signed;
  boolean pattern;
  @Nullable BV value;
  @Nullable Term initial;

  /** The user's name, which at the strength of a context is only a stem for one. */
  @Nullable String label;

  Strength strength = Strength.NONE;
  boolean annotated;

  /** Must stay inside the expression that guards it. */
  boolean guarded;

  int uses;

  /** A measure of the expression's length. */
  int weight;

  boolean named;
  boolean condition;

  /** Its place among the terms that are printed. */
  int index;

  boolean inStatement;

  /** Must be assigned in a block, where it waits for a wave of changes to end. */
  boolean settles;

  /** Whether some expression reads all of it, rather than slices. */
  boolean readWhole;

  @Nullable String name;

  Term(Form form, int width, int node, Term[] operands) {
    this.form = form;
    this.width = width;
    this.node = node;
    this.operands = operands;
    this.named = form.isDeclared();
  }

  public Form form() {
    return form;
  }

  public int width() {
    return width;
  }

  public Term operand(int position) {
    return operands[position];
  }

  public List<Term> operands() {
    return Arrays.asList(operands);
  }

  /** The lowest bit that a slice or a word takes. */
  public int low() {
    return low;
  }

  public int high() {
    return low + width - 1;
  }

  /** Whether the operator reads its operands as two's complement. */
  public boolean isSigned() {
    return signed;
  }

  /** Whether a literal is a code or a mask, rather than a number. */
  public boolean isPattern() {
    return pattern;
  }

  /** The value of a literal or a constant. */
  public BV value() {
    return Objects.requireNonNull(value);
  }

  /** A register's literal or constant at power-up; null for any other term. */
  public @Nullable Term initial() {
    return initial;
  }

  /** What a signal or an output is assigned: its own expression, or the value that it passes on. */
  public Term source() {
    return form == Form.OUTPUT || form == Form.COPY ? operands[0] : this;
  }

  public boolean isLiteral() {
    return form == Form.LITERAL;
  }

  public boolean isNamed() {
    return named;
  }

  /** Whether its users print it in place, as an expression of this form. */
  public boolean isInline(Form wanted) {
    return !named && form == wanted;
  }

  public String name() {
    return Objects.requireNonNull(name);
  }

  /** Whether its expression is a comparison or logic on one: a boolean, to VHDL. */
  public boolean isCondition() {
    return condition;
  }

  /** Whether an operand goes on with this term's list of conditions, and so needs no brackets. */
  public boolean listsConditions(int position) {
    Term operand = operands[position];
    return (form == Form.AND || form == Form.OR) && operand.isInline(form) && operand.condition;
  }

  /** Whether it asks if a signal is, or is not, one member of an enum. */
  boolean testsState() {
    return (form == Form.EQ || form == Form.NE)
        && operands[1].form == Form.CONSTANT
        && operands[1].hasOwnLabel();
  }

  boolean hasOwnLabel() {
    return strength == Strength.VARIABLE || strength == Strength.EXPLICIT;
  }
}
