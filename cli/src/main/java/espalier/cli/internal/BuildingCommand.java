package espalier.cli.internal;

import espalier.dsl.Warning;
import espalier.dsl.internal.trace.Warnings;
import espalier.netlist.EspalierException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A command that loads the user's classes, and shows the warnings of the designs they build. */
abstract class BuildingCommand extends Command {
  final Argument classPath =
      repeatedOption(
          "-cp --classpath", "PATH", "Folders and jars with the design or what it uses.");
  private final Argument strict = flag("--strict", "Makes the design's warnings errors.");
  private final Set<Warning> shown = ConcurrentHashMap.newKeySet();
  private @Nullable DesignLoader loader;

  BuildingCommand(String name, String summary) {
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
}
