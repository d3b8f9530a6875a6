package espalier.importer.internal.cells;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Converts the cells that compute, with Verilog's rules for widths and signs. */
final class Operators {
  private final Nets nets;
  private final Cell cell;
  private final int width;
  private final boolean signed;

  Operators(Nets nets, Cell cell) {
    this.nets = nets;
    this.cell = cell;
    this.width = cell.output().length;
    this.signed = cell.flag("A_SIGNED");
  }

  int convert() {
    return nets.resized(result(), width, false);
  }

  private int result() {
    return switch (cell.type) {
      case "$pos", "$buf" -> a(width);
      case "$not" -> nets.not(a(width));
      case "$neg" -> nets.negated(a(width));
      case "$and" -> wrapping(Op.AND);
      case "$or" -> wrapping(Op.OR);
      case "$xor" -> wrapping(Op.XOR);
      case "$xnor" -> nets.not(wrapping(Op.XOR));
      case "$add" -> wrapping(Op.ADD);
      case "$sub" -> wrapping(Op.SUB);
      case "$mul" -> wrapping(Op.MUL);
      case "$div" -> division(signed ? Op.SQUOT : Op.UQUOT);
      case "$mod" -> division(signed ? Op.SREM : Op.UREM);
      case "$pow" -> power();
      case "$reduce_and" -> nets.isZero(nets.not(whole("A")));
      case "$reduce_or", "$reduce_bool" -> isTrue("A");
      case "$reduce_xor" -> nets.test(Op.PARITY, whole("A"));
      case "$reduce_xnor" -> nets.not(nets.test(Op.PARITY, whole("A")));
      case "$logic_not" -> nets.not(isTrue("A"));
      case "$logic_and" -> nets.apply(Op.AND, isTrue("A"), isTrue("B"));
      case "$logic_or" -> nets.apply(Op.OR, isTrue("A"), isTrue("B"));
      case "$eq", "$eqx" -> equal();
      case "$ne", "$nex" -> nets.not(equal());
      case "$lt" -> less("A", "B");
      case "$gt" -> less("B", "A");
      case "$le" -> nets.not(less("B", "A"));
      case "$ge" -> nets.not(less("A", "B"));
      case "$shl", "$sshl" -> nets.apply(Op.SHL, a(width), whole("B"));
      case "$shr" -> nets.apply(Op.LSHR, a(widest("A", "Y")), whole("B"));
      case "$sshr" -> nets.apply(signed ? Op.ASHR : Op.LSHR, a(widest("A", "Y")), whole("B"));
      case "$shift" -> shiftEitherWay(a(widest("A", "Y")));
      case "$shiftx" -> shiftEitherWay(nets.resized(whole("A"), widest("A", "Y"), false));
      default ->
          throw nets.refusal(
              "Yosys makes a " + cell.type + " cell of this, which is not supported");
    };
  }

  private int whole(String port) {
    return nets.word(cell.port(port));
  }

  private int sized(String port, int bits) {
    return nets.resized(whole(port), bits, signed);
  }

  private int a(int bits) {
    return sized("A", bits);
  }

  private int widest(String one, String other) {
    return Math.max(1, Math.max(cell.port(one).length, cell.port(other).length));
  }

  private int wrapping(Op op) {
    return nets.apply(op, a(width), sized("B", width));
  }

  /** A few separate flags are cheaper to combine than to gather into a word. */
  private int isTrue(String port) {
    int word = whole(port);
    Graph graph = nets.builder.graph();
    if (graph.op(word) != Op.CONCAT) {
      return nets.not(nets.isZero(word));
    }
    int any = nets.constant(1, 0);
    for (int part : graph.operands(word)) {
      any = nets.apply(Op.OR, any, nets.not(nets.isZero(part)));
    }
    return any;
  }

  /** Nothing equals an X or a Z, since no signal is ever either. */
  private int equal() {
    boolean hasUnknown =
        IntStream.concat(Arrays.stream(cell.port("A")), Arrays.stream(cell.port("B")))
            .anyMatch(bit -> bit < Cell.ZERO);
    int bits = widest("A", "B");
    return hasUnknown && cell.type.endsWith("x")
        ? nets.constant(1, 0)
        : nets.test(Op.EQ, a(bits), sized("B", bits));
  }

  private int less(String left, String right) {
    int bits = widest("A", "B");
    return nets.test(signed ? Op.SLT : Op.ULT, sized(left, bits), sized(right, bits));
  }

  /** Division by zero gives an X. */
  private int division(Op op) {
    int bits = Math.max(width, widest("A", "B"));
    int divisor = sized("B", bits);
    return nets.mux(nets.isZero(divisor), nets.constant(bits, 0), nets.apply(op, a(bits), divisor));
  }

  private int shiftEitherWay(int value) {
    int amount = whole("B");
    int right = nets.apply(Op.LSHR, value, amount);
    int[] bits = cell.port("B");
    return cell.flag("B_SIGNED") && bits[bits.length - 1] != Cell.ZERO
        ? nets.mux(nets.topBit(amount), nets.apply(Op.SHL, value, nets.negated(amount)), right)
        : right;
  }

  private int power() {
    int bits = widest("A", "Y");
    int one = nets.constant(bits, 1);
    int product = one;
    int square = a(bits);
    for (int bit : cell.port("B")) {
      product = nets.mux(nets.bit(bit), nets.apply(Op.MUL, product, square), product);
      square = nets.apply(Op.MUL, square, square);
    }
    if (!cell.flag("B_SIGNED")) {
      return product;
    }
    // A negative power is zero, unless it is of one or minus one.
    int isMinusOne = signed ? nets.isZero(nets.not(a(bits))) : nets.constant(1, 0);
    int isUnit = nets.apply(Op.OR, nets.test(Op.EQ, a(bits), one), isMinusOne);
    int vanishes = nets.apply(Op.AND, nets.topBit(whole("B")), nets.not(isUnit));
    return nets.mux(vanishes, nets.constant(bits, 0), product);
  }
}
