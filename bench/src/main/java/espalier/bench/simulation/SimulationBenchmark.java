package espalier.bench.simulation;

import espalier.bench.Measured;
import espalier.dsl.Design;
import espalier.importer.internal.check.BoxDesign;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Port;
import espalier.sim.Simulate;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Measures cycles per second, and the wait for the first cycles. Any unequal checksum stops it. */
@Command(
    name = "simulation",
    showDefaultValues = true,
    description = "The built-in simulator, driven as a test bench drives it, beside Verilator.")
public final class SimulationBenchmark implements Callable<Integer> {
  private static final long FIRST_CYCLES = 1000;
  private static final double CALIBRATION_SECONDS = 0.2;
  private static final double ICARUS_SECONDS = 1;

  /** Tells a driver, which runs elsewhere, the folder in which the user named files. */
  private static final String FOLDER = "espalier.folder";

  private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  @Spec @Nullable CommandSpec spec;

  @Parameters(paramLabel = "DESIGN", description = "Some of the designs; the default is all.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--verilog",
      paramLabel = "FILE",
      arity = "1..*",
      description = "Measures existing HDL instead, with random inputs.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--top", paramLabel = "MODULE", description = "The top module of those files.")
  @Nullable String top;

  @Option(
      names = "--reset",
      paramLabel = "PORT",
      description = "An input to hold high at first, and then low.")
  List<String> resets = new ArrayList<>();

  @Option(
      names = "--reset-low",
      paramLabel = "PORT",
      description = "An input to hold low at first, and then high.")
  List<String> lowResets = new ArrayList<>();

  @Option(names = "--vcd", description = "Both sides write a waveform of that HDL.")
  boolean vcd;

  @Option(names = "--seconds", description = "How long each side runs after the compared cycles.")
  double seconds = 2;

  @Option(names = "--runs", description = "Each figure is the median of this many runs.")
  int runs = 3;

  @Option(names = "--rebuild", description = "Times Verilator's optimised builds anew.")
  boolean rebuild;

  @Option(names = "--cpu-time", description = "Rates by processor time, for a busy machine.")
  boolean cpuTime;

  @Option(
      names = "--start-up",
      description = "Times the first 1,000 cycles of the examples instead.")
  boolean startUp;

  @Option(names = "--icarus", description = "Gives Icarus's rate for the examples instead.")
  boolean icarus;

  @Option(
      names = "--million",
      paramLabel = "LIB",
      description = "Times a million nodes instead, beside the hdl-gen whose lib folder this is.")
  @Nullable Path otherVersion;

  /** How the benchmark starts a driver in a JVM of its own, with no flags, as a user's test has. */
  @Option(names = "--drive", hidden = true, arity = "2")
  List<String> drive = new ArrayList<>();

  @Override
  public Integer call() throws IOException, ReflectiveOperationException {
    if (!drive.isEmpty()) {
      Subject subject = subjects().get(Integer.parseInt(drive.get(0)));
      new BuiltInDriver(subject).drive(Long.parseLong(drive.get(1)), seconds);
      return 0;
    }
    try (Workspace workspace = Tools.installed().workspace()) {
      int cores = Runtime.getRuntime().availableProcessors();
      print("Java %s, %s, %d cores", Runtime.version(), VerilatorPeer.version(workspace), cores);
      if (otherVersion != null) {
        measureMillion(workspace, otherVersion.toAbsolutePath());
        return 0;
      }
    }
    table(
        startUp
            ? "design | hdl-gen sim, s | Verilator's quickest, s | ratio | optimised, s | ratio"
            : icarus
                ? "design | Icarus, cycles/s"
                : "design | Espalier, cycles/s | Verilator | ratio | compared cycles | Espalier, s | Verilator, s");
    List<Subject> subjects = subjects();
    for (int i = 0; i < subjects.size(); i++) {
      try (Workspace workspace = Tools.installed().workspace()) {
        if (!startUp && !icarus) {
          measureSpeed(workspace, subjects.get(i), i);
        } else if (startUp && !subjects.get(i).example().isEmpty()) {
          measureWait(workspace, subjects.get(i));
        } else if (!subjects.get(i).example().isEmpty()) {
          measureIcarus(workspace, subjects.get(i));
        }
      }
    }
    return 0;
  }

  private List<Subject> subjects() {
    if (files.isEmpty() && top == null) {
      return names.isEmpty() ? Subject.ALL : names.stream().map(Subject::named).toList();
    }
    if (files.isEmpty() || top == null || !names.isEmpty()) {
      throw new EspalierException(
          "give --verilog and --top together, and no built-in design with them");
    }
    Map<String, Port.Role> roles = new TreeMap<>();
    resets.forEach(name -> roles.put(name, Port.Role.RESET_HIGH));
    lowResets.forEach(name -> roles.put(name, Port.Role.RESET_LOW));
    Path folder = Path.of(System.getProperty(FOLDER, "")).toAbsolutePath();
    Design design = BoxDesign.of(files.stream().map(folder::resolve).toList(), top);
    return List.of(new Subject(top, design, "", vcd, roles));
  }

