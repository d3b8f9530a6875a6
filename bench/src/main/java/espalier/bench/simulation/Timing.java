package espalier.bench.simulation;

import espalier.bench.Measured;
import java.util.List;

/**
 * One run of a driver. It takes some cycles and prints their checksum and the nanoseconds that they
 * took. Then it runs on for a set time, and prints the cycles and the nanoseconds of each window in
 * the second half of that, by the wall clock and on the processor. A rate is that of the fastest
 * window, in which other work on the host interfered least.
 */
record Timing(String checksum, double firstSeconds, double wallRate, double cpuRate) {
  static final int WINDOWS = 10;

  static Timing of(Measured run) {
    List<String> lines = run.output().lines().toList();
    String[] words =
        lines.stream()
            .filter(line -> line.startsWith("timed "))
            .findFirst()
            .orElseThrow()
            .split(" ", -1);
    return new Timing(
        words[1], Double.parseDouble(words[2]) / 1e9, fastest(words, 1), fastest(words, 2));
  }

  /** A window is three words: its cycles, and then the nanoseconds by the first or second clock. */
  private static double fastest(String[] words, int clock) {
    double rate = 0;
    for (int i = 3; i < words.length; i += 3) {
      rate = Math.max(rate, Double.parseDouble(words[i]) / Double.parseDouble(words[i + clock]));
    }
    return 1e9 * rate;
  }
}
