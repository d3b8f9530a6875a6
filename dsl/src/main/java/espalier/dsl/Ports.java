package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.Net;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Port;
import espalier.support.internal.text.Suggestions;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The values on a module's ports in one cycle, under their flattened names such as {@code x_0} and
 * {@code pixel_red}. A {@link Model} reads inputs and sets outputs; a {@link Stimulus} reads and
 * sets inputs. A value that does not fit its port is an error. A port of no bits reads as zero, and
 * takes only zero.
 */
public final class Ports {
  private final List<Port> readable;
  private final List<Port> writable;
  private final Map<String, Integer> readPositions;
  private final Map<String, Integer> writePositions;
  private IntFunction<BV> readValues;
  private @Nullable BV[] writtenValues = new BV[0];
  private long cycle;
  private boolean resetWasRead;

  /** The ports of no bits come last, where the arrays of values have no place for them. */
  private Ports(List<Port> readable, List<Port> writable) {
    this.readable = readable;
    this.writable = writable;
    this.readPositions = positions(readable);
    this.writePositions = positions(writable);
    this.readValues = position -> readable.get(position).idleValue();
  }

  /** For a model. */
  static Ports ofModel(Definition module, List<Port> empty) {
    return new Ports(
        join(module.inputs(), empty, Port.Direction.OUT),
        join(module.outputs(), empty, Port.Direction.IN));
  }

  /** For a stimulus. */
  static Ports ofInputs(List<Port> inputs, List<Port> empty) {
    List<Port> all = join(inputs, empty, Port.Direction.OUT);
    return new Ports(all, all);
  }

  private static List<Port> join(List<Port> ports, List<Port> empty, Port.Direction except) {
    List<Port> all = new ArrayList<>(ports);
    for (Port port : empty) {
      if (port.direction() != except) {
        all.add(port);
      }
    }
    return all;
  }

  private static Map<String, Integer> positions(List<Port> ports) {
    Map<String, Integer> positions = new LinkedHashMap<>();
    int position = 0;
    for (Port port : ports) {
      positions.putIfAbsent(port.name(), position++);
    }
    return positions;
  }

  void bind(BV[] read, @Nullable BV[] written) {
    bind(position -> read[position], written);
  }

  void bind(IntFunction<BV> read, @Nullable BV[] written) {
    readValues = read;
    writtenValues = written;
  }

