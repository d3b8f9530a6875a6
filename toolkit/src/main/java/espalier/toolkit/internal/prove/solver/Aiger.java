package espalier.toolkit.internal.prove.solver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import espalier.netlist.BV;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A file in the binary AIGER format, in which Yosys and ABC pass gates, once it is read. */
public final class Aiger {
  private static final int DIGIT_BITS = 7;
  private static final int MORE = 1 << DIGIT_BITS;

  private final Map<String, Integer> named = new HashMap<>();
  private final int[] outputs;

  /** Adds the file's circuit to the gates, with new inputs. */
  public static Aiger read(Path file, Gates gates) throws IOException {
    return read(file, gates, new int[0]);
  }

  /** Adds the file's circuit to the gates, some of which stand for its first inputs. */
  static Aiger read(Path file, Gates gates, int[] sources) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      return new Aiger(in, gates, sources);
    }
  }

  private Aiger(InputStream in, Gates gates, int[] sources) throws IOException {
    int[] counts = numbers(line(in).substring("aig ".length()));
    int inputs = counts[1];
    int[] images = new int[counts[0] + 1];
    int[] next = new int[counts[2]];
    outputs = new int[counts[3]];
    int gate = 1;
    for (; gate <= inputs; gate++) {
      images[gate] = gate <= sources.length ? 2 * sources[gate - 1] : gates.input();
    }
    for (int i = 0; i < next.length; i++) {
      images[gate++] = gates.latch();
      next[i] = numbers(line(in))[0];
    }
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = numbers(line(in))[0];
    }
    for (; gate < images.length; gate++) {
      int first = 2 * gate - difference(in);
      int second = first - difference(in);
      images[gate] = gates.and(Gates.image(images, first), Gates.image(images, second));
    }
    for (int i = 0; i < next.length; i++) {
      gates.setNext(images[1 + inputs + i], Gates.image(images, next[i]));
    }
    Arrays.setAll(outputs, i -> Gates.image(images, outputs[i]));
    for (String symbol = line(in); symbol.matches("[ilo]\\d+ .*"); symbol = line(in)) {
      String[] words = symbol.split(" ", -1);
      int position = Integer.parseInt(words[0].substring(1));
      for (int i = 1; i < words.length && symbol.charAt(0) != 'l'; i++) {
        named.put(words[i], symbol.charAt(0) == 'i' ? images[position + 1] : outputs[position]);
      }
    }
  }

  int output(int position) {
    return outputs[position];
  }

  /** The signal of a port of one bit. */
  public int bit(String port) {
    return bits(port, 1)[0];
  }

  /** The signals of a port, the lowest first. */
  public int[] bits(String port, int width) {
    int[] bits = new int[width];
    for (int i = 0; i < width; i++) {
      Integer bit = named.getOrDefault(port + "[" + i + "]", named.get(port));
      if (bit == null) {
        throw new IllegalStateException("Yosys wrote no gate for " + port);
      }
      bits[i] = bit;
    }
    return bits;
  }

  /** The value of a port, given the gates that are set. */
  public BV value(String port, int width, BitSet values) {
    List<Boolean> bits = new ArrayList<>();
    for (int bit : bits(port, width)) {
      bits.add(Gates.isSet(bit, values));
    }
    return BV.bitsLE(bits);
  }

  /**
   * Writes a circuit with one output.
   *
   * @param sources the gates that become its inputs, whatever they are
   * @param ands in ascending order
   */
  static void write(Path file, Gates gates, int[] sources, int[] latches, int[] ands, int output)
      throws IOException {
    int[] images = new int[gates.size()];
    int count = 0;
    for (int[] kind : List.of(sources, latches, ands)) {
      for (int gate : kind) {
        images[gate] = 2 * ++count;
      }
    }
    StringBuilder text = new StringBuilder("aig " + count);
    text.append(" " + sources.length + " " + latches.length + " 1 " + ands.length + "\n");
    for (int latch : latches) {
      text.append(Gates.image(images, gates.second(latch))).append('\n');
    }
    text.append(Gates.image(images, output)).append('\n');
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      out.write(text.toString().getBytes(ISO_8859_1));
      for (int gate : ands) {
        int a = Gates.image(images, gates.first(gate));
        int b = Gates.image(images, gates.second(gate));
        writeDifference(out, images[gate] - Math.max(a, b));
        writeDifference(out, Math.abs(a - b));
      }
    }
  }

  private static void writeDifference(OutputStream out, int difference) throws IOException {
    int rest = difference;
    for (; rest >= MORE; rest >>= DIGIT_BITS) {
      out.write(rest % MORE + MORE);
    }
    out.write(rest);
  }

  private static int difference(InputStream in) throws IOException {
    int value = 0;
    for (int shift = 0, digit = MORE; digit >= MORE; shift += DIGIT_BITS) {
      digit = in.read();
      if (digit < 0) {
        throw new EOFException("an AIGER file is cut short");
      }
      value |= (digit % MORE) << shift;
    }
    return value;
  }

  private static String line(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = in.read(); c >= 0 && c != '\n'; c = in.read()) {
      line.append((char) c);
    }
    return line.toString();
  }

  private static int[] numbers(String line) {
    return Arrays.stream(line.strip().split(" ", -1)).mapToInt(Integer::parseInt).toArray();
  }
}
