package espalier.importer.internal.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.importer.internal.sources.SourceFile;
import espalier.netlist.internal.ir.External;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectTest {
  @TempDir Path folder;

  /** Takes names and texts in turn. */
  private ProjectIndex index(String... files) throws IOException {
    List<Path> paths = new ArrayList<>();
    for (int i = 0; i < files.length; i += 2) {
      paths.add(write(files[i], files[i + 1]));
    }
    return new ProjectIndex(External.Project.of(paths));
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private List<String> names(Collection<Path> files) {
    return files.stream().map(file -> folder.relativize(file.normalize()).toString()).toList();
  }

  @Test
  void aModuleNeedsItsPackagesFirstAndNoOtherModules() throws IOException {
    write("common.vh", "`define CHECK(x)");
    ProjectIndex index =
        index(
            "settings.v", "`define WIDE",
            "other.sv", "`include \"common.vh\"\nmodule other; top t(); /* never closed",
            "top.sv",
                "`include \"common.vh\"\nmodule top import b::*; (); `ifdef WIDE leaf #(1) u(); `endif `CHECK(other) wire other; endmodule",
            "leaf.v", "module automatic leaf; endmodule",
            "b.sv", "package b; localparam W = a::W; endpackage",
            "a.sv", "package a; localparam W = 1; endpackage",
            "rom.hex", "00 01");
    assertThat(names(index.neededBy(Set.of("top")).files()))
        .containsExactly("settings.v", "a.sv", "b.sv", "top.sv", "leaf.v", "rom.hex");
    assertThat(index.modules().stream().filter(name -> !index.isUsed(name)))
        .containsExactly("other");
  }

  @Test
  void aLibraryShowsInHowItsUnitsAreNamed() throws IOException {
    ProjectIndex index =
        index(
            "body.vhd", "architecture a of Top is begin u : entity work.leaf; end;",
            "top.vhd", "library Vendor; use vendor.p.all; entity top is end entity top;",
            "leaf.vhd", "entity leaf is end;",
            "p.vhd", "use work.q.all; package p is end;",
            "q.vhd", "package q is end;",
            "unused.vhd", "entity unused is end;");
    External.Project needed = index.neededBy(Set.of("TOP"));
    assertThat(names(needed.files()))
        .containsExactly("q.vhd", "p.vhd", "top.vhd", "leaf.vhd", "body.vhd");
    assertThat(needed.files())
        .map(needed::library)
        .containsExactly("vendor", "vendor", "work", "work", "work");
  }

  @Test
  void aComponentIsInTheLibraryOfItsUser() throws IOException {
    ProjectIndex index =
        index(
            "p.vhd", "package p is end;",
            "rom.vhd", "entity rom is end;",
            "cpu.vhd",
                "entity cpu is end; architecture a of cpu is begin u : rom port map (x); end;",
            "top.vhd",
                "library ip; entity top is end; architecture a of top is begin u : entity ip.cpu; end;");
    External.Project settled = index.settled();
    assertThat(settled.files()).map(settled::library).containsExactly("work", "ip", "ip", "work");
  }

  private Set<String> clocks(String name, String text) throws IOException {
    return new Clocks(index(name, text)).of(SourceFile.read(folder.resolve(name)).module("m"));
  }

  @Test
  void clocksAreKnownByTheirNames() throws IOException {
    String text =
        """
        module m(input clk, wr_clk, CLKIN1, clk_i, s_axi_aclk, clk_en, CLKE, sel_clk, sclk, C, CK, R,
            input [1:0] clocks, bus_clk, output out_clk);
          always @(posedge CK or negedge R) ;
        endmodule""";
    assertThat(clocks("m.v", text))
        .containsExactly("clk", "wr_clk", "CLKIN1", "clk_i", "s_axi_aclk", "CK");
  }

  @Test
  void aClockThatOnlyReachesASubmoduleIsAClock() throws IOException {
    String verilog =
        """
        module m(input clk_rx_i, clk_en_i, clk_div_i, tick, clk_level_i, rst);
          elsewhere u(.c(clk_rx_i), .e(clk_en_i), .d(clk_div_i));
          middle #(.N(1)) v(.tick, .level(clk_level_i), .rst(rst));
        endmodule
        module middle(input tick, level, rst); leaf w(.ck(tick), .rst); endmodule
        module leaf(input ck, rst); always @(posedge ck or posedge rst) ; endmodule""";
    assertThat(clocks("m.sv", verilog)).containsExactly("clk_rx_i", "tick");
    String vhdl =
        """
        entity leaf is port (CK, d : bit); end;
        architecture a of leaf is begin process (ck) begin if ck'event then end if; end process; end;
        entity m is port (ClkTest, Tick, Data : bit); end;
        architecture a of m is begin
          x <= y when rising_edge(clktest);
          u : entity work.leaf port map (ck => tick, d => data);
        end;""";
    assertThat(clocks("m.vhd", vhdl)).containsExactly("ClkTest", "Tick");
  }

  private External.Project list(String text) throws IOException {
    External.Project rest =
        new External.Project(List.of(), List.of(), Map.of("B", "mine"), Map.of());
    return FileList.read(
        List.of(write("files.f", text)), rest, Map.of("IP", folder.resolve("ip").toString()));
  }

  @Test
  void aListHasFilesFoldersMacrosAndOtherLists() throws IOException {
    for (String name : List.of("a.v", "ip/b.v", "ip/c.v", "my rtl/d.v", "inc/x.vh")) {
      write(name, "");
    }
    write("ip/more.f", "c.v");
    External.Project project =
        list(
            "// a remark\r\n+incdir+inc+ip +define+A+B=2 -D C=3\r\n/* a.v\r\n */ a.v  # too\r\n${IP}/b.v\r\n-F ip\\more.f\r\nmy rtl/d.v\r\n");
    assertThat(names(project.files())).containsExactly("a.v", "ip/b.v", "ip/c.v", "my rtl/d.v");
    assertThat(names(project.includeFolders())).containsExactly("inc", "ip");
    assertThat(project.macros()).isEqualTo(Map.of("A", "1", "B", "mine", "C", "3"));
  }

  @ParameterizedTest
  @CsvSource({
    "lost.v, lost.v is neither in the working folder nor beside this list",
    "-y cells, -y is not understood",
    "-f files.f, is named inside itself",
    "-f, -f needs a name after it",
    "$NOWHERE/a.v, the environment variable NOWHERE is not set"
  })
  void aFaultInAListIsAtItsLine(String line, String problem) {
    assertThatThrownBy(() -> list("\n" + line)).hasMessageContainingAll("files.f:2: ", problem);
  }
}
