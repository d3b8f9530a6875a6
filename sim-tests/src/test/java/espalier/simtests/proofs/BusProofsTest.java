package espalier.simtests.proofs;

import static espalier.library.Temporal.assertWithin;
import static espalier.simtests.proofs.BusProofsTest.Kind.APB;
import static espalier.simtests.proofs.BusProofsTest.Kind.AXI;
import static espalier.simtests.proofs.BusProofsTest.Kind.WISHBONE;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Component;
import espalier.dsl.Design;
import espalier.dsl.Pair;
import espalier.dsl.Port;
import espalier.dsl.Reg;
import espalier.dsl.Sides;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.library.bus.Apb;
import espalier.library.bus.AxiLite;
import espalier.library.bus.AxiStream;
import espalier.library.bus.Bus;
import espalier.library.bus.Interconnect;
import espalier.library.bus.Wishbone;
import espalier.library.registers.RegisterMap;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each bus part keeps its protocol against any partner that keeps to it, and always answers. */
class BusProofsTest {
  enum Kind {
    AXI,
    APB,
    WISHBONE;

    /** The end that answers, with four words. */
    Bus subordinate(Sides s, int dataBits) {
      int addressBits = 2 + Integer.numberOfTrailingZeros(dataBits / 8);
      return switch (this) {
        case AXI -> AxiLite.subordinate(s, addressBits, dataBits);
        case APB -> Apb.subordinate(s, addressBits, dataBits);
        case WISHBONE -> Wishbone.subordinate(s, addressBits, dataBits);
      };
    }
  }

  /** Whether a request stands on a bus with no channels. */
  private static Bit asks(Bus bus) {
    return bus instanceof Wishbone wishbone
        ? wishbone.cyc().get().and(wishbone.stb().get())
        : ((Apb) bus).psel().get().and(((Apb) bus).penable().get());
  }

  private static Bit answers(Bus bus) {
    return bus instanceof Wishbone wishbone
        ? wishbone.ack().get().or(wishbone.err().get())
        : ((Apb) bus).pready().get().and(asks(bus));
  }

  /** Counts only the cycles that are not excused. A Wishbone manager may give up sooner. */
  private static void assertAnswersWithin(Clock clock, Bus bus, int cycles, Bit excused) {
    List<Pair<Bit, Bit>> requestsAndAnswers =
        bus instanceof AxiLite axi
            ? List.of(
                Pair.of(axi.awvalid().get().and(axi.wvalid().get()), axi.bvalid().get()),
                Pair.of(axi.arvalid().get(), axi.rvalid().get()))
            : List.of(Pair.of(asks(bus), answers(bus).or(asks(bus).not())));
    for (Pair<Bit, Bit> pair : requestsAndAnswers) {
      Reg<Unsigned> waited = clock.reg(Unsigned.of(5, 0));
      Bit open = pair.first().or(waited.get().ne(0));
      clock
          .circuit()
          .when(pair.second(), () -> waited.set(0))
          .elseWhen(open.and(excused.not()), () -> waited.set(waited.get().add(1)));
      clock.assertThat(waited.get().le(cycles), "answers");
    }
  }

  /** Whether a manager waits for this subordinate, which may be as slow as it likes. */
  private static Bit keepsWaiting(Bus bus) {
    if (bus instanceof AxiLite axi) {
      Bit write = axi.bready().get().and(axi.bvalid().get().not());
      return write.or(axi.rready().get().and(axi.rvalid().get().not()));
    }
    return asks(bus).and(answers(bus).not());
  }

  /** Whether a request begins or goes on. */
  private static Bit isUsed(Bus bus) {
    return bus instanceof AxiLite axi
        ? axi.awvalid().get().or(axi.wvalid().get()).or(axi.arvalid().get())
        : asks(bus);
  }

  record Ends(Vec<Bus> s, Vec<Bus> m) {}

  /** An arbiter, a register slice, a decoder and bridges, as far as each is needed. */
  record Hub(List<Kind> from, boolean registered, List<Kind> to) implements Component<Ends> {
    @Override
    public Ends ports(Sides s) {
      int dataBits = from.contains(AXI) || to.contains(AXI) ? 32 : 8;
      return new Ends(
          Vec.from(from).map(kind -> kind.subordinate(s, dataBits)),
          Vec.from(to).map(kind -> kind.subordinate(s.flipped(), dataBits)));
    }

