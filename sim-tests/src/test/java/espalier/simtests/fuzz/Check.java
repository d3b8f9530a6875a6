package espalier.simtests.fuzz;

import espalier.backend.internal.bench.HexRows;
import espalier.backend.internal.bench.TestBenches;
import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.HdlFile;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.rows.Row;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.start.Engines;
import espalier.simtests.Lint;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Language;
import espalier.toolkit.Simulator;
import espalier.toolkit.internal.languages.Languages;
import espalier.toolkit.internal.simulators.HdlSimulator;
import espalier.toolkit.internal.simulators.Sources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a batch is held to: the values of its unoptimised netlist, and silence from all tools. */
enum Check {
  OPTIMISED,
  BYTECODE,
  ICARUS_VERILOG,
  ICARUS_SYSTEMVERILOG,
  VERILATOR,
  GHDL_93,
  GHDL_08,
  LINT;

  private static final int FEW_CYCLES = 3;
  private static final Duration LIMIT = Duration.ofMinutes(10);

  /**
   * What simulators say at a normal end; Icarus 12 and Verilator 5.032 say more than older ones.
   */
  private static final Pattern SIGN_OFF =
      Pattern.compile(
          ".*\\$finish( called at .*)?|- (S i m u l a t i o n |Verilator: (\\$finish at|cpu) ).*");

  /** What is wrong, naming the guilty circuits where that is known. A crash is a finding too. */
  Optional<String> complaint(Batch batch) {
    try {
      run(batch);
      return Optional.empty();
    } catch (AssertionError failure) {
      return Optional.of(String.valueOf(failure.getMessage()));
    } catch (RuntimeException | LinkageError crash) {
      StackTraceElement[] trace = crash.getStackTrace();
      return Optional.of(crash + (trace.length == 0 ? "" : "\n  at " + trace[0]));
    }
  }

  /** A tool's second language differs in what it accepts, which a few cycles show. */
  private List<Row> rows(Batch batch) {
    boolean second = this == ICARUS_SYSTEMVERILOG || this == GHDL_93;
    return batch.expected().subList(0, second ? FEW_CYCLES : Batch.CYCLES);
  }

  private void run(Batch batch) {
    Netlist top = batch.optimised();
    switch (this) {
      case OPTIMISED -> compare(batch, Engines.interpreted(Flat.of(top, true)));
      case BYTECODE -> compare(batch, Engines.eager(Flat.of(top, true)));
      case ICARUS_VERILOG -> simulate(batch, Language.VERILOG);
      case ICARUS_SYSTEMVERILOG, VERILATOR -> simulate(batch, Language.SYSTEMVERILOG);
      case GHDL_93, GHDL_08 -> simulate(batch, Language.VHDL);
      case LINT -> Lint.assertClean(top, PrintOptions.DEFAULT);
    }
  }

  private void compare(Batch batch, Engine engine) {
    List<String> lines = new ArrayList<>();
    for (Row row : batch.expected()) {
      lines.add(HexRows.results(batch.optimised().outputs(), engine.run(row)));
    }
    compare(batch, lines);
  }

  /** Fails with the first difference of each circuit. */
  private void compare(Batch batch, List<String> lines) {
    if (lines.size() != rows(batch).size()) {
      throw new AssertionError("there are results for " + lines.size() + " cycles");
    }
    List<String[]> cycles = lines.stream().map(line -> line.split(" ", -1)).toList();
    List<String> differences = new ArrayList<>();
    List<Port> ports = batch.optimised().outputs();
    for (int port = 0; port < ports.size(); port++) {
      for (int cycle = 0; cycle < lines.size(); cycle++) {
        BV wanted = batch.expected().get(cycle).outputs().get(port);
        String actual = cycles.get(cycle)[port];
        if (!actual.equals(HexRows.digits(wanted))) {
          differences.add(
              "%s gives %s in cycle %s, not %s"
                  .formatted(ports.get(port).name(), actual, cycle, HexRows.digits(wanted)));
          break;
        }
      }
    }
    if (!differences.isEmpty()) {
      throw new AssertionError(String.join("\n", differences));
    }
  }

  private void simulate(Batch batch, Language language) {
    Netlist top = batch.optimised();
    List<HdlFile> files =
        new ArrayList<>(Languages.backend(language).print(top, PrintOptions.DEFAULT));
    HdlFile harness = Languages.benches(language).harness(top);
    files.add(harness);
    String module = harness.name().substring(0, harness.name().lastIndexOf('.'));
    try (Workspace workspace = Tools.installed().workspace()) {
      Files.write(
          workspace.resolve(TestBenches.STIMULUS_FILE),
          rows(batch).stream().map(row -> HexRows.stimulus(row.inputs())).toList());
      ToolRun run = start(workspace, Sources.write(workspace, top, language, files), module);
      if (!run.succeeded() || run.output().lines().anyMatch(SIGN_OFF.asMatchPredicate().negate())) {
        throw new AssertionError(run.complaint());
      }
      compare(batch, Files.readAllLines(workspace.resolve(TestBenches.RESULTS_FILE)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ToolRun start(Workspace workspace, Sources sources, String module) {
    if (this == GHDL_93 || this == GHDL_08) {
      String standard = this == GHDL_93 ? "--std=93" : "--std=08";
      List<String> analyse = new ArrayList<>(List.of("-a", standard));
      analyse.addAll(sources.files());
      ToolRun analysis = workspace.run(Tool.GHDL, analyse, LIMIT);
      return analysis.succeeded()
          ? workspace.run(Tool.GHDL, List.of("--elab-run", standard, module), LIMIT)
          : analysis;
    }
    return HdlSimulator.of(this == VERILATOR ? Simulator.VERILATOR : Simulator.ICARUS)
        .run(workspace, sources, module, LIMIT, () -> {});
  }
}
