package espalier.cli.internal;

import espalier.dsl.Design;
import espalier.netlist.EspalierException;
import espalier.support.internal.files.AtomicFiles;
import espalier.toolkit.Prove;
import espalier.toolkit.internal.verify.CommandLines;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

final class ProveCommand extends DesignCommand {
  /** Neither success nor a mismatch: a script must not take it for either. */
  private static final int UNDECIDED = 3;

  private final Argument other = parameter("OTHER", "Another design, or a .v or .sv file.");
  private final Argument otherSettings =
      repeatedOption("-q --other-parameter", "NAME=VALUE", "Sets a parameter of the other design.");
  private final Argument depth =
      option("--depth", "CYCLES", "How far to unroll circuits with state; the default is 20.");
  private final Argument timeLimit =
      option("--time-limit", "SECONDS", "When to answer unknown; the default is 60.");
  private final Argument counterexample =
      option(
          "-o --counterexample",
          "FILE",
          "Where a counterexample goes; the default is counterexample.csv.");

  ProveCommand() {
    super("prove", "Proves two circuits equal with Yosys, or finds inputs on which they differ.");
  }

  @Override
  int run(Console console) {
    Prove job = compare(design());
    job = depth.isGiven() ? job.depth((int) depth.number(1, Integer.MAX_VALUE)) : job;
    job = timeLimit.isGiven() ? job.timeLimit(timeLimit.seconds()) : job;
    Prove.Result result = job.run();
    console.result(result.report());
    if (result.counterexample().isPresent()) {
      Path file = counterexample.path().orElse(Path.of("counterexample.csv"));
      AtomicFiles.write(file, out -> out.write(result.counterexample().get()));
      console.result(
          "The counterexample is in "
              + file
              + "; replay it with\n  "
              + CommandLines.command(
                  "sim", designArguments(), List.of("--vectors", file.toString())));
    }
    return switch (result.verdict()) {
      case PROVED -> SUCCESS;
      case DIFFERENT -> MISMATCH;
      case BOUNDED, UNKNOWN -> UNDECIDED;
    };
  }

  private Prove compare(Design design) {
    String name = other.text().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".v") && !name.endsWith(".sv")) {
      return Prove.equal(
          design,
          new DesignParameters(loader().load(other.text())).create("-q", otherSettings.texts()));
    }
    if (otherSettings.isGiven()) {
      throw new EspalierException(
          "-q sets parameters of a Java design, not of a Verilog file; leave it out");
    }
    return Prove.equal(design, other.path().orElseThrow());
  }
}
