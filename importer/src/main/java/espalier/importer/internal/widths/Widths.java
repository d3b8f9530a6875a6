package espalier.importer.internal.widths;

import espalier.importer.internal.eval.Evaluator;
import espalier.importer.internal.eval.HdlPort;
import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.eval.ModuleText;
import espalier.importer.internal.eval.PortDeclaration;
import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.ghdl.Ghdl;
import espalier.importer.internal.project.ProjectIndex;
import espalier.importer.internal.tools.Answers;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Limits;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The widths of a module's ports, with GHDL, Verilator or Yosys to run the functions in them. */
public final class Widths {
  private static final Pattern REPORT = Pattern.compile(ModuleText.MARK + " (\\d+) +(\\d{1,9})\\b");
  private static final Pattern ERROR =
      Pattern.compile("(?m)^(?:%Error[-\\w]*: )?(.+?:\\d+(?::\\d+)?): (?:ERROR: )?(.*)");

  private final Tools tools;
  private final External.Project project;
  private final ModuleInterface module;

  /** The project's libraries must be settled. */
  public Widths(Tools tools, External.Project project, ModuleInterface module) {
    this.tools = tools;
    this.project = project;
    this.module = module;
  }

  /** The best that is installed, since Yosys reads little SystemVerilog. */
  private Tool tool() {
    if (module.language() == SourceLanguage.VHDL) {
      return Tool.GHDL;
    }
    return tools.find(Tool.VERILATOR).isEmpty() && tools.find(Tool.YOSYS).isPresent()
        ? Tool.YOSYS
        : Tool.VERILATOR;
  }

  /** All ports. A width stays unknown only if it needs a compiler and none is installed. */
  public List<HdlPort> ports(Map<String, ?> parameters) {
    return tools.find(tool()).isPresent()
        ? all(module.portDeclarations(), parameters)
        : module.portsAsFarAsKnown(parameters);
  }

  /** These ports, each with its width. */
  public List<HdlPort> all(List<PortDeclaration> wanted, Map<String, ?> parameters) {
    Evaluator evaluator = module.checkedEvaluator(parameters);
    List<HdlPort> ports = new ArrayList<>();
    List<PortDeclaration> unknown = new ArrayList<>();
    for (PortDeclaration declared : wanted) {
      HdlPort port = module.evaluateIfPossible(declared, evaluator);
      ports.add(port);
      if (port.width() == HdlPort.UNKNOWN) {
        unknown.add(declared);
      }
    }
    if (!unknown.isEmpty()) {
      Iterator<Integer> widths = ask(unknown, parameters).iterator();
      ports.replaceAll(
          port -> port.width() == HdlPort.UNKNOWN ? port.withWidth(widths.next()) : port);
    }
    return ports;
  }

  private List<Integer> ask(List<PortDeclaration> ports, Map<String, ?> parameters) {
    PortDeclaration first = ports.get(0);
    String subject =
        "the width of " + first.name() + " needs " + tool().command() + " to work it out";
    if (tools.find(tool()).isEmpty()) {
      throw first.position().error(subject + ", but " + tool().missing());
    }
    String probe = module.text().probe(ports, module.setup(parameters, project));
    Map<Integer, Integer> widths = new TreeMap<>();
    try {
      REPORT
          .matcher(run(probe))
          .results()
          .forEach(
              report ->
                  widths.put(Integer.valueOf(report.group(1)), Integer.valueOf(report.group(2))));
    } catch (EspalierException e) {
      Set<String> lost = new ProjectIndex(project).lostPackages(module.name());
      throw first
          .position()
          .error(
              lost.isEmpty()
                  ? subject + ", which failed; correct this: " + e.getMessage()
                  : "the width of "
                      + first.name()
                      + " is unknown, as no file has package "
                      + String.join(" or ", lost)
                      + "; add the one that does");
    }
    if (widths.size() != ports.size() || Collections.max(widths.values()) > Limits.WIDTH) {
      throw first
          .position()
          .error(subject + ", which gave none that can be used; check the parameters");
    }
    return List.copyOf(widths.values());
  }

  private String run(String probe) {
    if (tool() == Tool.GHDL) {
      Set<String> uses = new HashSet<>(module.text().probeUses());
      uses.remove(SourceLanguage.VHDL.key(module.name()));
      External.Project packages = new ProjectIndex(project).neededBy(uses);
      return Ghdl.run(tools, packages, probe, ModuleText.PROBE);
    }
    List<String> arguments =
        tool() == Tool.YOSYS
            ? List.of("-p", "read_verilog -sv -defer probe.sv; hierarchy -top " + ModuleText.PROBE)
            : List.of(
                "--lint-only",
                "-Wno-fatal",
                "-Wno-lint",
                "-Wno-style",
                "--top-module",
                ModuleText.PROBE,
                "probe.sv");
    return Answers.of(
        tools,
        tool(),
        List.of(probe),
        List.of(),
        workspace -> {
          workspace.write("probe.sv", out -> out.write(probe));
          ToolRun run =
              workspace.runIn(workspace.resolve(""), "log", tool(), arguments, Answers.TIME_LIMIT);
          if (run.exitCode() != 0) {
            throw new EspalierException(complaint(run));
          }
          return Answers.Answer.of(run.output() + Answers.read(workspace, "log"));
        });
  }

  private static String complaint(ToolRun run) {
    Matcher error =
        ERROR.matcher(
            run.output()
                .lines()
                .filter(line -> line.matches("%Error.*|.*ERROR: .*"))
                .findFirst()
                .orElse(""));
    return error.find() ? error.group(1) + ": " + error.group(2) : run.complaint();
  }
}
