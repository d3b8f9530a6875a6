package espalier.simtests;

import espalier.backend.internal.print.HdlFile;
import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Model;
import espalier.dsl.Pin;
import espalier.dsl.Reset;
import espalier.dsl.Signed;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.netlist.BV;
import java.util.function.UnaryOperator;

/** Designs that are hard on a test bench, and faults to plant in HDL. */
final class BenchDesigns {
  private BenchDesigns() {}

  /** Its model adds {@code modelled}, and so is right only if that is one. */
  record Step(int modelled) implements Design {
    @Override
    public void build(Circuit c) {
      c.output("y", c.input("a", Unsigned.type(8)).add(1));
    }

    @Override
    public Model model() {
      return ports -> ports.set("y", BV.of(8, ports.getLong("a") + modelled));
    }
  }

  /** Two clocks, both edges, an asynchronous reset, inouts, and the names that a bench uses. */
  record Row() implements Design {
    @Override
    public void build(Circuit c) {
      Clock rising = c.clock();
      Clock falling = c.clock(Domain.DEFAULT.withFallingEdge());
      Clock slow = c.clock(Domain.named("slow").withReset(Reset.ASYNCHRONOUS_LOW).withPeriod(17));
      Signed word = c.input("word", Signed.type(13));
      Bit high = c.input("high", Bit.type());
      Pin<Unsigned> pad = c.inout("pad", Unsigned.type(5));
      Pin<Bit> pin = c.inout("pin", Bit.type());

      Unsigned count = rising.feedback(Unsigned.of(5, 3), n -> n.add(1));
      pad.drive(high, count);
      pin.drive(count.bit(0), high);
      c.output("cycle", falling.feedback(Unsigned.of(5, 0), n -> n.add(pad.get()).add(1)));
      c.output("failed", pin.get().mux(word, word.negate()));
      c.output("dut", slow.feedback(Signed.of(13, -1), n -> n.add(word)));
      c.output("results", slow.delay(slow.acceptCrossing(count)));
    }
  }

  /** By default, a port wider than any tool takes in one literal, and two thousand others. */
  record Vast(int width, int length) implements Design {
    Vast() {
      this(70_000, 1000);
    }

    @Override
    public void build(Circuit c) {
      c.output("inverse", c.input("wide", BitVector.type(width)).not());
      c.output("y", c.input("x", Vec.type(length, Unsigned.type(3))).map(Unsigned::not));
    }
  }

  record NoInputs() implements Design {
    @Override
    public void build(Circuit c) {
      c.output("y", Unsigned.of(7, 99));
    }
  }

  record NoOutputs() implements Design {
    @Override
    public void build(Circuit c) {
      c.input("a", Bit.type());
    }
  }

  record NoPorts() implements Design {
    @Override
    public void build(Circuit c) {}
  }

  /** What {@link Step} does instead when {@code a} is 77. */
  enum Fault {
    WRONG_VALUE("y = 8'd5;", "y <= x\"05\";"),
    UNKNOWN_BIT("y = 8'b0100111x;", "y <= \"0100111X\";"),
    FLOATING_BIT("y = 8'b0100111z;", "y <= \"0100111Z\";"),
    EARLY_END("$finish;", "std.env.finish;"),
    CRASH("$fatal(1, \"planted\");", "report \"planted\" severity failure;"),
    ERROR_MESSAGE("$error(\"planted\");", "report \"planted\" severity error;"),
    ENDLESS_LOOP("forever y = ~y;", "loop y <= not a; end loop;"),
    BAD_SYNTAX("planted planted planted", "planted planted planted");

    private final String verilog;
    private final String vhdl;

    Fault(String verilog, String vhdl) {
      this.verilog = verilog;
      this.vhdl = vhdl;
    }

    /** Replaces the printed files of the module {@code step}. */
    UnaryOperator<HdlFile> planted() {
      String verilogModule =
          """
          module step (input wire [7:0] a, output reg [7:0] y);
            reg started = 1'b0;
            initial #1 started = 1'b1;
            always @(a, started) begin
              y = a + 8'd1;
              if (a == 8'd77) %s
            end
          endmodule
          """
              .formatted(verilog);
      String vhdlEntity =
          """
          library ieee;
          use ieee.std_logic_1164.all, ieee.numeric_std.all;
          entity step is
            port (a : in std_logic_vector(7 downto 0); y : out std_logic_vector(7 downto 0));
          end;
          architecture faulty of step is begin
            process (a) begin
              y <= std_logic_vector(unsigned(a) + 1);
              if a = x"4d" then %s end if;
            end process;
          end;
          """
              .formatted(vhdl);
      return file ->
          file.name().startsWith("step.")
              ? new HdlFile(
                  file.name(),
                  out -> out.write(file.name().endsWith(".vhd") ? vhdlEntity : verilogModule))
              : file;
    }
  }
}
