package espalier.importer.internal.wrapper;

import static espalier.importer.internal.Sources.wrap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.importer.internal.Sources;
import espalier.importer.internal.check.BlackBoxCheck;
import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.sources.SourceFile;
import espalier.importer.internal.wrapper.WrapperWriter.Wrapper;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Setting;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Wrappers are compiled together with designs that use them, and those are elaborated. */
class WrapperWriterTest {
  private static final String MORE_VERILOG =
      """
      module derived #(parameter DEPTH = 16, AW = $clog2(DEPTH), OUT = AW > 4 && MODE != "one" ? 2 ** AW : 1,
          parameter MODE = "two", parameter [DEPTH-1:0] INIT = 0, parameter longint SEED = 1,
          parameter real GAIN = 0.5, parameter LANES = lanes(DEPTH), parameter type T = byte)
        (output [AW-1:0] address, output [OUT:1][LANES:1] data, output T t,
         output [$rtoi(GAIN * 8) - -SEED : (DEPTH - 1) % 4] mixed);
      endmodule
      module narrow #(parameter [3:0] A = 15) (output [A + 4'd2 : 0] wrapped, output [A + 2 : 0] full);
      endmodule
      module record #(parameter class = "\\"); \\\\u000a */ \\n größe", hashCode = 1, box = 2, _ = 3)
        (input int, DATA_IN, data_in, a$b, __1, input toString, output [box:0] box_type, output pll);
      endmodule
      """;
  private static final String DESIGNS =
      """
      import espalier.dsl.*;
      import espalier.netlist.BV;

      public class Uses {
        public static final Design FIFO = c -> {
          Fifo fifo = new Fifo().withWidth(12).withDepth(100).withInit(BV.of(4, 10));
          Signed din = c.input("din", fifo.dinType());
          Fifo.Inputs inputs = new Fifo.Inputs(c.clock(), c.clock().inReset(), din,
              BitVector.of(4, 0), BitVector.of(27, 0), c.inout("pins", fifo.pinsType()));
          c.output("count", fifo.instance(c, inputs).count());
        };
        public static final Design ENTITY = c -> {
          ip.Fifo fifo = new ip.Fifo().withWidth(3).withDepth(1 << 29);
          Unsigned count = fifo.instance(c, new ip.Fifo.Inputs(c.clock(), Bit.ZERO, Signed.of(3, 1),
              BitVector.of(5, 0), c.inout("pins", fifo.pinsType()))).count();
          c.output("count", count);
        };
        public static final Design FOLLOWING = c -> new Derived(3).withDepth(33).instance(c, new Derived.Inputs());
        public static final Design SET = c -> new Derived(2).withAw(5).withMode("one").withSeed(4)
            .withGain(1).instance(c, new Derived.Inputs());
        public static final Design NARROW = c -> new Narrow().instance(c, new Narrow.Inputs());
        public static final Design CHANGED = c -> new Narrow(BV.of(4, 3)).instance(c, new Narrow.Inputs());
        public static final Design AWKWARD = c -> {
          var inputs = new RecordModule.Inputs(Bit.ONE, Bit.ONE, Bit.ONE, Bit.ONE, Bit.ONE, Bit.ONE);
          Clock made = new RecordModule().instance(c, inputs).pll();
          c.output("q", made.delay(inputs.int_().and(inputs.dataIn_2())));
        };
        public static final Design HUGE = c -> c.output("last",
            new Huge().withP299(7).instance(c, new Huge.Inputs()).part3().q599());
      }
      """;

  @TempDir static Path directory;
  private static URLClassLoader loader;

  @BeforeAll
  static void compile() throws Exception {
    Path sv = Files.writeString(directory.resolve("fifo.sv"), Sources.resource("fifo.sv"));
    Path vhd = Files.writeString(directory.resolve("fifo.vhd"), Sources.resource("fifo.vhd"));
    String huge =
        "module huge #("
            + numbered(300, "P# = #")
            + ") (output [P299:0] "
            + numbered(600, "q#")
            + "); endmodule";
    Path more = Files.writeString(directory.resolve("@link {more}.v"), MORE_VERILOG + huge);
    SourceFile file = SourceFile.read(more);
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-Werror", "-Xlint:all", "-encoding", "ASCII"));
    arguments.addAll(
        List.of("-cp", location(Circuit.class) + File.pathSeparator + location(BV.class)));
    arguments.addAll(List.of("-Xlint:-classfile", "-d", directory.toString()));
    arguments.add(save(directory, new Wrapper("Uses", DESIGNS)));
    arguments.add(save(directory, wrap(SourceFile.read(sv).module("fifo"), sv)));
    ModuleInterface entity = SourceFile.read(vhd).onlyModule();
    arguments.add(save(directory.resolve("ip"), wrap(entity, vhd, "ip", Set.of("CLK"))));
    arguments.add(save(directory, wrap(file.module("record"), more, "", Set.of("pll"))));
    for (String name : List.of("derived", "narrow", "huge")) {
      arguments.add(save(directory, wrap(file.module(name), more)));
    }
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
    loader =
        new URLClassLoader(new URL[] {directory.toUri().toURL()}, Circuit.class.getClassLoader());
  }

