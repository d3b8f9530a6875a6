package espalier.dsl;

import espalier.dsl.internal.build.Arithmetic;
import espalier.dsl.internal.build.Net;
import espalier.netlist.internal.ir.Port;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The type of one signal. It keeps a constant of that type, and asks it what it needs to know. */
final class SignalType<T extends Signal<T>> extends Type<T> {
  private final T sample;

  SignalType(T sample) {
    this.sample = sample;
  }

  @Override
  public int width() {
    return sample.width();
  }

  Port port(String name, Port.Direction direction) {
    return Port.data(name, direction, width(), sample.isSigned(), sample.legalBound());
  }

  boolean hasIllegalPatterns() {
    long bound = sample.legalBound();
    return bound != 0 && bound != 1L << width();
  }

  /** Replaces a pattern that is not a value of this type by zero. */
  Net legalise(Net bits) {
    long bound = sample.legalBound();
    return bound == 0 ? bits : Arithmetic.isBelow(bits, bound).mux(bits, Net.zero(width()));
  }

  @Override
  Class<?> javaClass() {
    return sample.getClass();
  }

  @Override
  T assemble(Iterator<Net> nets) {
    return sample.with(nets.next());
  }

  @Override
  void addLeaves(List<SignalType<?>> leaves) {
    leaves.add(this);
  }

  @Override
  void addLeafNames(String name, List<String> names) {
    names.add(name);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SignalType<?> type && sample.hasTypeOf(type.sample);
  }

  @Override
  public int hashCode() {
    return width();
  }

  @Override
  public String toString() {
    return sample.typeName();
  }
}
