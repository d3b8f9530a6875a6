package espalier.simtests;

import static espalier.dsl.ReadDuringWrite.NEW_DATA;
import static espalier.dsl.ReadDuringWrite.OLD_DATA;
import static espalier.toolkit.Simulator.GHDL;
import static espalier.toolkit.Simulator.ICARUS;
import static espalier.toolkit.Simulator.VERILATOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.HdlFile;
import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Memory;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Reg;
import espalier.dsl.Reset;
import espalier.dsl.Signed;
import espalier.dsl.Stimulus;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.rows.Row;
import espalier.sim.internal.vectors.CsvPrinter;
import espalier.sim.internal.vectors.VectorWriter;
import espalier.support.internal.files.TextFiles;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Generate;
import espalier.toolkit.Language;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import espalier.toolkit.internal.languages.Languages;
import espalier.toolkit.internal.simulators.HdlSimulator;
import espalier.toolkit.internal.simulators.Sources;
import espalier.toolkit.internal.verify.Benches;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways in which HDL generators go wrong, on constants and in every simulator. */
class TrapsTest {
  private static final Duration LIMIT = Duration.ofMinutes(5);
  private static final List<Integer> EDGE_WIDTHS = List.of(0, 1, 31, 32, 33, 63, 64, 65, 128, 129);

  /** Several designs side by side, so that Verilator builds once. */
  record Together(List<Design> parts) implements Design {
    @Override
    public void build(Circuit c) {
      parts.forEach(part -> part.build(c));
    }

    @Override
    public Model model() {
      List<Model> models = parts.stream().map(Design::model).toList();
      return new Model() {
        @Override
        public void evaluate(Ports ports) {
          models.forEach(model -> model.evaluate(ports));
        }

        @Override
        public void tick(Ports ports) {
          models.forEach(model -> model.tick(ports));
        }
      };
    }

    @Override
    public Stimulus stimulus() {
      List<Stimulus> stimuli = parts.stream().map(Design::stimulus).toList();
      return (inputs, random) -> stimuli.forEach(part -> part.constrain(inputs, random));
    }
  }

  /** Compares ports of 1 to 5 bits with every constant, and subtracts every negated constant. */
  record SmallConstants() implements Design {
    @Override
    public void build(Circuit c) {
      for (int width = 1; width <= 5; width++) {
        c.output("against" + width, against(c.input("small" + width, Signed.type(width))));
      }
    }

    static BitVector against(Signed x) {
      BitVector all = BitVector.of(0, 0);
      for (int k = -(1 << x.width()) / 2; k < (1 << x.width()) / 2; k++) {
        Signed constant = Signed.of(x.width(), k);
        all = all.concat(x.lt(constant)).concat(x.le(constant)).concat(x.eq(constant));
        all = all.concat(x.sub(constant.negate()));
      }
      return all;
    }

    static BV expected(BV bits) {
      long x = bits.signedLongValue();
      BV all = BV.zero(0);
      for (int k = -(1 << bits.width()) / 2; k < (1 << bits.width()) / 2; k++) {
        all = all.concat(BV.bool(x < k)).concat(BV.bool(x <= k)).concat(BV.bool(x == k));
        all = all.concat(BV.of(bits.width(), x + k));
      }
      return all;
    }

    @Override
    public Model model() {
      return ports -> {
        for (int width = 1; width <= 5; width++) {
          ports.set("against" + width, expected(ports.get("small" + width)));
        }
      };
    }

    @Override
    public Stimulus stimulus() {
      return (inputs, random) -> {
        for (int width = 1; width <= 5; width++) {
          inputs.set("small" + width, BV.of(width, inputs.cycle()));
        }
      };
    }
  }

