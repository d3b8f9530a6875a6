package espalier.cli.internal;

import espalier.netlist.EspalierException;
import espalier.toolkit.Generate;
import espalier.toolkit.Language;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;

final class GenerateCommand extends DesignCommand {
  private final Argument languages =
      listOption(
          "--lang",
          "LANGUAGE",
          Language.values(),
          "Any of verilog (the default), systemverilog and vhdl.");
  private final Argument folder =
      option("-o --output", "DIR", "The folder to write to; by default the current one.");
  private final Argument testBench = flag("--testbench", "Adds a self-checking test bench.");
  private final Argument sourceLines = flag("--source-lines", "Gives Java lines in comments.");
  private final Argument noInitialValues =
      flag("--no-initial-values", "Leaves out power-up values, for ASICs.");
  private final Argument memoryFiles =
      flag("--memory-files", "Puts the contents of deep memories in files of their own.");
  private final Argument constraints = flag("--constraints", "Adds timing constraints, as SDC.");
  private final Argument registerMap =
      flag("--register-map", "Adds a C header and a Markdown page for each register map.");
  private final Argument prefix = option("--prefix", "NAME", "Starts every module's name.");
  private final Argument listSources =
      flag("--list-sources", "Puts the black boxes' sources in the compile order.");
  private final Argument force =
      flag("--force", "Replaces files that generate did not write for this design.");
  private final Argument watch =
      flag("--watch", "Generates again whenever a source is saved, until interrupted.");

  GenerateCommand() {
    super("generate", "Writes a design as Verilog, SystemVerilog or VHDL, and prints the paths.");
  }

  @Override
  int run(Console console) {
    List<Language> chosen =
        languages.isGiven() ? languages.members(Language.class) : List.of(Language.VERILOG);
    if (chosen.isEmpty()) {
      throw new EspalierException("--lang names no language; give verilog, systemverilog or vhdl");
    }
    if (!watch.isGiven()) {
      generate(chosen, console);
    } else if (DesignLoader.isSource(designName.text())) {
      new Watch(loader().filesRead(), console).run(() -> generate(chosen, console), this::design);
    } else {
      throw new EspalierException(
          "--watch has no source to watch for "
              + designName.text()
              + "; give the design's .java file");
    }
    return SUCCESS;
  }

  private void generate(List<Language> chosen, Console console) {
    forgetWarnings();
    Generate job = Generate.of(design()).in(chosen.get(0), chosen.toArray(new Language[0]));
    job = testBench.isGiven() ? job.withTestBench() : job;
    job = sourceLines.isGiven() ? job.withSourceLines() : job;
    job = noInitialValues.isGiven() ? job.withoutInitialValues() : job;
    job = memoryFiles.isGiven() ? job.withMemoryFiles() : job;
    job = constraints.isGiven() ? job.withConstraints() : job;
    job = registerMap.isGiven() ? job.withRegisterMap() : job;
    job = prefix.isGiven() ? job.withPrefix(prefix.text()) : job;
    job = listSources.isGiven() ? job.withListedSources() : job;
    job = force.isGiven() ? job.force() : job;
    StringJoiner paths = new StringJoiner("\n");
    for (Path path : job.writeTo(folder.path().orElse(Path.of("")))) {
      paths.add(path.toString());
    }
    console.result(paths.toString());
  }
}