    @Override
    public void build(Circuit c, Ends io) {
      Clock clock = c.clock();
      Interconnect hub = Interconnect.from(clock, io.s().toList().toArray(new Bus[0]));
      if (registered) {
        hub.registered();
      }
      for (int i = 0; i < to.size(); i++) {
        Bus bus = io.m().at(i);
        int wordBytes = bus.dataBits() / 8;
        hub.at((long) i * wordBytes, wordBytes, bus);
        bus.check(clock);
      }
      Bit waits = io.m().map(BusProofsTest::keepsWaiting).fold(Bit::or);
      for (Bus bus : io.s()) {
        bus.check(clock);
        assertAnswersWithin(clock, bus, 10 * from.size(), waits);
      }
      // What a Wishbone manager gave up may still be under way beside its next request.
      if (registered || !from.contains(WISHBONE)) {
        clock.assertThat(atMostOne(io.m().map(BusProofsTest::isUsed)), "selects one subordinate");
      }
      if (!from.contains(AXI)) {
        clock.assertThat(atMostOne(io.s().map(BusProofsTest::answers)), "grants are one-hot");
      }
    }
  }

  private static Bit atMostOne(Vec<Bit> bits) {
    Unsigned set = bits.pack().asUnsigned();
    return set.and(set.sub(1)).eq(0);
  }

  record Pass(AxiLite s, AxiLite m) {}

  /** Between two AXI4-Lite buses of one width, a slice is a buffer on each channel. */
  record AxiSlice() implements Component<Pass> {
    @Override
    public Pass ports(Sides s) {
      return new Pass(AxiLite.subordinate(s, 2), AxiLite.manager(s, 2));
    }

    @Override
    public void build(Circuit c, Pass io) {
      Interconnect.from(c.clock(), io.s()).registered().at(0, io.m());
      io.s().check(c.clock());
      io.m().check(c.clock());
      AxiLite s = io.s();
      AxiLite m = io.m();
      assertWithin(c.clock(), s.awvalid().get(), 1, m.awvalid().get(), "passes on");
      assertWithin(c.clock(), s.wvalid().get(), 1, m.wvalid().get(), "passes on");
      assertWithin(c.clock(), s.arvalid().get(), 1, m.arvalid().get(), "passes on");
      assertWithin(c.clock(), m.bvalid().get(), 1, s.bvalid().get(), "passes on");
      assertWithin(c.clock(), m.rvalid().get(), 1, s.rvalid().get(), "passes on");
      limitOpen(c.clock(), s.awvalid(), s.awready(), s.bvalid().get().and(s.bready().get()));
      limitOpen(c.clock(), s.wvalid(), s.wready(), s.bvalid().get().and(s.bready().get()));
      limitOpen(c.clock(), s.arvalid(), s.arready(), s.rvalid().get().and(s.rready().get()));
    }

    /** ABC does not find how the checkers' counts of up to 65,535 on the two sides are related. */
    private static void limitOpen(Clock clock, Port<Bit> valid, Port<Bit> ready, Bit answered) {
      Bit asked = valid.get().and(ready.get());
      Unsigned open =
          clock.feedback(
              Unsigned.of(2, 0), asked.xor(answered), n -> asked.mux(n.add(1), n.sub(1)));
      clock.assume(valid.get().and(open.eq(3)).not(), "at most three requests are open");
    }
  }

  record End(Bus s) {}

  /** Word 1 of either is plain storage, and word 3 is unmapped. */
  record Storage(Kind kind, int dataBits, boolean registers) implements Component<End> {
    @Override
    public End ports(Sides s) {
      return new End(kind.subordinate(s, dataBits));
    }

    @Override
    public void build(Circuit c, End io) {
      Clock clock = c.clock();
      Bus bus = io.s();
      int wordBytes = dataBits / 8;
      if (registers) {
        RegisterMap map = RegisterMap.on(clock, bus);
        map.at(0).writeOneToClear("flag", 0, c.input("event", Bit.type()));
        map.at(0).readOnly("echo", 1, map.at(0).strobe("go", 2));
        map.at(wordBytes).readWrite("word", 0, BitVector.of(dataBits, 0));
      } else {
        Interconnect.from(clock, bus).ram(0, c.memory(3, BitVector.type(dataBits)));
      }
      bus.check(clock);
      assertAnswersWithin(clock, bus, kind == AXI ? 5 : 1, Bit.ZERO);
      if (bus instanceof Apb apb) {
        Unsigned word = apb.paddr().get().shiftRight(apb.addressBits() - 2);
        checkWords(
            c, bus, word, apb.pwrite(), apb.pstrb(), apb.pwdata(), apb.prdata(), apb.pslverr());
      } else if (bus instanceof Wishbone wb) {
        checkWords(c, bus, wb.adr().get(), wb.we(), wb.sel(), wb.datW(), wb.datR(), wb.err());
      }
    }

