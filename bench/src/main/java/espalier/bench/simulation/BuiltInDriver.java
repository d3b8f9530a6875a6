package espalier.bench.simulation;

import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Words;
import espalier.sim.Simulation;
import espalier.sim.internal.engine.Packing;
import espalier.sim.internal.stimulus.SplitMix;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * Drives a {@link Simulation} as a test bench does: in each cycle it sets every input and reads
 * every output by name, and steps. The inputs and the checksum are those of {@code Simulate}.
 */
final class BuiltInDriver {
  private static final long ODD = 0x9e3779b97f4a7c15L;
  private static final int BATCH = 500;

  private record Pin(
      String name, int width, int word, int shift, long mask, int signShift, long bound) {}

  private final Subject subject;
  private final Simulation sim;
  private final Pin[] inputs;
  private final Pin[] outputs;
  private final long[] drawn;
  private final long[] seen;
  private final SplitMix random = new SplitMix(1);
  private long sum = ODD;

  BuiltInDriver(Subject subject) {
    this.subject = subject;
    Netlist top = subject.netlist();
    Packing stimulus = Packing.ofStimulus(top.inputs());
    Packing results = Packing.ofOutputs(top.outputs());
    this.inputs = pins(top.inputs(), stimulus);
    this.outputs = pins(top.outputs(), results);
    this.drawn = new long[stimulus.words()];
    this.seen = new long[results.words()];
    this.sim = Simulation.of(subject.design());
  }

  private static Pin[] pins(List<Port> ports, Packing packing) {
    List<Pin> pins = new ArrayList<>();
    for (int i = 0; i < ports.size(); i++) {
      Port port = ports.get(i);
      if (packing.wordsOf(i) > 0) {
        pins.add(
            new Pin(
                port.name().intern(),
                port.width(),
                packing.firstWord(i),
                packing.shift(i),
                -1L >>> -port.width(),
                port.signed() ? -port.width() : 0,
                port.bound()));
      }
    }
    return pins.toArray(new Pin[0]);
  }

  /** Prints what a {@link Timing} reads. */
  void drive(long cycles, double seconds) {
    if (subject.startsInReset()) {
      sim.reset();
    }
    if (subject.traced()) {
      sim.recordVcd(Path.of("espalier.vcd"), () -> time(cycles, seconds));
    } else {
      time(cycles, seconds);
    }
  }

  private void time(long cycles, double seconds) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = System.nanoTime();
    for (long left = cycles; left > 0; left -= BATCH) {
      run((int) Math.min(left, BATCH));
    }
    String first = HexFormat.of().toHexDigits(sum) + " " + (System.nanoTime() - start);
    runFor(seconds / 2);
    long wall = System.nanoTime();
    long cpu = threads.getCurrentThreadCpuTime();
    long timed = runFor(seconds / 2);
    System.out.printf(
        "timed %s %d %d %d%n",
        first, timed, System.nanoTime() - wall, threads.getCurrentThreadCpuTime() - cpu);
  }

  private long runFor(double seconds) {
    long cycles = 0;
    for (long end = System.nanoTime() + (long) (seconds * 1e9); System.nanoTime() < end; ) {
      run(BATCH);
      cycles += BATCH;
    }
    return cycles;
  }

  private void run(int cycles) {
    for (int i = 0; i < cycles; i++) {
      setInputs();
      readOutputs();
      sim.step();
    }
  }

  private void setInputs() {
    for (int i = 0; i < drawn.length; i++) {
      drawn[i] = random.nextLong();
    }
    for (Pin pin : inputs) {
      if (pin.width > Long.SIZE) {
        sim.set(pin.name, Words.toBV(pin.width, drawn, pin.word));
      } else if (pin.bound != 0) {
        sim.set(pin.name, (drawn[pin.word] >>> 1) % pin.bound);
      } else {
        long bits = (drawn[pin.word] >>> pin.shift) & pin.mask;
        sim.set(pin.name, bits << pin.signShift >> pin.signShift);
      }
    }
  }

  private void readOutputs() {
    for (Pin pin : outputs) {
      if (pin.width > Long.SIZE) {
        Words.write(sim.get(pin.name), seen, pin.word);
      } else {
        seen[pin.word] |= (sim.getLong(pin.name) & pin.mask) << pin.shift;
      }
    }
    for (int i = 0; i < seen.length; i++) {
      sum = (sum ^ seen[i]) * ODD;
      sum ^= sum >>> Integer.SIZE;
      seen[i] = 0;
    }
  }
}
