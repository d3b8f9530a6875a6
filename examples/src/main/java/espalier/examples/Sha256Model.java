package espalier.examples;

import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Stimulus;
import espalier.netlist.BV;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * What {@link Sha256} should do, according to the JDK. It knows nothing of rounds, and so expects a
 * digest only once the chunks so far make up a whole padded message.
 */
final class Sha256Model implements Model {
  private static final int CHUNK_BYTES = 64;
  private static final int BUSY_CYCLES = 65;

  private final ByteArrayOutputStream chunks = new ByteArrayOutputStream();
  private Optional<BV> digest = Optional.empty();
  private int busy;

  @Override
  public void evaluate(Ports ports) {
    ports.set("ready", busy == 0);
    if (busy == 0) {
      digest.ifPresent(value -> ports.set("digest", value));
    }
  }

  @Override
  public void tick(Ports ports) {
    if (ports.inReset()) {
      chunks.reset();
      digest = Optional.empty();
      busy = 0;
    } else if (busy > 0) {
      busy--;
    } else if (ports.isSet("start")) {
      if (ports.isSet("first")) {
        chunks.reset();
      }
      chunks.writeBytes(ports.get("chunk").asBytesBE().orElseThrow());
      digest = unpad(chunks.toByteArray()).map(Sha256Model::hash);
      busy = BUSY_CYCLES;
    }
  }

  private static BV hash(byte[] message) {
    try {
      return BV.bytesBE(MessageDigest.getInstance("SHA-256").digest(message));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  /** The message, a set bit, zeros, and the message's length in bits, to fill whole chunks. */
  private static byte[] pad(byte[] message) {
    int size = ((message.length + Long.BYTES) / CHUNK_BYTES + 1) * CHUNK_BYTES;
    ByteBuffer padded = ByteBuffer.allocate(size).put(message).put((byte) 0x80);
    return padded.putLong(size - Long.BYTES, 8L * message.length).array();
  }

  private static Optional<byte[]> unpad(byte[] padded) {
    long length = ByteBuffer.wrap(padded).getLong(padded.length - Long.BYTES) >>> 3;
    return Optional.of(Arrays.copyOf(padded, (int) Math.min(length, padded.length)))
        .filter(message -> Arrays.equals(pad(message), padded));
  }

  /** Feeds messages of one to three chunks. While the design is busy, the inputs stay random. */
  static final class PaddedMessages implements Stimulus {
    private ByteBuffer unsent = ByteBuffer.allocate(0);
    private int busy;

    @Override
    public void constrain(Ports inputs, RandomGenerator random) {
      if (inputs.inReset()) {
        unsent = ByteBuffer.allocate(0);
        busy = 0;
      } else if (busy > 0) {
        busy--;
      } else if (inputs.isSet("start")) {
        inputs.set("first", !unsent.hasRemaining());
        if (!unsent.hasRemaining()) {
          byte[] message = new byte[random.nextInt(3 * CHUNK_BYTES - Long.BYTES)];
          random.nextBytes(message);
          unsent = ByteBuffer.wrap(pad(message));
        }
        byte[] chunk = new byte[CHUNK_BYTES];
        unsent.get(chunk);
        inputs.set("chunk", BV.bytesBE(chunk));
        busy = BUSY_CYCLES;
      }
    }
  }
}
