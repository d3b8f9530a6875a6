package espalier.importer.internal.ghdl;

import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.tools.Answers;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.External;
import espalier.support.internal.files.TextFiles;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs GHDL on a project and one more file of ours, as VHDL-2008 or else as VHDL-93. */
public final class Ghdl {
  private static final List<String> STANDARDS = List.of("--std=08", "--std=93c");
  private static final List<String> LENIENT =
      List.of("-frelaxed", "-fsynopsys", "-C", "-fno-caret-diagnostics");
  private static final Pattern ERROR =
      Pattern.compile("(.+:\\d+:\\d+):(?!warning|note|\\(\\w+ (note|warning))(error:)? ?(.*)");
  private static final Pattern FILE_DECLARATION =
      Pattern.compile("(?im)^[^-]*\\bfile\\s+\\w+\\s*[:,]");
  private static final String OURS = "espalier.vhd";

  private Ghdl() {}

  /**
   * Synthesises an entity, and gives Verilog in which it is the module of the same name.
   *
   * @param text declares the entity, and is compiled after the project
   * @param ports the names that its ports are to have, in any letter case
   */
  public static String toVerilog(
      Tools tools, External.Project project, String text, String entity, List<String> ports) {
    return Answers.of(
        tools,
        Tool.GHDL,
        List.of("synthesis", text, ports.toString(), project.toString()),
        project.files(),
        workspace -> {
          workspace.write(OURS, out -> out.write(text));
          inEitherStandard(text, standard -> synthesise(workspace, project, standard, entity));
          Dump dump = new Dump(Answers.read(workspace, "dump"));
          SwappedOperands.mend(dump);
          LostConstants.refuse(dump, SourceLanguage.VHDL.filesOf(project));
          String verilog = print(dump, entity, ports);
          return answer(
              verilog.replace(encoded(workspace.resolve(OURS).toString()), OURS), project);
        });
  }

  /** Runs an entity that stops by itself, and gives what it reported. */
  public static String run(Tools tools, External.Project project, String text, String entity) {
    return Answers.of(
        tools,
        Tool.GHDL,
        List.of("run", text, project.toString()),
        project.files(),
        workspace -> {
          workspace.write(OURS, out -> out.write(text));
          return answer(
              inEitherStandard(text, standard -> simulate(workspace, project, standard, entity)),
              project);
        });
  }

  /** GHDL does not say which files a design opens, so the answer for one that may is not kept. */
  private static Answers.Answer answer(String text, External.Project project) {
    boolean opensFiles =
        SourceLanguage.VHDL.filesOf(project).stream()
            .anyMatch(file -> FILE_DECLARATION.matcher(TextFiles.read(file)).find());
    return new Answers.Answer(text, List.of(), !opensFiles);
  }

  private static String inEitherStandard(String ours, Function<String, ToolRun> attempt) {
    ToolRun first = attempt.apply(STANDARDS.get(0));
    ToolRun last =
        first.exitCode() == 0 || first.timedOut() ? first : attempt.apply(STANDARDS.get(1));
    if (last.exitCode() == 0) {
      return last.output();
    }
    throw new EspalierException(
        first
            .output()
            .lines()
            .map(ERROR::matcher)
            .filter(Matcher::matches)
            .map(error -> place(error.group(1), ours) + ": GHDL says: " + error.group(4))
            .findFirst()
            .orElseGet(first::complaint));
  }

  /** Our own file is soon gone, so a place in it is shown by its text. */
  private static String place(String position, String ours) {
    Matcher line = Pattern.compile(".*/" + Pattern.quote(OURS) + ":(\\d+):\\d+").matcher(position);
    return line.matches()
        ? "`"
            + ours.lines().skip(Long.parseLong(line.group(1)) - 1).findFirst().orElse("").strip()
            + "`"
        : position;
  }

  private static List<String> command(String verb, String standard) {
    List<String> arguments = new ArrayList<>(List.of(verb, standard));
    arguments.addAll(LENIENT);
    return arguments;
  }

  private static ToolRun synthesise(
      Workspace workspace, External.Project project, String standard, String entity) {
    List<String> arguments = command("--synth", standard);
    arguments.addAll(List.of("--workdir=" + workspace.resolve(""), "--no-formal", "--out=dump"));
    for (Path file : SourceLanguage.VHDL.filesOf(project)) {
      arguments.add("--work=" + project.library(file));
      arguments.add(file.toString().startsWith("-") ? "./" + file : file.toString());
    }
    arguments.addAll(List.of("--work=work", workspace.resolve(OURS).toString(), "-e", entity));
    return workspace.runIn(
        Path.of("").toAbsolutePath(), "dump", Tool.GHDL, arguments, Answers.TIME_LIMIT);
  }

  private static ToolRun simulate(
      Workspace workspace, External.Project project, String standard, String entity) {
    List<Path> files = new ArrayList<>(SourceLanguage.VHDL.filesOf(project));
    files.add(workspace.resolve(OURS));
    for (int start = 0, end; start < files.size(); start = end) {
      String library = project.library(files.get(start));
      List<String> arguments = command("-a", standard);
      arguments.add("--work=" + library);
      for (end = start;
          end < files.size() && project.library(files.get(end)).equals(library);
          end++) {
        arguments.add(files.get(end).toAbsolutePath().toString());
      }
      ToolRun analysis = workspace.run(Tool.GHDL, arguments, Answers.TIME_LIMIT);
      if (analysis.exitCode() != 0) {
        return analysis;
      }
    }
    List<String> arguments = command("--elab-run", standard);
    arguments.add(entity);
    return workspace.run(Tool.GHDL, arguments, Answers.TIME_LIMIT);
  }

  private static String print(Dump dump, String top, List<String> ports) {
    StringBuilder verilog = new StringBuilder();
    for (Dump.Entity entity : dump.entities.values()) {
      List<String> spellings =
          EntityPrinter.path(entity.name()).equalsIgnoreCase(top) ? ports : List.of();
      UnaryOperator<String> portNames =
          name -> spellings.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
      if (!entity.gates().isEmpty()) {
        new EntityPrinter(dump, entity, portNames, verilog).print();
      }
    }
    return verilog.toString();
  }

  /** Yosys takes no space in the file's name of a line directive. */
  static String encoded(String file) {
    return file.replaceAll("[\\s\"|\\\\]", "_");
  }
}
