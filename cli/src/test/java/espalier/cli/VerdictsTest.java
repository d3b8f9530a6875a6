package espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.cli.internal.Cli;
import espalier.cli.internal.Console;
import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Unsigned;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Status 0 means that all was checked and held. */
class VerdictsTest {
  @TempDir Path folder;

  record Step(int modelled) implements Design {
    @Override
    public void build(Circuit c) {
      c.output("y", c.input("x", Unsigned.type(4)).add(1));
    }

    @Override
    public Model model() {
      return ports -> ports.set("y", (ports.getLong("x") + modelled) % 16);
    }
  }

  record FailsLate() implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned count = c.clock().feedback(Unsigned.of(20, 0), n -> n.add(1));
      c.clock().assertThat(count.ne(500_000), "too far");
      c.output("count", count);
    }
  }

  record Deaf() implements Design {
    @Override
    public void build(Circuit c) {
      c.input("unheard", Bit.type());
      c.output("y", c.input("a", Bit.type()));
    }

    @Override
    public Model model() {
      return ports -> ports.set("y", ports.get("a"));
    }
  }

  /** Both streams are pipes whose reader has gone. */
  private static int unread(String... arguments) {
    class Closed extends Writer {
      @Override
      public void write(char[] text, int start, int length) throws IOException {
        throw new IOException("Broken pipe");
      }

      @Override
      public void flush() {}

      @Override
      public void close() {}
    }
    return Cli.run(new Console(new Closed(), new Closed(), false), arguments);
  }

  @Test
  void aClosedPipeHidesNoFailure() throws IOException {
    String step = Step.class.getName();
    assertThat(unread("verify", step, "-p", "modelled=2", "--with", "built-in")).isOne();
    assertThat(unread("verify", step, "-p", "modelled=1", "--with", "built-in")).isZero();
    String rows = "x,y\n" + "1,2\n".repeat(50_000);
    Path right = Files.writeString(folder.resolve("right.csv"), rows);
    Path wrong = Files.writeString(folder.resolve("wrong.csv"), rows + "1,3\n");
    assertThat(unread("sim", step, "-p", "modelled=1", "--vectors", right.toString())).isZero();
    assertThat(unread("sim", step, "-p", "modelled=1", "--vectors", wrong.toString())).isOne();
    assertThat(unread("sim", FailsLate.class.getName(), "--random", "600000")).isEqualTo(2);
    assertThat(unread("sim", "popcount", "--random", "1000000000000")).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"generate -o .", "sim --random 1", "verify --with built-in", "report"})
  void warningsAreShownOnceAndAreErrorsIfStrict(String command) {
    String[] words = (command + " " + Deaf.class.getName() + " --strict").split(" ", -1);
    Object[] strict = Arrays.stream(words).map(word -> word.equals(".") ? folder : word).toArray();
    Run refused = Run.of(strict);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err()).contains("unheard", "Slip.UNUSED_INPUT.allowNext()");
    assertThat(folder).isEmptyDirectory();

    Run warned = Run.of(Arrays.copyOf(strict, strict.length - 1));
    assertThat(warned.status()).isZero();
    assertThat(warned.err()).containsOnlyOnce("[UNUSED_INPUT]");
  }
}
