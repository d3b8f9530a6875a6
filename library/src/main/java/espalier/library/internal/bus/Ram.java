package espalier.library.internal.bus;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.Memory;
import espalier.dsl.ReadDuringWrite;
import espalier.dsl.Require;
import espalier.dsl.Type;
import espalier.library.internal.bus.Link.Answer;
import espalier.library.internal.bus.Link.Request;

/** Answers a link from a memory: a write at once, and a read in its second cycle. */
public final class Ram {
  private Ram() {}

  public static <T extends Data> void serve(Link link, Memory<T> memory, boolean writable) {
    Clock clock = link.clock;
    Request request = link.request();
    T word = memory.read(clock, link.reads(), request.address(), ReadDuringWrite.OLD_DATA);
    Type<T> type = Type.of(word);
    int dataBits = request.data().width();
    Require.that(
        type.width() == dataBits,
        "this memory has words of "
            + type.width()
            + " bits, but the bus has "
            + dataBits
            + "; make it of BitVector.type("
            + dataBits
            + ")");
    if (writable) {
      BitVector lanes = link.writes().mux(request.lanes(), BitVector.of(dataBits / 8, 0));
      memory.write(clock, lanes, request.address(), type.unpack(request.data()));
    }
    Bit fetched = clock.feedback(Bit.ZERO, before -> link.reads().and(before.not()));
    link.reply(
        link.valid().and(request.write().or(fetched)),
        Answer.of(writable ? Bit.ZERO : request.write(), word.pack()));
  }
}
