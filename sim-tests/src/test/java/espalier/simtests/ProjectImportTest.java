package espalier.simtests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.BlackBox;
import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.importer.internal.check.Designs;
import espalier.importer.internal.eval.HdlPort;
import espalier.importer.internal.sources.SourceFile;
import espalier.importer.internal.widths.Widths;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.External;
import espalier.sim.Simulation;
import espalier.support.internal.process.Tools;
import espalier.toolkit.Import;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Projects are imported, and their wrappers are compiled and used as designs. */
class ProjectImportTest {
  private static final String PACKAGE =
      """
      package sizes;
        typedef struct packed { logic [2:0] id; logic last; } tag_t;
        function automatic int bits_for(int n);
          bits_for = 0;
          while (2 ** bits_for < n) bits_for = bits_for + 1;
        endfunction
      endpackage
      """;
  private static final String QUEUE =
      """
      `include "defaults.svh"
      module queue import sizes::*; #(parameter int DEPTH = 5, WIDTH = `WIDTH + `EXTRA, parameter int AW = bits_for(DEPTH))
        (input logic [WIDTH-1:0] data, input tag_t tag, output logic signed [AW:0] level);
      endmodule
      """;

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  /** Compiles a wrapper with an expression that makes a design of it. */
  private Design design(Import job, String expression) throws Exception {
    Path root = Files.createTempDirectory(folder, "java");
    Path wrapper = job.writeTo(root);
    String text =
        "import espalier.dsl.*; public class Use { public static final Design IT = "
            + expression
            + "; }";
    Path use = Files.writeString(root.resolve("Use.java"), text);
    String[] arguments = {
      "-proc:none", "-cp", System.getProperty("java.class.path"), wrapper.toString(), use.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    ClassLoader loader =
        new URLClassLoader(new URL[] {root.toUri().toURL()}, getClass().getClassLoader());
    return (Design) loader.loadClass("Use").getField("IT").get(null);
  }

  private static String widths(Design design) {
    return Designs.elaborate(design).blackBoxes().get(0).ports().stream()
        .map(port -> port.name() + (port.signed() ? " s" : " ") + port.width())
        .collect(joining(", "));
  }

  private Import queue() throws IOException {
    return Import.ofFiles(List.of(write("queue.sv", QUEUE), write("sizes.sv", PACKAGE)))
        .includeFolder(write("include/defaults.svh", "`define WIDTH 8").getParent())
        .define("EXTRA", "1");
  }

  @Test
  void aFunctionInAWidthFixesOnlyTheParametersBehindIt() throws Exception {
    assertThat(widths(design(queue(), "new Queue()"))).isEqualTo("data 9, tag 4, level s4");
    assertThat(widths(design(queue().parameter("DEPTH", "0x101"), "new Queue().withWidth(3)")))
        .isEqualTo("data 3, tag 4, level s10");
    Design changed = design(queue(), "new Queue().withBox(box -> box.parameter(\"DEPTH\", 100))");
    assertThatThrownBy(() -> widths(changed))
        .hasMessageContaining("level is an output of 8 bits here");
  }

  @Test
  void yosysWorksOutAWidthWhereVerilatorIsMissingAndGenerateNeedsNeither() throws Exception {
    Path source =
        write(
            "m.v",
            """
            module m(a); parameter N = 2; localparam W = bits(N); input [W-1:0] a;
              function integer bits(input integer n); for (bits = 0; n > 0; n = n >> 1) bits = bits + 1; endfunction
            endmodule""");
    Path bin = Files.createDirectory(folder.resolve("bin"));
    Tools tools =
        new Tools(Map.of("PATH", bin + ":/nowhere", "ESPALIER_CACHE", bin + "-cache"), folder);
    Widths widths =
        new Widths(
            tools, External.Project.of(List.of(source)), SourceFile.read(source).onlyModule());
    assertThat(widths.ports(Map.of("N", 300L)))
        .map(HdlPort::width)
        .containsExactly(HdlPort.UNKNOWN);
    write("bin/yosys", "#!/bin/sh\nPATH='" + System.getenv("PATH") + "' exec yosys \"$@\"\n")
        .toFile()
        .setExecutable(true);
    assertThat(widths.ports(Map.of("N", 300L))).map(HdlPort::width).containsExactly(9);
  }

  @Test
  void aVhdlWrapperHasTypedPortsAndRunsFromItsLibrary() throws Exception {
    Import job = Import.of(BoxSimulationTest.resource("typed.vhd")).parameter("Depth", "100");
    Design design = design(job, "new Typed(6).withLanes(2).withHold(\"2ns\")");
    assertThat(widths(design))
        .startsWith("req_head_id 3, req_head_hue 2, req_data 8, req_valid 1, rsp_head_id 3")
        .endsWith(
            "lanes_in 8, first_lane 4, cells 6, corner 1, pair 10, upper_id 3, tilt s4, doubled s5, address 7, top_bit 1, any_width 6, width 8, is_slow 1");
    Simulation sim = Simulation.of(design);
    assertThat(List.of(sim.getLong("width"), sim.getLong("is_slow"))).containsExactly(6L, 0L);
    assertThatThrownBy(() -> Simulation.of(design(job, "new Typed(6).withHold(\"1 ns); end\")")))
        .hasMessageContaining("Hold takes one value in VHDL's own words");
  }

  @Test
  void theTypedInterfaceHasAPortForEachOfSeveralClocks() throws Exception {
    Path source =
        write(
            "pair.v",
            """
            module domain #(parameter MODEL = 1) (input a_clk, b_clk, STEP_UP, output reg [3:0] a_n, b_n);
              always @(posedge a_clk) a_n <= a_n + STEP_UP;
              always @(posedge b_clk) b_n <= b_n + MODEL;
            endmodule""");
    String parent =
        """
        c -> {
          Domain.Io io = c.instance(new Domain().withModel(2));
          io.bClk().set(c.clock(espalier.dsl.Domain.named("slow")));
          io.stepUp().set(Bit.ONE);
          c.output("a", io.aN().get());
          c.output("b", io.bN().get());
        }""";
    Simulation sim = Simulation.of(design(Import.of(source), parent));
    sim.tick("clk");
    sim.tick("slow_clk");
    sim.tick("slow_clk");
    assertThat(List.of(sim.getLong("a"), sim.getLong("b"))).containsExactly(1L, 4L);
  }

  @Test
  void unpackedPortsAreVectorsWithTheLeftElementOnTop() throws Exception {
    Path vectors = write("arrays.csv", "rising,grid,falling,picked\n0x123,0x4956,0x321,0xf9\n");
    Design design = design(Import.of(BoxSimulationTest.resource("arrays.sv")), "new Arrays()");
    Verify.Result result =
        Verify.of(design).with(Simulator.VERILATOR).vectors(vectors).failureFolder(folder).run();
    assertThat(result.status(Simulator.VERILATOR))
        .as(result.report())
        .isEqualTo(Verify.Status.PASSED);
  }

  @Test
  void relativeSourcesAreFoundAroundTheWrapperBeforeWhereItWasImported() throws IOException {
    Path classes =
        Path.of(getClass().getProtectionDomain().getCodeSource().getLocation().getPath());
    String near = classes.relativize(BoxSimulationTest.resource("cells.v")).toString();
    write(near, "");
    write("only_here.v", "");
    Function<String, Path> located =
        name -> {
          BlackBox box = BlackBox.named("m").source(Path.of(name)).locatedBy(getClass(), folder);
          return Dsl.get().elaborate(c -> c.instance(box)).blackBoxes().get(0).sources().get(0);
        };
    assertThat(located.apply(near).toAbsolutePath())
        .isEqualTo(BoxSimulationTest.resource("cells.v"));
    assertThat(located.apply("only_here.v")).isEqualTo(folder.resolve("only_here.v"));
  }

  @Test
  void aRefusalNamesItsCause() throws IOException {
    Import lone = Import.of(write("queue.sv", QUEUE));
    assertRefused(
        Import.of(write("i.v", "`include \"w.vh\"\nmodule i(input [`W:0] a); endmodule")),
        "i.v:2:17: the macro `W",
        "-I");
    Path include = write("include/defaults.svh", "`define WIDTH 8\n`define EXTRA 0").getParent();
    assertRefused(lone.includeFolder(include), "queue.sv:3:", "no file has package sizes");
    assertRefused(queue().parameter("DEPTH", "many"), "DEPTH cannot be \"many\"");
    assertRefused(queue().parameter("DEPHT", "4"), "did you mean DEPTH?");
    assertRefused(queue().module("stack"), "no module stack");
    assertRefused(Import.of(BoxSimulationTest.resource("typed.vhd")), "add -p Depth=VALUE");
    assertRefused(
        Import.of(
            write(
                "f.vhd", "use work.lost.all; entity f is port (a : bit_vector(g(1) to 2)); end;")),
        "no file has package lost");
  }

  private void assertRefused(Import job, String... words) {
    assertThatThrownBy(() -> job.writeTo(folder.resolve("out")))
        .isInstanceOf(EspalierException.class)
        .hasMessageContainingAll(words);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void onlyAWrapperOfTheSameModuleIsReplaced() throws IOException {
    Import peak = Import.of(write("peak.v", "module peak(input a); endmodule"));
    Path file = write("Peak.java", "record Peak() {}");
    assertThatThrownBy(() -> peak.writeTo(folder))
        .hasMessageContainingAll("was not written by import", "--force");
    assertThat(file).hasContent("record Peak() {}");
    peak.force().writeTo(folder);
    write("peak.v", "module peak(input b); endmodule");
    assertThat(peak.writeTo(folder)).content().contains("Bit b");
    assertThatThrownBy(() -> Import.of(write("other.v", "module PEAK; endmodule")).writeTo(folder))
        .hasMessageContaining("is the wrapper of peak");
    Path input = write("Own.java", "module own; endmodule");
    assertThatThrownBy(() -> Import.of(input).force().writeTo(folder))
        .isInstanceOf(EspalierException.class);
    assertThat(input).hasContent("module own; endmodule");
  }
}
