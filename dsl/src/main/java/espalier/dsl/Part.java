package espalier.dsl;

/** What {@link Settable#part} gives. */
final class Part<T extends Data> extends Settable<T> {
  private final Assignable whole;
  private final T value;

  Part(Assignable whole, T value) {
    this.whole = whole;
    this.value = value;
  }

  @Override
  public T get() {
    return value;
  }

  @Override
  public void set(T next) {
    whole.setPart(value, next);
  }

  @Override
  Assignable assignable() {
    return whole;
  }

  @Override
  T probed() {
    return value;
  }
}
