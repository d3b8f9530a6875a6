package espalier.report;

import espalier.dsl.Design;
import espalier.importer.internal.check.Designs;
import espalier.netlist.internal.ir.Netlist;
import espalier.report.internal.Analysis;
import espalier.report.internal.JsonReport;
import espalier.report.internal.Synthesis;
import espalier.report.internal.TextReport;
import espalier.report.internal.schematic.Page;
import espalier.support.internal.files.AtomicFiles;
import espalier.support.internal.files.Inputs;
import espalier.support.internal.process.Tools;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;

/**
 * Estimates the size and depth of a design, and finds the Java lines of its critical path.
 *
 * <pre>{@code
 * Report.Result report = Report.of(new Fir(16)).run();
 * System.out.print(report.text());
 * report.writeHtml(Path.of("fir.html"));
 * }</pre>
 *
 * <p>Each setting gives a new {@code Report} and leaves this one as it was.
 */
public final class Report {
  /**
   * What a run found. The figures are estimates for the whole design, without the black boxes that
   * have a model or no readable source.
   */
  public static final class Result {
    private final Analysis analysis;
    private final Inputs inputs = Inputs.ofThisJob();

    private Result(Analysis analysis) {
      this.analysis = analysis;
    }

    /** The gates of two inputs, without flip-flops and memory bits. */
    public long gates() {
      return analysis.top().total().gates();
    }

    /** The gates on the critical path. */
    public long depth() {
      return analysis.top().totalDepth();
    }

    /** The bits in registers, those of clocked read ports included. */
    public long registerBits() {
      return analysis.top().total().registerBits();
    }

    /** The bits in memories. */
    public long memoryBits() {
      return analysis.top().total().memoryBits();
    }

    /** Tables for a person: the figures of each module, and the critical path. */
    public String text() {
      return TextReport.of(analysis);
    }

    /** All figures as one JSON object, whose fields keep their names and meanings. */
    public String json() {
      return JsonReport.of(analysis);
    }

    /** Writes one self-contained page with the figures and a schematic, whole or not at all. */
    public void writeHtml(Path file) {
      Objects.requireNonNull(file, "file");
      inputs.during(
          () -> {
            AtomicFiles.write(file, out -> Page.write(analysis, out));
            return file;
          });
    }

    /** The {@link #text}. */
    @Override
    public String toString() {
      return text();
    }
  }

  private final Design design;
  private final boolean synthesises;
  private final Duration timeLimit;

  private Report(Design design, boolean synthesises, Duration timeLimit) {
    this.design = design;
    this.synthesises = synthesises;
    this.timeLimit = timeLimit;
  }

  /** Reports on a design. Only the sources of black boxes are read with an outside tool. */
  public static Report of(Design design) {
    return new Report(Objects.requireNonNull(design, "design"), false, Duration.ofMinutes(10));
  }

  /** Adds the counts of Yosys, which must be installed, to the text, the JSON and the page. */
  public Report withSynthesis() {
    return new Report(design, true, timeLimit);
  }

  /** Limits the time that Yosys may take. The default is ten minutes. */
  public Report timeLimit(Duration limit) {
    return new Report(design, synthesises, Tools.checkTimeLimit(limit));
  }

  /**
   * Builds and measures the design.
   *
   * @throws espalier.netlist.EspalierException if the design has an error, or Yosys is wanted and
   *     is missing or fails
   */
  public Result run() {
    return Inputs.guarding(this::measure);
  }

  private Result measure() {
    Netlist top = Designs.elaborate(design);
    Synthesis synthesis = synthesises ? Synthesis.run(top, Tools.installed(), timeLimit) : null;
    return new Result(Analysis.of(top, synthesis));
  }
}
