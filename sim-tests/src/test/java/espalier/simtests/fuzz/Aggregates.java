package espalier.simtests.fuzz;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Data;
import espalier.dsl.Fixed;
import espalier.dsl.Index;
import espalier.dsl.Maybe;
import espalier.dsl.Rounding;
import espalier.dsl.SFixed;
import espalier.dsl.Saturation;
import espalier.dsl.Signal;
import espalier.dsl.Type;
import espalier.dsl.UFixed;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.Wire;
import java.util.List;

/** The steps that expand to several nodes: vectors, records, enums, wires and special numbers. */
final class Aggregates {
  /** Its components have reserved words as names. */
  record Packet(Bit valid, Signal<?> signal, Unsigned range) implements Data {}

  private static final List<Operation> ARITHMETIC =
      List.of(
          Operation.ADD,
          Operation.SUB,
          Operation.MUL,
          Operation.COMPARE,
          Operation.MIN_MAX,
          Operation.SATURATE);

  private final Circuit c;
  private final Values values;
  private final Choices choose;

  Aggregates(Circuit c, Values values) {
    this.c = c;
    this.values = values;
    this.choose = values.choose();
  }

  Signal<?> build() {
    Signal<?> a = values.any(0);
    return switch (values.step().operation()) {
      case INDEX -> index(Kind.index(a, bound()));
      case FIXED -> fixed(a);
      case VEC -> vec(a);
      case RECORD -> record(a);
      case MATCH -> match(values.any(1));
      case WIRE -> wire(a);
      default -> throw new IllegalArgumentException(values.step().toString());
    };
  }

  static Packet packet(Signal<?> value) {
    return new Packet(value.any(), value, value.asUnsigned().resize(2));
  }

  private long bound() {
    return choose.oneIn(5) ? (1L << 31) - 1 + choose.below(3) : 1 + choose.below(20);
  }

  private Signal<?> index(Index a) {
    Index b = Kind.index(values.any(1), bound());
    return switch (choose.below(8)) {
      case 0 -> a.addWide(b);
      case 1 -> a.subWide(b);
      case 2 -> a.mulWide(b);
      case 3 -> a.resize(b.bound(), choose.among(Saturation.class));
      default -> Operators.binary(choose.among(ARITHMETIC), a, values.like(a, 1), choose);
    };
  }

  private Signal<?> fixed(Signal<?> a) {
    int fraction = choose.below(a.width() + 1);
    int integer = a.width() - fraction;
    Rounding rounding = choose.among(Rounding.class);
    if (choose.flip()) {
      UFixed value = UFixed.type(integer, fraction).unpack(a.pack());
      return choose.oneIn(6) ? value.round(rounding) : fixed(value, rounding);
    }
    SFixed value = SFixed.type(integer, fraction).unpack(a.pack());
    return choose.oneIn(6) ? value.round(rounding) : fixed(value, rounding);
  }

  private <T extends Fixed<T>> Signal<?> fixed(T a, Rounding rounding) {
    T b = values.like(a, 1);
    T resized =
        b.resize(
            choose.below(a.integerBits() + 3),
            choose.below(a.fractionBits() + 3),
            rounding,
            choose.among(Saturation.class));
    return switch (choose.below(10)) {
      case 0 -> a.addWide(resized);
      case 1 -> a.subWide(resized);
      case 2 -> a.mulWide(resized);
      case 3 -> a.shiftLeft(values.natural(1, a.width()));
      case 4 -> a.shiftRight(values.natural(1, a.width()));
      case 5, 6 -> resized;
      default -> Operators.binary(choose.among(ARITHMETIC), a, b, choose);
    };
  }

  private Signal<?> vec(Signal<?> a) {
    Signal<?> b = values.like(a, 1);
    Signal<?> other = values.like(a, 2);
    Vec<Signal<?>> all = Vec.of(a, b, values.constantLike(a), other, values.constantLike(a));
    Vec<Signal<?>> some = all.take(1 + choose.below(all.length()));
    int length = some.length();
    return switch (choose.below(9)) {
      case 0 -> some.replace(values.natural(3, length), other).pack();
      case 1 -> some.rotateLeft(values.natural(3, length)).pack();
      case 2 -> some.shiftOutFrom0(values.natural(3, length), other).pack();
      case 3 -> some.map(Signal::asUnsigned).scanlPar(Unsigned::add).pack();
      case 4 -> some.map(Signal::asSigned).maximum();
      case 5 -> some.findIndex(Signal::parity).pack();
      default -> some.at(values.natural(3, length));
    };
  }

  private Signal<?> record(Signal<?> a) {
    Packet first = packet(a);
    Packet second = packet(values.like(a, 1));
    Packet chosen = values.bit(2).mux(first, second);
    return switch (choose.below(4)) {
      case 0 -> Data.eq(first, second);
      case 1 -> Type.of(first).unpack(chosen.pack()).signal();
      case 2 -> new Maybe<>(values.bit(2), first).orElse(second).signal();
      default -> chosen.pack();
    };
  }

  private Signal<?> match(Signal<?> b) {
    List<Signal<?>> arms = List.of(b, values.like(b, 2), values.constantLike(b));
    return Kind.phase(values.any(0)).<Signal<?>>match(member -> choose.among(arms));
  }

  /** The wire is read before it is set, so that the rules meet its value only in a later pass. */
  private Signal<?> wire(Signal<?> a) {
    boolean hasFallback = choose.flip();
    Wire<Signal<?>> wire = hasFallback ? c.wire(a) : c.wire(Type.<Signal<?>>of(a));
    Signal<?> use = choose.flip() ? wire.get() : wire.get().pack().xor(a.pack().not());
    Signal<?> b = values.like(a, 1);
    Bit outer = values.bit(2);
    Bit inner = values.bit(3);
    if (choose.oneIn(4)) {
      wire.set(b);
    } else if (hasFallback) {
      c.when(outer, () -> c.when(inner, () -> wire.set(b)));
      c.when(values.bit(0), () -> wire.set(values.constantLike(a)));
    } else {
      c.when(outer, () -> wire.set(b))
          .elseWhen(inner, () -> wire.set(values.constantLike(a)))
          .otherwise(() -> wire.set(a));
    }
    return use;
  }
}
