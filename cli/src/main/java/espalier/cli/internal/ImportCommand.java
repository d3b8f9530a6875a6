package espalier.cli.internal;

import espalier.netlist.EspalierException;
import espalier.toolkit.Import;
import java.nio.file.Path;

final class ImportCommand extends Command {
  private final Argument files = parameters("FILE", "Verilog, SystemVerilog or VHDL files.");
  private final Argument lists =
      repeatedOption("-f", "LIST", "A list of files, include folders and macros.");
  private final Argument includeFolders =
      repeatedOption("-I", "DIR", "A folder for Verilog's includes.");
  private final Argument macros = repeatedOption("-D", "NAME[=VALUE]", "Defines a Verilog macro.");
  private final Argument values =
      repeatedOption("-p", "NAME=VALUE", "A value for a parameter or generic.");
  private final Argument library = option("--library", "NAME", "The library of the VHDL files.");
  private final Argument module = option("--module", "NAME", "Chooses among several modules.");
  private final Argument folder =
      option("-o --output", "DIR", "The source root to write to; by default the current folder.");
  private final Argument packageName = option("--package", "NAME", "The wrapper's Java package.");
  private final Argument clocks =
      repeatedOption("--clock", "PORT", "A port that is a clock; by default those named like clk.");
  private final Argument force =
      flag("--force", "Replaces a file that is not this module's wrapper.");

  ImportCommand() {
    super("import", "Writes a typed Java wrapper for a module of existing HDL.");
  }

  @Override
  int run(Console console) {
    Import job = Import.ofFiles(files.texts().stream().map(Path::of).toList());
    for (String list : lists.texts()) {
      job = job.fileList(Path.of(list));
    }
    for (String includeFolder : includeFolders.texts()) {
      job = job.includeFolder(Path.of(includeFolder));
    }
    for (String macro : macros.texts()) {
      String[] sides = macro.split("=", 2);
      job = job.define(sides[0], sides.length == 1 ? "1" : sides[1]);
    }
    for (String value : values.texts()) {
      String[] sides = value.split("=", 2);
      if (sides.length == 1) {
        throw new EspalierException("-p " + value + " has no value; write -p " + value + "=VALUE");
      }
      job = job.parameter(sides[0], sides[1]);
    }
    job = library.isGiven() ? job.library(library.text()) : job;
    job = force.isGiven() ? job.force() : job;
    job = module.isGiven() ? job.module(module.text()) : job;
    job = packageName.isGiven() ? job.inPackage(packageName.text()) : job;
    job = clocks.isGiven() ? job.clocks(clocks.texts().toArray(new String[0])) : job;
    console.result(job.writeTo(folder.path().orElse(Path.of(""))).toString());
    return SUCCESS;
  }
}
