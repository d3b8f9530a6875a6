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
 * AMBA APB, with the byte strobes and privileges of APB4.
 *
 * @param psel whether a transfer is under way
 * @param penable whether it is past its first cycle, the setup
 * @param pwrite whether it is a write
 * @param paddr its address
 * @param pprot its privileges
 * @param pwdata the word to write
 * @param pstrb which of its bytes to write; none in a read
 * @param pready whether the subordinate ends the transfer in this cycle
 * @param prdata the word that was read
 * @param pslverr whether the transfer failed
 */
public record Apb(
    Port<Bit> psel,
    Port<Bit> penable,
    Port<Bit> pwrite,
    Port<Unsigned> paddr,
    Port<BitVector> pprot,
    Port<BitVector> pwdata,
    Port<BitVector> pstrb,
    Port<Bit> pready,
    Port<BitVector> prdata,
    Port<Bit> pslverr)
    implements Bus {
  /** The end that answers, with 32 bits of data. */
  public static Apb subordinate(Sides s, int addressBits) {
    return subordinate(s, addressBits, 32);
  }

  /** The end that answers, with 8, 16 or 32 bits of data. */
  public static Apb subordinate(Sides s, int addressBits, int dataBits) {
    Widths.check("APB", addressBits, dataBits, 8, 16, 32);
    Type<Bit> bit = Bit.type();
    Type<BitVector> data = BitVector.type(dataBits);
    return new Apb(
        s.in(bit),
        s.in(bit),
        s.in(bit),
        s.in(Unsigned.type(addressBits)),
        s.in(BitVector.type(3)),
        s.in(data),
        s.in(BitVector.type(dataBits / 8)),
        s.out(bit),
        s.out(data),
        s.out(bit));
  }

  /** The end that asks, with 32 bits of data. */
  public static Apb manager(Sides s, int addressBits) {
    return subordinate(s.flipped(), addressBits);
  }

  /** The end that asks, with 8, 16 or 32 bits of data. */
  public static Apb manager(Sides s, int addressBits, int dataBits) {
    return subordinate(s.flipped(), addressBits, dataBits);
  }

  @Override
  public int addressBits() {
    return paddr.type().width();
  }

  @Override
  public int dataBits() {
    return pwdata.type().width();
  }

  @Override
  public void check(Clock clock) {
    Rules.check(clock, this);
  }
}
