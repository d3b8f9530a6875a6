package espalier.importer.internal.cells;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Limits;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Strength;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Converts a memory cell with all of its ports. Its reads are asynchronous, as Yosys first has
 * them.
 */
final class Memories {
  /** An address within the memory, and whether the HDL's was. */
  private record Address(int index, int isInside) {}

  private final Nets nets;
  private final Cell cell;
  private final int width;
  private final int depth;
  private final List<BV> contents = new ArrayList<>();

  Memories(Nets nets, Cell cell) {
    this.nets = nets;
    this.cell = cell;
    this.width = cell.number("WIDTH");
    this.depth = cell.number("SIZE");
    if (depth > Limits.LENGTH) {
      throw nets.refusal("this memory passes the limit of " + Limits.LENGTH + " words");
    }
    String digits = cell.text("INIT");
    int highest = digits.indexOf('1');
    for (int end = digits.length(); highest >= 0 && end > highest; end -= width) {
      contents.add(Cell.value(Cell.digits(digits.substring(end - width, end))));
    }
  }

  /** Gives the data of all read ports, as one word. */
  int convert(UnaryOperator<String> naming) {
    boolean isNamed = !cell.name.contains("$");
    int writes = cell.number("WR_PORTS");
    List<Integer> data = new ArrayList<>();
    if (!isNamed && writes == 0) {
      for (int port = 0; port < cell.number("RD_PORTS"); port++) {
        data.add(lookUp(offsetAddress("RD_ADDR", port)));
      }
      return nets.joined(data);
    }
    int memory =
        nets.builder.add(Op.MEMORY, width, 0, new Detail.Memory(depth, List.copyOf(contents)));
    if (isNamed) {
      nets.builder.graph().labels().offer(memory, naming.apply(cell.name), Strength.EXPLICIT);
    }
    for (int port = 0; port < writes; port++) {
      write(memory, port);
    }
    for (int port = 0; port < cell.number("RD_PORTS"); port++) {
      Address address = address("RD_ADDR", port);
      int word = nets.builder.add(Op.READ, width, 0, null, memory, address.index);
      data.add(nets.mux(address.isInside, word, nets.constant(width, 0)));
    }
    return nets.joined(data);
  }

  /** Yosys makes a memory without a name of a case statement whose arms are constants. */
  private int lookUp(int selector) {
    SortedMap<BigInteger, Integer> values = new TreeMap<>();
    for (BV word : contents) {
      values.put(BigInteger.valueOf(values.size()), nets.constant(word));
    }
    return nets.choice(selector, nets.constant(width, 0), values);
  }

  private int indexWidth() {
    return Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(depth - 1));
  }

  private int offsetAddress(String kind, int port) {
    int given = nets.word(Cell.part(cell.port(kind), port, cell.number("ABITS")));
    int bits = Math.max(nets.width(given), indexWidth());
    return nets.apply(
        Op.SUB, nets.resized(given, bits, false), nets.constant(bits, cell.number("OFFSET")));
  }

  private Address address(String kind, int port) {
    int whole = offsetAddress(kind, port);
    int isInside = nets.not(nets.test(Op.ULT, nets.constant(nets.width(whole), depth - 1), whole));
    int index = nets.slice(whole, 0, indexWidth());
    boolean isFull = depth == 1 << indexWidth();
    return new Address(
        isFull ? index : nets.mux(isInside, index, nets.constant(indexWidth(), 0)), isInside);
  }

  private void write(int memory, int port) {
    if (Cell.digits(cell.text("WR_CLK_ENABLE"))[port] != Cell.ONE) {
      throw nets.refusal("this memory is written without a clock, and so is made of latches");
    }
    boolean rising = Cell.digits(cell.text("WR_CLK_POLARITY"))[port] == Cell.ONE;
    Edge edge = Edge.of(nets, cell.port("WR_CLK")[port], rising);
    if (edge.comes()) {
      Address address = address("WR_ADDR", port);
      int mask = nets.word(lanes(Cell.part(cell.port("WR_EN"), port, width)));
      nets.builder.add(
          Op.WRITE,
          0,
          0,
          new Detail.Clocked(edge.falling()),
          edge.clock(),
          memory,
          address.index,
          nets.word(Cell.part(cell.port("WR_DATA"), port, width)),
          nets.mux(address.isInside, mask, nets.constant(nets.width(mask), 0)));
    }
  }

  /** One enable for each of the widest equal lanes that the enables of the bits allow. */
  private int[] lanes(int[] enables) {
    BigInteger common = BigInteger.valueOf(width);
    for (int i = 1; i < width; i++) {
      common = enables[i] == enables[i - 1] ? common : common.gcd(BigInteger.valueOf(i));
    }
    int lane = common.intValue();
    return IntStream.range(0, width / lane).map(i -> enables[i * lane]).toArray();
  }
}
