package espalier.backend.verilog.internal;

import espalier.backend.internal.lower.Arithmetic;
import espalier.backend.internal.lower.Form;
import espalier.backend.internal.lower.Term;
import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Text;
import espalier.netlist.BV;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Expressions. Every signal is unsigned and every extension is written out, so no operand takes a
 * width or a sign from its context. The recursion is as shallow as lowering left the expressions.
 */
final class VerilogExpressions {
  /** A narrower value that is compared with all ones is more likely one case among several. */
  private static final int NARROWEST_REDUCTION = 9;

  private final Syntax syntax;
  private final VerilogLiterals literals;

  VerilogExpressions(Syntax syntax, VerilogLiterals literals) {
    this.syntax = syntax;
    this.literals = literals;
  }

  /** Whether the term is printed as a call of the module's own division. */
  static boolean needsLongDivision(Term term) {
    return (term.form() == Form.QUOT || term.form() == Form.REM)
        && term.width() > Arithmetic.WIDEST_NATIVE;
  }

  /** Whether the term's own expression selects bits of a signal. */
  static boolean selectsBits(Term term) {
    boolean selects = term.form() == Form.SLICE || term.form() == Form.SEXT;
    for (Term operand : term.operands()) {
      selects |= !operand.isNamed() && selectsBits(operand);
    }
    return selects;
  }

  /** All of a right side. */
  Object whole(Term term) {
    return term.isNamed() ? term.name() : definition(term);
  }

  /** For a place where unsigned neighbours would otherwise make a signed operator unsigned. */
  Object isolated(Term term) {
    return hasSignedResult(term) ? syntax.fill("unsigned", definition(term)) : whole(term);
  }

  Object test(Term term) {
    return term.isNamed() || !term.form().isLogic() ? whole(term) : logic(term, true);
  }

  /** The term's own expression, even if it has a name. */
  Object definition(Term term) {
    return switch (term.form()) {
      case LITERAL -> literals.of(term);
      case NOT, AND, OR, XOR -> logic(term, term.isCondition());
      case NEG, PARITY -> syntax.fill(term.form().word(), operand(term, 0));
      case ADD, SUB, MUL, SHL, LT, LE, GT, GE -> binary(term);
      case PRODUCT ->
          term.isSigned()
              ? syntax.binary("mul", factor(term, 0), factor(term, 1))
              : syntax.binary("mul", operand(term, 0), operand(term, 1));
      case EQ, NE -> {
        String reduction = reduction(term);
        yield reduction == null ? binary(term) : syntax.fill(reduction, operand(term, 0));
      }
      case QUOT, REM -> needsLongDivision(term) ? longDivision(term) : binary(term);
      case SHR ->
          term.isSigned()
              ? syntax.binary("arithmeticShr", signed(term.operand(0)), whole(term.operand(1)))
              : binary(term);
      case CONCAT -> syntax.fill("concat", Text.each(term.operands(), this::part));
      case REPEAT ->
          syntax
              .fill("repeat")
              .with("count", term.width() / term.operand(0).width())
              .with("a", whole(term.operand(0)));
      case LOOKUP ->
          syntax
              .fill("call")
              .with("name", term.operand(0).name())
              .with("a", isolated(term.operand(1)));
      case SLICE -> select(term.operand(0).name(), term);
      case ZEXT, SEXT -> syntax.fill("concat", List.of(fill(term), whole(term.operand(0))));
      case READ, WORD -> word(term);
      default -> throw new IllegalStateException(term.form() + " is no expression");
    };
  }

  /** An extension needs no braces of its own. */
  private Object part(Term term) {
    return term.isInline(Form.ZEXT)
        ? syntax.fill("parts", List.of(fill(term), whole(term.operand(0))))
        : whole(term);
  }

  private Text binary(Term term) {
    return term.isSigned()
        ? syntax.binary(term.form().word(), signed(term.operand(0)), signed(term.operand(1)))
        : syntax.binary(term.form().word(), operand(term, 0), operand(term, 1));
  }

