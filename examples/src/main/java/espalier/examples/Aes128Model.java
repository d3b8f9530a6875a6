package espalier.examples;

import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.netlist.BV;
import java.security.GeneralSecurityException;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

/** What {@link Aes128} should do, according to the JDK. It knows nothing of rounds. */
final class Aes128Model implements Model {
  private static final int BUSY_CYCLES = 10;

  private Optional<BV> ciphertext = Optional.empty();
  private int busy;

  @Override
  public void evaluate(Ports ports) {
    ports.set("ready", busy == 0);
    if (busy == 0) {
      ciphertext.ifPresent(value -> ports.set("ciphertext", value));
    }
  }

  @Override
  public void tick(Ports ports) {
    if (ports.inReset()) {
      ciphertext = Optional.empty();
      busy = 0;
    } else if (busy > 0) {
      busy--;
    } else if (ports.isSet("start")) {
      ciphertext = Optional.of(encrypt(ports.get("key"), ports.get("plaintext")));
      busy = BUSY_CYCLES;
    }
  }

  // One block with no mode around it is just what the circuit computes.
  @SuppressWarnings("InsecureCryptoUsage")
  private static BV encrypt(BV key, BV plaintext) {
    try {
      Cipher cipher = Cipher.getInstance("AES/ECB/NoPadding");
      cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key.asBytesBE().orElseThrow(), "AES"));
      return BV.bytesBE(cipher.doFinal(plaintext.asBytesBE().orElseThrow()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has AES", e);
    }
  }
}
