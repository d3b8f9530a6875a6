package espalier.backend.vhdl.internal;

import static espalier.backend.vhdl.internal.VhdlType.BIT;
import static espalier.backend.vhdl.internal.VhdlType.BOOLEAN;
import static espalier.backend.vhdl.internal.VhdlType.SIGNED;
import static espalier.backend.vhdl.internal.VhdlType.UNSIGNED;
import static espalier.backend.vhdl.internal.VhdlType.VECTOR;

import espalier.backend.internal.lower.Form;
import espalier.backend.internal.lower.Literals;
import espalier.backend.internal.lower.LoweredModule;
import espalier.backend.internal.lower.Term;
import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Text;
import espalier.netlist.BV;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Expressions, each in the type that its place wants, with as few conversions as will do. The
 * recursion is as shallow as lowering left the expressions.
 */
final class VhdlExpressions {
  /** The most zeros that are written out in front of a single bit. */
  private static final int MOST_ZEROS = 8;

  /** An expression, and whether it needs brackets to be an operand. */
  private record Code(Object text, VhdlType type, boolean compound) {}

  private final Syntax syntax;
  private final LoweredModule module;
  private final VhdlLiterals literals;

  VhdlExpressions(Syntax syntax, LoweredModule module, VhdlLiterals literals) {
    this.syntax = syntax;
    this.module = module;
    this.literals = literals;
  }

  /** All that is assigned to a target of this type. */
  Object assigned(Term term, VhdlType type) {
    return term.isNamed() ? as(term, type).text : definition(term, type);
  }

  /** The same, with the term's own expression even if it has a name. */
  Object definition(Term term, VhdlType type) {
    if (term.isLiteral()) {
      return literals.assigned(term.value(), type);
    }
    if (term.form() == Form.CONCAT) {
      return parts(term.operands(), type);
    }
    if (term.form() == Form.REPEAT && term.operand(0).width() == 1) {
      return syntax.fill("everyIs", as(term.operand(0), BIT).text);
    }
    Code code = expression(term, type);
    if (code.type == BOOLEAN) {
      return syntax
          .fill("either")
          .with("test", code.text)
          .with("a", syntax.fill("bit", "1"))
          .with("b", syntax.fill("bit", "0"));
    }
    Object value = convert(code, type).text;
    return term.form() == Form.READ ? withinDepth(term, value) : value;
  }

  Object test(Term term) {
    return as(term, BOOLEAN).text;
  }

  /** What a port of an instance is connected to. A signal passes with no delta cycle. */
  Object actual(Term term) {
    if (term.isNamed() && term.form() == Form.INPUT) {
      return term.name();
    }
    Code code = term.isInline(Form.SLICE) ? slice(term) : null;
    VhdlType type = VhdlType.ofPort(term.width());
    return (code == null ? as(term, type) : convert(code, type)).text;
  }

  /** A signal or a slice of one, in its {@link #ownType}. */
  Object unconverted(Term term) {
    return term.isNamed() ? term.name() : slice(term).text;
  }

  VhdlType ownType(Term term) {
    return term.isNamed() ? VhdlType.declared(term) : slice(term).type;
  }

  Object number(Term term) {
    return as(term, UNSIGNED).text;
  }

  Object target(Term term) {
    return term.form() == Form.WORD ? word(term).text : unconverted(term);
  }

  private Code as(Term term, VhdlType type) {
    return convert(code(term, type), type);
  }

  /** The term in the wanted type if that is free, and else in its own. */
  private Code code(Term term, VhdlType wanted) {
    if (!term.isNamed()) {
      return expression(term, wanted);
    }
    return resolved(term, new Code(term.name(), VhdlType.declared(term), false));
  }

  /** A pad may be pulled weakly, and logic must read that as a plain level. */
  private Code resolved(Term signal, Code code) {
    return module.isPad(signal) ? primary(code.type, syntax.fill("strong", code.text)) : code;
  }

  private Code expression(Term term, VhdlType wanted) {
    return switch (term.form()) {
      case LITERAL -> literal(term.value(), wanted);
      case NOT, AND, OR, XOR -> logic(term, wanted);
      case PARITY -> primary(BIT, syntax.fill("parity", typed(term.operand(0), UNSIGNED)));
      case NEG -> new Code(syntax.fill("neg", operand(term, 0, UNSIGNED)), UNSIGNED, true);
      case ADD, SUB -> {
        VhdlType type = sharedType(term, SIGNED);
        yield infix(term, type, number(term, 0, type), number(term, 1, type));
      }
      case MUL, PRODUCT -> product(term);
      case QUOT, REM -> {
        VhdlType type = VhdlType.number(term.isSigned());
        yield infix(term, type, typed(term.operand(0), type), typed(term.operand(1), type));
      }
      case EQ, NE, LT, LE, GT, GE -> comparison(term);
      case SHL, SHR -> {
        VhdlType type = VhdlType.number(term.isSigned());
        Object value = typed(term.operand(0), type);
        yield primary(type, syntax.binary(term.form().word(), value, index(term.operand(1))));
      }
      case CONCAT -> qualified(wanted, parts(term.operands(), wanted));
      case REPEAT -> qualified(wanted, repetition(term, wanted));
      case LOOKUP -> lookUp(term);
      case SLICE -> resolved(term.operand(0), slice(term));
      case ZEXT, SEXT -> extension(term, wanted);
      case READ, WORD -> word(term);
      default -> throw new IllegalStateException(term.form() + " is no expression");
    };
  }