  private Text logic(Term term, boolean logical) {
    Object a = logicOperand(term, 0, logical);
    return switch (term.form()) {
      case NOT -> syntax.fill("not").with("a", a).with("logical", logical);
      case XOR -> syntax.binary("xor", a, logicOperand(term, 1, logical));
      default ->
          syntax
              .fill(term.form().word())
              .with("a", a)
              .with("b", logicOperand(term, 1, logical))
              .with("logical", logical);
    };
  }

  private Object logicOperand(Term user, int position, boolean logical) {
    Term term = user.operand(position);
    if (term.isLiteral()) {
      return literals.pattern(term.value());
    }
    return bracketed(user, position, logical ? test(term) : isolated(term));
  }

  private Object operand(Term user, int position) {
    return bracketed(user, position, isolated(user.operand(position)));
  }

  /** Brackets every operator within another, so that a reader needs no table of precedence. */
  private Object bracketed(Term user, int position, Object text) {
    Term term = user.operand(position);
    boolean plain =
        term.isNamed()
            || hasSignedResult(term)
            || switch (term.form()) {
              case LITERAL, SLICE, CONCAT, REPEAT, LOOKUP, ZEXT, SEXT -> true;
              case NOT -> user.operands().size() == 2 && reduction(user) == null;
              default ->
                  user.listsConditions(position)
                      || (position == 0 && term.form().chainsInto(user.form()));
            };
    return plain ? text : syntax.fill("brackets", text);
  }

  private Text factor(Term product, int position) {
    Term term = product.operand(position);
    return term.isLiteral() ? literals.factor(term.value()) : signed(term);
  }

  private Text signed(Term term) {
    return term.isLiteral() ? literals.signed(term.value()) : syntax.fill("signed", whole(term));
  }

  private static boolean hasSignedResult(Term term) {
    return !term.isNamed() && term.isSigned() && !term.form().isComparison();
  }

  /** The template for a comparison that asks whether any bit or every bit is set. */
  private static @Nullable String reduction(Term term) {
    if (!term.form().isComparison() || !term.operand(1).isLiteral()) {
      return null;
    }
    BV value = term.operand(1).value();
    if (term.form() == Form.NE && value.width() > 1 && value.isZero()) {
      return "any";
    }
    boolean allOnes = value.width() >= NARROWEST_REDUCTION && value.isAllOnes();
    return term.form() == Form.EQ && allOnes ? "all" : null;
  }

  private Text longDivision(Term term) {
    Text remainder = syntax.fill("bit", term.form() == Form.REM);
    return syntax
        .fill("divide")
        .with("width", term.width())
        .with("a", whole(term.operand(0)))
        .with("b", whole(term.operand(1)))
        .with("remainder", remainder);
  }

  /** The bits that an extension adds. */
  private Object fill(Term extension) {
    Term value = extension.operand(0);
    int count = extension.width() - value.width();
    if (extension.form() == Form.ZEXT) {
      return literals.number(BV.zero(count));
    }
    Object sign;
    if (value.width() == 1) {
      sign = whole(value);
    } else if (value.isNamed()) {
      sign =
          syntax
              .fill("select")
              .with("a", value.name())
              .with("high", value.width() - 1)
              .with("low", null);
    } else {
      sign =
          syntax
              .fill("select")
              .with("a", value.operand(0).name())
              .with("high", value.high())
              .with("low", null);
    }
    return count == 1 ? sign : syntax.fill("repeat").with("count", count).with("a", sign);
  }

  private Text word(Term term) {
    Term memory = term.operand(0);
    Text word =
        syntax
            .fill("select")
            .with("a", memory.name())
            .with("high", whole(term.operand(1)))
            .with("low", null);
    return term.width() == memory.width() ? word : select(word, term);
  }

  private Text select(Object whole, Term bits) {
    return syntax
        .fill("select")
        .with("a", whole)
        .with("high", bits.high())
        .with("low", bits.width() == 1 ? null : bits.low());
  }
}
