package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Unsigned;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Generate;
import espalier.toolkit.Language;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Lines of log in each simulator, and claims as a prover reads them. */
class PrintedMonitorsTest {
  private static final Duration LIMIT = Duration.ofMinutes(3);
  private static final BigInteger WIDE = BigInteger.ONE.shiftLeft(99).add(BigInteger.TEN);

  record Logger() implements Design {
    @Override
    public void build(Circuit c) {
      Clock clock = c.clock();
      Unsigned count = clock.feedback(Unsigned.of(5, 0), n -> n.add(1));
      Unsigned wide = count.extend(100).add(Unsigned.of(100, 1).shiftLeft(99)).add(10);
      c.when(
          count.eq(0).or(count.eq(1)).or(count.eq(16)),
          () -> {
            clock.print("n %d %d %x %b%%", count, count.asSigned(), count, count);
            clock.print("w %d %d %x", wide, wide.asSigned(), wide);
            clock.print(
                "b %d%d%x%b",
                count.bit(0), count.bit(0).asUnsigned().asSigned(), count.bit(4), Bit.ONE);
            clock.print("t \"%s\" `a\\ %x", BitVector.of(24, 0x410042), Unsigned.of(12, 7));
            clock.print("");
          });
      clock.cover(count.eq(9), "nine");
      clock.assume(count.ne(20), "never twenty");
    }
  }

  private static String expected(int n) {
    BigInteger wide = WIDE.add(BigInteger.valueOf(n));
    return "n %d %d %02x %s%%\n"
            .formatted(n, n < 16 ? n : n - 32, n, Integer.toBinaryString(32 + n).substring(1))
        + "w %d %d %x\n".formatted(wide, wide.subtract(BigInteger.ONE.shiftLeft(100)), wide)
        + "b %d%d%d1\n".formatted(n & 1, -(n & 1), n >> 4)
        + "t \"AB\" `a\\ 007\n\n";
  }

  private static void assertLogged(ToolRun run) {
    assertThat(run.output())
        .contains(expected(0) + expected(1) + expected(16))
        .containsPattern("PrintedMonitorsTest.java:\\d+: assumption failed: never twenty");
    assertThat(run.succeeded()).isFalse();
  }

  private static ToolRun run(Workspace folder, Tool tool, String... arguments) {
    return folder.run(tool, List.of(arguments), LIMIT);
  }

  private static void write(Workspace folder, String name, String text) {
    folder.write(name, out -> out.append(text));
  }

  @Test
  void icarusAndVerilatorLog() {
    try (Workspace folder = Tools.installed().workspace()) {
      write(folder, "logger.v", Generate.of(new Logger()).text());
      write(
          folder,
          "top.v",
          "module top; reg clk = 0; initial repeat (60) #1 clk = !clk; logger it(clk, 1'b0); endmodule\n");
      assertThat(run(folder, Tool.IVERILOG, "-o", "it", "logger.v", "top.v").output()).isEmpty();
      assertLogged(run(folder, Tool.VVP, "it"));
      ToolRun build =
          run(
              folder,
              Tool.VERILATOR,
              "--binary",
              "-o",
              "it",
              "logger.v",
              "top.v",
              "--top-module",
              "top");
      assertThat(build.succeeded()).as(build::output).isTrue();
      assertLogged(folder.run(folder.resolve("obj_dir/it"), List.of(), LIMIT, () -> {}));
    }
  }

  @Test
  void ghdlLogs() {
    try (Workspace folder = Tools.installed().workspace()) {
      write(folder, "logger.vhd", Generate.of(new Logger()).in(Language.VHDL).text());
      write(
          folder,
          "top.vhd",
          """
          library ieee;
          use ieee.std_logic_1164.all;
          entity top is end;
          architecture test of top is
            signal clk : std_logic := '0';
          begin
            clk <= not clk after 1 ns when now < 60 ns;
            it : entity work.logger port map (clk, '0');
          end;
          """);
      assertThat(run(folder, Tool.GHDL, "-a", "--std=08", "logger.vhd", "top.vhd").output())
          .isEmpty();
      assertLogged(run(folder, Tool.GHDL, "--elab-run", "--std=08", "top"));
    }
  }

  /** The claim holds only of inputs that keep to the assumption. */
  record Follower(boolean assumes) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("x", Unsigned.type(4));
      Unsigned last = c.clock().register(Unsigned.of(4, 0), x);
      if (assumes) {
        c.clock().assume(x.lt(9), "verilator takes no comment for its own,\n`nor */ a macro");
      }
      c.clock().assertThat(last.lt(9), "small");
      c.clock().cover(last.eq(8), "eight");
      c.clock().print("%d", last);
      c.output("y", last);
    }
  }

  private static boolean proves(Design design, Language language, String counts) {
    try (Workspace folder = Tools.installed().workspace()) {
      write(folder, "it.v", Generate.of(design).in(language).text());
      String read =
          "read_verilog -formal %s it.v; prep -flatten -auto-top; %s; chformal -cover -remove; async2sync"
              .formatted(language == Language.VERILOG ? "" : "-sv", counts);
      ToolRun reading = run(folder, Tool.YOSYS, "-q", "-p", read);
      assertThat(reading.output()).isEmpty();
      String proof = read + "; sat -seq 5 -set-assumes -prove-asserts -verify";
      return run(folder, Tool.YOSYS, "-q", "-p", proof).succeeded();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"VERILOG", "SYSTEMVERILOG"})
  void yosysReadsEachKindOfClaim(Language language) {
    String all = "select -assert-count 3 c:assert_* c:assume_* c:cover_*";
    assertThat(proves(new Follower(true), language, all)).isTrue();
    assertThat(proves(new Follower(false), language, "select -assert-none c:assume_*")).isFalse();
  }

  @Test
  void whatAnInnerModuleAssumesIsChecked() {
    Design parent =
        c ->
            c.output(
                "y",
                c.instance(new Follower(true))
                    .input("x", c.input("x", Unsigned.type(4)))
                    .output("y", Unsigned.type(4)));
    assertThat(proves(parent, Language.VERILOG, "select -assert-none c:*assume_*")).isFalse();
  }
}
