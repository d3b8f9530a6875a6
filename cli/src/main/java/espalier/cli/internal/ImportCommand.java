package espalier.cli.internal;

import espalier.toolkit.Import;
import java.nio.file.Path;

final class ImportCommand extends Command {
  private final Argument file = parameter("FILE", "A Verilog, SystemVerilog or VHDL file.");
  private final Argument module = option("--module", "NAME", "Chooses among several in the file.");
  private final Argument folder =
      option("-o --output", "DIR", "The source root to write to; by default the current folder.");
  private final Argument packageName = option("--package", "NAME", "The wrapper's Java package.");
  private final Argument clocks =
      repeatedOption("--clock", "PORT", "A port that is a clock; by default those named like clk.");

  ImportCommand() {
    super("import", "Writes a typed Java wrapper for a module of existing HDL.");
  }

  @Override
  int run(Console console) {
    Import job = Import.of(file.path().orElseThrow());
    job = module.isGiven() ? job.module(module.text()) : job;
    job = packageName.isGiven() ? job.inPackage(packageName.text()) : job;
    job = clocks.isGiven() ? job.clocks(clocks.texts().toArray(new String[0])) : job;
    console.result(job.writeTo(folder.path().orElse(Path.of(""))).toString());
    return SUCCESS;
  }
}
