package espalier.bench.simulation;

import espalier.dsl.Design;
import espalier.sim.Simulation;
import java.util.List;

/** Builds a design of a million nodes and runs 1,000 cycles, through the released API alone. */
public final class FirstCycles {
  static final List<String> DESIGNS = List.of("flat", "cluster");

  private FirstCycles() {}

  /** Takes one of {@link #DESIGNS}, and prints a checksum and the seconds that its build took. */
  public static void main(String[] arguments) {
    Design design =
        arguments[0].equals("flat") ? new Designs.Lanes(1000) : new Designs.Cluster(3700, 3700);
    long[] built = new long[1];
    long start = System.nanoTime();
    Simulation sim =
        Simulation.of(
            circuit -> {
              design.build(circuit);
              built[0] = System.nanoTime();
            });
    long sum = 0;
    for (int cycle = 0; cycle < 1000; cycle++) {
      sim.set("seed", cycle * 7 % 256);
      sum = 31 * sum + sim.getLong("y");
      sim.step();
    }
    System.out.println(Long.toHexString(sum) + " " + (built[0] - start) / 1e9);
  }
}