  private Code literal(BV value, VhdlType wanted) {
    VhdlType type = wanted == BOOLEAN ? BIT : wanted;
    return new Code(literals.inContext(value, type), type, false);
  }

  private Code convert(Code code, VhdlType type) {
    if (code.type == type) {
      return code;
    }
    if (type == BOOLEAN) {
      return new Code(
          syntax.fill("is").with("a", bracketed(code)).with("digit", "1"), BOOLEAN, true);
    }
    return code.type == BIT
        ? qualified(type, syntax.fill("single", code.text))
        : primary(
            type, syntax.fill("convert").with("type", syntax.fill(type.mark)).with("a", code.text));
  }

  private Code logic(Term term, VhdlType wanted) {
    VhdlType type;
    if (term.width() > 1) {
      type = sharedType(term, VECTOR);
    } else {
      boolean readsAsTest = wanted == BOOLEAN && term.form() != Form.XOR && !hasLiteral(term);
      type = term.isCondition() || readsAsTest ? BOOLEAN : BIT;
    }
    if (term.form() != Form.NOT) {
      return infix(term, type, operand(term, 0, type), operand(term, 1, type));
    }
    Term value = term.operand(0);
    if (type == BOOLEAN && (value.isNamed() || value.form() == Form.SLICE)) {
      return new Code(
          syntax.fill("is").with("a", as(value, BIT).text).with("digit", "0"), BOOLEAN, true);
    }
    return new Code(syntax.fill("not", operand(term, 0, type)), type, true);
  }

  private static boolean hasLiteral(Term term) {
    return term.operand(0).isLiteral() || term.operand(term.operands().size() - 1).isLiteral();
  }

  private Code comparison(Term term) {
    VhdlType type = VhdlType.number(term.isSigned());
    if (term.operand(0).width() == 1) {
      type = BIT;
    } else if (term.form() == Form.EQ || term.form() == Form.NE) {
      boolean longLiteral = hasLiteral(term) && term.operand(0).width() > MOST_ZEROS;
      type = longLiteral ? UNSIGNED : sharedType(term, VECTOR);
    }
    return infix(term, BOOLEAN, number(term, 0, type), number(term, 1, type));
  }

  /** A product is as wide as both operands, and only an unsigned resize keeps the low bits. */
  private Code product(Term term) {
    VhdlType type = VhdlType.number(term.isSigned());
    Text text = syntax.binary("mul", factor(term, 0, type), factor(term, 1, type));
    Code product = new Code(text, type, true);
    int full = factorWidth(term, 0) + factorWidth(term, 1);
    if (full == term.width()) {
      return product;
    }
    Code whole = full > term.width() ? convert(product, UNSIGNED) : product;
    return resized(whole.type, whole.text, term.width());
  }

  private Object factor(Term product, int position, VhdlType type) {
    Term term = product.operand(position);
    if (!term.isLiteral()) {
      return operand(product, position, type);
    }
    int width = factorWidth(product, position);
    return literals.typed(
        type == SIGNED ? term.value().sext(width) : term.value().zext(width), type);
  }

  /** GHDL's synthesis crashes on a constant of over 32 bits in a product of 64 or fewer. */
  private static int factorWidth(Term product, int position) {
    Term factor = product.operand(position);
    int pastSixtyFour = Long.SIZE + 1 - product.operand(1 - position).width();
    return factor.isLiteral() && factor.width() > Integer.SIZE
        ? Math.max(factor.width(), pastSixtyFour)
        : factor.width();
  }

  private Code extension(Term term, VhdlType wanted) {
    Term value = term.operand(0);
    if (term.form() == Form.ZEXT && value.width() == 1 && term.width() <= MOST_ZEROS + 1) {
      Object zeros = literals.inContext(BV.zero(term.width() - 1), wanted);
      return qualified(wanted, syntax.fill("concat", List.of(zeros, operand(term, 0, BIT))));
    }
    VhdlType type = VhdlType.number(term.form() == Form.SEXT);
    return resized(type, typed(value, type), term.width());
  }

  private Text repetition(Term term, VhdlType type) {
    Term part = term.operand(0);
    return part.width() == 1
        ? syntax.fill("repeat").with("high", term.width() - 1).with("a", as(part, BIT).text)
        : parts(Collections.nCopies(term.width() / part.width(), part), type);
  }

  private Code lookUp(Term term) {
    Term table = term.operand(0);
    Term index = term.operand(1);
    Object argument = as(index, index.width() == 1 ? BIT : UNSIGNED).text;
    return primary(
        VhdlType.declared(table),
        syntax.fill("convert").with("type", table.name()).with("a", argument));
  }

