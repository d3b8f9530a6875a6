package espalier.cli.internal;

import espalier.dsl.Design;
import espalier.dsl.Warning;
import espalier.dsl.internal.trace.Warnings;
import espalier.netlist.EspalierException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A command whose first argument is a design. */
abstract class DesignCommand extends Command {
  private static final String PARAMETER_FLAG = "-p";

  final Argument designName =
      parameter("DESIGN", "A built-in name, a .java file, or a class name with --classpath.");
  private final Argument settings =
      repeatedOption(
          PARAMETER_FLAG + " --parameter", "NAME=VALUE", "Sets a parameter of the design.");
  private final Argument classPath =
      repeatedOption(
          "-cp --classpath", "PATH", "Folders and jars with the design or what it uses.");
  private final Argument strict = flag("--strict", "Makes the design's warnings errors.");
  private final Set<Warning> shown = new HashSet<>();
  private @Nullable DesignLoader loader;

  DesignCommand(String name, String summary) {
    super(name, summary);
  }

  @Override
  final int execute(Console console) {
    return Warnings.listening(warnings -> show(warnings, console), () -> super.execute(console));
  }

  /** A command may build a design several times, and shows each warning once. */
  private void show(List<Warning> warnings, Console console) {
    if (strict.isGiven()) {
      throw new EspalierException(
          warnings.stream().map(warning -> warning + "\n").collect(Collectors.joining())
              + "--strict allows no warning; correct the design, or mark what is intended with Slip."
              + warnings.get(0).slip()
              + ".allowNext()");
    }
    warnings.stream().filter(shown::add).forEach(warning -> console.message(warning.toString()));
  }

  /** Lets the warnings that have been shown be shown again. */
  final void forgetWarnings() {
    shown.clear();
  }

  final DesignLoader loader() {
    if (loader == null) {
      loader = new DesignLoader(classPath.texts());
    }
    return loader;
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
