package espalier.library.bus;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.Port;
import espalier.dsl.Require;
import espalier.dsl.Sides;
import espalier.dsl.Type;
import espalier.library.Stream;

/**
 * AMBA AXI4-Stream: packets of bytes. Inside a module it is a {@link Stream} of {@link Beat}s, as
 * in {@code io.mAxis().set(AxiStream.resize(clock, io.sAxis().get(), 8).fifo(clock, 16))}.
 *
 * @param tvalid whether the transmitter offers a beat
 * @param tready whether the receiver would take it
 * @param tdata its bytes, of which the least significant comes first
 * @param tkeep which of those belong to the packet
 * @param tlast whether it ends a packet
 */
public record AxiStream(
    Port<Bit> tvalid,
    Port<Bit> tready,
    Port<BitVector> tdata,
    Port<BitVector> tkeep,
    Port<Bit> tlast) {
  /**
   * What moves in one transfer.
   *
   * @param data whole bytes, of which the least significant comes first
   * @param keep a bit for each byte, which is set if that belongs to the packet
   * @param last whether the packet ends here
   */
  public record Beat(BitVector data, BitVector keep, Bit last) implements Data {
    /** Checks that there is one bit of {@code keep} for each byte. */
    public Beat {
      Require.that(
          data.width() == 8 * keep.width(),
          "a beat needs one bit of keep for each byte, but got "
              + keep.width()
              + " for "
              + data.width()
              + " bits of data; extend the data to whole bytes, and give a bit for each");
    }

    /** A beat that keeps all the bytes of a value. */
    public static Beat of(Data value, Bit last) {
      BitVector data = value.pack();
      return new Beat(data, BitVector.of(bytesIn(data.width()), 0).not(), last);
    }

    /** The type of a beat with this many bits of data. */
    public static Type<Beat> type(int dataBits) {
      return Type.of(of(BitVector.of(8 * bytesIn(dataBits), 0), Bit.ZERO));
    }
  }

  /** A stream into the component. */
  public static AxiStream in(Sides s, int dataBits) {
    int bytes = bytesIn(dataBits);
    Type<Bit> bit = Bit.type();
    return new AxiStream(
        s.in(bit),
        s.out(bit),
        s.in(BitVector.type(dataBits)),
        s.in(BitVector.type(bytes)),
        s.in(bit));
  }

  /** A stream out of the component. */
  public static AxiStream out(Sides s, int dataBits) {
    return in(s.flipped(), dataBits);
  }

  /** The stream that the other side sends. Call it once, and consume the result. */
  public Stream<Beat> get() {
    Stream<Beat> stream =
        Stream.of(tvalid.circuit(), tvalid.get(), new Beat(tdata.get(), tkeep.get(), tlast.get()));
    tready.set(stream.ready());
    return stream;
  }

  /** Sends a stream to the other side, which consumes it. */
  public void set(Stream<Beat> stream) {
    Require.that(
        tvalid.circuit().condition().isConstant(),
        "a stream cannot be sent to a port inside a when; merge the streams outside it, and send the result");
    int given = stream.data().data().width();
    int wanted = tdata.type().width();
    Require.that(
        given == wanted,
        tdata + " has " + wanted + " bits, but the stream has " + given + "; use AxiStream.resize");
    tvalid.set(stream.valid());
    tdata.set(stream.data().data());
    tkeep.set(stream.data().keep());
    tlast.set(stream.data().last());
    stream.consume(tready.get());
  }

  /**
   * The same packets in beats of another width, as fast as the narrower side can move them. Beats
   * that keep no byte may be dropped, but never the end of a packet. No path through it is
   * combinational.
   */
  public static Stream<Beat> resize(Clock clock, Stream<Beat> stream, int dataBits) {
    return Resizer.resize(clock, stream, bytesIn(dataBits));
  }

  /** Asserts the rules of the protocol, as {@link Bus#check} does. */
  public void check(Clock clock) {
    Rules.check(clock, this);
  }

  private static int bytesIn(int dataBits) {
    Require.that(
        dataBits > 0 && dataBits % 8 == 0,
        "AXI4-Stream carries whole bytes, but got "
            + dataBits
            + " bits; use a multiple of 8, from 8");
    return dataBits / 8;
  }
}
