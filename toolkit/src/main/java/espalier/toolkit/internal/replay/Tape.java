package espalier.toolkit.internal.replay;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.backend.internal.names.DesignNames;
import espalier.importer.internal.check.Designs;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.rows.Row;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.start.Engines;
import espalier.sim.internal.vectors.VectorReader;
import espalier.sim.internal.vectors.VectorWriter;
import espalier.sim.internal.wave.VcdWriter;
import espalier.support.internal.files.AtomicFiles;
import espalier.support.internal.files.Inputs;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A run that can be repeated: what its memories start with, and its rows in a vector file. */
final class Tape implements Recorder.Sink, AutoCloseable {
  private final Netlist top;
  private final Workspace workspace;
  private final Path file;
  private final Writer out;
  private final VectorWriter writer;
  private final Preloads preloads;
  private final boolean takesPreloads;
  private boolean started;
  private boolean refused;

  /** Real IP is unknown until its first reset, so no output is expected during that. */
  private boolean boxesAreStarting;

  Tape(Netlist top, Flat flat, Workspace workspace, boolean takesPreloads) {
    this.top = top;
    this.workspace = workspace;
    this.file = workspace.resolve("bench.csv");
    try {
      this.out = Files.newBufferedWriter(file);
    } catch (IOException e) {
      throw workspace.failure(e);
    }
    this.writer = new VectorWriter(out, top);
    this.preloads = new Preloads(top, flat);
    this.takesPreloads = takesPreloads;
    this.boxesAreStarting = !top.blackBoxes().isEmpty();
  }

  @Override
  public void add(Row row) {
    started = true;
    boxesAreStarting = boxesAreStarting && resets(row);
    try {
      writer.write(
          boxesAreStarting
              ? new Row(row.inputs(), Collections.<@Nullable BV>nCopies(row.outputs().size(), null))
              : row);
    } catch (UncheckedIOException e) {
      throw workspace.failure(new IOException(e));
    }
  }

  private boolean resets(Row row) {
    List<Port> ports = top.inputs();
    return IntStream.range(0, ports.size())
        .anyMatch(
            i -> ports.get(i).isReset() && !row.inputs().get(i).equals(ports.get(i).idleValue()));
  }

  @Override
  public void load(String path, int memory, int address, BV word) {
    if (!takesPreloads) {
      throw refuse(
          ("a vector file cannot hold the words that are loaded into " + path)
              + "; use saveHdl, or give the design those contents");
    } else if (started) {
      throw refuse(
          ("the HDL cannot replay a change to " + path + " in the middle of a run")
              + "; load it before anything else, or leave out alsoOn and saveHdl");
    } else if (!preloads.isPrinted(memory)) {
      throw refuse(
          (path + " is inside a black box, whose sources a replay cannot change")
              + "; write it through the box's ports");
    }
    preloads.set(memory, address, word);
  }

  private RuntimeException refuse(String why) {
    refused = true;
    return error(why);
  }

  /** Whether it has a row, and lacks nothing that the bench did. */
  boolean isWhole() {
    return started && !refused;
  }

  Path file() {
    return file;
  }

  boolean hasPreloads() {
    return !preloads.isEmpty();
  }

  /** The design, with the loaded words as its memories' contents. */
  Netlist design() {
    return preloads.applied();
  }

  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    try (VectorReader reader = VectorReader.open(file, top)) {
      for (Row row; (row = reader.next()) != null; ) {
        rows.add(row);
      }
    }
    return rows;
  }

  void saveAs(Path copy) {
    AtomicFiles.write(
        copy,
        target -> {
          try (Reader source = Files.newBufferedReader(file)) {
            source.transferTo(target);
          }
        });
  }

  /** Writes the waveform of a failed run, and its vectors if they tell all; says where they are. */
  String leaveIn(Path folder) {
    String name = DesignNames.of(top).module(top);
    while (Inputs.includes(folder.resolve(name + ".csv"))) {
      name += "-failing";
    }
    Path waves = folder.resolve(name + ".vcd");
    Engine engine = Engines.compiled(Flat.of(Designs.withBoxesFromSources(design()), true));
    try (VcdWriter dump = new VcdWriter(engine, waves);
        VectorReader reader = VectorReader.open(file, top)) {
      try {
        for (Row row; (row = reader.next()) != null; ) {
          engine.run(row);
        }
      } catch (RuntimeException sameFailure) {
        // It is in the last cycle, and the report tells of it.
      }
      dump.commit();
    }
    if (hasPreloads()) {
      return "\nThe waveform: " + waves;
    }
    Path vectors = folder.resolve(name + ".csv");
    saveAs(vectors);
    return "\nThe waveform: " + waves + "\nThe vectors: " + vectors;
  }

  /** Ends the recording, after which it can be read. */
  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw workspace.failure(e);
    }
  }
}
