package espalier.sim;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Design;
import espalier.dsl.Stimulus;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.rows.Row;
import espalier.sim.internal.compiler.RandomRun;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.start.Engines;
import espalier.sim.internal.stimulus.Checksum;
import espalier.sim.internal.stimulus.RandomRows;
import espalier.sim.internal.vectors.CsvPrinter;
import espalier.sim.internal.vectors.Expectations;
import espalier.sim.internal.vectors.Rows;
import espalier.sim.internal.vectors.VectorReader;
import espalier.sim.internal.wave.VcdWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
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

  private final Design design;
  private final @Nullable Path vectors;
  private final long cycles;
  private final long seed;
  private final @Nullable Path vcd;
  private final @Nullable LongConsumer progress;

  private Simulate(
      Design design,
      @Nullable Path vectors,
      long cycles,
      long seed,
      @Nullable Path vcd,
      @Nullable LongConsumer progress) {
    this.design = design;
    this.vectors = vectors;
    this.cycles = cycles;
    this.seed = seed;
    this.vcd = vcd;
    this.progress = progress;
  }

  /** A run of this design, which still needs {@link #vectors} or {@link #random}. */
  public static Simulate of(Design design) {
    return new Simulate(design, null, NO_CYCLES, 1, null, null);
  }

  /**
   * Takes the inputs from a CSV file with a header of port names and a row for each cycle. Columns
   * that are named after outputs hold expected values, and are checked.
   */
  public Simulate vectors(Path file) {
    return new Simulate(design, file, NO_CYCLES, seed, vcd, progress);
  }

  /**
   * Takes this many cycles of random inputs, within the design's {@link Design#stimulus}. Resets
   * stay inactive.
   */
  public Simulate random(long cycles) {
    if (cycles < 0) {
      throw error("the number of cycles cannot be negative, but got " + cycles + "; use 0 or more");
    }
    return new Simulate(design, null, cycles, seed, vcd, progress);
  }

  /** Chooses the random inputs; the default is 1. */
  public Simulate seed(long seed) {
    return new Simulate(design, vectors, cycles, seed, vcd, progress);
  }

  /** Also writes a waveform, even if the run ends in a {@link SimulationFailure}. */
  public Simulate vcd(Path file) {
    return new Simulate(design, vectors, cycles, seed, file, progress);
  }

  /** Tells a listener, many times a second, how many cycles have run. */
  public Simulate onProgress(LongConsumer listener) {
    return new Simulate(design, vectors, cycles, seed, vcd, listener);
  }

  /**
   * Runs, and prints CSV: a header of the outputs' names, then their values in each cycle, in
   * decimal.
   *
   * @throws SimulationFailure at once if an assertion of the design fails, and after the last row
   *     if an output was not as expected
   */
  public void printTo(Appendable out) {
    Flat flat = flatten();
    CsvPrinter printer = new CsvPrinter(flat.top().outputs(), out);
    try {
      run(flat, design.stimulus(), printer::print);
    } catch (SimulationFailure failure) {
      printer.flush();
      throw failure;
    }
    printer.flush();
  }

  /**
   * Runs, and returns one checksum of all outputs in all cycles. With random inputs and no waveform
   * this is the fastest way to run a design.
   *
   * @throws SimulationFailure as {@link #printTo} does
   */
  public long checksum() {
    Flat flat = flatten();
    Stimulus stimulus = design.stimulus();
    if (vectors == null && vcd == null && RandomRun.supports(flat)) {
      return compiledChecksum(flat, stimulus);
    }
    Checksum checksum = new Checksum(flat.top().outputs());
    run(flat, stimulus, checksum::add);
    return checksum.value();
  }

  private Flat flatten() {
    if (vectors == null && cycles == NO_CYCLES) {
      throw error("this run has no inputs; call vectors(file) or random(cycles) first");
    }
    return Flat.of(Dsl.get().elaborate(design), true);
  }

  private long compiledChecksum(Flat flat, Stimulus stimulus) {
    RandomRun run = new RandomRun(flat, seed, stimulus);
    for (long done = 0; done < cycles; ) {
      long batch = Math.min(cycles - done, cyclesPerReport(flat));
      run.run(batch);
      done += batch;
      report(done);
    }
    return run.checksum();
  }

  private void run(Flat flat, Stimulus stimulus, Consumer<List<BV>> sink) {
    Netlist top = flat.top();
    if (vectors == null) {
      Dsl.Constraint constraint = Dsl.get().constraint(stimulus, top);
      Rows rows = new RandomRows(top, cycles, seed, constraint);
      run(Engines.forRun(flat, cycles), rows, (row, outputs) -> sink.accept(outputs));
      return;
    }
    Expectations expectations = new Expectations(top, vectors);
    long bytes = Files.isRegularFile(vectors) ? vectors.toFile().length() : Long.MAX_VALUE;
    long likelyRows = bytes / (2L * top.inputs().size() + 1);
    try (VectorReader rows = VectorReader.open(vectors, top)) {
      run(
          Engines.forRun(flat, likelyRows),
          rows,
          (row, outputs) -> {
            sink.accept(outputs);
            expectations.check(row, rows.row(), outputs);
          });
    }
    expectations.finish();
  }

  private void run(Engine engine, Rows rows, BiConsumer<Row, List<BV>> sink) {
    if (vcd == null) {
      runRows(engine, rows, sink);
      return;
    }
    try (VcdWriter dump = new VcdWriter(engine, vcd)) {
      try {
        runRows(engine, rows, sink);
      } catch (SimulationFailure failure) {
        dump.commit();
        throw failure;
      }
      dump.commit();
    }
  }

  private void runRows(Engine engine, Rows rows, BiConsumer<Row, List<BV>> sink) {
    // A row of values costs some tens of times as much as a compiled cycle.
    long interval = 1 + cyclesPerReport(engine.flat()) / 64;
    for (Row row; (row = rows.next()) != null; ) {
      BitSet clocks = engine.apply(row.inputs());
      sink.accept(row, engine.outputs());
      engine.tick(clocks);
      if (engine.cycle() % interval == 0) {
        report(engine.cycle());
      }
    }
    report(engine.cycle());
  }

  private static long cyclesPerReport(Flat flat) {
    return 1 + WORK_PER_REPORT / (flat.graph().size() + 1);
  }

  private void report(long done) {
    if (progress != null) {
      progress.accept(done);
    }
  }
}
