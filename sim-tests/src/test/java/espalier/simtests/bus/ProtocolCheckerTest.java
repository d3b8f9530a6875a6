package espalier.simtests.bus;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Design;
import espalier.dsl.Sides;
import espalier.library.bus.Apb;
import espalier.library.bus.AxiLite;
import espalier.library.bus.AxiStream;
import espalier.library.bus.Wishbone;
import espalier.sim.Simulation;
import espalier.sim.SimulationFailure;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each rule is broken in turn. That legal traffic passes is shown wherever the parts are tested.
 */
class ProtocolCheckerTest {
  record Io(AxiLite axi, Apb apb, Wishbone wb, AxiStream axis) {}

  /** Both ends of each bus, so that a test drives everything. */
  record Both(Io manager, Io subordinate) {}

  private static final Design WATCHED =
      Setting.component(
          s -> new Both(s.named("", ends(s)), ends(s.flipped())),
          (c, io) -> {
            c.connect(io.manager(), io.subordinate());
            List.of(io.manager().axi(), io.manager().apb(), io.manager().wb())
                .forEach(bus -> bus.check(c.clock()));
            io.manager().axis().check(c.clock());
          });

  private static Io ends(Sides s) {
    return new Io(
        AxiLite.subordinate(s, 8),
        Apb.subordinate(s, 8),
        Wishbone.subordinate(s, 8),
        AxiStream.in(s, 16));
  }

  /**
   * Cycles are parted by semicolons, and a port keeps its value. One with a ^ is the subordinate's.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          axi | awvalid=1; awvalid=0 | axi_awvalid must stay set until axi_awready
          axi | awvalid=1; awaddr=4 | axi_awaddr must not change until axi_awready
          axi | awvalid=1; awprot=4 ^awready=1 | axi_awprot must not change
          axi | wvalid=1; wvalid=0 | axi_wvalid must stay set
          axi | wvalid=1; wstrb=1 | axi_wstrb must not change
          axi | wvalid=1 wstrb=2; wdata=1; wdata=256 | axi_wdata must not change
          axi | arvalid=1; arvalid=0 | axi_arvalid must stay set
          axi | arvalid=1; araddr=1 | axi_araddr must not change
          axi | arvalid=1; arprot=1 | axi_arprot must not change
          axi | awvalid=1 ^awready=1; ^bvalid=1 | axi_bvalid must wait for the handshake of axi_wvalid
          axi | wvalid=1 ^wready=1; ^bvalid=1 | axi_bvalid must wait for the handshake of axi_awvalid
          axi | arvalid=1 ^arready=1 ^rvalid=1 | axi_rvalid must wait for the handshake of axi_arvalid
          axi | arvalid=1 ^arready=1; ; arvalid=0; ^rvalid=1 rready=1; ; | axi_rvalid must wait for
          axi | arvalid=1 ^arready=1; ^rvalid=1; ^rvalid=0 | axi_rvalid must stay set until axi_rready
          axi | arvalid=1 ^arready=1; ^rvalid=1; ^rdata=1 | axi_rdata must not change
          axi | arvalid=1 ^arready=1; ^rvalid=1; ^rresp=2 | axi_rresp must not change
          axi | arvalid=1 ^arready=1; ^rvalid=1 ^rresp=1 | axi_rresp must not be EXOKAY
          axi | awvalid=1 wvalid=1 ^awready=1 ^wready=1; ^bvalid=1; ^bvalid=0 | axi_bvalid must stay set
          axi | awvalid=1 wvalid=1 ^awready=1 ^wready=1; ^bvalid=1; ^bresp=3 | axi_bresp must not change
          axi | awvalid=1 wvalid=1 ^awready=1 ^wready=1; ^bvalid=1 ^bresp=1 | axi_bresp must not be EXOKAY
          apb | penable=1; psel=1 | apb_penable must be clear in the setup cycle
          apb | psel=1; penable=1 ^pready=1; | apb_penable must be clear in the setup cycle
          apb | psel=1 ^pready=1; | apb_penable must be set after the setup cycle
          apb | psel=1; penable=1; psel=0 | apb_psel must stay set until apb_pready
          apb | psel=1; penable=1 paddr=4 | apb_paddr must not change
          apb | psel=1; penable=1 pwrite=1 | apb_pwrite must not change
          apb | psel=1; penable=1 pprot=1 | apb_pprot must not change
          apb | psel=1 pwrite=1; penable=1 pstrb=1 | apb_pstrb must not change
          apb | psel=1 pwrite=1 pstrb=1; penable=1 pwdata=256; pwdata=1 | apb_pwdata must not change
          apb | psel=1 pstrb=1 | apb_pstrb must be zero in a read
          wb | cyc=1 stb=1; stb=0 | wb_stb must stay set until wb_ack or wb_err
          wb | cyc=1 stb=1; adr=1 | wb_adr must not change
          wb | cyc=1 stb=1; we=1 | wb_we must not change
          wb | cyc=1 stb=1; sel=1 | wb_sel must not change
          wb | cyc=1 stb=1 sel=1; dat_w=1 ^ack=1; we=1 ^ack=0; dat_w=2 | wb_dat_w must not change
          wb | cyc=1 stb=1; cyc=0 stb=0 ^ack=1; | wb_ack must not be set with no request
          wb | cyc=1 ^err=1 | wb_err must not be set with no request
          wb | cyc=1 stb=1 ^ack=1 ^err=1 | wb_err must not be set together with wb_ack
          axis | tvalid=1; tvalid=0 | axis_tvalid must stay set until axis_tready
          axis | tvalid=1; tlast=1 | axis_tlast must not change
          axis | tvalid=1; tkeep=1 | axis_tkeep must not change
          axis | tvalid=1 tkeep=1; tdata=256; tdata=1 | axis_tdata must not change
          """)
  void aBrokenRuleFailsInItsCycle(String bus, String script, String message) {
    Simulation sim = Simulation.of(WATCHED);
    String[] cycles = script.split(";", -1);
    for (int i = 0; i < cycles.length; i++) {
      if (i > 0) {
        sim.step();
      }
      for (String change : cycles[i].strip().split(" ", -1)) {
        if (!change.isEmpty()) {
          String[] sides = change.replace("^", "").split("=", -1);
          sim.set(
              (change.startsWith("^") ? "subordinate_" : "") + bus + "_" + sides[0],
              Long.parseLong(sides[1]));
        }
      }
    }
    assertThatThrownBy(sim::step)
        .isInstanceOf(SimulationFailure.class)
        .hasMessageContainingAll(message, "ProtocolCheckerTest.java:");
  }
}
