package espalier.backend.internal.lower;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Strength;
import espalier.netlist.internal.ir.Widths;
import org.jspecify.annotations.Nullable;

/** Lowers the operators whose meaning the languages lack at some widths, or for some operands. */
public final class Arithmetic {
  /** Verilator has no signed product and no quotient that is wider. */
  public static final int WIDEST_NATIVE = 512;

  /** Icarus divides wider values by routines of its own, one of them for clocked blocks. */
  static final int HOST_WORD = 64;

  /** A wider shift amount could overflow an integer of VHDL. */
  private static final int WIDEST_AMOUNT = 30;

  private final Terms terms;

  Arithmetic(Terms terms) {
    this.terms = terms;
  }

  Term lower(Op op, Term a, Term b) {
    if (a.width == 1) {
      return onOneBit(op, a, b);
    }
    return switch (op) {
      case ADD -> terms.apply(Form.ADD, a, b);
      case SUB -> isZero(a) ? terms.apply(Form.NEG, b) : terms.apply(Form.SUB, a, b);
      case MUL -> multiply(a, b);
      case UQUOT -> divide(Form.QUOT, false, a, b);
      case UREM -> divide(Form.REM, false, a, b);
      case SQUOT -> divide(Form.QUOT, true, a, b);
      case SREM -> divide(Form.REM, true, a, b);
      case ULT -> less(false, a, b);
      case SLT -> less(true, a, b);
      case SHL -> shift(Form.SHL, false, a, b);
      case LSHR -> shift(Form.SHR, false, a, b);
      case ASHR -> shift(Form.SHR, true, a, b);
      default -> throw new IllegalArgumentException(op + " is not arithmetic");
    };
  }

  /** VHDL's single bits have only logic. */
  private Term onOneBit(Op op, Term a, Term b) {
    return switch (op) {
      case ADD, SUB -> terms.apply(Form.XOR, a, b);
      case MUL -> terms.apply(Form.AND, a, b);
      case UQUOT, SQUOT -> terms.apply(Form.OR, a, terms.apply(Form.NOT, b));
      case UREM, SREM, SLT -> terms.apply(Form.AND, a, terms.apply(Form.NOT, b));
      case ULT -> terms.apply(Form.AND, terms.apply(Form.NOT, a), b);
      case SHL, LSHR -> terms.apply(Form.AND, a, terms.isEqual(b, BV.zero(b.width)));
      case ASHR -> a;
      default -> throw new IllegalArgumentException(op + " is not arithmetic");
    };
  }

  private Term less(boolean signed, Term a, Term b) {
    return a.value != null
        ? terms.apply(Form.GT, signed, 1, b, a)
        : terms.apply(Form.LT, signed, 1, a, b);
  }

  private Term shift(Form form, boolean signed, Term value, Term amount) {
    int width = value.width;
    if (amount.width <= WIDEST_AMOUNT) {
      return terms.apply(form, signed, width, value, terms.signal(amount));
    }
    int needed = Widths.below(width);
    Term excess = terms.slice(amount, needed, amount.width - needed);
    return terms.mux(
        terms.isEqual(excess, BV.zero(excess.width)),
        shift(form, signed, value, terms.slice(amount, 0, needed)),
        signed
            ? terms.apply(Form.SEXT, false, width, terms.signBit(value))
            : terms.literal(BV.zero(width)));
  }

  /** Shows synthesis the true size of a product of extended operands. */
  private Term multiply(Term a, Term b) {
    boolean signed = isExtension(a, Form.SEXT) || isExtension(b, Form.SEXT);
    boolean extended = signed || isExtension(a, Form.ZEXT) || isExtension(b, Form.ZEXT);
    if (extended && (!signed || a.width <= WIDEST_NATIVE)) {
      Term left = narrow(a, signed);
      Term right = narrow(b, signed);
      if (left != null && right != null) {
        return terms.apply(Form.PRODUCT, signed, a.width, left, right);
      }
    }
    return terms.apply(Form.MUL, a, b);
  }

  /** A narrower term that extends to this one, if there is any. */
  private @Nullable Term narrow(Term term, boolean signed) {
    if (term.isLiteral()) {
      BV value = term.value();
      int bits = signed ? value.asSigned().bitLength() + 1 : value.asUnsigned().bitLength();
      bits = Math.max(2, bits);
      return bits < term.width ? terms.literal(value.trunc(bits)) : null;
    }
    if (isExtension(term, signed ? Form.SEXT : Form.ZEXT)) {
      return term.operands[0];
    }
    return isExtension(term, Form.ZEXT)
        ? terms.apply(Form.ZEXT, false, term.operands[0].width + 1, term.operands[0])
        : null;
  }

  private static boolean isExtension(Term term, Form form) {
    return term.form == form && term.strength != Strength.EXPLICIT && !term.annotated;
  }

  private Term divide(Form form, boolean signed, Term a, Term b) {
    int width = a.width;
    BV zero = BV.zero(width);
    BV ones = BV.maxUnsigned(width);
    Term result;
    if (signed && width > WIDEST_NATIVE) {
      result = divideMagnitudes(form, a, b);
    } else {
      result = terms.apply(form, signed, width, a, b);
      // Verilator is wrong for the most negative value over -1, and Icarus for a wide one over 1.
      BV unit = signed ? ones : BV.one(width);
      if ((signed || width > HOST_WORD) && mayBe(b, unit)) {
        result.guarded = true;
        Term quotient = signed ? terms.apply(Form.NEG, a) : a;
        Term exact = form == Form.QUOT ? quotient : terms.literal(zero);
        result = terms.mux(terms.isEqual(b, unit), exact, result);
      }
      result.guarded = mayBe(b, zero);
    }
    return mayBe(b, zero)
        ? terms.mux(terms.isEqual(b, zero), form == Form.QUOT ? terms.literal(ones) : a, result)
        : result;
  }

  private Term divideMagnitudes(Form form, Term a, Term b) {
    Term result = divide(form, false, negateIf(terms.signBit(a), a), negateIf(terms.signBit(b), b));
    Term sign = terms.signBit(a);
    return negateIf(
        form == Form.QUOT ? terms.apply(Form.XOR, sign, terms.signBit(b)) : sign, result);
  }

  private Term negateIf(Term select, Term value) {
    return terms.mux(select, terms.apply(Form.NEG, value), value);
  }

  private static boolean mayBe(Term term, BV value) {
    return term.value == null || term.value.equals(value);
  }

  private static boolean isZero(Term term) {
    return term.isLiteral() && term.value().isZero();
  }
}
