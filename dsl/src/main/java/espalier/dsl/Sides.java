package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.trace.Caller;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes the ports of a {@link Component}. A bus is a record of ports with a method that takes a
 * {@code Sides}; its other end is the same method on {@link #flipped} ones.
 */
public final class Sides {
  /** A port that was made, and the call that made it. */
  record Made(Object port, Caller caller) {}

  final List<Made> made;
  final Map<Object, String> names;
  private final boolean flipped;

  Sides() {
    this(new ArrayList<>(), new IdentityHashMap<>(), false);
  }

  private Sides(List<Made> made, Map<Object, String> names, boolean flipped) {
    this.made = made;
    this.names = names;
    this.flipped = flipped;
  }

  /** An input. */
  public <T extends Data> Port<T> in(Type<T> type) {
    return note(new Port<>(type, !flipped));
  }

  /** An output. */
  public <T extends Data> Port<T> out(Type<T> type) {
    return note(new Port<>(type, flipped));
  }

  /** A port that both sides can drive. A parent {@link Circuit#connect connects} it to its own. */
  public <T extends Signal<T>> Pin<T> inout(Type<T> type) {
    return note(new Pin<>(type));
  }

  /**
   * A further clock with its reset, whose ports are those of a {@link Domain#named named} domain.
   */
  public ClockPort clock(Domain domain) {
    if (domain.name.isEmpty()) {
      throw error(
          "the default clock needs no port; use c.clock(), or Domain.named(...) for another");
    }
    return note(new ClockPort(domain));
  }

  /** Makes outputs for {@link #in} and inputs for {@link #out}. */
  public Sides flipped() {
    return new Sides(made, names, !flipped);
  }

  /**
   * Gives a port or a bundle this name in place of its component's, and gives it back. An empty
   * name leaves the ports of a bundle without its prefix.
   */
  public <B> B named(String name, B portOrBundle) {
    names.put(portOrBundle, name);
    return portOrBundle;
  }

  private <P> P note(P port) {
    made.add(new Made(port, Caller.find()));
    return port;
  }
}
