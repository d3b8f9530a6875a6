package espalier.backend.vhdl.internal;

import espalier.backend.internal.lower.Form;
import espalier.backend.internal.lower.Term;

/** The types of expressions. */
enum VhdlType {
  BIT("bitType"),
  BOOLEAN("booleanType"),
  VECTOR("vector"),
  UNSIGNED("unsigned"),
  SIGNED("signed");

  /** The template for the type's name. */
  final String mark;

  VhdlType(String mark) {
    this.mark = mark;
  }

  static VhdlType ofPort(int width) {
    return width == 1 ? BIT : VECTOR;
  }

  static VhdlType number(boolean signed) {
    return signed ? SIGNED : UNSIGNED;
  }

  /** What a port drives has the port's type. All else is a number, to spare conversions. */
  static VhdlType declared(Term term) {
    Form form = term.form();
    boolean onPort = form == Form.INPUT || form == Form.OUTPUT || form == Form.RESULT;
    return onPort || term.width() == 1 ? ofPort(term.width()) : UNSIGNED;
  }
}