  /** This cycle's inputs, by position. */
  BV[] inputs() {
    BV[] inputs = new BV[readable.size()];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = readable.get(i).width() == 0 ? BV.zero(0) : readValues.apply(i);
    }
    return inputs;
  }

  /** Lets a model set this cycle's outputs from the inputs of another. */
  void evaluateOn(BV[] inputs, Model model) {
    IntFunction<BV> present = readValues;
    readValues = position -> inputs[position];
    try {
      model.evaluate(this);
    } finally {
      readValues = present;
    }
  }

  void endCycle() {
    cycle++;
  }

  boolean resetWasRead() {
    return resetWasRead;
  }

  /** The number of this cycle, from zero. */
  public long cycle() {
    return cycle;
  }

  /** The bits of an input. */
  public BV get(String name) {
    int position = find(readPositions, name, "read");
    resetWasRead |= readable.get(position).isReset();
    return readable.get(position).width() == 0 ? BV.zero(0) : readValues.apply(position);
  }

  /** An input of any type, as a constant. */
  public <T extends Data> T get(String name, Type<T> type) {
    List<String> names = type.leafNames(name);
    List<SignalType<?>> leaves = type.leaves();
    List<BV> parts = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (leaves.get(i).width() > 0) {
        BV bits = get(names.get(i));
        if (bits.width() != leaves.get(i).width()) {
          throw error(
              "port "
                  + names.get(i)
                  + " has "
                  + bits.width()
                  + " bits, but is read as "
                  + leaves.get(i)
                  + "; give the type that the design gave it");
        }
        parts.add(bits);
      }
    }
    return type.unpack(BitVector.of(BV.concat(parts)));
  }

  /** An input of at most 64 bits, negative only if the port is signed or has all 64. */
  public long getLong(String name) {
    BV bits = get(name);
    if (bits.width() > Long.SIZE) {
      throw error("port " + name + " has " + bits.width() + " bits, too many for a long; use get");
    }
    boolean signed = readable.get(find(readPositions, name, "read")).signed();
    return signed ? bits.signedLongValue() : bits.longValue();
  }

  /** Whether any bit of an input is set. */
  public boolean isSet(String name) {
    return !get(name).isZero();
  }

  /**
   * The bits of the inputs {@code name_0}, {@code name_1} and so on, of a vector of this length.
   * For signed numbers, add {@code .map(BV::signedLongValue)}.
   */
  public Vec<BV> getVec(String name, int length) {
    return Vec.tabulate(length, i -> get(name + "_" + i));
  }

  /** Whether any reset of the module is active, whatever its polarity. */
  public boolean inReset() {
    resetWasRead = true;
    for (int i = 0; i < readable.size(); i++) {
      if (readable.get(i).isReset() && !readValues.apply(i).equals(readable.get(i).idleValue())) {
        return true;
      }
    }
    return false;
  }

  /** Whether the clock on this port ticks at the end of this cycle. */
  public boolean ticks(String clockPort) {
    return isSet(clockPort);
  }

  /** Sets a port to bits of its own width. */
  public void set(String name, BV value) {
    int position = find(writePositions, name, "set");
    Port port = writable.get(position);
    if (value.width() != port.width()) {
      throw error(
          "port "
              + name
              + " has "
              + port.width()
              + " bits, but got "
              + value.width()
              + "; use zresize or sresize");
    }
    if (port.bound() != 0 && value.longValue() >= port.bound()) {
      throw error(
          "port " + name + " got " + value.asUnsigned() + "; keep it below " + port.bound());
    }
    if (port.width() > 0) {
      writtenValues[position] = value;
    }
  }

  /** Sets a port to a number; a port of 64 bits takes any long as its bits. */
  public void set(String name, long value) {
    int position = find(writePositions, name, "set");
    Port port = writable.get(position);
    int width = port.width();
    // Models and stimuli call this in every cycle, so the usual case makes no BigInteger.
    boolean fits =
        width > 0
            && width < Long.SIZE
            && (port.signed() ? value << -width >> -width == value : value >>> width == 0);
    if (fits && (port.bound() == 0 || value < port.bound())) {
      writtenValues[position] = BV.of(width, value);
    } else if (width == Long.SIZE) {
      set(name, BV.of(Long.SIZE, value));
    } else {
      set(name, BigInteger.valueOf(value));
    }
  }

  /** Sets a port to a number. */
  public void set(String name, BigInteger value) {
    Port port = writable.get(find(writePositions, name, "set"));
    Optional<BV> bits =
        port.signed() ? BV.ofSigned(port.width(), value) : BV.ofUnsigned(port.width(), value);
    if (bits.isEmpty()) {
      throw error(
          value
              + " does not fit the "
              + port.width()
              + (port.signed() ? " signed" : " unsigned")
              + " bits of port "
              + name
              + "; to wrap it, use BV.of("
              + port.width()
              + ", value)");
    }
    set(name, bits.get());
  }

  /** Sets a port to 1 or 0. */
  public void set(String name, boolean value) {
    set(name, value ? 1 : 0);
  }

  /** Sets the ports of a value of any type to a constant. */
  public void set(String name, Data constant) {
    Type<?> type = Shapes.typeOf(constant);
    List<String> names = type.leafNames(name);
    List<Net> nets = type.split(Net.of(constant.pack().value()));
    for (int i = 0; i < names.size(); i++) {
      if (nets.get(i).width() > 0) {
        set(names.get(i), nets.get(i).value());
      }
    }
  }

  /** Sets the ports {@code name_0}, {@code name_1} and so on. */
  public void setVec(String name, Iterable<BV> values) {
    int index = 0;
    for (BV value : values) {
      set(name + "_" + index++, value);
    }
  }

  private static int find(Map<String, Integer> positions, String name, String verb) {
    Integer position = positions.get(name);
    if (position == null) {
      Collection<String> known = positions.keySet();
      throw error(
          "there is no port " + name + " to " + verb + "; " + Suggestions.hint(name, known));
    }
    return position;
  }
}
