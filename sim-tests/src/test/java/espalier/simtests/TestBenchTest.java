package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.HdlFile;
import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.examples.Sorter;
import espalier.netlist.internal.ir.Netlist;
import espalier.simtests.BenchDesigns.Fault;
import espalier.simtests.BenchDesigns.Step;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Language;
import espalier.toolkit.Simulator;
import espalier.toolkit.internal.languages.Languages;
import espalier.toolkit.internal.simulators.HdlSimulator;
import espalier.toolkit.internal.simulators.Sources;
import espalier.toolkit.internal.verify.Benches;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The self-checking benches, run as a user without Java would run them. */
class TestBenchTest {
  private static final Duration LIMIT = Duration.ofMinutes(5);

  private static Sources write(
      Workspace workspace,
      Design design,
      Language language,
      PrintOptions options,
      UnaryOperator<HdlFile> fault) {
    Netlist top = Dsl.get().elaborate(design);
    List<HdlFile> files = new ArrayList<>(Languages.backend(language).print(top, options));
    files.add(Benches.selfChecking(design, top, language, options));
    files.replaceAll(fault);
    return Sources.write(workspace, top, language, files);
  }

  private static ToolRun run(
      Simulator simulator,
      Language language,
      Design design,
      PrintOptions options,
      UnaryOperator<HdlFile> fault) {
    try (Workspace workspace = Tools.installed().workspace()) {
      Sources sources = write(workspace, design, language, options, fault);
      return HdlSimulator.of(simulator)
          .run(workspace, sources, design.moduleName() + "_tb", LIMIT, () -> {});
    }
  }

  static void passes(Simulator simulator, Language language, Design design, PrintOptions options) {
    ToolRun run = run(simulator, language, design, options, file -> file);
    assertThat(run.output()).contains("PASS: " + design.moduleName());
    assertThat(run.exitCode()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"ICARUS, VERILOG", "ICARUS, SYSTEMVERILOG", "VERILATOR, VERILOG", "GHDL, VHDL"})
  void passOnRightDesignsAndFailOnAlteredHdl(Simulator simulator, Language language) {
    passes(simulator, language, new BenchDesigns.Row(), PrintOptions.DEFAULT);
    // Verilator's build grows with the bench, so it gets just more than it can print at once.
    Design vast =
        simulator == Simulator.VERILATOR ? new BenchDesigns.Vast(9000, 4) : new BenchDesigns.Vast();
    passes(simulator, language, vast, PrintOptions.DEFAULT);

    ToolRun altered =
        run(simulator, language, new Step(1), PrintOptions.DEFAULT, Fault.WRONG_VALUE.planted());
    assertThat(altered.output()).contains("cycle 77: y is 0x05, expected 0x4e");
    assertThat(altered.exitCode()).isNotZero();
  }

  @ParameterizedTest
  @CsvSource({"ICARUS, VERILOG", "GHDL, VHDL"})
  void failOnAnUnknownBitOrAWrongModel(Simulator simulator, Language language) {
    for (Fault fault : List.of(Fault.UNKNOWN_BIT, Fault.FLOATING_BIT)) {
      ToolRun run = run(simulator, language, new Step(1), PrintOptions.DEFAULT, fault.planted());
      assertThat(run.output()).contains("FAIL: step differs in cycle 77");
      assertThat(run.exitCode()).isNotZero();
    }
    assertThat(run(simulator, language, new Step(2), PrintOptions.DEFAULT, file -> file).output())
        .contains("cycle 0: y is 0x01, expected 0x02");
  }

  @ParameterizedTest
  @CsvSource({"ICARUS, VERILOG", "GHDL, VHDL"})
  void needNoPortsAndNoInitialValues(Simulator simulator, Language language) {
    passes(simulator, language, new BenchDesigns.NoInputs(), PrintOptions.DEFAULT);
    passes(simulator, language, new BenchDesigns.NoOutputs(), PrintOptions.DEFAULT);
    passes(simulator, language, new BenchDesigns.NoPorts(), PrintOptions.DEFAULT);
    passes(simulator, language, new Sorter(4, 8), PrintOptions.DEFAULT.withInitialValues(false));
  }

  @ParameterizedTest
  @EnumSource(names = {"VERILOG", "SYSTEMVERILOG"})
  void giveVerilatorNothingToWarnOf(Language language) {
    try (Workspace workspace = Tools.installed().workspace()) {
      List<String> arguments = new ArrayList<>(List.of("--lint-only", "--timing", "-Wall"));
      arguments.addAll(
          write(workspace, new BenchDesigns.Row(), language, PrintOptions.DEFAULT, file -> file)
              .files());
      ToolRun lint = workspace.run(Tool.VERILATOR, arguments, LIMIT);
      assertThat(lint.output()).doesNotContain("%Warning");
      assertThat(lint.exitCode()).isZero();
    }
  }

  @Test
  void areValidAsVhdl93() {
    try (Workspace workspace = Tools.installed().workspace()) {
      List<String> arguments = new ArrayList<>(List.of("-c", "--std=93"));
      arguments.addAll(
          write(
                  workspace,
                  new BenchDesigns.Row(),
                  Language.VHDL,
                  PrintOptions.DEFAULT,
                  file -> file)
              .files());
      arguments.addAll(List.of("-r", "row_tb"));
      assertThat(workspace.run(Tool.GHDL, arguments, LIMIT).output().lines())
          .singleElement()
          .asString()
          .endsWith("PASS: row, 256 cycles");
    }
  }
}
