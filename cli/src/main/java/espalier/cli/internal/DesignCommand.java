package espalier.cli.internal;

import espalier.dsl.Design;
import java.util.ArrayList;
import java.util.List;

/** A command whose first argument is a design. */
abstract class DesignCommand extends BuildingCommand {
  private static final String PARAMETER_FLAG = "-p";

  final Argument designName =
      parameter("DESIGN", "A built-in name, a .java file, or a class name with --classpath.");
  private final Argument settings =
      repeatedOption(
          PARAMETER_FLAG + " --parameter", "NAME=VALUE", "Sets a parameter of the design.");

  DesignCommand(String name, String summary) {
    super(name, summary);
  }

  /** Loads the design afresh. */
  final Design design() {
    return new DesignParameters(loader().load(designName.text()))
        .create(PARAMETER_FLAG, settings.texts());
  }

  /** The arguments that name this design in another command. */
  final List<String> designArguments() {
    List<String> words = new ArrayList<>(List.of(designName.text()));
    classPath.texts().forEach(path -> words.addAll(List.of("--classpath", path)));
    settings.texts().forEach(setting -> words.addAll(List.of(PARAMETER_FLAG, setting)));
    return words;
  }
}
