package espalier.bench.simulation;

import espalier.bench.Measured;
import java.util.List;

/**
 * One run of a driver. It takes some cycles and prints their checksum and the nanoseconds that they
 * took. Then it runs on for a set time, and prints the cycles of the second half of that, and their
 * nanoseconds by the wall clock and on the processor.
 */
record Timing(String checksum, double firstSeconds, double wallRate, double cpuRate) {
  static Timing of(Measured run) {
    List<String> lines = run.output().lines().toList();
    String[] words =
        lines.stream()
            .filter(line -> line.startsWith("timed "))
            .findFirst()
            .orElseThrow()
            .split(" ", -1);
    double cycles = Double.parseDouble(words[3]);
    return new Timing(
        words[1],
        Double.parseDouble(words[2]) / 1e9,
        1e9 * cycles / Double.parseDouble(words[4]),
        1e9 * cycles / Double.parseDouble(words[5]));
  }
}
