package espalier.library.bus;

import espalier.dsl.Clock;
import espalier.dsl.Memory;
import espalier.dsl.Require;
import espalier.dsl.Vec;
import espalier.library.internal.bus.Adapter;
import espalier.library.internal.bus.Arbiter;
import espalier.library.internal.bus.AxiLiteAdapter;
import espalier.library.internal.bus.Decoder;
import espalier.library.internal.bus.Link;
import espalier.library.internal.bus.Link.Manner;
import espalier.library.internal.bus.Ram;
import espalier.library.internal.bus.Window;
import espalier.library.internal.registers.Names;
import espalier.library.internal.registers.Region;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Joins managers to subordinates, on any mix of buses with one width of data. It is the arbiter,
 * the address decoder, the bridge, the register slice and the RAM, and builds only what is asked
 * for.
 *
 * <pre>{@code
 * Interconnect.from(clock, cpu.bus(), dma.bus())
 *     .ram(0x0000, c.memory(1024, BitVector.type(32)))
 *     .at(0x1000, uart.bus())
 *     .at(0x1100, timer.bus());
 * }</pre>
 *
 * <p>It serves one transfer at a time, from each manager in turn. A subordinate sees addresses that
 * count from its base. Any other address gives the manager's error, which for AXI4-Lite is DECERR.
 */
public final class Interconnect {
  private final Clock clock;
  private final List<Bus> managers;
  private final List<Adapter> adapters = new ArrayList<>();
  private final List<Window> windows = new ArrayList<>();
  private final Map<Window, Link> links = new HashMap<>();
  private final Names names = new Names();
  private final int addressBits;
  private final int dataBits;
  private boolean registered;
  private boolean finished;

  /** The only subordinate, if its channels match the only manager's. */
  private @Nullable AxiLite twin;

  private Interconnect(Clock clock, List<Bus> managers) {
    this.clock = clock;
    this.managers = managers;
    this.addressBits = Collections.max(managers.stream().map(Bus::addressBits).toList());
    this.dataBits = managers.get(0).dataBits();
    for (Bus manager : managers) {
      Adapter adapter = Adapter.ofManager(manager, clock);
      checkDataBits(manager, adapter);
      adapters.add(adapter);
    }
  }

  /**
   * Takes the requests of some managers: subordinate ports of this module, or manager ports of its
   * instances.
   */
  public static Interconnect from(Clock clock, Bus... managers) {
    return from(clock, List.of(managers));
  }

  /** As {@link #from(Clock, Bus...)}, for a {@link Vec} or a list of them. */
  public static Interconnect from(Clock clock, Iterable<? extends Bus> managers) {
    List<Bus> all = Vec.<Bus>from(managers).toList();
    Require.that(!all.isEmpty(), "an interconnect got no manager; give it at least one");
    Interconnect interconnect = new Interconnect(clock, all);
    clock.circuit().atEnd(interconnect::finish);
    return interconnect;
  }

  /**
   * Adds a register slice, which cuts the paths between managers and subordinates, and makes a
   * transfer two cycles longer. Between just two AXI4-Lite buses of the same widths, it passes a
   * read and a write in every cycle.
   */
  public Interconnect registered() {
    checkOpen();
    registered = true;
    return this;
  }

  /** Gives a subordinate all the addresses that it has, from a multiple of their number. */
  public Interconnect at(long base, Bus subordinate) {
    return at(base, BigInteger.ONE.shiftLeft(subordinate.addressBits()), subordinate);
  }

  /** Gives a subordinate only this many bytes. */
  public Interconnect at(long base, long bytes, Bus subordinate) {
    return at(base, BigInteger.valueOf(bytes), subordinate);
  }

  private Interconnect at(long base, BigInteger bytes, Bus subordinate) {
    Adapter adapter = Adapter.ofSubordinate(subordinate, clock);
    checkDataBits(subordinate, adapter);
    Window window = add(base, bytes, adapter.needs(), adapter::send);
    Require.that(
        window.offsetBits() <= subordinate.addressBits(),
        adapter
            + " has only "
            + subordinate.addressBits()
            + " bits of address, too few for "
            + window
            + "; give it fewer bytes");
    if (subordinate instanceof AxiLite axi
        && axi.addressBits() == addressBits
        && bytes.equals(BigInteger.ONE.shiftLeft(addressBits))) {
      twin = axi;
    }
    return this;
  }

  /**
   * Puts a memory on the bus, by one synchronous read port and one write port with byte enables.
   * Its words are as wide as the bus's. A read takes a cycle longer than a write.
   */
  public Interconnect ram(long base, Memory<?> memory) {
    add(base, bytesIn(memory), Manner.ABORTABLE, link -> Ram.serve(link, memory, true));
    return this;
  }

  /** As {@link #ram}, but a write changes nothing and fails. */
  public Interconnect rom(long base, Memory<?> memory) {
    add(base, bytesIn(memory), Manner.ABORTABLE, link -> Ram.serve(link, memory, false));
    return this;
  }

  /** Names the latest subordinate, so that {@code generate --register-map} writes its addresses. */
  public Interconnect named(String name) {
    checkOpen();
    Require.that(
        !windows.isEmpty(), "there is no subordinate to name yet; call named after at, ram or rom");
    names.claim("", name);
    Window latest = windows.get(windows.size() - 1);
    clock.circuit().attach(new Region(name, latest.base(), latest.size()));
    return this;
  }

  private BigInteger bytesIn(Memory<?> memory) {
    return BigInteger.valueOf((long) memory.depth() * (dataBits / 8));
  }

  private Window add(long base, BigInteger bytes, Manner needs, Consumer<Link> subordinate) {
    checkOpen();
    Window window = new Window(BigInteger.valueOf(base), bytes, needs, Require.line());
    window.check(addressBits, dataBits, windows);
    windows.add(window);
    // A hook of its own reports a fault at this subordinate's line.
    clock.circuit().atEnd(() -> Optional.ofNullable(links.get(window)).ifPresent(subordinate));
    return window;
  }

  private void checkOpen() {
    Adapter.requireOutsideWhen(clock, "a part of an interconnect");
    Require.that(!finished, "this interconnect is already built; add to it before its module ends");
  }

  private void checkDataBits(Bus bus, Adapter adapter) {
    Require.that(
        bus.dataBits() == dataBits,
        adapter
            + " has "
            + bus.dataBits()
            + " bits of data, but the first manager has "
            + dataBits
            + "; give all the buses of an interconnect one width");
  }

  private void finish() {
    finished = true;
    Require.that(
        !windows.isEmpty(), "this interconnect has no subordinate; add one with at, ram or rom");
    if (registered
        && twin != null
        && managers.size() == 1
        && managers.get(0) instanceof AxiLite only) {
      AxiLiteAdapter.slice(clock, only, twin);
      return;
    }
    Link merged = Arbiter.merge(Vec.from(adapters).map(adapter -> adapter.listen(clock)));
    links.putAll(Decoder.split(registered ? merged.registered() : merged, windows));
  }
}
