package espalier.cli.internal;

import espalier.netlist.EspalierException;
import espalier.support.internal.text.Suggestions;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Chooses the command, parses its arguments, and turns any fault into a message and a status. */
public final class Cli {
  private static final List<String> VERBS =
      List.of(
          "list",
          "generate",
          "sim",
          "verify",
          "prove",
          "run",
          "report",
          "import",
          "init",
          "completion");

  private Cli() {}

  /** Only the command that is run gets built, since start-up is most of a small job. */
  private static Command command(String verb) {
    return switch (verb) {
      case "list" -> new ListCommand();
      case "generate" -> new GenerateCommand();
      case "sim" -> new SimCommand();
      case "verify" -> new VerifyCommand();
      case "prove" -> new ProveCommand();
      case "run" -> new RunCommand();
      case "report" -> new ReportCommand();
      case "import" -> new ImportCommand();
      case "init" -> new InitCommand();
      case "completion" -> new CompletionCommand();
      default ->
          throw new EspalierException(
              "hdl-gen has no command " + verb + "; " + Suggestions.hint(verb, VERBS));
    };
  }

  /** Gives the exit status. */
  public static int run(Console console, String... arguments) {
    List<String> words = new ArrayList<>(List.of(arguments));
    boolean debug = ownWords(words).removeAll(List.of("--debug"));
    try {
      int status = dispatch(console, words);
      console.flush();
      return status;
    } catch (RuntimeException | LinkageError | AssertionError | VirtualMachineError fault) {
      console.message(debug ? stackTrace(Faults.unwrapped(fault)) : Faults.describe(fault));
      // In a design, unlike a program, a failed Java assertion is bad input.
      return fault instanceof AssertionError ? Command.BAD_INPUT : Faults.status(fault);
    }
  }

  static boolean runsProgram(List<String> words) {
    for (String word : words) {
      if (!word.equals("--debug")) {
        return word.equals("run");
      }
    }
    return false;
  }

  /** What follows the file of {@code run} is the program's. */
  private static List<String> ownWords(List<String> words) {
    for (int i = 0; runsProgram(words) && i < words.size(); i++) {
      if (DesignLoader.isSource(words.get(i))) {
        return words.subList(0, i);
      }
    }
    return words;
  }

  private static int dispatch(Console console, List<String> words) {
    if (words.isEmpty()) {
      console.message(whole().getUsageMessage(CommandLine.Help.Ansi.OFF));
      return Command.BAD_INPUT;
    }
    String verb = words.remove(0);
    if (verb.equals("--version") || verb.equals("-V")) {
      console.result("hdl-gen " + version());
      return Command.SUCCESS;
    }
    if (verb.equals("help") || verb.equals("--help") || verb.equals("-h")) {
      console.result(
          (words.isEmpty() ? whole() : parser(command(words.get(0))))
              .getUsageMessage(CommandLine.Help.Ansi.OFF));
      return Command.SUCCESS;
    }
    Command command = command(verb);
    CommandLine parser = parser(command);
    try {
      if (parser.parseArgs(words.toArray(new String[0])).isUsageHelpRequested()) {
        console.result(parser.getUsageMessage(CommandLine.Help.Ansi.OFF));
        return Command.SUCCESS;
      }
    } catch (CommandLine.ParameterException fault) {
      throw new EspalierException(describe(verb, command.spec, fault), fault);
    }
    return command.execute(console);
  }

  private static CommandLine parser(Command command) {
    // picocli would otherwise load java.sql and java.time for converters that are never used.
    System.setProperty("picocli.converters.excludes", "java.*");
    command.flag("--debug", "Shows a stack trace on an error.");
    command.spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Shows this help.").build());
    command.spec.name("hdl-gen " + command.spec.name());
    return new CommandLine(command.spec).setExpandAtFiles(false);
  }

  /** All commands, for the general help and for shell completion. */
  static CommandLine whole() {
    CommandSpec root = CommandSpec.create().name("hdl-gen");
    root.usageMessage()
        .width(100)
        .description("Turns designs written in Java into HDL, and checks the result.")
        .footer("", "hdl-gen COMMAND --help describes a command.");
    root.addOption(OptionSpec.builder("-h", "--help").description("Shows this help.").build());
    root.addOption(OptionSpec.builder("-V", "--version").description("Shows the version.").build());
    for (String verb : VERBS) {
      root.addSubcommand(verb, parser(command(verb)).setCommandName(verb));
    }
    return new CommandLine(root);
  }

  static String version() {
    String version = Cli.class.getPackage().getImplementationVersion();
    return version == null ? "unpackaged" : version;
  }

  private static String describe(
      String verb, CommandSpec spec, CommandLine.ParameterException fault) {
    if (fault instanceof CommandLine.UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0);
      if (word.startsWith("-")) {
        String option = word.split("=", -1)[0];
        return verb
            + " has no option "
            + option
            + "; "
            + Suggestions.hint(option, spec.optionsMap().keySet());
      }
      String fix =
          word.contains("=") ? "did you mean -p " + word + "?" : "see hdl-gen " + verb + " --help";
      return verb + " does not expect " + word + "; " + fix;
    }
    return fault.getMessage() + "; see hdl-gen " + verb + " --help";
  }

  private static String stackTrace(Throwable fault) {
    StringWriter text = new StringWriter();
    fault.printStackTrace(new PrintWriter(text));
    return text.toString();
  }
}
