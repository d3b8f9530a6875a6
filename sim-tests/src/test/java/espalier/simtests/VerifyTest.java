package espalier.simtests;

import static espalier.toolkit.Simulator.BUILT_IN;
import static espalier.toolkit.Simulator.GHDL;
import static espalier.toolkit.Simulator.ICARUS;
import static espalier.toolkit.Simulator.VERILATOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.BlackBox;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Unsigned;
import espalier.netlist.BV;
import espalier.simtests.BenchDesigns.Fault;
import espalier.simtests.BenchDesigns.Step;
import espalier.support.internal.process.Tools;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import espalier.toolkit.Verify.Status;
import espalier.toolkit.internal.verify.Findings;
import espalier.toolkit.internal.verify.Verification;
import espalier.toolkit.internal.verify.VerifyOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifyTest {
  @TempDir Path folder;

  private static VerifyOptions using(Simulator... simulators) {
    VerifyOptions options = new VerifyOptions();
    options.simulators = Set.of(simulators);
    options.designArguments = List.of("Step.java");
    return options;
  }

  @Test
  void passesARightDesignAndSaysWhatRan() {
    assertThat(Verify.of(new Step(1)).run().report())
        .isEqualTo(
            """
            step: passed, 256 cycles (every input)
              built-in simulator         passed
              Icarus (Verilog)           passed
              Icarus (SystemVerilog)     passed
              Verilator (SystemVerilog)  passed
              GHDL (VHDL)                passed
            """);
  }

  @Test
  void drivesSeveralClocksBothEdgesAsynchronousResetsAndInouts() {
    Verify.of(new BenchDesigns.Row()).with(ICARUS, VERILATOR, GHDL).check();
  }

  @Test
  void drivesPortsOfAnyWidthAndNumber() {
    Verify.of(new BenchDesigns.Vast()).with(ICARUS, VERILATOR, GHDL).cycles(12).check();
    Verify.of(new BenchDesigns.NoInputs()).with(ICARUS, GHDL).check();
  }

  @Test
  void neverPassesWithNothingToCheck() throws IOException {
    for (Design design : List.of(new BenchDesigns.NoOutputs(), new BenchDesigns.NoPorts())) {
      assertThatThrownBy(Verify.of(design).with(ICARUS)::run).hasMessageContaining("no output");
    }
    Path header = Files.writeString(folder.resolve("header.csv"), "a,y\n");
    assertThatThrownBy(Verify.of(new Step(1)).with(ICARUS).vectors(header)::run)
        .hasMessageContaining("no values");
    Design assertsOnly =
        c -> c.clock().assertThat(c.input("a", Unsigned.type(4)).extend(5).ne(16), "too wide");
    Verify.of(assertsOnly).with(ICARUS).cycles(20).check();
  }

  @Test
  void failsEverySimulatorOnAWrongModel() {
    Verify.Result result = Verify.of(new Step(2)).with(ICARUS, VERILATOR, GHDL).run();
    assertThat(result.passed()).isFalse();
    assertThat(Simulator.values()).allMatch(one -> result.status(one) == Status.FAILED);
    assertThat(result.report())
        .contains("y is 1, but the model gives 2")
        .containsPattern(
            "hdl-gen verify 'espalier.simtests.BenchDesigns\\$Step' --classpath .+ -p modelled=2"
                + " --with ghdl --seed 1");
  }

  @Test
  void showsAMismatchInEachSimulator() {
    VerifyOptions options = using(ICARUS, VERILATOR, GHDL);
    options.alteration = Fault.WRONG_VALUE.planted();
    Findings findings = Verification.run(new Step(1), options);
    assertThat(findings.passed()).isFalse();
    assertThat(findings.outcomes())
        .filteredOn(outcome -> outcome.simulator() != BUILT_IN)
        .hasSize(4)
        .allMatch(outcome -> outcome.headline().equals("FAILED in cycle 77"));
    assertThat(findings.report())
        .contains(
            """
              GHDL (VHDL)                FAILED in cycle 77
                y is 5, but the model gives 78
                inputs: a = 77
                to repeat: hdl-gen verify Step.java --with ghdl --seed 1
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ICARUS    | UNKNOWN_BIT   | y is 0x4X (X or Z), but the model gives 78
          ICARUS    | FLOATING_BIT  | y is 0x4Z (X or Z), but the model gives 78
          GHDL      | UNKNOWN_BIT   | y is 0x4x (X or Z), but the model gives 78
          GHDL      | FLOATING_BIT  | y is 0x4x (X or Z), but the model gives 78
          ICARUS    | EARLY_END     | the results end after 77 of 256 cycles
          VERILATOR | EARLY_END     | the results end after 77 of 256 cycles
          GHDL      | EARLY_END     | the results end after 77 of 256 cycles
          ICARUS    | CRASH         | vvp failed with exit code 1
          VERILATOR | CRASH         | planted
          GHDL      | CRASH         | ghdl failed with exit code 1
          ICARUS    | ERROR_MESSAGE | vvp reported an error
          GHDL      | ERROR_MESSAGE | planted
          ICARUS    | ENDLESS_LOOP  | did not finish within its time limit of 1 s
          GHDL      | ENDLESS_LOOP  | did not finish within its time limit of 1 s
          ICARUS    | BAD_SYNTAX    | iverilog failed
          VERILATOR | BAD_SYNTAX    | verilator failed
          GHDL      | BAD_SYNTAX    | ghdl failed
          """)
  void failsOnAnythingButCleanResults(Simulator simulator, Fault fault, String message) {
    VerifyOptions options = using(simulator);
    options.alteration = fault.planted();
    options.timeLimit = fault == Fault.ENDLESS_LOOP ? Duration.ofSeconds(1) : null;
    Findings findings = Verification.run(new Step(1), options);
    assertThat(findings.passed()).isFalse();
    assertThat(findings.report()).contains(message);
  }

  @Test
  void stopsEverySimulatorAtABrokenAssertion() {
    Design design =
        c -> {
          Unsigned count = c.clock().feedback(Unsigned.of(4, 0), n -> n.add(1));
          c.clock().assertThat(count.ne(9), "nine is too many");
          c.output("count", count);
        };
    Verify.Result result = Verify.of(design).with(ICARUS, VERILATOR, GHDL).run();
    assertThat(Simulator.values()).allMatch(one -> result.status(one) == Status.FAILED);
    assertThat(result.report().split("nine is too many", -1)).hasSizeGreaterThan(5);
    assertThat(result.cycles()).isEqualTo(10);
  }

  @Test
  void runsBlackBoxesFromTheirSourcesInPathsWithSpacesAndLeavesNothingBehind() throws IOException {
    Path project = Files.createDirectory(folder.resolve("my project"));
    Path temporary = Files.createDirectory(folder.resolve("my temp"));
    Files.writeString(project.resolve("amount.vh"), "`define AMOUNT 8'd1\n");
    Path source =
        Files.writeString(
            project.resolve("old step.v"),
            """
            `include "amount.vh"
            module old_step (input [7:0] a, output [7:0] y);
              assign y = a + `AMOUNT;
            endmodule
            """);
    Model increment = ports -> ports.set("y", ports.get("a").add(BV.one(8)));
    BlackBox box =
        BlackBox.named("old_step")
            .input("a", Unsigned.type(8))
            .output("y", Unsigned.type(8))
            .source(source)
            .model(() -> increment);
    Design design =
        c ->
            c.output(
                "y",
                c.instance(box)
                    .input("a", c.input("a", Unsigned.type(8)))
                    .output("y", Unsigned.type(8)));
    VerifyOptions options = using();
    options.tools = new Tools(System.getenv(), temporary);

    Findings findings = Verification.run(design, options);
    assertThat(findings.report())
        .contains("Icarus (Verilog)           passed", "Verilator (SystemVerilog)  passed")
        .contains("not run: the black box old_step has no source in VHDL");
    assertThat(findings.passed()).isTrue();
    assertThat(Verify.of(design).with(GHDL).run().passed()).isFalse();

    // The cached build must not hide a change to an included file.
    Files.writeString(project.resolve("amount.vh"), "`define AMOUNT 8'd2\n");
    assertThat(Verification.run(design, options).report())
        .contains("Verilator (SystemVerilog)  FAILED in cycle 0");
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aLanguageThatForbidsAPortIsNotRun() {
    Design design = c -> c.output("out", c.input("in", Bit.type()).not());
    Verify.Result result = Verify.of(design).with(ICARUS, GHDL).run();
    assertThat(result.status(ICARUS)).isEqualTo(Status.PASSED);
    assertThat(result.status(GHDL)).isEqualTo(Status.NOT_RUN);
    assertThat(result.report()).contains("not run: VerifyTest.java:", "\"in\"");
    Design unprintable = c -> c.output("a+b", c.input("a", Bit.type()));
    assertThatThrownBy(Verify.of(unprintable)::run).hasMessageStartingWith("VerifyTest.java:");
  }

  @Test
  void aToolThatIsTooOldIsNotRun() throws IOException {
    Path old =
        Files.writeString(
            folder.resolve("verilator"),
            "#!/bin/sh\necho 'Verilator 4.038 2020-07-11 rev v4.036'\n");
    assertThat(old.toFile().setExecutable(true)).isTrue();
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put("PATH", folder + ":" + System.getenv("PATH"));
    VerifyOptions options = using();
    options.tools = new Tools(environment, folder);
    assertThat(Verification.run(new Step(1), options).report())
        .startsWith("step: passed")
        .contains("not run: Verilator 4.038 is too old; install version 5 or later");
    options.simulators = Set.of(VERILATOR);
    assertThat(Verification.run(new Step(1), options).passed()).isFalse();
  }

  @Test
  void saysHowToInstallWhatIsMissing() {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put("PATH", folder.toString());
    VerifyOptions options = using();
    options.tools = new Tools(environment, folder);
    assertThat(Verification.run(new Step(1), options).report())
        .startsWith("step: passed")
        .contains("not run: ghdl is not on the PATH; install it with `sudo apt-get install ghdl`");
    assertThatThrownBy(() -> Verification.run(new BenchDesigns.Row(), options))
        .hasMessageStartingWith("nothing could check row; give it a model");
    options.simulators = Set.of(ICARUS);
    assertThatThrownBy(() -> Verification.run(new Step(1), options))
        .hasMessageContaining("sudo apt-get install iverilog");
  }
}
