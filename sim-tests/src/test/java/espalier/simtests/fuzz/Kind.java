package espalier.simtests.fuzz;

import espalier.dsl.EnumSignal;
import espalier.dsl.Index;
import espalier.dsl.Saturation;
import espalier.dsl.Signal;
import espalier.dsl.Vec;

/** The classes of signal. */
enum Kind {
  UNSIGNED,
  SIGNED,
  BITS,
  BIT,
  INDEX,
  ENUM;

  /** Five members, so that some codes are unused; several are reserved words. */
  enum Phase {
    IDLE,
    WAIT,
    ACCESS,
    INPUT,
    RESIZE
  }

  /** A legal value of this kind from any bits. Words keep the width; an index is bounded by it. */
  Signal<?> from(Signal<?> bits) {
    return switch (this) {
      case UNSIGNED -> bits.asUnsigned();
      case SIGNED -> bits.asSigned();
      case BITS -> bits.pack();
      case BIT -> Values.bit(bits);
      case INDEX -> index(bits, bits.width() + 1);
      case ENUM -> phase(bits);
    };
  }

  static Index index(Signal<?> value, long bound) {
    int width = Long.SIZE - Long.numberOfLeadingZeros(bound - 1);
    return (value instanceof Index own ? own : value.asUnsigned().resize(width).toIndex())
        .resize(bound, Saturation.BOUND);
  }

  static EnumSignal<Phase> phase(Signal<?> value) {
    if (value instanceof EnumSignal<?>) {
      return EnumSignal.type(Phase.class).unpack(value.pack());
    }
    return Vec.of(Phase.values()).map(EnumSignal::of).at(value.asUnsigned().resize(3));
  }
}
