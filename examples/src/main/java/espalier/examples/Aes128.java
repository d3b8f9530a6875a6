package espalier.examples;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Reg;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;

/**
 * AES-128 encryption, at one round in each cycle. While {@code ready} is set, {@code start} takes a
 * {@code key} and a {@code plaintext}, whose first bytes are the most significant. Then {@code
 * ready} is low for 10 cycles, after which {@code ciphertext} stands until the next start.
 */
public record Aes128() implements Design {
  private static final Type<Vec<Unsigned>> BLOCK = Vec.type(16, Unsigned.type(8));

  /** What {@code x^8} leaves in the standard's field. */
  private static final int REDUCTION = 0x1b;

  private static final int LAST_ROUND_CONSTANT = 0x36;
  private static final Vec<Unsigned> S_BOX = Vec.tabulate(256, n -> Unsigned.of(8, substitute(n)));

  @Override
  public void build(Circuit c) {
    Clock clock = c.clock();
    Bit start = c.input("start", Bit.type());
    Vec<Unsigned> key = BLOCK.unpack(c.input("key", BitVector.type(128)));
    Vec<Unsigned> plaintext = BLOCK.unpack(c.input("plaintext", BitVector.type(128)));

    Reg<Bit> busy = clock.reg(Bit.ZERO);
    Reg<Unsigned> roundConstant = clock.reg(Unsigned.type(8));
    Reg<Vec<Unsigned>> roundKey = clock.reg(BLOCK);
    Reg<Vec<Unsigned>> state = clock.reg(BLOCK);

    Vec<Unsigned> nextKey = expand(roundKey.get(), roundConstant.get());
    Vec<Unsigned> shifted = shiftRows(state.get()).map(S_BOX::at);
    Bit isLast = roundConstant.get().eq(LAST_ROUND_CONSTANT);
    Vec<Unsigned> mixed = isLast.mux(shifted, mixColumns(shifted));

    c.when(
            busy.get(),
            () -> {
              state.set(mixed.zipWith(nextKey, Unsigned::xor));
              roundKey.set(nextKey);
              roundConstant.set(twice(roundConstant.get()));
              busy.set(isLast.not());
            })
        .elseWhen(
            start,
            () -> {
              state.set(plaintext.zipWith(key, Unsigned::xor));
              roundKey.set(key);
              roundConstant.set(1);
              busy.set(Bit.ONE);
            });

    c.output("ready", busy.get().not());
    c.output("ciphertext", state.get().pack());
  }

  /** Byte {@code i} is in row {@code i % 4}, and a row moves left by its number. */
  private static Vec<Unsigned> shiftRows(Vec<Unsigned> bytes) {
    return Vec.tabulate(16, i -> bytes.at((i + 4 * (i % 4)) % 16));
  }

  /** Each byte becomes twice itself, three times the next in its column, and the other two. */
  private static Vec<Unsigned> mixColumns(Vec<Unsigned> bytes) {
    return Vec.tabulate(
        16,
        i -> {
          Vec<Unsigned> column = Vec.tabulate(4, row -> bytes.at(i / 4 * 4 + (i + row) % 4));
          return twice(column.at(0).xor(column.at(1))).xor(column.tail().fold(Unsigned::xor));
        });
  }

  /** The key of the next round, in which each byte adds to the one a word before it. */
  private static Vec<Unsigned> expand(Vec<Unsigned> key, Unsigned roundConstant) {
    Vec<Unsigned> rotated = Vec.tabulate(4, row -> S_BOX.at(key.at(12 + (row + 1) % 4)));
    Vec<Unsigned> first = rotated.replace(0, rotated.at(0).xor(roundConstant));
    return Vec.tabulate(
        16,
        i ->
            Vec.tabulate(i / 4 + 1, word -> key.at(4 * word + i % 4))
                .foldl(first.at(i % 4), Unsigned::xor));
  }

  private static Unsigned twice(Unsigned x) {
    return x.shiftLeft(1).xor(x.bit(7).mux(Unsigned.of(8, REDUCTION), Unsigned.of(8, 0)));
  }

  /** The inverse in the field, which is the 254th power, and then the standard's affine map. */
  private static int substitute(int n) {
    int inverse = 1;
    for (int power = 0; power < 254; power++) {
      inverse = multiply(inverse, n);
    }
    int spread = inverse ^ inverse << 1 ^ inverse << 2 ^ inverse << 3 ^ inverse << 4;
    return (spread ^ spread >> 8 ^ 0x63) & 0xff;
  }

  private static int multiply(int a, int b) {
    int product = 0;
    for (int bit = 7; bit >= 0; bit--) {
      product = (product << 1 & 0xff) ^ (product >> 7) * REDUCTION ^ (b >> bit & 1) * a;
    }
    return product;
  }

  @Override
  public Model model() {
    return new Aes128Model();
  }
}
