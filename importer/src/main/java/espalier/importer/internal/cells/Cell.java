package espalier.importer.internal.cells;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Site;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One cell of Yosys's netlist. A signal is an array of bits, the least significant first, and a bit
 * is the number of a net or one of the constants here. Cells compare by identity.
 */
final class Cell {
  static final int ZERO = 0;
  static final int ONE = 1;
  static final int UNKNOWN = -1;
  static final int RELEASED = -2;

  private static final Pattern PLACE = Pattern.compile("([^|]+):([1-9]\\d{0,8})[-.\\d]*(\\||$)");

  final String name;
  final String type;
  private final String source;
  private final Map<String, String> parameters;
  private final Map<String, int[]> connections;

  Cell(
      String name,
      String type,
      String source,
      Map<String, String> parameters,
      Map<String, int[]> connections) {
    this.name = name;
    this.type = type;
    this.source = source;
    this.parameters = parameters;
    this.connections = connections;
  }

  static boolean isNet(int bit) {
    return bit > ONE;
  }

  static boolean isConstant(int[] signal) {
    return Arrays.stream(signal).noneMatch(Cell::isNet);
  }

  /** The value of a constant signal, with zero for an X. */
  static BV value(int[] signal) {
    byte[] bytes = new byte[signal.length / 8 + 1];
    for (int i = 0; i < signal.length; i++) {
      bytes[bytes.length - 1 - i / 8] |= (byte) (signal[i] == ONE ? 1 << (i % 8) : 0);
    }
    return BV.of(signal.length, new BigInteger(1, bytes));
  }

  /** The signal that Yosys writes as digits, the most significant first. */
  static int[] digits(String text) {
    int[] signal = new int[text.length()];
    Arrays.setAll(signal, i -> digit(text.charAt(text.length() - 1 - i)));
    return signal;
  }

  static int digit(char digit) {
    return switch (digit) {
      case '0' -> ZERO;
      case '1' -> ONE;
      case 'z' -> RELEASED;
      default -> UNKNOWN;
    };
  }

  /** One of the equal parts of a signal. */
  static int[] part(int[] signal, int index, int width) {
    return Arrays.copyOfRange(signal, index * width, (index + 1) * width);
  }

  boolean is(String otherType) {
    return type.equals(otherType);
  }

  /** Empty if the cell has no such port. */
  int[] port(String port) {
    return connections.getOrDefault(port, new int[0]);
  }

  int[] output() {
    return port(
        connections.containsKey("Y") ? "Y" : connections.containsKey("Q") ? "Q" : "RD_DATA");
  }

  String text(String parameter) {
    return parameters.getOrDefault(parameter, "0");
  }

  int number(String parameter) {
    return new BigInteger(text(parameter), 2).intValue();
  }

  boolean flag(String parameter) {
    return number(parameter) != 0;
  }

  /** The HDL's file and line, or null if Yosys kept none. */
  @Nullable Site place() {
    return place(source);
  }

  static @Nullable Site place(String source) {
    Matcher place = PLACE.matcher(source);
    return place.find() ? new Site(place.group(1), Integer.parseInt(place.group(2))) : null;
  }
}
