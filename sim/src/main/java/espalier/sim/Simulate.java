package espalier.sim;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Design;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.rows.Row;
import espalier.sim.internal.compiler.CompiledPorts;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.engine.Monitors;
import espalier.sim.internal.start.Engines;
import espalier.sim.internal.stimulus.PackedPorts;
import espalier.sim.internal.stimulus.RandomInputs;
import espalier.sim.internal.vectors.CsvPrinter;
import espalier.sim.internal.vectors.Expectations;
import espalier.sim.internal.vectors.VectorReader;
import espalier.sim.internal.wave.VcdWriter;
import espalier.support.internal.files.Inputs;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a design on a vector file or on random inputs, as {@code hdl-gen sim} does. Instances are
 * immutable, and nothing runs until {@link #printTo} or {@link #checksum}.
 *
 * <pre>{@code
 * Simulate.of(new Fir()).vectors(Path.of("impulse.csv")).printTo(System.out);
 * long checksum = Simulate.of(new Fir()).random(1_000_000).seed(7).checksum();
 * }</pre>
 *
 * <p>To drive a design cycle by cycle, use {@link Simulation}.
 */
public final class Simulate {
  private static final long NO_CYCLES = -1;

  /** Progress is reported after about this many evaluations of a node. */
  private static final long WORK_PER_REPORT = 1 << 24;

  /** Only a fresh copy is ever changed. */
  private static final class Options {
    @Nullable Path vectors;
    long cycles = NO_CYCLES;
    long seed = 1;
    @Nullable Path vcd;
    VcdOptions waves = VcdOptions.ALL;
    @Nullable LongConsumer progress;
    @Nullable Consumer<String> prints;

    Options copy() {
      Options copy = new Options();
      copy.vectors = vectors;
      copy.cycles = cycles;
      copy.seed = seed;
      copy.vcd = vcd;
      copy.waves = waves;
      copy.progress = progress;
      copy.prints = prints;
      return copy;
    }
  }

  private final Design design;
  private final Options options;

  private Simulate(Design design, Options options) {
    this.design = design;
    this.options = options;
  }

  /** A run of this design, which still needs {@link #vectors} or {@link #random}. */
  public static Simulate of(Design design) {
    return new Simulate(design, new Options());
  }

  /**
   * Takes the inputs from a CSV file with a header of port names and a row for each cycle. Columns
   * that are named after outputs hold expected values, and are checked.
   */
  public Simulate vectors(Path file) {
    Options next = options.copy();
    next.vectors = file;
    next.cycles = NO_CYCLES;
    return new Simulate(design, next);
  }

  /**
   * Takes this many cycles of random inputs, within the design's {@link Design#stimulus}. Resets
   * stay inactive.
   */
  public Simulate random(long cycles) {
    if (cycles < 0) {
      throw error("the number of cycles cannot be negative, but got " + cycles + "; use 0 or more");
    }
    Options next = options.copy();
    next.vectors = null;
    next.cycles = cycles;
    return new Simulate(design, next);
  }

  /** Chooses the random inputs; the default is 1. */
  public Simulate seed(long seed) {
    Options next = options.copy();
    next.seed = seed;
    return new Simulate(design, next);
  }

  /** Also writes a waveform, even if the run ends in a {@link SimulationFailure}. */
  public Simulate vcd(Path file) {
    return vcd(file, VcdOptions.ALL);
  }

  /** As {@link #vcd(Path)}, for some scopes or some cycles only. */
  public Simulate vcd(Path file, VcdOptions waves) {
    Options next = options.copy();
    next.vcd = file;
    next.waves = waves;
    return new Simulate(design, next);
  }

  /** Tells a listener, many times a second, how many cycles have run. */
  public Simulate onProgress(LongConsumer listener) {
    Options next = options.copy();
    next.progress = listener;
    return new Simulate(design, next);
  }

  /**
   * Gives a listener each line that the design prints. Otherwise they go to standard output, or to
   * standard error if the CSV goes there.
   */
  public Simulate onPrint(Consumer<String> listener) {
    Options next = options.copy();
    next.prints = listener;
    return new Simulate(design, next);
  }

  /**
   * Runs, and prints CSV: a header of the outputs' names, then their values in each cycle, in
   * decimal.
   *
   * @throws SimulationFailure at once if an assertion of the design fails, and after the last row
   *     if an output was not as expected
   */
  public void printTo(Appendable out) {
    Inputs.guarding(
        () -> {
          print(out);
          return out;
        });
  }

  private void print(Appendable out) {
    Engine engine = start(System.out.equals(out) ? System.err : System.out);
    CsvPrinter printer = new CsvPrinter(engine.flat().top().outputs(), out);
    try {
      run(engine, new CompiledPorts(engine, options.seed), () -> printer.print(engine.outputs()));
    } catch (SimulationFailure failure) {
      try {
        printer.flush();
      } catch (UncheckedIOException closed) {
        failure.addSuppressed(closed);
      }
      throw failure;
    }
    printer.flush();
  }

  /**
   * Runs, and returns one checksum of all outputs in all cycles.
   *
   * @throws SimulationFailure as {@link #printTo} does
   */
  public long checksum() {
    return Inputs.guarding(this::sum);
  }

  private long sum() {
    Engine engine = start(System.out);
    PackedPorts ports = new CompiledPorts(engine, options.seed);
    run(engine, ports, ports::sumOutputs);
    return ports.checksum();
  }

  private Engine start(PrintStream log) {
    Path vectors = options.vectors;
    if (vectors == null && options.cycles == NO_CYCLES) {
      throw error("this run has no inputs; call vectors(file) or random(cycles) first");
    }
    Flat flat = Engines.flatten(design);
    if (options.vcd == null && showsNothing(flat)) {
      throw new EspalierException(
          flat.top().description()
              + " has no output of one bit or more, no assertion and no print, so a run shows nothing; give it an output");
    }
    Engine engine = Engines.compiled(flat);
    engine.onPrint(options.prints == null ? log::println : options.prints);
    return engine;
  }

  /** The model of a black box may check or log what it is given. */
  private static boolean showsNothing(Flat flat) {
    for (int node = 0; node < flat.graph().size(); node++) {
      Op op = flat.graph().op(node);
      if (op == Op.PRINT || op == Op.INSTANCE || Monitors.canFail(flat.graph(), node)) {
        return false;
      }
    }
    return flat.top().outputs().isEmpty();
  }

  /** The sampler looks at the engine in each cycle, before the edge. */
  private void run(Engine engine, PackedPorts ports, Runnable sampler) {
    Path vectors = options.vectors;
    if (vectors == null) {
      RandomInputs inputs = new RandomInputs(engine, ports, design.stimulus());
      record(engine, () -> runRandom(engine, inputs, sampler));
      return;
    }
    Expectations expectations = new Expectations(engine.flat().top(), vectors);
    try (VectorReader rows = VectorReader.open(vectors, engine.flat().top())) {
      record(engine, () -> runRows(engine, rows, expectations, sampler));
    }
    expectations.finish();
  }

  private void record(Engine engine, Runnable cycles) {
    if (options.vcd == null) {
      cycles.run();
      return;
    }
    try (VcdWriter dump = options.waves.start(engine, options.vcd)) {
      try {
        cycles.run();
      } catch (SimulationFailure failure) {
        dump.commit();
        throw failure;
      }
      dump.commit();
    }
  }

  private void runRandom(Engine engine, RandomInputs inputs, Runnable sampler) {
    long interval = cyclesPerReport(engine);
    do {
      runBatch(engine, inputs, sampler, (int) Math.min(interval, options.cycles - engine.cycle()));
      report(engine.cycle());
    } while (engine.cycle() < options.cycles);
  }

  private static void runBatch(Engine engine, RandomInputs inputs, Runnable sampler, int cycles) {
    for (int i = 0; i < cycles; i++) {
      BitSet clocks = inputs.next();
      sampler.run();
      engine.tick(clocks);
    }
  }

  /** If the reader of the CSV goes away, the checks still run to the end. */
  private void runRows(
      Engine engine, VectorReader rows, Expectations expectations, Runnable sampler) {
    // A row of values costs some tens of times as much as a compiled cycle.
    long interval = 1 + cyclesPerReport(engine) / 64;
    UncheckedIOException closed = null;
    for (Row row; (row = rows.next()) != null; ) {
      BitSet clocks = engine.apply(row.inputs());
      try {
        if (closed == null) {
          sampler.run();
        }
      } catch (UncheckedIOException e) {
        closed = e;
      }
      expectations.check(row, rows.row(), engine.outputs());
      engine.tick(clocks);
      if (engine.cycle() % interval == 0) {
        report(engine.cycle());
      }
    }
    report(engine.cycle());
    if (closed != null) {
      expectations.finish();
      throw closed;
    }
  }

  private long cyclesPerReport(Engine engine) {
    long work = options.vcd == null ? WORK_PER_REPORT : WORK_PER_REPORT / 16;
    return 1 + work / (engine.flat().graph().size() + 1);
  }

  private void report(long done) {
    if (options.progress != null) {
      options.progress.accept(done);
    }
  }
}
