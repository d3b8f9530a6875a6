package espalier.library.bus;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Clock;
import espalier.dsl.Port;
import espalier.dsl.Sides;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.library.internal.bus.Widths;

/**
 * Wishbone B4, with its standard (not pipelined) cycles. A manager holds a request until {@code
 * ack} or {@code err}, which may come in the same cycle, or gives it up by clearing {@code cyc}.
 *
 * @param cyc whether the manager is using the bus
 * @param stb whether it makes a request
 * @param we whether that is a write
 * @param adr the address, without the low bits that would pick a byte of the word
 * @param sel which bytes of the word take part
 * @param datW the word to write
 * @param ack whether the request ends well in this cycle
 * @param err whether it fails in this cycle
 * @param datR the word that was read
 */
public record Wishbone(
    Port<Bit> cyc,
    Port<Bit> stb,
    Port<Bit> we,
    Port<Unsigned> adr,
    Port<BitVector> sel,
    Port<BitVector> datW,
    Port<Bit> ack,
    Port<Bit> err,
    Port<BitVector> datR)
    implements Bus {
  /** The end that answers, with 32 bits of data, and so two fewer in {@code adr} than are given. */
  public static Wishbone subordinate(Sides s, int addressBits) {
    return subordinate(s, addressBits, 32);
  }

  /** The end that answers, with 8, 16, 32 or 64 bits of data. */
  public static Wishbone subordinate(Sides s, int addressBits, int dataBits) {
    Widths.check("Wishbone", addressBits, dataBits, 8, 16, 32, 64);
    Type<Bit> bit = Bit.type();
    Type<BitVector> data = BitVector.type(dataBits);
    return new Wishbone(
        s.in(bit),
        s.in(bit),
        s.in(bit),
        s.in(Unsigned.type(addressBits - Widths.laneBits(dataBits))),
        s.in(BitVector.type(dataBits / 8)),
        s.in(data),
        s.out(bit),
        s.out(bit),
        s.out(data));
  }

  /** The end that asks, with 32 bits of data, and so two fewer in {@code adr} than are given. */
  public static Wishbone manager(Sides s, int addressBits) {
    return subordinate(s.flipped(), addressBits);
  }

  /** The end that asks, with 8, 16, 32 or 64 bits of data. */
  public static Wishbone manager(Sides s, int addressBits, int dataBits) {
    return subordinate(s.flipped(), addressBits, dataBits);
  }

  @Override
  public int addressBits() {
    return adr.type().width() + Widths.laneBits(dataBits());
  }

  @Override
  public int dataBits() {
    return datW.type().width();
  }

  @Override
  public void check(Clock clock) {
    Rules.check(clock, this);
  }
}
