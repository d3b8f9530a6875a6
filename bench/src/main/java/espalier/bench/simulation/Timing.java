package espalier.bench.simulation;

import espalier.bench.Measured;
import java.util.List;

/**
 * One run of a driver. It takes some cycles and prints their checksum and the nanoseconds that they
 * took. Then it runs on for a set time, and prints the cycles and the nanoseconds of each window in
 * the second half of that.
 *
 * @param rate that of the fastest window, in which other work on the host interfered least
 */
record Timing(String checksum, double firstSeconds, double rate) {
  static final int WINDOWS = 10;

  static Timing of(Measured run) {
    List<String> lines = run.output().lines().toList();
    String[] words =
        lines.stream()
            .filter(line -> line.startsWith("timed "))
            .findFirst()
            .orElseThrow()
            .split(" ", -1);
    double rate = 0;
    for (int i = 3; i < words.length; i += 2) {
      rate = Math.max(rate, 1e9 * Double.parseDouble(words[i]) / Double.parseDouble(words[i + 1]));
    }
    return new Timing(words[1], Double.parseDouble(words[2]) / 1e9, rate);
  }
}
