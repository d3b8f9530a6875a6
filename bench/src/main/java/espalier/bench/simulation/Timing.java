package espalier.bench.simulation;

import espalier.bench.Measured;

/**
 * One run of a driver, which prints its checksum and then, for the later cycles of the run, their
 * number and the nanoseconds that they took by the wall clock and on the processor.
 */
record Timing(String checksum, double wallRate, double cpuRate, double processSeconds) {
  static Timing of(Measured run) {
    String[] words = run.output().split(" ", -1);
    double cycles = Double.parseDouble(words[1]);
    return new Timing(
        words[0],
        1e9 * cycles / Double.parseDouble(words[2]),
        1e9 * cycles / Double.parseDouble(words[3]),
        run.seconds());
  }
}