  record Chains(int additions, int updates) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned start = c.input("start", Unsigned.type(32));
      c.output("end_of_chain", addAll(start, additions));
      Reg<Unsigned> chosen = c.clock(Domain.DEFAULT.withReset(Reset.NONE)).reg(Unsigned.of(32, 0));
      Unsigned key = start.truncate(15);
      for (int i = 0; i < updates; i++) {
        Unsigned value = Unsigned.of(32, 3L * i);
        c.when(key.eq(i), () -> chosen.set(value));
      }
      c.output("chosen", chosen.get());
    }

    /** With no variable for the partial sums, they are left to the printer to name. */
    private static Unsigned addAll(Unsigned start, int count) {
      List<Unsigned> sums = new ArrayList<>(List.of(start));
      for (int i = 0; i < count; i++) {
        sums.add(sums.get(i).add(i + 1));
      }
      return sums.get(count);
    }

    @Override
    public Model model() {
      return new Model() {
        private long chosen;

        @Override
        public void evaluate(Ports ports) {
          long total = (long) additions * (additions + 1) / 2;
          ports.set("end_of_chain", BV.of(32, ports.getLong("start") + total));
          ports.set("chosen", chosen);
        }

        @Override
        public void tick(Ports ports) {
          long key = ports.getLong("start") % (1 << 15);
          chosen = key < updates ? 3 * key : chosen;
        }
      };
    }

    @Override
    public Stimulus stimulus() {
      return (inputs, random) ->
          inputs.set("start", (random.nextLong(1 << 17) << 15) + random.nextInt(2 * updates));
    }
  }

  /** Single bits, which settle quickly, through 5,200 signals in a row. */
  record LongPath() implements Design {
    @Override
    public void build(Circuit c) {
      Bit x = c.input("x", Bit.type());
      Bit pass = c.input("pass", Bit.type());
      Bit force = c.input("set_high", Bit.type());
      for (int i = 0; i < 2600; i++) {
        x = x.and(pass).named("gate" + i).or(force).named("lift" + i);
      }
      c.output("y", x);
    }

    @Override
    public Model model() {
      return ports -> ports.set("y", ports.get("x"));
    }

    @Override
    public Stimulus stimulus() {
      return (inputs, random) -> {
        inputs.set("x", inputs.cycle() % 2);
        inputs.set("pass", true);
        inputs.set("set_high", false);
      };
    }
  }

  public record Sample(Unsigned time, Signed level) implements Data {}

  /** Three memories of 16, 2 and 1 blocks of 4,096 bits. */
  record BlockRams() implements Design {
    @Override
    public void build(Circuit c) {
      Clock clock = c.clock();
      Type<Sample> sample = Type.record(Sample.class, Unsigned.type(32), Signed.type(32));
      Unsigned to = c.input("to_word", Unsigned.type(10));
      Unsigned from = c.input("from_word", Unsigned.type(10));
      Sample data = c.input("data", sample);
      Memory<Sample> samples = c.memory(1024, sample);
      samples.write(clock, c.input("write", Bit.type()), to, data);
      c.output("sample", samples.read(clock, from, NEW_DATA));

      Memory<Unsigned> bytes = c.memory(256, Unsigned.type(32));
      bytes.write(clock, c.input("lanes", BitVector.type(4)), to.truncate(8), data.time());
      c.output("bytes", bytes.read(c.clock(Domain.named("far")), from.truncate(8), OLD_DATA));

      Vec<Unsigned> squares =
          Vec.tabulate(256, i -> Unsigned.of(16, ((long) i * i) ^ (0xA5A5L * (i % 2))));
      c.output(
          "square",
          c.memory(256, Unsigned.type(16), squares).read(clock, to.truncate(8), OLD_DATA));
    }
  }

  private static void verifyEverywhere(Design design, int cycles) {
    Verify.of(design).with(ICARUS, VERILATOR, GHDL).cycles(cycles).check();
  }

  /** What a simulator prints while a netlist runs in its design's test bench. */
  private static String simulate(
      Design design, Netlist top, Simulator simulator, Language language) {
    List<HdlFile> files =
        new ArrayList<>(Languages.backend(language).print(top, PrintOptions.DEFAULT));
    files.add(Benches.selfChecking(design, top, language, PrintOptions.DEFAULT));
    try (Workspace workspace = Tools.installed().workspace()) {
      Sources sources = Sources.write(workspace, top, language, files);
      return HdlSimulator.of(simulator)
          .run(workspace, sources, design.moduleName() + "_tb", LIMIT, () -> {})
          .output();
    }
  }

  @Test
  void constantsFoldToTheRightValues() {
    for (KnownValues.Case known : KnownValues.cases()) {
      assertThat(known.circuit().apply(BitVector.of(known.input())).pack().value())
          .as(known.name())
          .isEqualTo(known.expected());
    }
    for (int width = 1; width <= 5; width++) {
      for (int value = 0; value < 1 << width; value++) {
        BV bits = BV.of(width, value);
        assertThat(SmallConstants.against(Signed.of(bits)).value())
            .isEqualTo(SmallConstants.expected(bits));
      }
    }
    SplittableRandom random = new SplittableRandom(1);
    for (EveryOperator.Operator operator : EveryOperator.operators()) {
      for (int i = 0; i < 30 * EDGE_WIDTHS.size(); i++) {
        BV a = EveryOperator.awkward(EDGE_WIDTHS.get(i / 30), random);
        BV b = EveryOperator.awkward(a.width(), random);
        assertThat(operator.circuit().apply(BitVector.of(a), BitVector.of(b)).pack().value())
            .as("%s of %s and %s", operator.name(), a, b)
            .isEqualTo(operator.expected(a, b));
      }
    }
  }

  @Test
  void everyOperatorIsRightAtTheEdgesOfHostWordsAndPastVerilatorsLimit() {
    List<Integer> widths = new ArrayList<>(EDGE_WIDTHS);
    widths.add(513);
    Verify.of(new EveryOperator(widths)).with(ICARUS, VERILATOR).cycles(150).check();
    // numeric_std divides bit by bit, in time quadratic in the width.
    Verify.of(new EveryOperator(EDGE_WIDTHS)).with(GHDL).cycles(100).check();
    Verify.of(new EveryOperator(List.of(513))).with(GHDL).cycles(8).check();
  }

  @Test
  void knownValuesAndTimingsComeOutRight() {
    Design design =
        new Together(
            List.of(
                new KnownValues(), new SmallConstants(), new TimingTraps(), new Chains(500, 500)));
    verifyEverywhere(design, 64);
    Lint.assertClean(new KnownValues());
  }

  @Test
  void awkwardNamesTextsAndStatementsKeepTheirMeaning() {
    verifyEverywhere(
        new Together(
            List.of(
                new AwkwardDesigns.Registers(),
                new AwkwardDesigns.Memories(),
                new AwkwardDesigns.Names(AwkwardDesigns.HOSTILE),
                new AwkwardDesigns.Foreign())),
        500);
  }

  /**
   * Without folding, operators meet in print that otherwise cancel, and constants meet each other.
   */
  @Test
  void unoptimisedNetlistsAreRightAndNumericStdNeverWarns() {
    Design design =
        new Together(
            List.of(
                new EveryOperator(List.of(1, 2, 33)),
                new SmallConstants(),
                new TimingTraps(),
                new AwkwardDesigns.Memories()));
    Netlist top = Dsl.get().elaborate(design, false);
    assertThat(simulate(design, top, ICARUS, Language.VERILOG)).contains("PASS");
    assertThat(simulate(design, top, GHDL, Language.VHDL))
        .contains("PASS")
        .doesNotContainIgnoringCase("warning");
  }

  @Test
  @SuppressWarnings("CheckReturnValue")
  void aLiteralThatDoesNotFitAndAReservedPortAreErrorsAtTheirLines() {
    assertThatThrownBy(() -> Dsl.get().elaborate(c -> c.input("x", Unsigned.type(1)).add(2)))
        .isInstanceOf(EspalierException.class)
        .hasMessageMatching("TrapsTest.java:\\d+: .*2.*Unsigned\\(1\\).*");
    for (String name : List.of("input", "ACCESS", "ps", "std_logic", "resize", "logic", "x_")) {
      assertThatThrownBy(
              () ->
                  Generate.of(c -> c.input(name, Bit.type()))
                      .in(
                          name.equals("input") || name.equals("logic")
                              ? Language.SYSTEMVERILOG
                              : Language.VHDL)
                      .text())
          .isInstanceOf(EspalierException.class)
          .hasMessageMatching("TrapsTest.java:\\d+: the port name \"" + name + "\" .*rename.*");
    }
  }

  @Test
  void anEmptyVectorIsNoPort() {
    assertThat(Dsl.get().elaborate(new KnownValues()).ports())
        .extracting(Port::name)
        .contains("address")
        .noneMatch(name -> name.startsWith("empty") || name.startsWith("nothing"));
  }

  @Test
  void synchronousMemoriesBecomeBlockRam() {
    Netlist top = Dsl.get().elaborate(new BlockRams());
    HdlFile file = Languages.backend(Language.VERILOG).print(top, PrintOptions.DEFAULT).get(0);
    try (Workspace workspace = Tools.installed().workspace()) {
      String script =
          "read_verilog "
              + workspace.write(file.name(), file.content())
              + "; synth_ice40 -run :map_ffram; select -assert-count 19 t:SB_RAM40_4K*"
              + "; select -assert-none t:$mem*";
      ToolRun run = workspace.run(Tool.YOSYS, List.of("-q", "-p", script), LIMIT);
      assertThat(run.succeeded()).as(run.output()).isTrue();
    }
  }

  /** From zeros, this chain would take GHDL millions of sums to settle. */
  @Test
  void theWiresOfDeepVhdlStartSettled() {
    Design design = new Chains(5000, 1);
    String total = String.format(Locale.ROOT, ":= x\"%08x\";", 4995 * 4996 / 2);
    assertThat(Generate.of(design).in(Language.VHDL).text()).contains(total);
    Verify.of(design).with(GHDL).cycles(4).check();
  }

  /** Outside simulators run shorter ones, which keeps the tests quick. */
  @Test
  void deepChainsPrintInShortLinesOnTheDefaultStack() {
    Design design = new Chains(100_000, 16_384);
    Netlist top = Dsl.get().elaborate(design);
    for (Language language : Language.values()) {
      HdlFile file = Languages.backend(language).print(top, PrintOptions.DEFAULT).get(0);
      Lint.assertTidy(file.name(), file.text());
    }
    Verify.of(design).with(Simulator.BUILT_IN).cycles(20).check();
  }

  @Test
  void aPathPastGhdlsDeltaLimitVerifiesAndItsBenchSaysHowToRunIt() {
    Design design = new LongPath();
    Verify.of(design).with(GHDL).cycles(4).check();
    try (Workspace workspace = Tools.installed().workspace()) {
      Generate.of(design).in(Language.VHDL).withTestBench().writeTo(workspace.resolve(""));
      String advice =
          TextFiles.read(workspace.resolve("long_path_tb.vhd"))
              .lines()
              .filter(line -> line.startsWith("--   ghdl "))
              .findFirst()
              .orElseThrow();
      workspace.run(Tool.GHDL, List.of("-a", "long_path.vhd", "long_path_tb.vhd"), LIMIT);
      assertThat(workspace.run(Tool.GHDL, List.of("-r", "long_path_tb"), LIMIT).output())
          .contains("--stop-delta")
          .doesNotContain("PASS");
      List<String> advised = List.of(advice.substring(advice.indexOf("--elab-run ")).split(" "));
      assertThat(workspace.run(Tool.GHDL, advised, LIMIT).output()).contains("PASS");
    }
  }

  @Test
  void oddPortNamesStayOneCellInCsv() {
    String name = "a,\"b\" */ <script>";
    Design design = c -> c.output(name + "\n#2", c.input(name, Bit.type()));
    Netlist top = Dsl.get().elaborate(design);
    StringBuilder printed = new StringBuilder();
    CsvPrinter printer = new CsvPrinter(top.outputs(), printed);
    printer.print(List.of(BV.of(1, 1)));
    printer.flush();
    assertThat(printed).hasToString("\"a,\"\"b\"\" */ <script>\n#2\"\n1\n");
    StringBuilder written = new StringBuilder();
    new VectorWriter(written, top).write(new Row(List.of(BV.of(1, 1)), List.of(BV.of(1, 1))));
    assertThat(written)
        .hasToString("\"a,\"\"b\"\" */ <script>\",\"a,\"\"b\"\" */ <script>\n#2\"\n1,1\n");
  }

  /** Eight lanes of the same logic, to the third of which an edit adds an operator. */
  private static List<String> lanes(Language language, boolean edited) {
    Design design =
        c -> {
          for (int i = 0; i < 8; i++) {
            Unsigned x = c.input("x" + i, Unsigned.type(8));
            Unsigned step = edited && i == 2 ? x.add(3).rotateLeft(1) : x;
            Reg<Unsigned> total = c.clock().reg(Unsigned.of(8, 0));
            c.when(x.gt(9), () -> total.set(total.get().add(step).rotateLeft(3)));
            c.output("y" + i, total.get());
          }
        };
    return Generate.of(design).in(language).text().lines().toList();
  }

  @Test
  void aSmallEditGivesASmallDiff() {
    for (Language language : Language.values()) {
      List<String> before = lanes(language, false);
      List<String> after = lanes(language, true);
      assertThat(before).filteredOn(line -> !after.contains(line)).hasSizeBetween(1, 2);
      assertThat(after).filteredOn(line -> !before.contains(line)).hasSizeBetween(1, 5);
    }
  }

  @Test
  void outputIsTheSameInAnotherJvmInATurkishLocale(@TempDir Path folder) throws IOException {
    assertThat(Listing.text()).isEqualTo(Listing.text());
    Path listing = folder.resolve("listing");
    List<String> arguments =
        List.of(
            "-Duser.language=tr",
            "-Duser.country=TR",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Listing.class.getName(),
            listing.toString());
    try (Workspace workspace = Tools.installed().workspace()) {
      Path java = Path.of(System.getProperty("java.home"), "bin", "java");
      ToolRun run = workspace.run(java, arguments, LIMIT, () -> {});
      assertThat(run.succeeded()).as(run.output()).isTrue();
    }
    assertThat(Files.readString(listing)).isEqualTo(Listing.text());
  }

  /** Writes the HDL of the awkward designs, in every language, to the file that it is given. */
  public static final class Listing {
    private Listing() {}

    public static void main(String[] arguments) throws IOException {
      Files.writeString(Path.of(arguments[0]), text());
    }

    static String text() {
      StringBuilder text = new StringBuilder();
      for (Design design : LintTest.designs()) {
        for (Language language : Language.values()) {
          text.append(Generate.of(design).in(language).withSourceLines().text());
        }
      }
      return text.toString();
    }
  }
}
