package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.*;
import espalier.examples.AsyncFifo;
import espalier.library.Stream;
import espalier.library.Synchronisers;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Generate;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Synthesises designs, and has OpenSTA time them under their generated constraints. */
class ConstraintsTest {
  private static final Duration LIMIT = Duration.ofMinutes(1);
  private static final Type<Unsigned> NIBBLE = Unsigned.type(4);

  /** The closest edges of these are 0.1 ns apart, which no path between them can meet. */
  private static final Domain SLOW = Domain.named("slow").withPeriod(10);

  private static final Domain FAST = Domain.named("fast").withPeriod(7.3);

  /** Synthesis and timing: the lines are OpenSTA's complaints, and each endpoint that fails. */
  private static List<String> time(Design design, boolean withExceptions) {
    try (Workspace workspace = Tools.installed().workspace()) {
      Generate.of(design).withConstraints().writeTo(workspace.resolve(""));
      workspace.write("cells.lib", out -> out.write(library()));
      String top = design.moduleName();
      // Registers are named as most commercial tools name them.
      String synthesis =
          """
          read_liberty -lib cells.lib; read_verilog *.v; hierarchy -top TOP; proc; memory -nordff; techmap; opt_merge; dffunmap
          rename -wire -suffix _reg_cell t:*DFF*
          dfflibmap -liberty cells.lib; abc -liberty cells.lib; splitnets; opt_clean -purge
          write_verilog -noattr -noexpr gates.vg
          """;
      workspace.write("synthesis.ys", out -> out.write(synthesis.replace("TOP", top)));
      ToolRun synthesised = workspace.run(Tool.YOSYS, List.of("-q", "synthesis.ys"), LIMIT);
      assertThat(synthesised.succeeded()).as(synthesised.output()).isTrue();
      String timing =
          """
          read_liberty cells.lib
          read_verilog gates.vg
          link_design TOP
          read_sdc used.sdc
          foreach port [get_ports -quiet pin*] { set_input_delay 100 -clock fast_clk $port }
          foreach end [find_timing_paths -path_delay min_max -group_count 1000 -slack_max -0.001] {
            puts "fails: [get_full_name [[$end path] pin]]"
          }
          puts timed
          exit
          """;
      workspace.write("timing.tcl", out -> out.write(timing.replace("TOP", top)));
      String command =
          (withExceptions ? "cat" : "grep create_clock")
              + " "
              + top
              + ".sdc > used.sdc; sta -no_splash timing.tcl";
      return workspace
          .run(Path.of("/bin/sh"), List.of("-c", command), LIMIT, () -> {})
          .output()
          .lines()
          .takeWhile(line -> !line.contains("command history"))
          .toList();
    }
  }

  @Test
  void theClocksAreTheDesigns() {
    assertThat(time(new AsyncFifo(2, 2), true)).containsExactly("timed");
  }

  record Bridge(boolean withOwnCrossing) implements Design {
    @Override
    public void build(Circuit c) {
      Clock slow = c.clock(SLOW);
      Clock fast = c.clock(FAST);
      Stream.input(c, "source", NIBBLE).asyncFifo(slow, fast, 2).output("sink");
      c.output("seen", Synchronisers.pulse(fast, slow, c.input("knock", Bit.type())));
      c.output("button", Synchronisers.bit(fast, c.input("pin_button", Bit.type())));
      Clock safe = Synchronisers.reset(fast, slow.delay(c.input("restart", Bit.type())));
      c.output("count", safe.feedback(NIBBLE.zero(), n -> n.add(1)));
      if (withOwnCrossing) {
        Bit mode = c.input("pin_mode", Bit.type());
        Bit setting = slow.delay(c.input("setting", Bit.type()));
        Bit taken = fast.delay(fast.acceptCrossing(setting));
        Bit sampled = fast.delay(mode);
        c.output("both", taken.xor(sampled).xor(Synchronisers.bit(fast, mode)));
      }
    }
  }