  /** The compared cycles are those that Verilator takes in about a third of the time. */
  private void measureSpeed(Workspace workspace, Subject subject, int position) throws IOException {
    VerilatorPeer verilator = VerilatorPeer.build(workspace, subject, rebuild);
    long cycles =
        Math.round(seconds / 3 * verilator.run(workspace, 0, CALIBRATION_SECONDS).cpuRate());
    List<String> arguments =
        new ArrayList<>(List.of("-D" + FOLDER + "=" + Path.of("").toAbsolutePath()));
    JavaDriver.compile(workspace, subject);
    String classPath = System.getProperty("java.class.path") + File.pathSeparator + ".";
    arguments.addAll(List.of("-cp", classPath, "espalier.bench.Bench"));
    arguments.addAll(Objects.requireNonNull(spec).commandLine().getParseResult().originalArgs());
    arguments.addAll(List.of("--drive", Integer.toString(position), Long.toString(cycles)));
    List<Timing> ours = new ArrayList<>();
    List<Timing> theirs = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      ours.add(Timing.of(Measured.run(workspace, JAVA, arguments)));
      Files.deleteIfExists(workspace.resolve("espalier.vcd"));
      theirs.add(verilator.run(workspace, cycles, seconds));
      Files.deleteIfExists(workspace.resolve("verilator.vcd"));
      requireEqual(
          subject.name(), "Verilator", ours.get(run).checksum(), theirs.get(run).checksum());
    }
    ToDoubleFunction<Timing> rate = cpuTime ? Timing::cpuRate : Timing::wallRate;
    print(
        "| %s | %.2f M | %.2f M | %.2f | %.1f M | %.1f | %.1f |",
        subject.name(),
        median(ours, rate) / 1e6,
        median(theirs, rate) / 1e6,
        median(ours, rate) / median(theirs, rate),
        cycles / 1e6,
        median(ours, Timing::firstSeconds),
        median(theirs, Timing::firstSeconds));
  }

  /** Doubles the run until it is long enough, and leaves out the time of loading. */
  private static void measureIcarus(Workspace workspace, Subject subject) {
    IcarusPeer peer = new IcarusPeer(workspace, subject);
    double loading = peer.run(0).seconds();
    for (long cycles = 500; ; cycles *= 2) {
      Measured run = peer.run(cycles);
      requireEqual(
          subject.name(), "Icarus", checksum(subject.withoutStimulus(), cycles), run.output());
      if (run.seconds() - loading >= ICARUS_SECONDS) {
        print("| %s | %,.0f |", subject.name(), cycles / (run.seconds() - loading));
        return;
      }
    }
  }

  private void measureWait(Workspace workspace, Subject subject) throws IOException {
    String line = "sim " + subject.example() + " --random " + FIRST_CYCLES + " --quiet";
    double[] samples = new double[runs];
    for (int run = 0; run < runs; run++) {
      Measured command =
          Measured.run(workspace, Measured.root().resolve("hdl-gen"), List.of(line.split(" ", -1)));
      requireEqual(
          subject.name(), "hdl-gen", checksum(subject.design(), FIRST_CYCLES), command.output());
      samples[run] = command.seconds();
    }
    double ours = Measured.median(samples);
    double quickest = VerilatorPeer.quickestSeconds(workspace, subject, FIRST_CYCLES);
    VerilatorPeer optimised = VerilatorPeer.build(workspace, subject, rebuild);
    print(
        "| %s | %.2f | %.1f | %.1f | %.1f%s | %.0f |",
        subject.name(),
        ours,
        quickest,
        quickest / ours,
        optimised.buildSeconds(),
        optimised.builtNow() ? "" : " (in an earlier run)",
        optimised.buildSeconds() / ours);
  }

  private void measureMillion(Workspace workspace, Path lib) {
    String own = System.getProperty("java.class.path");
    String other =
        String.join(
            File.pathSeparator,
            Measured.root().resolve("bench/target/classes").toString(),
            lib + "/*",
            lib + "/third-party/*");
    table("design | this version, s | of that in build() | the other, s | in build() | ratio");
    for (String design : FirstCycles.DESIGNS) {
      Measured ours =
          Measured.run(workspace, JAVA, List.of("-cp", own, FirstCycles.class.getName(), design));
      Measured theirs =
          Measured.run(workspace, JAVA, List.of("-cp", other, FirstCycles.class.getName(), design));
      String[] ourWords = ours.output().split(" ", -1);
      String[] theirWords = theirs.output().split(" ", -1);
      requireEqual(design, lib.toString(), ourWords[0], theirWords[0]);
      print(
          "| %s | %.1f | %.1f | %.1f | %.1f | %.1f |",
          design,
          ours.seconds(),
          Double.parseDouble(ourWords[1]),
          theirs.seconds(),
          Double.parseDouble(theirWords[1]),
          theirs.seconds() / ours.seconds());
    }
  }

  private static String checksum(Design design, long cycles) {
    return HexFormat.of().toHexDigits(Simulate.of(design).random(cycles).checksum());
  }

  private static void requireEqual(String design, String peer, String ours, String theirs) {
    if (!ours.equals(theirs)) {
      throw new EspalierException(
          design + ": the checksum is " + ours + ", but " + peer + " gives " + theirs);
    }
  }

  private static double median(List<Timing> timings, ToDoubleFunction<Timing> figure) {
    return Measured.median(timings.stream().mapToDouble(figure).toArray());
  }

  private static void table(String headings) {
    print("%n| %s |%n| %s |", headings, headings.replaceAll("[^|]+", " --- ").strip());
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
