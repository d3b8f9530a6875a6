package espalier.dsl;

/**
 * A design that declares its ports once, as a record. Its body, its parent and its test all use
 * that record, so javac checks every port's name and class.
 *
 * <pre>{@code
 * public record Counter(int width) implements Component<Counter.Io> {
 *   public record Io(Port<Bit> tick, Port<Unsigned> count) {}
 *
 *   public Io ports(Sides s) {
 *     return new Io(s.in(Bit.type()), s.out(Unsigned.type(width)));
 *   }
 *
 *   public void build(Circuit c, Io io) {
 *     io.count().set(c.clock().feedback(Unsigned.of(width, 0), io.tick().get(), n -> n.add(1)));
 *   }
 * }
 * }</pre>
 *
 * <p>The record is a <em>bundle</em>: it holds {@link Port}s, {@link Pin}s, {@link ClockPort}s,
 * {@link Vec}s of them and other bundles. Each port is named by its path, in snake case.
 *
 * <p>What a component builds must depend on its parameters alone, since equal records are built
 * only once in a design.
 *
 * @param <I> the record of its ports
 */
public interface Component<I extends Record> extends Design {
  /** Makes the ports afresh, with their directions as this module sees them. */
  I ports(Sides s);

  /** Builds the logic: gets the inputs, and sets every output. */
  void build(Circuit c, I io);

  /** Declares the {@link #ports}, and builds the logic. */
  @Override
  default void build(Circuit c) {
    Bundle<I> bundle = Bundle.of(this);
    bundle.bindInside(c);
    build(c, bundle.record());
  }
}
