package espalier.dsl.internal.build;

import espalier.dsl.internal.trace.Caller;
import espalier.dsl.internal.trace.Errors;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Semantics;
import espalier.netlist.internal.ir.Strength;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The bits under a signal: a constant, which needs no circuit, or a node of one module. Callers
 * check widths. A value of zero width is always a constant, and so never reaches a graph.
 */
public final class Net {
  public static final Net EMPTY = of(BV.zero(0));
  public static final Net FALSE = of(BV.bool(false));
  public static final Net TRUE = of(BV.bool(true));

  private final int width;
  private final int node;
  private final @Nullable ModuleBuilder module;
  private final @Nullable BV constant;
  private final @Nullable String symbol;

  Net(ModuleBuilder module, int node, int width) {
    this.width = width;
    this.node = node;
    this.module = module;
    this.constant = null;
    this.symbol = null;
  }

  private Net(BV constant, @Nullable String symbol) {
    this.width = constant.width();
    this.node = Graph.NONE;
    this.module = null;
    this.constant = constant;
    this.symbol = symbol;
  }

  public static Net of(BV value) {
    return new Net(value, null);
  }

  /** A constant that the HDL calls by a name. */
  public static Net of(BV value, @Nullable String symbol) {
    return new Net(value, symbol);
  }

  public static Net of(int width, long value) {
    return of(BV.of(width, value));
  }

  public static Net zero(int width) {
    return of(BV.zero(width));
  }

  public static Net ones(int width) {
    return of(BV.maxUnsigned(width));
  }

  public int width() {
    return width;
  }

  public boolean isConstant() {
    return constant != null;
  }

  /** Whether this is a constant with no bit set. */
  public boolean isZero() {
    return constant != null && constant.isZero();
  }

  /** Whether this is a constant with every bit set. */
  public boolean isAllOnes() {
    return constant != null && constant.isAllOnes();
  }

  /** Only for a constant. */
  public BV value() {
    return Objects.requireNonNull(constant);
  }

  /** Null for a constant. */
  public @Nullable ModuleBuilder module() {
    return module;
  }

  int node() {
    return node;
  }

  @Nullable String symbol() {
    return symbol;
  }

  /** Ends an operation that gives this net: its nodes get the user's line and variable. */
  public Net seal() {
    if (module != null && module.wantsCaller(this)) {
      CallerMemo memo = module.memo;
      Caller caller = memo == null ? null : memo.recall();
      if (caller == null) {
        caller = Caller.find(module.tape());
        if (memo != null) {
          memo.learn(caller);
        }
      }
      boolean mayName = !caller.variableIsLibrarys() || module.isNew(this);
      module.seal(caller);
      String variable = caller.variable();
      if (mayName && variable != null && caller.strength() == Strength.VARIABLE && isUnnamed()) {
        module.name(this, variable, Strength.VARIABLE);
      }
    }
    return this;
  }

  /** Whether this is a node that no variable or port has given a name. */
  public boolean isUnnamed() {
    return module != null && module.isUnnamed(this);
  }

  /** Offers a name; a constant takes none. */
  public void name(String name, Strength strength) {
    if (module != null) {
      module.name(this, name, strength);
    }
  }

  static Net pure(Op op, int width, int parameter, Net... operands) {
    if (width == 0) {
      return EMPTY;
    }
    for (Net operand : operands) {
      if (operand.module != null) {
        return operand.module.pure(op, width, parameter, operands);
      }
    }
    BV[] values = new BV[operands.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = operands[i].value();
    }
    return of(Semantics.evaluate(op, width, parameter, values));
  }

  /** An operator whose operands and result have one width. */
  public Net apply(Op op, Net other) {
    return pure(op, width, 0, this, other);
  }

  public Net not() {
    return pure(Op.NOT, width, 0, this);
  }

  public Net and(Net other) {
    return apply(Op.AND, other);
  }

  public Net or(Net other) {
    return apply(Op.OR, other);
  }

  public Net xor(Net other) {
    return apply(Op.XOR, other);
  }

  public Net add(Net other) {
    return apply(Op.ADD, other);
  }

  public Net sub(Net other) {
    return apply(Op.SUB, other);
  }

  public Net mul(Net other) {
    return apply(Op.MUL, other);
  }

  public Net negate() {
    return zero(width).sub(this);
  }

  public Net eq(Net other) {
    return pure(Op.EQ, 1, 0, this, other);
  }

  public Net lt(Net other, boolean signed) {
    return pure(signed ? Op.SLT : Op.ULT, 1, 0, this, other);
  }

  public Net all() {
    return eq(ones(width));
  }

  public Net any() {
    return eq(zero(width)).not();
  }

  public Net parity() {
    return pure(Op.PARITY, 1, 0, this);
  }

  /** The amount is unsigned, and of any width. */
  public Net shift(Op op, Net amount) {
    return amount.width == 0 ? this : pure(op, width, 0, this, amount);
  }

  /** This net is the select. */
  public Net mux(Net ifSet, Net ifClear) {
    if (constant != null) {
      return constant.isZero() ? ifClear : ifSet;
    }
    return pure(Op.MUX, ifSet.width, 0, this, ifSet, ifClear);
  }

  public Net select(int low, int count) {
    return count == width ? this : pure(Op.SLICE, count, low, this);
  }

  public Net bit(int index) {
    return select(index, 1);
  }

  /** The top bit, or false at zero width. */
  public Net sign() {
    return width == 0 ? FALSE : bit(width - 1);
  }

  /** Extends, or keeps the low bits. */
  public Net resize(int newWidth, boolean signed) {
    if (newWidth <= width) {
      return select(0, newWidth);
    }
    return pure(signed ? Op.SEXT : Op.ZEXT, Errors.checkWidth(newWidth), 0, this);
  }

  public Net concat(Net low) {
    return concat(List.of(this, low));
  }

  /** The first part is the most significant. */
  public static Net concat(List<Net> parts) {
    List<Net> present = new ArrayList<>(parts.size());
    long total = 0;
    for (Net part : parts) {
      total += part.width;
      if (part.width > 0) {
        present.add(part);
      }
    }
    return present.size() == 1
        ? present.get(0)
        : pure(Op.CONCAT, Errors.checkWidth(total), 0, present.toArray(new Net[0]));
  }

  /** Equal constants, or the same node. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Net net
        && module == net.module
        && node == net.node
        && Objects.equals(constant, net.constant);
  }

  @Override
  public int hashCode() {
    return constant != null ? constant.hashCode() : node;
  }
}
