package espalier.library.internal.bus;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.Reg;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Wire;

/**
 * Reads and writes, one at a time, in the form that every bus is brought to. A request stands while
 * {@code valid} is set, up to the cycle in which it is {@code done}, which may be its first.
 *
 * <p>Done implies valid, and neither is set while the clock is disabled.
 */
public final class Link {
  /** How far the requests can be relied on, from most to least. */
  public enum Manner {
    /** Each stands until it is done, and depends on no input in the same cycle. */
    REGISTERED,
    /** Each stands until it is done. */
    HELD,
    /** One may be given up, and then a cycle passes with none. */
    ABORTABLE;

    boolean meets(Manner needed) {
      return compareTo(needed) <= 0;
    }
  }

  /** The address counts words. In a read, the data means nothing and may change. */
  public record Request(
      Bit write, Unsigned address, BitVector data, BitVector lanes, BitVector protection)
      implements Data {
    Request withAddressBits(int bits) {
      return new Request(write, address.resize(bits), data, lanes, protection);
    }
  }

  /** A failure is {@code unmapped} if it reached no subordinate. */
  public record Answer(Bit failed, Bit unmapped, BitVector data) implements Data {
    /** From a subordinate. */
    public static Answer of(Bit failed, BitVector data) {
      return new Answer(failed, Bit.ZERO, data);
    }
  }

  final Clock clock;
  final Manner manner;
  private final Bit valid;
  private final Request request;
  private final Wire<Bit> done;
  private final Wire<Answer> answer;

  Link(Clock clock, Manner manner, Bit valid, Request request) {
    this.clock = clock;
    this.manner = manner;
    this.valid = valid;
    this.request = request;
    this.done = clock.circuit().wire(Bit.type());
    this.answer = clock.circuit().wire(Type.of(unmapped()));
  }

  public Bit valid() {
    return valid;
  }

  public Request request() {
    return request;
  }

  Bit writes() {
    return valid.and(request.write);
  }

  Bit reads() {
    return valid.and(request.write.not());
  }

  Bit done() {
    return done.get();
  }

  Answer answer() {
    return answer.get();
  }

  /** The subordinate's side, to be given once. */
  public void reply(Bit isDone, Answer given) {
    done.set(isDone);
    answer.set(given);
  }

  Answer unmapped() {
    return new Answer(Bit.ONE, Bit.ONE, BitVector.of(request.data.width(), 0));
  }

  /** The same requests, through registers in both directions. Each takes two cycles more. */
  public Link registered() {
    Reg<Bit> busy = clock.reg(Bit.ZERO);
    Reg<Bit> answered = clock.reg(Bit.ZERO);
    Request held = clock.delay(busy.get().not(), request);
    Link onward = new Link(clock, Manner.REGISTERED, busy.get().and(clock.isEnabled()), held);
    busy.set(busy.get().mux(onward.done().not(), valid.and(answered.get().not())));

    // What was begun is finished even if it is given up, but then its answer is dropped.
    Bit wanted = manner == Manner.ABORTABLE ? valid : Bit.ONE;
    Bit abandoned =
        manner == Manner.ABORTABLE
            ? clock.feedback(Bit.ZERO, before -> busy.get().and(before.or(valid.not())))
            : Bit.ZERO;
    answered.set(onward.done().and(wanted).and(abandoned.not()));
    Answer reply = clock.delay(onward.answer());
    reply(answered.get().and(wanted).and(clock.isEnabled()), reply);
    return onward;
  }
}
