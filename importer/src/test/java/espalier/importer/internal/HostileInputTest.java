package espalier.importer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.importer.internal.sources.SourceFile;
import espalier.netlist.EspalierException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged, oversized and oddly saved files give a located error or a result, and nothing else. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HostileInputTest {
  private static final int MUTANTS = Integer.getInteger("espalier.mutants", 600);
  private static final String LOCATED = "(?s)\\w+\\.\\w+:\\d+:\\d+: .+; .+";
  private static final List<String> SPLINTERS =
      List.of(
          ("` `` `\" \\ \" ' /* (* *) 0 -1 99999999999 1e999 1.5 0'd0 'h 'sd '1 {0{1'b1}} ** << / % $bits $clog2"
                  + " `define `include `else \u0001 😀 16#g# 0x\"\" 99d\"1\" 'length 'range mod real not +: signed'(")
              .split(" ", -1));

  @ParameterizedTest
  @ValueSource(strings = {"fifo.sv", "fifo.vhd"})
  void mutantsAreReadOrRefused(String name) {
    List<String> original = List.of(Sources.resource(name).split("\\b|(?<=[^\\w\\s])", -1));
    int read = 0;
    int refused = 0;
    for (int seed = 0; seed < MUTANTS; seed++) {
      String text = mutate(original, new Random(seed * 0x9E3779B97F4A7C15L));
      try {
        SourceFile file = Sources.parse(name, text);
        for (String module : file.moduleNames()) {
          file.module(module).parameters();
          file.module(module).ports(Map.of());
          if (!module.equals("old_style")) {
            Sources.wrap(file.module(module), Path.of(name));
          }
        }
        read++;
      } catch (EspalierException e) {
        assertThat(e.getMessage()).as("seed %d", seed).matches(LOCATED);
        refused++;
      } catch (RuntimeException | StackOverflowError e) {
        throw new AssertionError("seed " + seed + " gives\n" + text, e);
      }
    }
    assertThat(read).isGreaterThan(MUTANTS / 10);
    assertThat(refused).isGreaterThan(MUTANTS / 10);
  }

  private static String mutate(List<String> original, Random random) {
    List<String> parts = new ArrayList<>(original);
    for (int edits = 1 + random.nextInt(4); edits > 0 && !parts.isEmpty(); edits--) {
      int at = random.nextInt(parts.size());
      List<String> pool = random.nextBoolean() ? original : SPLINTERS;
      String other = pool.get(random.nextInt(pool.size()));
      switch (random.nextInt(8)) {
        case 0, 1 -> parts.remove(at);
        case 2, 3 -> parts.add(at, other);
        case 4 -> parts.subList(at, Math.min(parts.size(), at + random.nextInt(40))).clear();
        default -> parts.set(at, other);
      }
    }
    return String.join("", parts);
  }

  @Test
  void oversizedExpressionsAreRefused() {
    int n = 5000;
    for (String expression :
        List.of(
            "(".repeat(n) + "1" + ")".repeat(n),
            "- ".repeat(n) + "1",
            "1+".repeat(n) + "1",
            "1?1:".repeat(n) + "1",
            "$clog2(".repeat(95) + "1 / 0" + ")".repeat(95),
            "{".repeat(95) + "1 / 0" + "}".repeat(95),
            "9".repeat(100_000),
            "2000000000'd1",
            "{2000000000{1'b1}}",
            "{100000{1'b1}} ** {100000{1'b1}}",
            "2 ** 2000000000 - 2000000000")) {
      assertRefused("m.v", "module m(input [" + expression + ":0] a); endmodule");
      assertRefused("m.vhd", "entity m is port (a : signed(" + expression + " downto 0)); end;");
    }
  }

  @Test
  void runawayDeclarationsAreRefused() {
    String use = "module m(input [%s:0] a); endmodule";
    for (String text :
        List.of(
            "`define A `A\n" + use.replace("%s", "`A"),
            "`define A(x) `A(x``x)\n" + use.replace("%s", "`A(y)"),
            lines(60, i -> "`define M" + i + " `M" + (i + 1) + " `M" + (i + 1))
                + use.replace("%s", "`M0"),
            lines(2000, i -> "localparam P" + i + " = P" + (i + 1) % 2000 + ";")
                + use.replace("%s", "P0"),
            "typedef t t; module m(input t a); endmodule",
            "module m(input " + "[1:0]".repeat(2000) + " a); endmodule",
            "module m(input " + "enum ".repeat(5000) + " a); endmodule",
            lines(60, i -> "typedef union packed {t" + i + " a, b;} t" + (i + 1) + ";")
                + "typedef bit t0; module m(input t60 a); endmodule")) {
      assertRefused("m.v", text);
    }
  }

  @Test
  void aLongChainOfConstantsIsEvaluated() {
    String text =
        lines(3000, i -> "localparam P" + (i + 1) + " = P" + i + " + 1;")
            + "localparam P0 = 0; module m(input [P3000:1] a); endmodule";
    assertThat(Sources.ports(Sources.verilog(text))).isEqualTo("in a u3000");
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  private static void assertRefused(String name, String text) {
    assertThatThrownBy(() -> Sources.ports(Sources.parse(name, text)))
        .isInstanceOf(EspalierException.class)
        .hasMessageMatching(LOCATED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-32LE-BOM", "windows-1252"})
  void theEncodingChangesNothing(String charset, @TempDir Path directory) throws IOException {
    for (String name : List.of("fifo.sv", "fifo.vhd")) {
      String text = Sources.resource(name);
      Path saved = directory.resolve(name);
      Files.write(saved, (text.replace("\n", "\r\n") + "\u001A").getBytes(charset));
      assertThat(SourceFile.read(saved).module("fifo").ports(Map.of()))
          .isNotEmpty()
          .isEqualTo(Sources.parse(saved.toString(), text).module("fifo").ports(Map.of()));
    }
  }
}
