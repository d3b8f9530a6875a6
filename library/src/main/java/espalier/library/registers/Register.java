package espalier.library.registers;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.EnumSignal;
import espalier.dsl.Reg;
import espalier.dsl.Require;
import espalier.dsl.Settable;
import espalier.dsl.Signal;
import espalier.dsl.Type;
import espalier.dsl.Vec;
import espalier.dsl.Wire;
import espalier.library.internal.bus.Link.Request;
import espalier.library.internal.registers.Layout;
import espalier.library.internal.registers.Layout.Access;
import espalier.library.internal.registers.Layout.Field;
import espalier.library.internal.registers.Names;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One word of a {@link RegisterMap}. Each field has a name and a lowest bit, and is as wide as its
 * value. A write changes only the bytes that it enables.
 */
public final class Register {
  private record Placed(Field field, BitVector value, String line) {}

  /** Its address in words. */
  final long index;

  final Bit selected;
  final String line = Require.line();
  private final RegisterMap map;
  private final Clock clock;
  private final Request request;
  private final long offset;
  private final String name;
  private final Bit writing;
  private final List<Placed> fields = new ArrayList<>();
  private String description = "";

  Register(RegisterMap map, long offset, String name) {
    this.map = map;
    this.clock = map.clock;
    this.request = map.link.request();
    this.offset = offset;
    this.name = name;
    this.index = offset / (map.bus.dataBits() / 8);
    this.selected = request.address().eq(index).named("at_" + RegisterMap.hex(offset));
    this.writing = map.link.valid().and(request.write()).and(selected);
  }

  /** Says what the register is for, in the header and the table. */
  public Register describedAs(String text) {
    map.checkOpen();
    description = text;
    return this;
  }

  /** A field that holds what software last wrote, or this constant after a reset. */
  public <T extends Data> T readWrite(String name, int low, T reset) {
    return readWriteReg(name, low, reset).get();
  }

  /**
   * As {@link #readWrite}, for a field that the design sets too, such as a counter. In the bytes
   * that it enables, a write wins over the design's sets.
   */
  public <T extends Data> Reg<T> readWriteReg(String name, int low, T reset) {
    return stored(name, low, reset, Access.READ_WRITE);
  }

  /**
   * As {@link #readWrite}, but software cannot read it back. So a {@link #readOnly} field may have
   * the same bits, as what is received often has those of what is to be sent.
   */
  public <T extends Data> T writeOnly(String name, int low, T reset) {
    return stored(name, low, reset, Access.WRITE_ONLY).get();
  }

  private <T extends Data> Reg<T> stored(String name, int low, T reset, Access access) {
    Reg<T> field = clock.reg(reset).named(signalName(name));
    add(name, low, field.get(), access, reset.pack().value().asUnsigned());
    clock.circuit().atEnd(() -> write(field, low));
    return field;
  }

  /** A field that shows a value, and ignores writes. */
  public void readOnly(String name, int low, Data value) {
    BitVector bits = value.pack();
    add(name, low, value, Access.READ_ONLY, bits.isConstant() ? bits.value().asUnsigned() : null);
  }

  /**
   * Flags, each of which is set by its bit of {@code events} and cleared by writing 1 to it. An
   * event in the cycle of that write wins, so none is lost.
   */
  public <T extends Signal<T>> T writeOneToClear(String name, int low, T events) {
    Type<T> type = Type.of(events);
    Reg<BitVector> flags = clock.reg(BitVector.of(events.width(), 0)).named(signalName(name));
    add(name, low, flags.get(), Access.WRITE_ONE_TO_CLEAR, BigInteger.ZERO);
    flags.set(flags.get().and(onesWritten(low, events.width()).not()).or(events.pack()));
    return type.unpack(flags.get());
  }

  /** A bit that is set for the one cycle after 1 is written to it, and reads as zero. */
  public Bit strobe(String name, int bit) {
    add(name, bit, Bit.ZERO, Access.STROBE, BigInteger.ZERO);
    return pulse(onesWritten(bit, 1).bit(0)).named(signalName(name));
  }

  /**
   * Set for the one cycle after a write to any byte, when the fields first show what was written.
   */
  public Bit wasWritten() {
    return pulse(writing.and(request.lanes().any()));
  }