  @AfterAll
  static void close() throws IOException {
    loader.close();
  }

  private static String numbered(int count, String item) {
    return IntStream.range(0, count)
        .mapToObj(i -> item.replace("#", "" + i))
        .collect(Collectors.joining(", "));
  }

  private static Path location(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static String save(Path parent, Wrapper wrapper) throws IOException {
    Path file = Files.createDirectories(parent).resolve(wrapper.className() + ".java");
    return Files.writeString(file, wrapper.source()).toString();
  }

  private static External checkedBox(String design) throws Exception {
    Netlist top =
        Dsl.get().elaborate((Design) loader.loadClass("Uses").getField(design).get(null), true);
    BlackBoxCheck.check(top);
    return (External) top.definitions().get(0);
  }

  private static String widths(String design) throws Exception {
    return checkedBox(design).ports().stream()
        .map(port -> port.name() + " " + (port.isClock() ? "clock" : port.width()))
        .collect(Collectors.joining(", "));
  }

  @Test
  void widthsFollowTheComponents() throws Exception {
    assertThat(widths("FIFO"))
        .isEqualTo("clk clock, rst 1, din 12, side_data 4, flits 27, count 8, pins 3");
    assertThat(widths("ENTITY")).isEqualTo("clk clock, rst 1, din 3, tag_in 5, count 30, pins 4");
  }

  @Test
  void aDefaultThatFollowsOtherParametersStillDoes() throws Exception {
    assertThat(widths("FOLLOWING")).isEqualTo("address 6, data 192, t 8, mixed 6");
    assertThat(checkedBox("FOLLOWING").parameters())
        .map(Setting::name)
        .containsExactly("DEPTH", "MODE", "SEED", "GAIN", "LANES");
    assertThat(widths("SET")).isEqualTo("address 5, data 2, t 8, mixed 10");
  }

  @Test
  void aWidthThatJavaCannotSayHoldsForTheDefaultsAndIsCheckedOtherwise() throws Exception {
    assertThat(widths("NARROW")).isEqualTo("wrapped 2, full 18");
    assertThatThrownBy(() -> checkedBox("CHANGED"))
        .hasMessageContaining("wrapped is an output of 6 bits here, but an output of 2 bits");
  }

  @Test
  void awkwardNamesAndTextSurvive() throws Exception {
    assertThat(widths("AWKWARD"))
        .isEqualTo("int 1, DATA_IN 1, data_in 1, a$b 1, __1 1, toString 1, box_type 3, pll clock");
    assertThat(checkedBox("AWKWARD").parameters())
        .startsWith(new Setting("class", "\"); \\u000a */ \n größe"));
    assertThat(JavaText.javadoc("a*/\\u002a\n@b<é"))
        .isEqualTo("a&#42;/&#92;u002a&#32;&#64;b&#60;&#233;");
  }

  @Test
  void moreParametersAndPortsThanARecordHoldsStillCompile() throws Exception {
    assertThat(checkedBox("HUGE").ports()).hasSize(600).allMatch(port -> port.width() == 8);
  }

  @Test
  void refusesWhatNoWrapperCouldPlace() {
    SourceFile file =
        Sources.verilog(
            "module m(input \\a+b );endmodule\nmodule n #(W = 1)(input [f(W):0] a);endmodule");
    assertThatThrownBy(() -> wrap(file.module("m"), Path.of("m.v")))
        .hasMessage(
            "m.v:1:16: a+b is not a plain HDL name; wrap the module in one that has plain names");
    assertThatThrownBy(() -> wrap(file.module("n"), Path.of("m.v")))
        .hasMessageStartingWith(
            "m.v:2:34: the width of a needs verilator to work it out, but verilator is not on");
  }
}
