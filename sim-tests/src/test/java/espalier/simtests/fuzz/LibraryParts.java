package espalier.simtests.fuzz;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Delayed;
import espalier.dsl.Pipeline;
import espalier.dsl.Signal;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.Wire;
import espalier.library.Stream;
import espalier.library.Synchronisers;

/** The steps that place the library's parts, on any clock and half of the time inside a when. */
final class LibraryParts {
  private final Circuit c;
  private final Clock clock;
  private final Values values;
  private final Choices choose;

  LibraryParts(Clock clock, Values values) {
    this.c = clock.circuit();
    this.clock = clock;
    this.values = values;
    this.choose = values.choose();
  }

  Signal<?> build() {
    Unsigned item = values.any(0).asUnsigned();
    if (choose.flip()) {
      return part(item);
    }
    Wire<BitVector> result = c.wire(BitVector.of(item.width() + 2, 0));
    c.when(values.bit(1), () -> result.set(part(item)));
    return result.get();
  }

  /** Two bits more than the item. */
  private BitVector part(Unsigned item) {
    Bit control = values.bit(1);
    return switch (values.step().operation()) {
      case STREAM -> {
        Stream<Unsigned> in = Stream.of(c, values.bit(2), item);
        Stream<Unsigned> out = choose.flip() ? stage(in) : stage(stage(in));
        out.consume(values.bit(3));
        yield out.data().concat(out.valid()).concat(in.ready());
      }
      case PIPELINE -> {
        Delayed<Unsigned> late =
            Pipeline.on(clock)
                .withStall(control)
                .input(item, values.bit(2))
                .inStages(
                    1 + choose.below(3),
                    x ->
                        Vec.of(x, x.not(), x.add(x.rotateLeft(1)))
                            .at(x.resize(2))
                            .xor(x.shiftRight(1)));
        // Before the first valid item, the value depends on whether the argument was folded.
        yield late.valid().mux(late.value(), item).concat(late.valid()).concat(control);
      }
      case SYNCHRONISER ->
          item.concat(Synchronisers.bit(clock, control))
              .concat(Synchronisers.pulse(clock, clock, control));
      default -> throw new IllegalArgumentException(values.step().toString());
    };
  }

  private Stream<Unsigned> stage(Stream<Unsigned> in) {
    return switch (choose.below(5)) {
      case 0 -> in.skidBuffer(clock);
      case 1 -> in.fifo(clock, 1 + choose.below(5));
      case 2 -> in.asyncFifo(clock, clock, 2 << choose.below(2));
      case 3 -> Stream.roundRobin(clock, in.fork(clock, 1 + choose.below(3)));
      default -> {
        Vec<Stream<Unsigned>> copies = in.fork(clock, 2);
        yield copies.at(0).map(Unsigned::not).skidBuffer(clock).join(copies.at(1), Unsigned::sub);
      }
    };
  }
}
