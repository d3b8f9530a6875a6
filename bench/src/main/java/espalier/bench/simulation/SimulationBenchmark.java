package espalier.bench.simulation;

import espalier.bench.Measured;
import espalier.dsl.Design;
import espalier.netlist.EspalierException;
import espalier.sim.Simulate;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures cycles per second, and the wait for the first cycles. Any unequal checksum stops it. */
@Command(
    name = "simulation",
    showDefaultValues = true,
    description = "The built-in simulator beside Verilator and Icarus, on Espalier's own Verilog.")
public final class SimulationBenchmark implements Callable<Integer> {
  private static final long FIRST_CYCLES = 1000;
  private static final long CALIBRATION_CYCLES = 100_000;
  private static final double ICARUS_SECONDS = 2;

  @Parameters(paramLabel = "DESIGN", description = "Any of ${COMPLETION-CANDIDATES}.")
  List<Subject> subjects = List.of(Subject.values());

  @Option(names = "--seconds", description = "How long one run of Verilator should take.")
  double seconds = 8;

  @Option(names = "--runs", description = "Each figure is the median of this many runs.")
  int runs = 3;

  @Option(names = "--rebuild", description = "Times Verilator's builds anew.")
  boolean rebuild;

  @Option(names = "--cpu-time", description = "Rates by processor time, for a busy machine.")
  boolean cpuTime;

  private final List<String> speeds = new ArrayList<>();
  private final List<String> waits = new ArrayList<>();
  private double ratioProduct = 1;

  @Override
  public Integer call() throws IOException {
    for (Subject subject : subjects) {
      System.err.println("Measuring " + subject);
      try (Workspace workspace = Tools.installed().workspace()) {
        VerilatorPeer verilator = VerilatorPeer.build(workspace, subject, rebuild);
        measureSpeed(workspace, subject, verilator);
        measureWait(workspace, subject, verilator);
      }
    }
    try (Workspace workspace = Tools.installed().workspace()) {
      int cores = Runtime.getRuntime().availableProcessors();
      print("Java %s, %s, %d cores%n", Runtime.version(), VerilatorPeer.version(workspace), cores);
    }
    print("Cycles per second over the second half of a run, and seconds for its whole process:%n");
    print(
        "| design | cycles | Espalier | Verilator | ratio | Icarus | Espalier, s | Verilator, s |");
    print("| --- | --- | --- | --- | --- | --- | --- | --- |");
    speeds.forEach(System.out::println);
    print("%nGeometric mean of the ratios: %.2f%n", Math.pow(ratioProduct, 1.0 / subjects.size()));
    print("Seconds until the first 1,000 cycles have run:%n");
    print("| design | hdl-gen sim | Verilator's build and run | ratio |");
    print("| --- | --- | --- | --- |");
    waits.forEach(System.out::println);
    return 0;
  }

  private void measureSpeed(Workspace workspace, Subject subject, VerilatorPeer verilator) {
    long cycles = Math.round(seconds * verilator.run(workspace, CALIBRATION_CYCLES).cpuRate());
    List<Timing> ours = new ArrayList<>();
    List<Timing> theirs = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      ours.add(BuiltInDriver.run(workspace, subject, cycles));
      theirs.add(verilator.run(workspace, cycles));
      requireEqual(subject, "Verilator", ours.get(run).checksum(), theirs.get(run).checksum());
    }
    ToDoubleFunction<Timing> rate = cpuTime ? Timing::cpuRate : Timing::wallRate;
    double ratio = median(ours, rate) / median(theirs, rate);
    ratioProduct *= ratio;
    speeds.add(
        String.format(
            Locale.ROOT,
            "| %s | %,d | %.2f M | %.2f M | %.2f | %,.0f | %.1f | %.1f |",
            subject,
            cycles,
            median(ours, rate) / 1e6,
            median(theirs, rate) / 1e6,
            ratio,
            icarusRate(workspace, subject),
            median(ours, Timing::processSeconds),
            median(theirs, Timing::processSeconds)));
  }

  /** Doubles the run until it is long enough, and leaves out the time of loading. */
  private static double icarusRate(Workspace workspace, Subject subject) {
    IcarusPeer icarus = new IcarusPeer(workspace, subject);
    double loading = icarus.run(0).seconds();
    for (long cycles = 500; ; cycles *= 2) {
      Measured run = icarus.run(cycles);
      requireEqual(subject, "Icarus", checksum(subject.withoutStimulus(), cycles), run.output());
      if (run.seconds() - loading >= ICARUS_SECONDS / 2) {
        return cycles / (run.seconds() - loading);
      }
    }
  }

  private void measureWait(Workspace workspace, Subject subject, VerilatorPeer verilator) {
    List<String> arguments = new ArrayList<>(List.of("sim"));
    arguments.addAll(subject.arguments());
    arguments.addAll(List.of("--random", Long.toString(FIRST_CYCLES), "--quiet"));
    double[] samples = new double[runs];
    for (int run = 0; run < runs; run++) {
      Measured command = Measured.run(workspace, Measured.root().resolve("hdl-gen"), arguments);
      requireEqual(subject, "hdl-gen", checksum(subject.design(), FIRST_CYCLES), command.output());
      samples[run] = command.seconds();
    }
    double theirs =
        verilator.buildSeconds() + verilator.run(workspace, FIRST_CYCLES).processSeconds();
    waits.add(
        String.format(
            Locale.ROOT,
            "| %s | %.2f | %.1f%s | %.1f |",
            subject,
            Measured.median(samples),
            theirs,
            verilator.builtNow() ? "" : " (built in an earlier run)",
            theirs / Measured.median(samples)));
  }

  private static String checksum(Design design, long cycles) {
    return HexFormat.of().toHexDigits(Simulate.of(design).random(cycles).checksum());
  }

  private static void requireEqual(Subject subject, String peer, String ours, String theirs) {
    if (!ours.equals(theirs)) {
      throw new EspalierException(
          subject + ": the checksum is " + ours + ", but " + peer + " gives " + theirs);
    }
  }

  private static double median(List<Timing> timings, ToDoubleFunction<Timing> figure) {
    return Measured.median(timings.stream().mapToDouble(figure).toArray());
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
