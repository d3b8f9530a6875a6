package espalier.cli.internal;

import espalier.dsl.Design;
import espalier.netlist.EspalierException;
import espalier.support.internal.files.AtomicFiles;
import espalier.support.internal.files.Inputs;
import espalier.toolkit.Prove;
import espalier.toolkit.ProveAssertions;
import espalier.toolkit.ProveAssertions.Finding;
import espalier.toolkit.ProveAssertions.Verdict;
import espalier.toolkit.internal.verify.CommandLines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

final class ProveCommand extends DesignCommand {
  /** Neither success nor a mismatch: a script must not take it for either. */
  private static final int UNDECIDED = 3;

  private static final Path COUNTEREXAMPLE = Path.of("counterexample.csv");
  private static final Path COVER = Path.of("cover.csv");

  private final Argument other =
      optionalParameter("OTHER", "Another design, or a .v or .sv file, to compare it with.");
  private final Argument otherSettings =
      repeatedOption("-q --other-parameter", "NAME=VALUE", "Sets a parameter of the other design.");
  private final Argument depth =
      option("--depth", "CYCLES", "How many cycles make a verdict bounded; the default is 20.");
  private final Argument timeLimit =
      option("--time-limit", "SECONDS", "When to answer unknown; the default is 60.");
  private final Argument counterexample =
      option(
          "-o --counterexample",
          "FILE",
          "Where a counterexample goes; the default is counterexample.csv.");

  ProveCommand() {
    super("prove", "Proves a design's assertions, or two circuits equal, with Yosys.");
  }

  @Override
  int run(Console console) {
    return other.isGiven() ? proveEqual(console) : proveAssertions(console);
  }

  private int proveAssertions(Console console) {
    if (otherSettings.isGiven()) {
      throw new EspalierException(
          "-q sets parameters of a second design, but none is named; use -p, or name one");
    }
    ProveAssertions job = Prove.assertions(design());
    job = depth.isGiven() ? job.depth((int) depth.number(1, Integer.MAX_VALUE)) : job;
    job = timeLimit.isGiven() ? job.timeLimit(timeLimit.seconds()) : job;
    counterexample.path().ifPresent(Inputs::refuseAsOutput);
    ProveAssertions.Result result = job.run();
    console.result(result.report());
    List<Finding> broken = having(Verdict.BROKEN, result);
    List<Finding> reached = having(Verdict.REACHED, result);
    Path file = counterexample.path().orElse(COUNTEREXAMPLE);
    if (counterexample.isGiven()) {
      save(Stream.concat(broken.stream(), reached.stream()).toList(), file, console);
    } else {
      save(broken, file, console);
      save(reached, COVER, console);
    }
    if (!broken.isEmpty()) {
      console.result("Replay the first with\n  " + replay(file));
    }
    return switch (result.verdict()) {
      case PROVED, REACHED -> SUCCESS;
      case BROKEN, UNREACHABLE -> MISMATCH;
      case BOUNDED, UNKNOWN -> UNDECIDED;
    };
  }

  private static List<Finding> having(Verdict verdict, ProveAssertions.Result result) {
    return result.findings().stream().filter(finding -> finding.verdict() == verdict).toList();
  }

  /** The first goes in the file, and the others beside it with a number. */
  private void save(List<Finding> findings, Path file, Console console) {
    if (findings.isEmpty()) {
      return;
    } else if (Files.exists(file) && !Files.isRegularFile(file)) {
      // Nothing can be put beside a device or a pipe, or be read back from it.
      AtomicFiles.write(file, out -> out.write(findings.get(0).trace().orElseThrow()));
      return;
    }
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.csv$", "");
    for (int i = 0; i < findings.size(); i++) {
      String name = i == 0 ? stem : stem + "-" + (i + 1);
      Path vectors = i == 0 ? file : file.resolveSibling(name + ".csv");
      Path waveform = file.resolveSibling(name + ".vcd");
      findings.get(i).save(vectors, waveform);
      String title = findings.get(i).toString().lines().findFirst().orElseThrow();
      console.result(vectors + " and " + waveform + " show " + title.split(": ", 2)[1]);
    }
  }

  private int proveEqual(Console console) {
    Prove job = compare(design());
    job = depth.isGiven() ? job.depth((int) depth.number(1, Integer.MAX_VALUE)) : job;
    job = timeLimit.isGiven() ? job.timeLimit(timeLimit.seconds()) : job;
    counterexample.path().ifPresent(Inputs::refuseAsOutput);
    Prove.Result result = job.run();
    console.result(result.report());
    if (result.counterexample().isPresent()) {
      Path file = counterexample.path().orElse(COUNTEREXAMPLE);
      AtomicFiles.write(file, out -> out.write(result.counterexample().get()));
      console.result("The counterexample is in " + file + "; replay it with\n  " + replay(file));
    }
    return switch (result.verdict()) {
      case PROVED -> SUCCESS;
      case DIFFERENT -> MISMATCH;
      case BOUNDED, UNKNOWN -> UNDECIDED;
    };
  }

  private String replay(Path vectors) {
    return CommandLines.command("sim", designArguments(), List.of("--vectors", vectors.toString()));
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
    Path file = other.path().orElseThrow();
    Inputs.note(file);
    return Prove.equal(design, file);
  }
}
