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
 * AMBA AXI4-Lite. As the component {@code sAxi} of a record of ports, it has the names that
 * vendors' tools look for, such as {@code s_axi_awvalid}. A response is 0 for OKAY, 2 for SLVERR
 * and 3 for DECERR.
 *
 * @param awvalid whether the manager offers the address of a write
 * @param awready whether the subordinate would take it
 * @param awaddr that address
 * @param awprot the privileges of the write
 * @param wvalid whether the manager offers the data of a write
 * @param wready whether the subordinate would take it
 * @param wdata that data
 * @param wstrb which of its bytes to write
 * @param bvalid whether the subordinate offers the response to a write
 * @param bready whether the manager would take it
 * @param bresp that response
 * @param arvalid whether the manager offers the address of a read
 * @param arready whether the subordinate would take it
 * @param araddr that address
 * @param arprot the privileges of the read
 * @param rvalid whether the subordinate offers the result of a read
 * @param rready whether the manager would take it
 * @param rdata the word that was read
 * @param rresp the response to the read
 */
public record AxiLite(
    Port<Bit> awvalid,
    Port<Bit> awready,
    Port<Unsigned> awaddr,
    Port<BitVector> awprot,
    Port<Bit> wvalid,
    Port<Bit> wready,
    Port<BitVector> wdata,
    Port<BitVector> wstrb,
    Port<Bit> bvalid,
    Port<Bit> bready,
    Port<BitVector> bresp,
    Port<Bit> arvalid,
    Port<Bit> arready,
    Port<Unsigned> araddr,
    Port<BitVector> arprot,
    Port<Bit> rvalid,
    Port<Bit> rready,
    Port<BitVector> rdata,
    Port<BitVector> rresp)
    implements Bus {
  /** The end that answers, with 32 bits of data. */
  public static AxiLite subordinate(Sides s, int addressBits) {
    return subordinate(s, addressBits, 32);
  }

  /** The end that answers, with 32 or 64 bits of data. */
  public static AxiLite subordinate(Sides s, int addressBits, int dataBits) {
    Widths.check("AXI4-Lite", addressBits, dataBits, 32, 64);
    Type<Bit> bit = Bit.type();
    Type<Unsigned> address = Unsigned.type(addressBits);
    Type<BitVector> data = BitVector.type(dataBits);
    Type<BitVector> protection = BitVector.type(3);
    Type<BitVector> response = BitVector.type(2);
    return new AxiLite(
        s.in(bit),
        s.out(bit),
        s.in(address),
        s.in(protection),
        s.in(bit),
        s.out(bit),
        s.in(data),
        s.in(BitVector.type(dataBits / 8)),
        s.out(bit),
        s.in(bit),
        s.out(response),
        s.in(bit),
        s.out(bit),
        s.in(address),
        s.in(protection),
        s.out(bit),
        s.in(bit),
        s.out(data),
        s.out(response));
  }

  /** The end that asks, with 32 bits of data. */
  public static AxiLite manager(Sides s, int addressBits) {
    return subordinate(s.flipped(), addressBits);
  }

  /** The end that asks, with 32 or 64 bits of data. */
  public static AxiLite manager(Sides s, int addressBits, int dataBits) {
    return subordinate(s.flipped(), addressBits, dataBits);
  }

  @Override
  public int addressBits() {
    return awaddr.type().width();
  }

  @Override
  public int dataBits() {
    return wdata.type().width();
  }

  @Override
  public void check(Clock clock) {
    Rules.check(clock, this);
  }
}