  private Text parts(List<Term> terms, VhdlType type) {
    List<Object> parts = new ArrayList<>();
    for (Term part : terms) {
      parts.add(bracketed(as(part, part.width() == 1 ? BIT : type)));
    }
    return syntax.fill("concat", parts);
  }

  private Code slice(Term term) {
    return select(term.operand(0).name(), VhdlType.declared(term.operand(0)), term);
  }

  private Code word(Term term) {
    Term memory = term.operand(0);
    Code word = element(VhdlType.declared(memory), memory.name(), index(term.operand(1)), null);
    return term.width() == memory.width() ? word : select(word.text, word.type, term);
  }

  private Code select(Object whole, VhdlType type, Term bits) {
    return bits.width() == 1
        ? element(BIT, whole, bits.high(), null)
        : element(type, whole, bits.high(), bits.low());
  }

  /** An index past the end aborts a simulation, even if it lasts one delta cycle. */
  private Object withinDepth(Term read, Object word) {
    Text test = isWithinDepth(read);
    return test == null
        ? word
        : syntax
            .fill("either")
            .with("test", test)
            .with("a", word)
            .with("b", literals.filled(read.width(), "0"));
  }

  /** Null if every address is. */
  @Nullable Text isWithinDepth(Term read) {
    int depth = module.depth(read.operand(0));
    Term address = read.operand(1);
    return address.isLiteral() || depth >= 1L << address.width()
        ? null
        : syntax.binary("lt", typed(address, UNSIGNED), depth);
  }

  /** The word that a look-up reads, if its address is within the depth. */
  Object unguarded(Term read) {
    return word(read).text;
  }

  private Object index(Term term) {
    return term.isLiteral()
        ? (Object) term.value().longValue()
        : syntax.fill("toInteger", typed(term, UNSIGNED));
  }

  /** The given type if every operand has it without a conversion, and else unsigned. */
  private static VhdlType sharedType(Term user, VhdlType type) {
    for (Term term : user.operands()) {
      boolean has;
      if (term.isNamed() || term.form() == Form.SLICE) {
        has = VhdlType.declared(term.isNamed() ? term : term.operand(0)) == type;
      } else if (type == VECTOR) {
        has = term.isLiteral() || (term.form().isLogic() && sharedType(term, type) == type);
      } else {
        boolean sum = term.form() == Form.ADD || term.form() == Form.SUB;
        has =
            term.isLiteral() || term.form() == Form.SEXT || (sum && sharedType(term, type) == type);
      }
      if (!has) {
        return UNSIGNED;
      }
    }
    return type;
  }

  /** An operand of an operator that also takes an integer. */
  private Object number(Term user, int position, VhdlType type) {
    Term term = user.operand(position);
    if (term.isPattern()
        && term.width() <= Literals.PIECE
        && (term.width() % 4 == 0 || term.width() <= Literals.LONGEST_BINARY)) {
      return literals.inContext(term.value(), type);
    }
    if (term.isLiteral() && type == UNSIGNED && Literals.isSmall(term.value())) {
      return term.value().longValue();
    }
    if (term.isLiteral() && type == SIGNED && Literals.isSmallSigned(term.value())) {
      long value = term.value().signedLongValue();
      return value >= 0 || user.form().isComparison() ? (Object) value : typed(term, type);
    }
    return operand(user, position, type);
  }

  /** An argument of an overloaded function, which must show its own type. */
  private Object typed(Term term, VhdlType type) {
    return term.isLiteral() ? literals.typed(term.value(), type) : as(term, type).text;
  }

  private Object operand(Term user, int position, VhdlType type) {
    Term term = user.operand(position);
    if (term.isLiteral() && type == BOOLEAN) {
      return String.valueOf(!term.value().isZero());
    }
    Code own = code(term, type);
    Code code = convert(own, type);
    boolean inline = !term.isNamed() && own.type == type;
    boolean binary = user.form().isLogic() && user.form() != Form.NOT;
    boolean isTest = type == BOOLEAN && (!inline || !term.form().isLogic());
    boolean plain =
        (inline
                && (position == 0 || user.listsConditions(position))
                && term.form().chainsInto(user.form()))
            || (binary && (isTest || term.isInline(Form.NOT)));
    return plain ? code.text : bracketed(code);
  }

  private Object bracketed(Code code) {
    return code.compound ? syntax.fill("brackets", code.text) : code.text;
  }

  private Code infix(Term term, VhdlType type, Object a, Object b) {
    return new Code(syntax.binary(term.form().word(), a, b), type, true);
  }

  private Code qualified(VhdlType type, Object text) {
    return primary(
        type, syntax.fill("qualify").with("type", syntax.fill(type.mark)).with("a", text));
  }

  private Code resized(VhdlType type, Object value, int width) {
    return primary(type, syntax.fill("resize").with("a", value).with("width", width));
  }

  private Code element(VhdlType type, Object whole, Object high, @Nullable Object low) {
    return primary(
        type, syntax.fill("select").with("a", whole).with("high", high).with("low", low));
  }

  /** An expression that needs no brackets. */
  private static Code primary(VhdlType type, Text text) {
    return new Code(text, type, false);
  }
}
