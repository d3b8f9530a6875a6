package espalier.examples;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Require;
import espalier.dsl.Vec;
import java.util.zip.CRC32;

/**
 * The CRC-32 of zlib and Ethernet, over all bytes accepted in earlier cycles.
 *
 * @param bytes the number of bytes that a cycle takes; the low byte of {@code data} is the first
 */
public record Crc32(int bytes) implements Design {
  private static final long POLYNOMIAL = 0xEDB88320L;

  /** One byte in each cycle. */
  public Crc32() {
    this(1);
  }

  @Override
  public void build(Circuit c) {
    Require.that(bytes >= 1, "bytes must be at least 1, but got " + bytes + "; use more");
    Bit valid = c.input("valid", Bit.type());
    BitVector data = c.input("data", BitVector.type(8 * bytes));

    BitVector remainder =
        c.clock().feedback(BitVector.of(32, 0).not(), valid, before -> absorb(before, data));
    c.output("crc", remainder.not());
  }

  /** The textbook algorithm, a bit at a time. As hardware, it is as deep as the data is wide. */
  private static BitVector absorbSerially(BitVector remainder, BitVector data) {
    for (int i = 0; i < data.width(); i++) {
      BitVector shifted = remainder.shiftRight(1);
      remainder = remainder.bit(0).xor(data.bit(i)).mux(shifted.xor(POLYNOMIAL), shifted);
    }
    return remainder;
  }

  /**
   * The same function at logarithmic depth. It is linear, so it is the exclusive or of what each
   * set bit would give alone; and on constants the serial version just computes that.
   */
  private static BitVector absorb(BitVector remainder, BitVector data) {
    int width = Math.max(32, data.width());
    BitVector bits = remainder.extend(width).xor(data.extend(width));
    BitVector zero = BitVector.of(32, 0);
    Vec<BitVector> effects =
        Vec.tabulate(
            data.width(),
            i -> {
              BitVector alone = BitVector.of(data.width(), 1).shiftLeft(i);
              return bits.bit(i).mux(absorbSerially(zero, alone), zero);
            });
    return effects.fold(BitVector::xor).xor(remainder.shiftRight(data.width()));
  }

  @Override
  public Model model() {
    CRC32 crc = new CRC32();
    return new Model() {
      @Override
      public void evaluate(Ports ports) {
        ports.set("crc", crc.getValue());
      }

      @Override
      public void tick(Ports ports) {
        if (ports.inReset()) {
          crc.reset();
        } else if (ports.isSet("valid")) {
          crc.update(ports.get("data").asBytesLE().orElseThrow());
        }
      }
    };
  }
}
