package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.names.DesignNames;
import espalier.backend.internal.print.Backend;
import espalier.backend.internal.print.HdlFile;
import espalier.backend.verilog.internal.VerilogBackend;
import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Language;
import espalier.toolkit.internal.languages.Languages;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Holds a design's HDL, in all three languages, to silence from Verilator, Icarus, Yosys and GHDL,
 * and to the rules of vendors' tools that these forgive. A black box needs a source in Verilog, and
 * may have one in VHDL.
 */
public final class Lint {
  private static final Duration LIMIT = Duration.ofMinutes(5);

  private static final Pattern STRING_OR_COMMENT = Pattern.compile("\"[^\"\n]*\"|(//|--).*");

  /** Where a bare number is no bit vector: indices, repetitions, loops, attributes, parameters. */
  private static final Pattern COUNTS =
      Pattern.compile(
          "`.*|\\[\\d+(:\\d+)?]|\\{\\d+\\{|for \\(.*?\\)|\\(\\*[^;]*?\\*\\)|#\\([^;]*;|\\$fatal\\(1\\)");

  private static final Pattern UNSIZED = Pattern.compile("(?<![\\w'])(\\d+(?![\\d'])|')");
  private static final Pattern SELECT_OF_EXPRESSION = Pattern.compile("([)}]|'\\w+)\\[");

  private final Workspace workspace;
  private final Netlist top;
  private final PrintOptions options;
  private final String name;

  private Lint(Workspace workspace, Netlist top, PrintOptions options) {
    this.workspace = workspace;
    this.top = top;
    this.options = options;
    this.name = DesignNames.of(top).module(top);
  }

  public static void assertClean(Design design) {
    assertClean(Dsl.get().elaborate(design), PrintOptions.DEFAULT);
  }

  public static void assertClean(Netlist top, PrintOptions options) {
    try (Workspace workspace = Tools.installed().workspace()) {
      Lint lint = new Lint(workspace, top, options);
      lint.checkVerilog(VerilogBackend.verilog(), "1364-2005", "-g2005", "read_verilog");
      lint.checkVerilog(VerilogBackend.systemVerilog(), "1800-2017", "-g2012", "read_verilog -sv");
      lint.checkVhdl();
    }
  }

  /** The checks that need no tool, on one file of any language. */
  static void assertTidy(String fileName, String text) {
    assertThat(text.lines().filter(line -> line.length() > 100 || line.endsWith(" ")))
        .as("lines of %s that are too long or end in a space", fileName)
        .isEmpty();
    String code = STRING_OR_COMMENT.matcher(text).replaceAll("");
    assertThat(code.lines().filter(line -> line.contains("\\")))
        .as("escaped identifiers in %s", fileName)
        .isEmpty();
    if (!fileName.endsWith(".vhd")) {
      assertThat(code.lines().filter(SELECT_OF_EXPRESSION.asPredicate()))
          .as("selects of expressions in %s", fileName)
          .isEmpty();
      assertThat(COUNTS.matcher(code).replaceAll(" ").lines().filter(UNSIZED.asPredicate()))
          .as("unsized literals in %s", fileName)
          .isEmpty();
    }
  }

  private void checkVerilog(Backend backend, String standard, String generation, String read) {
    List<String> files = write(backend);
    files.addAll(0, blackBoxSources(false));
    List<String> operands = new ArrayList<>(files);
    if (top.ports().stream().anyMatch(port -> port.name().equals(name))) {
      // No text avoids this, or GHDL's -Whide, if both the port and the module keep their names.
      operands.addAll(List.of("--l2-name", "v"));
    }
    silent(
        Tool.VERILATOR,
        operands,
        "--lint-only",
        "-Wall",
        "--default-language",
        standard,
        "--top-module",
        name);
    silent(Tool.IVERILOG, files, "-Wall", generation, "-t", "null", "-s", name);
    String script =
        String.join(
            "; ",
            read + " \"" + String.join("\" \"", files) + "\"",
            "hierarchy -check -top " + name,
            "proc",
            "check -assert",
            "select -assert-none t:$dlatch t:$adlatch t:$dlatchsr t:$sr");
    // Yosys remarks on any tristate or real parameter, and on a memory that it splits up.
    String remarks = "tri-state|floating point parameter|list of registers";
    silent(Tool.YOSYS, List.of(), "-q", "-w", remarks, "-p", script);
  }

  private void checkVhdl() {
    List<String> files = write(Languages.backend(Language.VHDL));
    files.addAll(0, blackBoxSources(true));
    if (top.ports().stream().anyMatch(port -> port.name().equalsIgnoreCase(name))) {
      files.add(0, "-Wno-hide");
    }
    silent(Tool.GHDL, files, "-a", "--std=93");
    silent(Tool.GHDL, files, "-a", "--std=08");
    ToolRun synthesis =
        workspace.run(Tool.GHDL, List.of("--synth", "--std=08", "--out=none", name), LIMIT);
    assertThat(synthesis.succeeded()).as("ghdl --synth said:%n%s", synthesis.output()).isTrue();
  }

  private List<String> write(Backend backend) {
    List<String> files = new ArrayList<>();
    for (HdlFile file : backend.print(top, options)) {
      String written = workspace.write(file.name(), file.content());
      if (file.isSource()) {
        assertTidy(file.name(), file.text());
        files.add(written);
      }
    }
    return files;
  }

  private Set<String> blackBoxSources(boolean vhdl) {
    Set<String> sources = new LinkedHashSet<>();
    for (Definition definition : top.definitions()) {
      if (definition instanceof External box) {
        for (Path source : box.sources()) {
          if (source.toString().contains(".vhd") == vhdl) {
            sources.add(source.toAbsolutePath().toString());
          }
        }
      }
    }
    return sources;
  }

  private void silent(Tool tool, List<String> files, String... flags) {
    List<String> arguments = new ArrayList<>(List.of(flags));
    arguments.addAll(files);
    ToolRun run = workspace.run(tool, arguments, LIMIT);
    // Later versions of Verilator always end with a summary.
    assertThat(run.output().replaceAll("(?m)^- (V e r i l a t i o n|Verilator:) .*\\R?", ""))
        .as("what %s %s said", tool.command(), arguments)
        .isEmpty();
    assertThat(run.succeeded()).as("%s succeeded", tool.command()).isTrue();
  }
}
