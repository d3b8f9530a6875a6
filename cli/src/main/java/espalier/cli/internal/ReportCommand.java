package espalier.cli.internal;

import espalier.report.Report;

final class ReportCommand extends DesignCommand {
  private final Argument json = flag("--json", "Prints JSON instead of tables.");
  private final Argument html = option("--html", "FILE", "Writes a page with a schematic too.");
  private final Argument synth = flag("--synth", "Adds the counts of Yosys.");
  private final Argument timeLimit = option("--time-limit", "SECONDS", "Limits Yosys.");

  ReportCommand() {
    super("report", "Estimates a design's size and depth, and shows its critical path.");
  }

  @Override
  int run(Console console) {
    Report job = Report.of(design());
    job = synth.isGiven() ? job.withSynthesis() : job;
    job = timeLimit.isGiven() ? job.timeLimit(timeLimit.seconds()) : job;
    Report.Result result = job.run();
    html.path().ifPresent(result::writeHtml);
    console.result(json.isGiven() ? result.json() : result.text());
    return SUCCESS;
  }
}
