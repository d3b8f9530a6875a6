package espalier.bench.generation;

import espalier.bench.Measured;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs each generator in turn, and then checks that all made the same circuit. */
@Command(
    name = "generation",
    showDefaultValues = true,
    description = "hdl-gen generate beside Chisel and Clash, as whole processes.")
public final class GenerationBenchmark implements Callable<Integer> {
  private static final Path PEERS = Measured.root().resolve("bench/peers");
  private static final Map<String, String> CHISEL_PORTS = Map.of("clk", "clock", "rst", "reset");

  @Parameters(paramLabel = "CIRCUIT", description = "Any of ${COMPLETION-CANDIDATES}.")
  List<Workload> workloads = List.of(Workload.values());

  @Option(names = "--runs", description = "Each figure is the median of this many runs.")
  int runs = 3;

  @Option(names = "--time-limit", description = "Seconds after which a generator is stopped.")
  int timeLimit = 120;

  @Option(names = "--no-clash", description = "Leaves Clash out.")
  boolean noClash;

  @Override
  public Integer call() throws IOException {
    try (Workspace workspace = Tools.installed().workspace()) {
      // The first call fetches and compiles.
      Measured.run(workspace, PEERS.resolve("chisel/run"), List.of("popcount", "2"));
    }
    System.out.println("| circuit | Espalier | Chisel | ratio | Clash | ratio |");
    System.out.println("| --- | --- | --- | --- | --- | --- |");
    for (Workload workload : workloads) {
      try (Workspace workspace = Tools.installed().workspace()) {
        System.out.println(measure(workspace, workload));
      }
    }
    return 0;
  }

  private String measure(Workspace workspace, Workload workload) throws IOException {
    Duration limit = Duration.ofSeconds(timeLimit);
    List<String> chiselCommand = new ArrayList<>(List.of(PEERS.resolve("chisel/run").toString()));
    chiselCommand.addAll(workload.chiselArguments());
    String clashSource = noClash ? null : workload.clashSource;
    List<Cost> espalier = new ArrayList<>();
    List<Cost> chisel = new ArrayList<>();
    List<Cost> clash = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      espalier.add(
          Cost.of(
              workspace,
              limit,
              "paths",
              Cost.generate("ours" + run, workload.espalierArguments())));
      chisel.add(Cost.of(workspace, limit, "chisel.sv", chiselCommand));
      if (clashSource != null) {
        // Fresh folders, since Clash would otherwise reuse its last result.
        List<String> command =
            List.of(
                "clash",
                "--verilog",
                "-outputdir",
                "clash" + run,
                PEERS.resolve("clash").resolve(clashSource).toString());
        clash.add(Cost.of(workspace, limit, "clash.log", command));
      }
    }
    if (workload.isCompared() && chisel.get(runs - 1).finished()) {
      String module = workload.design().getClass().getSimpleName();
      SameCircuit.check(
          workspace,
          workload.design(),
          module,
          List.of("chisel.sv"),
          port -> "." + CHISEL_PORTS.getOrDefault(port, port) + "(" + port + ")");
    }
    if (!clash.isEmpty() && clash.get(runs - 1).finished()) {
      try (Stream<Path> files = Files.walk(workspace.resolve("clash" + (runs - 1)))) {
        List<String> verilog =
            files.map(Path::toString).filter(name -> name.endsWith(".v")).toList();
        SameCircuit.check(workspace, workload.design(), "topEntity", verilog, port -> port);
      }
    }
    Cost ours = Cost.median(espalier);
    return "| " + workload.title() + " | " + ours + cells(chisel, ours) + cells(clash, ours) + " |";
  }

  private String cells(List<Cost> peer, Cost ours) {
    if (peer.isEmpty()) {
      return " | |";
    }
    Cost theirs = Cost.median(peer);
    double ratio = Math.min(timeLimit, theirs.seconds()) / ours.seconds();
    return String.format(
        Locale.ROOT, " | %s | %s%.1f", theirs, theirs.finished() ? "" : "over ", ratio);
  }
}
