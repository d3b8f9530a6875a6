package espalier.cli.internal;

import espalier.netlist.EspalierException;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;

final class VerifyCommand extends DesignCommand {
  private final Argument simulators =
      listOption(
          "--with",
          "SIMULATOR",
          Simulator.values(),
          "Any of icarus, verilator and ghdl, or built-in alone; by default those installed.");
  private final Argument vectors =
      option("--vectors", "FILE", "A CSV file of inputs, and of any expected outputs.");
  private final Argument cycles = option("--cycles", "N", "How many cycles of inputs to generate.");
  private final Argument seed =
      option("--seed", "N", "Chooses the random inputs; the default is 1.");
  private final Argument resetFirst =
      flag("--reset-first", "Starts with a reset, for IP that powers up unknown.");
  private final Argument timeLimit =
      option("--time-limit", "SECONDS", "Limits each outside program.");
  private final Argument failureFolder =
      option("--failure-folder", "DIR", "Where a mismatch leaves a vector file and a waveform.");
  private final Argument junitXml = option("--junit-xml", "FILE", "Writes the result for CI too.");
  private final Argument coverage =
      option("--coverage", "FILE", "Writes LCOV, and lists the arms and covers never reached.");

  VerifyCommand() {
    super("verify", "Compares a design's model, the built-in simulator and the generated HDL.");
  }

  @Override
  int run(Console console) {
    if (vectors.isGiven() && cycles.isGiven()) {
      throw new EspalierException(
          "a vector file sets the number of cycles; leave out --cycles or --vectors");
    }
    Simulator[] chosen = simulators.members(Simulator.class).toArray(new Simulator[0]);
    Verify job = Verify.of(design()).with(chosen).designArguments(designArguments());
    job = vectors.path().map(job::vectors).orElse(job);
    job = cycles.isGiven() ? job.cycles(cycles.number(1, Long.MAX_VALUE)) : job;
    job = seed.isGiven() ? job.seed(seed.number()) : job;
    job = resetFirst.isGiven() ? job.resetFirst() : job;
    job = timeLimit.isGiven() ? job.timeLimit(timeLimit.seconds()) : job;
    job = failureFolder.path().map(job::failureFolder).orElse(job);
    job = junitXml.path().map(job::junitXml).orElse(job);
    job = coverage.path().map(job::coverage).orElse(job);
    Verify.Result result = job.onProgress(console::progress).run();
    console.result(result.report());
    return result.passed() ? SUCCESS : MISMATCH;
  }
}
