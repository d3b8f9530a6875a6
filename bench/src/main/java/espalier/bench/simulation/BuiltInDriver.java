package espalier.bench.simulation;

import espalier.bench.Measured;
import espalier.sim.Simulate;
import espalier.support.internal.process.Workspace;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;

/** Times the call that {@code hdl-gen sim --random N --quiet} makes, in a JVM like its own. */
public final class BuiltInDriver {
  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private final long cycles;
  private long firstTimed;
  private long wallStart = System.nanoTime();
  private long cpuStart;

  private BuiltInDriver(long cycles) {
    this.cycles = cycles;
  }

  static Timing run(Workspace workspace, Subject subject, long cycles) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    List<String> arguments =
        List.of(
            "-XX:+UseSerialGC",
            "-XX:Tier3LoadFeedback=10000",
            "-XX:TieredCompileTaskTimeout=60000",
            "-cp",
            System.getProperty("java.class.path"),
            BuiltInDriver.class.getName(),
            subject.name(),
            Long.toString(cycles));
    return Timing.of(Measured.run(workspace, java, arguments));
  }

  /** Takes a {@link Subject} and a number of cycles, and prints a {@link Timing}. */
  public static void main(String[] arguments) {
    System.out.println(
        new BuiltInDriver(Long.parseLong(arguments[1])).time(Subject.valueOf(arguments[0])));
  }

  private String time(Subject subject) {
    long checksum =
        Simulate.of(subject.withoutStimulus()).random(cycles).onProgress(this::note).checksum();
    long wall = System.nanoTime() - wallStart;
    long cpu = threads.getCurrentThreadCpuTime() - cpuStart;
    return HexFormat.of().toHexDigits(checksum)
        + " "
        + (cycles - firstTimed)
        + " "
        + wall
        + " "
        + cpu;
  }

  private void note(long done) {
    if (done <= cycles / 2) {
      firstTimed = done;
      wallStart = System.nanoTime();
      cpuStart = threads.getCurrentThreadCpuTime();
    }
  }
}
