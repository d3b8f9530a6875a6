package espalier.toolkit.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Circuit;
import espalier.dsl.Component;
import espalier.dsl.Sides;
import espalier.dsl.Unsigned;
import espalier.library.bus.AxiStream;
import espalier.toolkit.Bench;
import espalier.toolkit.bench.Parts.Crossing;
import espalier.toolkit.drivers.Receiver;
import espalier.toolkit.drivers.Sender;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamDriversTest {
  record Io(AxiStream from, AxiStream to) {}

  /** With equal widths it is only wires. */
  record Resize(int fromBits, int toBits) implements Component<Io> {
    @Override
    public Io ports(Sides s) {
      return new Io(AxiStream.in(s, fromBits), AxiStream.out(s, toBits));
    }

    @Override
    public void build(Circuit c, Io io) {
      if (fromBits == toBits) {
        c.connect(io.from(), io.to());
      } else {
        io.to().set(AxiStream.resize(c.clock(), io.from().get(), toBits));
      }
      io.from().check(c.clock());
    }
  }

  @ParameterizedTest
  @CsvSource({"8, 32", "32, 8", "128, 24", "72, 72"})
  void packetsOfEveryLengthArriveWhole(int fromBits, int toBits) {
    Bench.of(new Resize(fromBits, toBits))
        .run(
            (bench, io) -> {
              Sender<byte[]> sender = Sender.on(bench, io.from()).stall(0.3);
              Receiver<byte[]> receiver = Receiver.on(bench, io.to()).stall(0.4);
              List<byte[]> packets = new ArrayList<>();
              for (int length = 0; length < 40; length++) {
                packets.add(new byte[length]);
                bench.random().nextBytes(packets.get(length));
              }
              bench.fork(() -> packets.forEach(sender::send));
              packets.forEach(packet -> assertThat(receiver.receive()).isEqualTo(packet));
              bench.step(50);
              assertThat(receiver.available()).isZero();
            });
  }

  @Test
  void theFirstByteIsTheLeastSignificant() {
    Bench.of(new Resize(32, 32))
        .run(
            (bench, io) -> {
              AxiStream bus = io.from();
              List<List<Long>> beats = new ArrayList<>();
              bench.set(io.to().tready(), true);
              bench.beforeEachEdge(
                  () ->
                      beats.add(
                          List.of(
                              bench.getLong(bus.tdata()),
                              bench.getLong(bus.tkeep()),
                              bench.getLong(bus.tlast()))));
              Sender.on(bench, bus).send(new byte[] {1, 2, 3, -4, 5});
              assertThat(beats).containsExactly(List.of(0xfc030201L, 15L, 0L), List.of(5L, 1L, 1L));
            });
  }

  @Test
  void onlyKeptBytesAreReceivedAndAResetDropsThePacket() {
    Bench.of(new Resize(32, 32))
        .run(
            (bench, io) -> {
              Receiver<byte[]> receiver = Receiver.on(bench, io.to());
              bench.step();
              bench.set(io.from().tvalid(), true);
              bench.set(io.from().tdata(), 0x04030201);
              bench.set(io.from().tkeep(), 0b1010);
              bench.step();
              bench.reset();
              bench.set(io.from().tlast(), true);
              assertThat(receiver.receive()).containsExactly(2, 4);
            });
  }

  @Test
  void aPacketThatAResetCutsShortIsSentAgain() {
    Bench.of(new Resize(8, 8))
        .run(
            (bench, io) -> {
              Receiver<byte[]> receiver = Receiver.on(bench, io.to());
              bench.fork(() -> Sender.on(bench, io.from()).send(new byte[] {1, 2, 3, 4, 5}));
              bench.step(4);
              bench.reset();
              assertThat(receiver.receive()).containsExactly(1, 2, 3, 4, 5);
            });
  }

  @Test
  void driversFindTheirOwnClocksAndBackPressureHoldsItems() {
    Bench.of(new Crossing())
        .run(
            (bench, io) -> {
              Sender<Unsigned> sender = Sender.on(bench.on(io.slow()), io.from());
              Receiver<Unsigned> receiver = Receiver.on(bench, io.to()).stall(1);
              Bench.Task sending =
                  bench.fork(
                      () -> {
                        for (int i = 0; i < 20; i++) {
                          sender.send(Unsigned.of(8, i));
                        }
                      });
              bench.step(300);
              assertThat(sending.isDone()).isFalse();
              assertThat(receiver.available()).isZero();
              receiver.stall(0.2);
              for (int i = 0; i < 20; i++) {
                assertThat(receiver.receive()).isEqualTo(Unsigned.of(8, i));
              }
              assertThatThrownBy(() -> sender.send(Unsigned.of(9, 0)))
                  .hasMessageContaining("convert");
              assertThatThrownBy(() -> Sender.on(bench, io.to()))
                  .hasMessageContaining("a Receiver");
              assertThatThrownBy(() -> Receiver.on(bench, io.from()))
                  .hasMessageContaining("a Sender");
            });
  }
}
