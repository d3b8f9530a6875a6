package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Design;
import espalier.dsl.Instance;
import espalier.dsl.Vec;
import espalier.examples.Aes128;
import espalier.examples.AsyncFifo;
import espalier.examples.Crc32;
import espalier.examples.Rv32i;
import espalier.examples.Sha256;
import espalier.examples.Uart;
import espalier.netlist.BV;
import espalier.sim.Simulation;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The clocked examples at other sizes than their defaults, and on published values. */
class SystemExamplesTest {
  static List<Design> designs() {
    return List.of(
        new Crc32(1),
        new Crc32(3),
        new Crc32(4),
        new Crc32(9),
        new Sha256(),
        new Uart(2),
        new Uart(3),
        new Uart(13),
        new AsyncFifo(1, 2),
        new AsyncFifo(70, 4),
        new AsyncFifo(8, 64),
        new Rv32i(Path.of(""), 321));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void matchesItsModel(Design design) {
    Verify.of(design).with(Simulator.BUILT_IN).cycles(12_000).seed(3).check();
  }

  @Test
  void crc32GivesTheStandardCheckValue() {
    Simulation sim = Simulation.of(new Crc32(9));
    sim.set("valid", true);
    sim.set("data", BV.bytesLE("123456789".getBytes(StandardCharsets.US_ASCII)));
    sim.step();
    assertThat(sim.getLong("crc")).isEqualTo(0xCBF43926L);
  }

  /** The example in appendix C.1 of FIPS 197. */
  @Test
  void aes128EncryptsTheStandardsExample() {
    Simulation sim = Simulation.of(new Aes128());
    sim.set("start", true);
    sim.set("key", BV.of(64, 0x0001020304050607L).concat(BV.of(64, 0x08090a0b0c0d0e0fL)));
    sim.set("plaintext", BV.of(128, new BigInteger("00112233445566778899aabbccddeeff", 16)));
    sim.step();
    sim.set("start", false);
    assertThat(sim.runUntil(100, () -> sim.isSet("ready"))).isEqualTo(10);
    assertThat(sim.get("ciphertext").asUnsigned().toString(16))
        .isEqualTo("69c4e0d86a7b0430d8cdb78070b4c55a");
  }

  @Test
  void sha256HashesAbc() {
    Simulation sim = Simulation.of(new Sha256());
    sim.set("start", true);
    sim.set("first", true);
    sim.set("chunk", BV.of(32, 0x61626380).concat(BV.of(480, 24)));
    sim.step();
    sim.set("start", false);
    assertThat(sim.runUntil(100, () -> sim.isSet("ready"))).isEqualTo(65);
    assertThat(sim.get("digest").asUnsigned().toString(16))
        .isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  }

  @Test
  void sha256ModelNoticesAWrongDigest() {
    Sha256 sha = new Sha256();
    Design lastBitWrong =
        c -> {
          Instance inner = c.instance(sha).input("chunk", c.input("chunk", BitVector.type(512)));
          inner.input("start", c.input("start", Bit.type()));
          inner.input("first", c.input("first", Bit.type()));
          c.output("ready", inner.output("ready", Bit.type()));
          c.output("digest", inner.output("digest", BitVector.type(256)).xor(1));
        };
    Part wrong = new Part("wrong", lastBitWrong, sha::model, sha.stimulus());
    assertThat(Verify.of(wrong).with(Simulator.BUILT_IN).run().status(Simulator.BUILT_IN))
        .isEqualTo(Verify.Status.FAILED);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 8})
  void uartLoopsEveryByteBack(int divisor) {
    Simulation sim = Simulation.of(new Uart(divisor));
    sim.set("loopback", true);
    sim.source("send", BitVector.type(8)).sendAll(Vec.tabulate(256, n -> BitVector.of(8, n)));
    for (int n = 0; n < 256; n++) {
      sim.runUntil(12L * divisor + 4, () -> sim.isSet("received"));
      assertThat(sim.getLong("received_data")).isEqualTo(n);
      sim.step();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {96, 104})
  void uartHearsASenderWhoseRateIsOffByFourPercent(int cyclesInABit) {
    Simulation sim = Simulation.of(new Uart(100));
    List<Long> sent = List.of(0x00L, 0xFFL, 0x55L, 0x80L, 0x7FL);
    List<Long> heard = new ArrayList<>();
    for (long data : sent) {
      long frame = 1 << 9 | data << 1;
      for (int cycle = 0; cycle < 10 * cyclesInABit; cycle++) {
        sim.set("rx", frame >> (cycle / cyclesInABit) & 1);
        sim.step();
        if (sim.isSet("received")) {
          heard.add(sim.getLong("received_data"));
        }
      }
    }
    assertThat(heard).isEqualTo(sent);
  }
}
