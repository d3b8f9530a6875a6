package espalier.toolkit.bench;

import static espalier.toolkit.drivers.BusManager.Response.DECERR;
import static espalier.toolkit.drivers.BusManager.Response.OKAY;
import static espalier.toolkit.drivers.BusManager.Response.SLVERR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Component;
import espalier.dsl.Sides;
import espalier.library.bus.Apb;
import espalier.library.bus.AxiLite;
import espalier.library.bus.Bus;
import espalier.library.bus.Interconnect;
import espalier.library.bus.Wishbone;
import espalier.toolkit.Bench;
import espalier.toolkit.drivers.BusManager;
import espalier.toolkit.drivers.BusMemory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The library's checkers judge both drivers, and an array of bytes judges what they carry. */
class BusDriversTest {
  enum Kind {
    AXI,
    APB,
    WISHBONE;

    Bus subordinate(Sides s, int addressBits, int dataBits) {
      return switch (this) {
        case AXI -> AxiLite.subordinate(s, addressBits, dataBits);
        case APB -> Apb.subordinate(s, addressBits, dataBits);
        case WISHBONE -> Wishbone.subordinate(s, addressBits, dataBits);
      };
    }
  }

  record Io(Bus near, Bus far) {}

  /** Nothing but wires, so that the two drivers face each other. */
  record Wires(Kind kind, int dataBits) implements Component<Io> {
    @Override
    public Io ports(Sides s) {
      return new Io(kind.subordinate(s, 8, dataBits), kind.subordinate(s.flipped(), 8, dataBits));
    }

    @Override
    public void build(Circuit c, Io io) {
      c.connect(io.near(), io.far());
      io.near().check(c.clock());
    }
  }

  /** The far bus at 0, and a RAM at 0x100. */
  record Bridge(Kind from, Kind to) implements Component<Io> {
    @Override
    public Io ports(Sides s) {
      return new Io(from.subordinate(s, 32, 32), to.subordinate(s.flipped(), 8, 32));
    }

    @Override
    public void build(Circuit c, Io io) {
      Interconnect.from(c.clock(), io.near())
          .at(0, io.far())
          .ram(0x100, c.memory(64, BitVector.type(32)));
      io.near().check(c.clock());
      io.far().check(c.clock());
    }
  }

