package espalier.cli.internal;

import espalier.netlist.EspalierException;
import espalier.sim.Simulate;
import java.util.HexFormat;

final class SimCommand extends DesignCommand {
  private final Argument vectors =
      option("--vectors", "FILE", "A CSV file of inputs, and of any expected outputs.");
  private final Argument random = option("--random", "CYCLES", "Runs on random inputs instead.");
  private final Argument seed =
      option("--seed", "N", "Chooses the random inputs; the default is 1.");
  private final Argument vcd = option("--vcd", "FILE", "Also writes a waveform.");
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
    Simulate job = Simulate.of(design());
    job = vectors.path().map(job::vectors).orElse(job.random(cycles));
    job = seed.isGiven() ? job.seed(seed.number()) : job;
    job = vcd.path().map(job::vcd).orElse(job);
    job = job.onProgress(done -> console.progress("sim", done, cycles));
    if (quiet.isGiven()) {
      console.result(HexFormat.of().toHexDigits(job.checksum()));
    } else {
      job.printTo(console.results());
    }
    return SUCCESS;
  }
}