  @Test
  void everyCrossingOfTheLibraryMeetsItsTiming() {
    assertThat(time(new Bridge(false), false))
        .filteredOn(line -> line.startsWith("fails"))
        .hasSizeGreaterThan(10);
    assertThat(time(new Bridge(false), true)).containsExactly("timed");
  }

  @Test
  void otherPathsKeepTheirTiming() {
    assertThat(time(new Bridge(true), true))
        .containsOnly("fails: taken_reg_cell/D", "fails: sampled_reg_cell/D", "timed");
  }

  record Clocked() implements Design {
    @Override
    public void build(Circuit c) {
      BlackBox pll = BlackBox.named("PLL").clock("A").clockOutput("Y", 7.3);
      Clock slow = c.clock(SLOW);
      Clock made = c.instance(pll).clock("A", slow).clockOutput("Y");
      c.output("y", Synchronisers.bit(made, slow.delay(c.input("a", Bit.type()))));
    }
  }

  @Test
  void aBlackBoxMayMakeAClock() {
    assertThat(time(new Clocked(), false)).anyMatch(line -> line.startsWith("fails"));
    assertThat(time(new Clocked(), true)).containsExactly("timed");
  }

  /** Every gate takes 0.2 ns, and so does the set-up of a register. */
  private static String library() {
    String delay =
        "cell_rise(scalar){values(\"0.2\");} cell_fall(scalar){values(\"0.2\");}"
            + " rise_transition(scalar){values(\"0\");} fall_transition(scalar){values(\"0\");}";
    String check =
        "rise_constraint(scalar){values(\"0.2\");} fall_constraint(scalar){values(\"0.2\");}";
    String register =
        """
        pin(C){direction:input; clock:true;}
        pin(D){direction:input;
          timing(){related_pin:"C"; timing_type:setup_rising; CHECK}
          timing(){related_pin:"C"; timing_type:hold_rising; CHECK}}
        pin(Q){direction:output; function:"S"; timing(){related_pin:"C"; timing_type:rising_edge; DELAY}}
        """;
    return """
        library(cells){
        delay_model:table_lookup; time_unit:"1ns"; capacitive_load_unit(1,pf);
        input_threshold_pct_rise:50; input_threshold_pct_fall:50;
        output_threshold_pct_rise:50; output_threshold_pct_fall:50;
        slew_lower_threshold_pct_rise:20; slew_lower_threshold_pct_fall:20;
        slew_upper_threshold_pct_rise:80; slew_upper_threshold_pct_fall:80;
        cell(BUF){area:1; pin(A){direction:input;}
          pin(Y){direction:output; function:"A"; timing(){related_pin:"A"; DELAY}}}
        cell(NOT){area:1; pin(A){direction:input;}
          pin(Y){direction:output; function:"!A"; timing(){related_pin:"A"; DELAY}}}
        cell(NAND){area:1; pin(A){direction:input;} pin(B){direction:input;}
          pin(Y){direction:output; function:"!(A&B)";
            timing(){related_pin:"A"; DELAY} timing(){related_pin:"B"; DELAY}}}
        cell(NOR){area:1; pin(A){direction:input;} pin(B){direction:input;}
          pin(Y){direction:output; function:"!(A|B)";
            timing(){related_pin:"A"; DELAY} timing(){related_pin:"B"; DELAY}}}
        cell(PLL){area:1; pin(A){direction:input;} pin(Y){direction:output;}}
        cell(DFF){area:1; ff(S,SN){clocked_on:"C"; next_state:"D";} REGISTER}
        cell(DFFR){area:2; ff(S,SN){clocked_on:"C"; next_state:"D"; clear:"R";} REGISTER
          pin(R){direction:input; timing(){related_pin:"C"; timing_type:recovery_rising; CHECK}}}
        }
        """
        .replace("REGISTER", register)
        .replace("DELAY", delay)
        .replace("CHECK", check);
  }
}