  /** Four processes share the manager, each with every fourth word. */
  private static void traffic(Bench bench, BusManager cpu, byte[] bytes, int lanes) {
    RandomGenerator random = bench.random();
    List<Bench.Task> tasks = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      int own = i;
      tasks.add(
          bench.fork(
              () -> {
                for (int round = 0; round < 60; round++) {
                  int address = lanes * (own + 4 * random.nextInt(bytes.length / lanes / 4));
                  long data = random.nextLong() >>> (64 - 8 * lanes);
                  int strobes = random.nextInt(1 << lanes);
                  cpu.write(address, data, strobes);
                  for (int lane = 0; lane < lanes; lane++) {
                    if ((strobes >> lane & 1) == 1) {
                      bytes[address + lane] = (byte) (data >> (8 * lane));
                    }
                  }
                  assertThat(cpu.read(address)).isEqualTo(word(bytes, address, lanes));
                }
              }));
    }
    tasks.forEach(Bench.Task::join);
  }

  private static long word(byte[] bytes, int address, int lanes) {
    return ByteBuffer.allocate(8)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(bytes, address, lanes)
        .getLong(0);
  }

  @ParameterizedTest
  @CsvSource({"AXI, 32", "AXI, 64", "APB, 8", "APB, 32", "WISHBONE, 16", "WISHBONE, 64"})
  void faceEachOtherThroughStallsAndResets(Kind kind, int dataBits) {
    Bench.of(new Wires(kind, dataBits))
        .run(
            (bench, io) -> {
              int lanes = dataBits / 8;
              byte[] bytes = new byte[256];
              bench.random().nextBytes(bytes);
              BusManager cpu = BusManager.on(bench, io.near());
              BusMemory memory = BusMemory.on(bench, io.far());
              memory.load(0, bytes);
              traffic(bench, cpu, bytes, lanes);
              long unstalled = bench.cycle();
              cpu.stall(0.5);
              memory.stall(0.5);
              bench.fork(
                  () -> {
                    while (true) {
                      bench.step(5 + bench.random().nextInt(60));
                      bench.reset();
                    }
                  });
              traffic(bench, cpu, bytes, lanes);
              assertThat(bench.cycle() - unstalled).isGreaterThan(unstalled * 3 / 2);
              for (int address = 0; address < bytes.length; address += lanes) {
                assertThat(memory.get(address)).isEqualTo(word(bytes, address, lanes));
              }
            });
  }

  @ParameterizedTest
  @CsvSource({"AXI, APB", "APB, WISHBONE", "WISHBONE, AXI"})
  void workWithTheLibrarysBridgeAndRam(Kind from, Kind to) {
    Bench.of(new Bridge(from, to))
        .run(
            (bench, io) -> {
              BusManager cpu = BusManager.on(bench, io.near()).stall(0.3);
              BusMemory memory = BusMemory.on(bench, io.far()).stall(0.3);
              traffic(bench, cpu, new byte[512], 4);
              memory.set(8, 0xcafef00d);
              memory.refuse(address -> address == 8);
              assertThat(cpu.tryWrite(8, 1)).isEqualTo(SLVERR);
              assertThat(cpu.tryRead(8)).isEqualTo(SLVERR);
              assertThat(cpu.tryRead(12)).isEqualTo(OKAY);
              assertThat(memory.get(8)).isEqualTo(0xcafef00dL);
              assertThat(cpu.tryRead(0x80000000)).isEqualTo(from == Kind.AXI ? DECERR : SLVERR);
              assertThatThrownBy(() -> cpu.read(8))
                  .hasMessageStartingWith("the read of 0x8 got SLVERR");
            });
  }

  @ParameterizedTest
  @EnumSource
  void leaveNoCycleIdleUnlessTheyStall(Kind kind) {
    Bench.of(new Wires(kind, 32))
        .run(
            (bench, io) -> {
              BusManager cpu = BusManager.on(bench, io.near());
              BusMemory.on(bench, io.far());
              bench.step();
              cpu.write(0, 1);
              cpu.read(0);
              assertThat(bench.cycle()).isEqualTo(5);
            });
  }

  @Test
  void axiOffersAddressAndDataInEitherOrder() {
    Bench.of(new Wires(Kind.AXI, 32))
        .run(
            (bench, io) -> {
              AxiLite bus = (AxiLite) io.near();
              BusManager cpu = BusManager.on(bench, bus).stall(0.5);
              BusMemory.on(bench, io.far());
              List<String> firsts = new ArrayList<>();
              for (int i = 0; i < 30; i++) {
                Bench.Task write = bench.fork(() -> cpu.write(0, 1));
                bench.until(() -> bench.isSet(bus.awvalid()) || bench.isSet(bus.wvalid()));
                firsts.add(bench.getLong(bus.awvalid()) + "" + bench.getLong(bus.wvalid()));
                write.join();
              }
              assertThat(firsts).contains("10", "01", "11");
            });
  }

  @Test
  void refuseWhatDoesNotFit() {
    Bench.of(new Wires(Kind.WISHBONE, 16))
        .run(
            (bench, io) -> {
              assertThatThrownBy(() -> BusManager.on(bench, io.far()))
                  .hasMessageMatching(
                      "BusDriversTest.java:\\d+: far is the design's own manager.*");
              assertThatThrownBy(() -> BusMemory.on(bench, io.near()))
                  .hasMessageContaining("use a BusManager");
              BusManager cpu = BusManager.on(bench, io.near());
              BusMemory memory = BusMemory.on(bench, io.far());
              assertThatThrownBy(() -> cpu.read(0x100)).hasMessageContaining("does not fit");
              assertThatThrownBy(() -> cpu.read(1)).hasMessageContaining("inside a word");
              assertThatThrownBy(() -> cpu.write(0, 0x10000)).hasMessageContaining("does not fit");
              assertThatThrownBy(() -> cpu.write(0, 0, 4)).hasMessageContaining("strobes");
              assertThatThrownBy(() -> cpu.stall(2)).hasMessageContaining("from 0 to 1");
              assertThatThrownBy(() -> memory.load(255, new byte[2])).hasMessageContaining("0x100");
              assertThat(memory.get(254)).isZero();
            });
  }

  /** The bench plays the subordinate by hand, through the wires. */
  private static void misbehave(BiConsumer<Bench, AxiLite> subordinate) {
    Bench.of(
            new Component<Io>() {
              @Override
              public Io ports(Sides s) {
                return new Wires(Kind.AXI, 32).ports(s);
              }

              @Override
              public void build(Circuit c, Io io) {
                c.connect(io.near(), io.far());
              }
            })
        .cycleLimit(100)
        .run(
            (bench, io) -> {
              BusManager cpu = BusManager.on(bench, io.near());
              bench.fork(() -> subordinate.accept(bench, (AxiLite) io.far()));
              bench.afterEachEdge(() -> cpu.stall(1));
              cpu.read(0);
            });
  }

  @Test
  void theManagerFailsASubordinateThatBreaksTheRules() {
    assertThatThrownBy(() -> misbehave((bench, bus) -> bench.set(bus.rvalid(), true)))
        .hasMessageContaining("set near.rvalid with no request to answer");
    assertThatThrownBy(
            () ->
                misbehave(
                    (bench, bus) -> {
                      bench.set(bus.arready(), true);
                      bench.step(3);
                      bench.set(bus.bvalid(), true);
                    }))
        .hasMessageContaining("set near.bvalid with no request to answer");
    assertThatThrownBy(
            () ->
                misbehave(
                    (bench, bus) -> {
                      bench.set(bus.arready(), true);
                      bench.step(3);
                      bench.set(bus.rvalid(), true);
                      bench.step();
                      bench.set(bus.rvalid(), false);
                    }))
        .hasMessageContaining("withdrew it before near.rready was set");
  }
}