    private void checkWords(
        Circuit c,
        Bus bus,
        Unsigned word,
        Port<Bit> write,
        Port<BitVector> lanes,
        Port<BitVector> written,
        Port<BitVector> read,
        Port<Bit> error) {
      // A reset clears registers, but no memory.
      Clock clock = registers ? c.clock() : c.clock().withoutReset();
      Bit done = asks(bus).and(answers(bus));
      Bit stores = done.and(word.eq(1)).and(write.get());
      Bit loads = done.and(word.eq(1)).and(write.get().not());
      for (int lane = 0; lane < dataBits / 8; lane++) {
        Bit last =
            clock.register(
                Bit.ZERO, stores.and(lanes.get().bit(lane)), written.get().bit(8 * lane));
        Bit right = read.get().bit(8 * lane).eq(last);
        c.when(loads, () -> c.clock().assertThat(right, "reads what was written"));
      }
      Bit unmapped = word.ge(registers ? 2 : 3);
      c.when(done, () -> c.clock().assertThat(error.get().eq(unmapped), "fails if unmapped"));
    }
  }

  record Packets(AxiStream s, AxiStream m) {}

  /** In bytes. */
  record Resize(int from, int to) implements Component<Packets> {
    @Override
    public Packets ports(Sides s) {
      return new Packets(AxiStream.in(s, 8 * from), AxiStream.out(s, 8 * to));
    }

    @Override
    public void build(Circuit c, Packets io) {
      Clock clock = c.clock();
      io.m().set(AxiStream.resize(clock, io.s().get(), 8 * to));
      io.s().check(clock);
      io.m().check(clock);
      Bit enters = ends(io.s());
      Bit leaves = ends(io.m());
      Unsigned inside =
          clock.feedback(
              Unsigned.of(3, 0), enters.xor(leaves), n -> enters.mux(n.add(1), n.sub(1)));
      clock.assertThat(inside.le(6), "makes up no packet");
      Clock taking = clock.withEnable(io.m().tready().get());
      assertWithin(taking, inside.ne(0), 15, leaves, "ends each packet");
    }

    private static Bit ends(AxiStream bus) {
      return bus.tvalid().get().and(bus.tready().get()).and(bus.tlast().get());
    }
  }

  static List<Design> parts() {
    return List.of(
        new Hub(List.of(AXI), false, List.of(APB)),
        new Hub(List.of(WISHBONE), false, List.of(AXI)),
        new Hub(List.of(APB), false, List.of(WISHBONE)),
        new Hub(List.of(APB), true, List.of(APB)),
        new Hub(List.of(WISHBONE, WISHBONE), false, List.of(WISHBONE)),
        new Hub(List.of(WISHBONE, APB), false, List.of(APB, WISHBONE)),
        new Hub(List.of(WISHBONE, WISHBONE, APB), true, List.of(WISHBONE, APB, APB)),
        new AxiSlice(),
        new Storage(APB, 32, false),
        new Storage(WISHBONE, 8, false),
        new Storage(AXI, 32, true),
        new Storage(APB, 8, true),
        new Storage(WISHBONE, 16, true),
        new Resize(1, 2),
        new Resize(3, 1));
  }

  @ParameterizedTest
  @MethodSource("parts")
  void keepsItsProtocol(Design part) {
    Proofs.assertAllProved(part);
  }

  static List<Arguments> faults() {
    return List.of(
        Arguments.of(new Hub(List.of(APB), false, List.of(APB)), "accessing", "answers"),
        Arguments.of(new Hub(List.of(APB), true, List.of(WISHBONE)), "answered", "answers"),
        Arguments.of(new Hub(List.of(APB, APB), false, List.of(WISHBONE)), "turn", "answers"),
        Arguments.of(new Hub(List.of(WISHBONE), false, List.of(WISHBONE)), "missed", "answers"),
        Arguments.of(new AxiSlice(), "headValid", "passes on"),
        Arguments.of(new Storage(WISHBONE, 8, false), "fetched", "answers"),
        Arguments.of(new Storage(APB, 8, true), "word", "reads what was written"),
        Arguments.of(new Storage(AXI, 32, true), "awHeld", "answers"),
        Arguments.of(new Resize(1, 2), "last", "ends each packet"),
        Arguments.of(new Resize(2, 1), "unsent_1", "ends each packet"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aPlantedFaultIsFound(Design part, String signal, String broken) {
    Faults.assertFound(part, signal, broken);
  }
}
