package espalier.library;

import espalier.dsl.Bit;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/**
 * A sum held as columns of bits, where a bit of column i weighs 2<sup>i</sup>; it wraps at the last
 * column. Full adders shorten each column, always taking the bits that arrive first, and the latest
 * of three goes to the adder's fast input.
 */
final class BitHeap {
  /** A bit and the gates before it; the serial number keeps ties in a fixed order. */
  private record Timed(Bit bit, int arrival, int serial) implements Comparable<Timed> {
    @Override
    public int compareTo(Timed other) {
      return arrival != other.arrival ? arrival - other.arrival : serial - other.serial;
    }
  }

  private final List<NavigableSet<Timed>> columns = new ArrayList<>();
  private BigInteger constant = BigInteger.ZERO;
  private int serial;

  BitHeap(int width) {
    for (int i = 0; i < width; i++) {
      columns.add(new TreeSet<>());
    }
  }

  /** Adds a bit, or subtracts it: -x is (not x) - 1, which spares extending any sign. */
  void add(int column, Bit bit, boolean negative) {
    if (bit.isConstant()) {
      addConstant(column, bit.equals(Bit.ZERO) ? 0 : negative ? -1 : 1);
    } else {
      place(column, negative ? bit.not() : bit, 0);
      addConstant(column, negative ? -1 : 0);
    }
  }

  /** Adds or subtracts a number, least significant bit first, shifted left. */
  void add(int shift, List<Bit> number, boolean signed, boolean negative) {
    for (int i = 0; i < number.size(); i++) {
      add(shift + i, number.get(i), negative != (signed && i == number.size() - 1));
    }
  }

  private void addConstant(int column, int digit) {
    if (digit != 0) {
      constant = constant.add(BigInteger.valueOf(digit).shiftLeft(column));
    }
  }

  /** The sum by full and half adders alone, which is smallest and suits a few tall columns. */
  List<Bit> sum() {
    compress(1);
    return takeRow();
  }

  /** The sum by compressing to two rows, and adding those on a prefix network. */
  List<Bit> sum(Scan network) {
    compress(2);
    return Adders.add(takeRow(), takeRow(), Bit.ZERO, network);
  }

  private void compress(int height) {
    for (int i = 0; i < columns.size(); i++) {
      NavigableSet<Timed> column = columns.get(i);
      if (constant.testBit(i)) {
        place(i, Bit.ONE, -1);
      }
      // A full adder removes two bits. If one is left over, it costs least time to remove it first.
      if (column.size() > height && (column.size() - height) % 2 == 1) {
        halfAdder(i, take(column), take(column));
      }
      while (column.size() > height) {
        Timed a = take(column);
        Timed b = take(column);
        fullAdder(i, a, b, takeBy(column, b.arrival + 1));
      }
    }
  }

  private void halfAdder(int column, Timed a, Timed b) {
    Bit sum = a.bit.xor(b.bit);
    Bit carry = a.bit.and(b.bit);
    place(column, sum, b.arrival + 1);
    place(column + 1, carry, b.arrival + 1);
  }

  private void fullAdder(int column, Timed a, Timed b, Timed late) {
    Bit differ = a.bit.xor(b.bit);
    Bit sum = differ.xor(late.bit);
    Bit carry = Adders.majority(a.bit, b.bit, late.bit);
    int arrival = Math.max(b.arrival + 1, late.arrival) + 1;
    place(column, sum, arrival);
    place(column + 1, carry, arrival);
  }

  private void place(int column, Bit bit, int arrival) {
    if (column < columns.size()) {
      columns.get(column).add(new Timed(bit, arrival, serial++));
    }
  }

  private static Timed take(NavigableSet<Timed> column) {
    return Objects.requireNonNull(column.pollFirst());
  }

  /** The latest bit that is there in time, or else the first that is not. */
  private static Timed takeBy(NavigableSet<Timed> column, int time) {
    Timed latest = column.floor(new Timed(Bit.ZERO, time, Integer.MAX_VALUE));
    if (latest == null) {
      return take(column);
    }
    return take(column.tailSet(new Timed(Bit.ZERO, latest.arrival, 0), true));
  }

  private List<Bit> takeRow() {
    List<Bit> row = new ArrayList<>();
    for (NavigableSet<Timed> column : columns) {
      row.add(column.isEmpty() ? Bit.ZERO : take(column).bit);
    }
    return row;
  }
}