  /** Set in the one cycle in which a read takes the fields' values, as for taking from a queue. */
  public Bit isRead() {
    return map.link.valid().and(request.write().not()).and(selected);
  }

  /** Only while the clock is enabled, so that logic sees it once with or without that enable. */
  private Bit pulse(Bit cause) {
    Bit strobe = clock.register(Bit.ZERO, cause);
    return strobe.and(clock.isEnabled());
  }

  private <T extends Data> void write(Reg<T> field, int low) {
    Type<T> type = Type.of(field.get());
    BitVector ones = BitVector.of(type.width(), 0).not();
    if (type.unpack(ones).pack().value().equals(ones.value())) {
      writeBytes(field, low);
      return;
    }
    // Bytes of two values of an enum or an Index could add up to neither, so it is set whole.
    Wire<BitVector> merged = clock.circuit().wire(field.get().pack());
    writeBytes(merged, low);
    Bit written = writing.and(request.lanes().slice((low + type.width() - 1) / 8, low / 8).any());
    clock.circuit().when(written, () -> field.set(type.unpack(merged.get())));
  }

  private void writeBytes(Settable<?> field, int low) {
    int high = low + Type.of(field.get()).width() - 1;
    for (int lane = low / 8; lane <= high / 8; lane++) {
      int top = Math.min(high, 8 * lane + 7);
      int bottom = Math.max(low, 8 * lane);
      clock
          .circuit()
          .when(
              writing.and(request.lanes().bit(lane)),
              () -> field.slice(top - low, bottom - low).set(request.data().slice(top, bottom)));
    }
  }

  private BitVector onesWritten(int low, int width) {
    return Vec.tabulate(
            width,
            i -> request.data().bit(low + i).and(writing.and(request.lanes().bit((low + i) / 8))))
        .reverse()
        .pack();
  }

  private String signalName(String field) {
    return Names.macro(name, field).toLowerCase(Locale.ROOT);
  }

  private void add(
      String fieldName, int low, Data value, Access access, @Nullable BigInteger reset) {
    map.checkOpen();
    BitVector bits = value.pack();
    Field field = new Field(fieldName, low, bits.width(), access, reset, membersOf(value));
    Require.that(
        bits.width() > 0, "the field " + fieldName + " has no bits; give it some, or leave it out");
    Require.that(
        low >= 0 && low <= map.bus.dataBits() - bits.width(),
        "the field "
            + describe(field)
            + " does not fit a word of "
            + map.bus.dataBits()
            + " bits; move it, or split it among registers");
    for (Placed other : fields) {
      Require.that(
          field.mask().and(other.field.mask()).signum() == 0
              || EnumSet.of(access, other.field.access())
                  .equals(EnumSet.of(Access.READ_ONLY, Access.WRITE_ONLY)),
          "at "
              + RegisterMap.hex(offset)
              + ", the field "
              + describe(field)
              + " overlaps "
              + describe(other.field)
              + ", from "
              + other.line
              + "; move one");
    }
    map.names.claim(name, fieldName);
    fields.add(new Placed(field, bits, Require.line()));
  }

  private static List<String> membersOf(Data value) {
    if (value instanceof EnumSignal<?> signal) {
      Enum<?>[] members = Type.of(signal).zero().member().getDeclaringClass().getEnumConstants();
      return Arrays.stream(members).map(Enum::name).toList();
    }
    return List.of();
  }

  private static String describe(Field field) {
    return field.name()
        + (field.width() == 1
            ? " (bit " + field.low() + ")"
            : " (bits " + field.high() + " to " + field.low() + ")");
  }

  private List<Placed> inOrder() {
    return fields.stream().sorted(Comparator.comparingInt(placed -> placed.field.low())).toList();
  }

  /** What a read gives. */
  BitVector word() {
    BitVector word = BitVector.of(0, 0);
    for (Placed placed : inOrder()) {
      if (placed.field.access() != Access.WRITE_ONLY) {
        word = placed.value.concat(word.extend(placed.field.low()));
      }
    }
    return word.extend(map.bus.dataBits());
  }

  Layout.Entry entry() {
    return new Layout.Entry(
        offset, name, description, inOrder().stream().map(Placed::field).toList());
  }
}
