package espalier.bench;

import espalier.bench.generation.GenerationBenchmark;
import espalier.bench.generation.ScaleBenchmark;
import espalier.bench.generation.WatchBenchmark;
import espalier.bench.processes.ProcessBenchmark;
import espalier.bench.simulation.SimulationBenchmark;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code bench/run}; each benchmark is a subcommand. */
@Command(
    name = "bench/run",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      SimulationBenchmark.class,
      ProcessBenchmark.class,
      GenerationBenchmark.class,
      ScaleBenchmark.class,
      WatchBenchmark.class
    })
public final class Bench {
  private Bench() {}

  public static void main(String[] arguments) {
    CommandLine commands = new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true);
    System.exit(commands.execute(arguments));
  }
}
