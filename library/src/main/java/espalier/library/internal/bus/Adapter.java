package espalier.library.internal.bus;

import espalier.dsl.Bit;
import espalier.dsl.Clock;
import espalier.dsl.Port;
import espalier.dsl.Require;
import espalier.dsl.Unsigned;
import espalier.library.bus.Apb;
import espalier.library.bus.AxiLite;
import espalier.library.bus.Bus;
import espalier.library.bus.Wishbone;
import espalier.library.internal.bus.Link.Manner;

/** One bus's way to and from a {@link Link}. */
public abstract sealed class Adapter permits AxiLiteAdapter, ApbAdapter, WishboneAdapter {
  /** The port by which a manager begins a transfer. */
  private final Port<Bit> start;

  Adapter(Port<Bit> start) {
    this.start = start;
  }

  /** For a bus whose requests this module answers. */
  public static Adapter ofManager(Bus bus, Clock clock) {
    Adapter adapter = of(bus, clock);
    Require.that(
        !adapter.start.isSettable(),
        "no requests come from "
            + adapter
            + ", since this module drives "
            + adapter.start
            + "; give a subordinate port of this module, or a manager port of an instance");
    return adapter;
  }

  /** For a bus on which this module makes requests. */
  public static Adapter ofSubordinate(Bus bus, Clock clock) {
    Adapter adapter = of(bus, clock);
    Require.that(
        adapter.start.isSettable(),
        "no requests can go to "
            + adapter
            + ", since the other side drives "
            + adapter.start
            + "; give a manager port of this module, or a subordinate port of an instance");
    Require.that(
        bus instanceof AxiLite || clock.isEnabled().isConstant(),
        "a manager of "
            + adapter
            + " cannot be on a clock with an enable, since the protocol cannot hold back"
            + " an answer while that is disabled; enable only the subordinates, or use AXI4-Lite");
    return adapter;
  }

  private static Adapter of(Bus bus, Clock clock) {
    Adapter adapter =
        bus instanceof AxiLite axi
            ? new AxiLiteAdapter(axi)
            : bus instanceof Apb apb ? new ApbAdapter(apb) : new WishboneAdapter((Wishbone) bus);
    Require.that(
        adapter.start.circuit() == clock.circuit(),
        adapter
            + " and the clock belong to different modules; take both from this module's Circuit");
    requireOutsideWhen(clock, "a bus");
    return adapter;
  }

  public static void requireOutsideWhen(Clock clock, String what) {
    Bit condition = clock.circuit().condition();
    Require.that(
        condition.isConstant() && !condition.value().isZero(),
        what
            + " cannot be put in place inside a when, since a bus must always answer; do it outside");
  }

  /** Plays the subordinate, and gives the manager's requests. */
  public abstract Link listen(Clock clock);

  /** What {@link #send} relies on. */
  public abstract Manner needs();

  /** Plays the manager, for the requests of a link. */
  public abstract void send(Link link);

  public abstract String protocol();

  /** What the names of its ports start with, such as {@code s_axi}. */
  public String prefix() {
    return start.name().substring(0, Math.max(0, start.name().lastIndexOf('_')));
  }

  @Override
  public String toString() {
    String path = start.toString();
    return "the "
        + protocol()
        + " bus"
        + (path.contains(".") ? " " + path.substring(0, path.lastIndexOf('.')) : "");
  }

  static Unsigned wordAddress(Unsigned byteAddress, Bus bus) {
    int laneBits = Widths.laneBits(bus.dataBits());
    return byteAddress.shiftRight(laneBits).truncate(bus.addressBits() - laneBits);
  }

  static Unsigned byteAddress(Link link, Bus bus) {
    return link.request()
        .address()
        .extend(bus.addressBits())
        .shiftLeft(Widths.laneBits(bus.dataBits()));
  }
}
