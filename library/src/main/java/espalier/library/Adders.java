package espalier.library;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.Bit;
import espalier.dsl.Require;
import espalier.dsl.Signed;
import espalier.dsl.Type;
import espalier.dsl.Vec;
import espalier.dsl.Word;
import java.util.ArrayList;
import java.util.List;

/**
 * Adders built from gates, whose carries come from a prefix network. Each gives the value of the
 * signal's own method of that name. Depth: two gates more than the network.
 *
 * <p>On an FPGA the plain operator is usually better, since it maps to a carry chain.
 */
@CheckReturnValue
public final class Adders {
  /** What some columns do: pass the carry that comes in, or else give one of their own. */
  private record Columns(Bit passes, Bit carry) {
    Columns then(Columns higher) {
      Bit passes = higher.passes.and(this.passes);
      Bit carry = higher.passes.mux(this.carry, higher.carry);
      return new Columns(passes, carry);
    }
  }

  private Adders() {}

  /** The sum of two words of one width, wrapping around. */
  public static <T extends Word<T>> T add(T a, T b, Scan network) {
    requireEqualWidths("add", a, b);
    return WordBits.joinLike(a, add(WordBits.of(a), WordBits.of(b), Bit.ZERO, network));
  }

  /** The difference of two words of one width, wrapping around. */
  public static <T extends Word<T>> T sub(T a, T b, Scan network) {
    requireEqualWidths("sub", a, b);
    return WordBits.joinLike(a, add(WordBits.of(a), WordBits.of(b.not()), Bit.ONE, network));
  }

  /** The exact sum, one bit wider than the wider operand. */
  public static <T extends Word<T>> T addWide(T a, T b, Scan network) {
    return addWide(a, b, Bit.ZERO, network);
  }

  /** The exact sum of two words and a carry, one bit wider than the wider operand. */
  public static <T extends Word<T>> T addWide(T a, T b, Bit carry, Scan network) {
    int width = Math.max(a.width(), b.width()) + 1;
    Require.that(
        width > 1 || carry.equals(Bit.ZERO) || !(a instanceof Signed),
        "addWide cannot hold a carry in Signed(1); use extend(1) on an operand");
    return WordBits.joinLike(
        a, add(WordBits.of(a.extend(width)), WordBits.of(b.extend(width)), carry, network));
  }

  /** Adds two rows of one length, least significant bit first, and drops the last carry. */
  static List<Bit> add(List<Bit> a, List<Bit> b, Bit carryIn, Scan network) {
    List<Columns> columns = new ArrayList<>();
    for (int i = 0; i < a.size(); i++) {
      Bit differ = a.get(i).xor(b.get(i));
      // A column that passes no carry has equal bits, and gives either as its own.
      Bit either = b.get(i).isConstant() ? b.get(i) : a.get(i);
      columns.add(new Columns(differ, i == 0 ? majority(a.get(0), b.get(0), carryIn) : either));
    }
    Vec<Columns> below =
        network.scan(Vec.from(columns.subList(0, Math.max(0, a.size() - 1))), Columns::then);
    Vec<Bit> sum =
        Vec.tabulate(
            a.size(), i -> columns.get(i).passes.xor(i == 0 ? carryIn : below.at(i - 1).carry));
    return sum.toList();
  }

  /** The carry of a full adder, in one gate from {@code late} and two from the others. */
  static Bit majority(Bit a, Bit b, Bit late) {
    if (late.isConstant()) {
      return late.equals(Bit.ZERO) ? a.and(b) : a.or(b);
    }
    return a.xor(b).mux(late, a);
  }

  private static <T extends Word<T>> void requireEqualWidths(String operation, T a, T b) {
    Require.that(
        a.width() == b.width(),
        operation
            + " needs equal widths, but got "
            + Type.of(a)
            + " and "
            + Type.of(b)
            + "; use extend("
            + Math.max(a.width(), b.width())
            + ") on the "
            + (a.width() < b.width() ? "first" : "second"));
  }
}
