package espalier.cli.internal;

import espalier.dsl.Design;
import espalier.netlist.EspalierException;
import espalier.sim.Simulate;
import espalier.sim.VcdOptions;
import espalier.toolkit.internal.verify.Checks;
import java.io.UncheckedIOException;
import java.util.HexFormat;

final class SimCommand extends DesignCommand {
  private final Argument vectors =
      option("--vectors", "FILE", "A CSV file of inputs, and of any expected outputs.");
  private final Argument random = option("--random", "CYCLES", "Runs on random inputs instead.");
  private final Argument seed =
      option("--seed", "N", "Chooses the random inputs; the default is 1.");
  private final Argument vcd = option("--vcd", "FILE", "Also writes a waveform.");
  private final Argument vcdScopes =
      repeatedOption("--vcd-scope", "INSTANCE", "Limits the waveform to this instance.");
  private final Argument vcdCycles =
      option("--vcd-cycles", "FROM:TO", "Limits it to these cycles; either may be left out.");
  private final Argument quiet = flag("--quiet", "Prints one checksum of all outputs instead.");

  SimCommand() {
    super("sim", "Runs a design in the built-in simulator, and prints its outputs as CSV.");
  }

  @Override
  int run(Console console) {
    if (vectors.isGiven() == random.isGiven()) {
      throw new EspalierException(
          "sim needs one source of inputs; give --vectors FILE or --random CYCLES");
    }
    if (vectors.isGiven() && seed.isGiven()) {
      throw new EspalierException(
          "--seed has no effect on a vector file; leave it out, or use --random");
    }
    long cycles = random.isGiven() ? random.number(0, Long.MAX_VALUE) : 0;
    VcdOptions waves = waves();
    Design design = design();
    Simulate job = Simulate.of(design);
    job = vectors.path().map(job::vectors).orElse(job.random(cycles));
    job = seed.isGiven() ? job.seed(seed.number()) : job;
    job = vcd.isGiven() ? job.vcd(vcd.path().orElseThrow(), waves) : job;
    job = job.onPrint(console::message);
    job = job.onProgress(done -> console.progress("sim", done, cycles));
    if (quiet.isGiven()) {
      console.result(HexFormat.of().toHexDigits(job.checksum()));
      return SUCCESS;
    }
    try {
      job.printTo(console.results());
    } catch (UncheckedIOException fault) {
      if (!Console.isClosedPipe(fault.getCause())) {
        throw fault;
      }
      // A vector file has been checked to its end. Random inputs may have none, and just stop.
      if (random.isGiven() && (vcd.isGiven() || Checks.areBuiltInto(design))) {
        throw new EspalierException(
            "the output was closed before the last cycle, so the run is unfinished; read all of it, or use --quiet",
            fault);
      }
    }
    return SUCCESS;
  }

  private VcdOptions waves() {
    if (!vcd.isGiven() && (vcdScopes.isGiven() || vcdCycles.isGiven())) {
      throw new EspalierException("there is no waveform to limit; add --vcd FILE");
    }
    VcdOptions waves = VcdOptions.ALL;
    if (vcdScopes.isGiven()) {
      waves = waves.scopes(String.join(",", vcdScopes.texts()).split(",", -1));
    }
    if (!vcdCycles.isGiven()) {
      return waves;
    }
    String[] ends = vcdCycles.text().split(":", -1);
    if (ends.length != 2) {
      throw new EspalierException(
          "--vcd-cycles needs a range such as 100:200, but got \"" + vcdCycles.text() + "\"");
    }
    return waves.cycles(cycle(ends[0], 0), cycle(ends[1], Long.MAX_VALUE));
  }

  private static long cycle(String text, long ifEmpty) {
    return text.isEmpty() ? ifEmpty : Values.wholeNumber("--vcd-cycles", text, 0, Long.MAX_VALUE);
  }
}
