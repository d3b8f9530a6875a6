package espalier.cli.internal;

import espalier.netlist.EspalierException;
import espalier.support.internal.files.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

final class InitCommand extends Command {
  private static final List<String> FILES =
      List.of(
          "pom.xml",
          "README.md",
          ".gitignore",
          "src/main/java/chip/Accumulator.java",
          "src/main/java/chip/GenerateHdl.java",
          "src/test/java/chip/AccumulatorTest.java");

  private final Argument folder = parameter("DIR", "Where the project goes.");

  InitCommand() {
    super("init", "Starts a Maven project that generates HDL in its build and tests it.");
  }

  @Override
  int run(Console console) {
    Path root = folder.path().orElseThrow();
    try (AtomicFiles staged = new AtomicFiles()) {
      for (String file : FILES) {
        Path target = root.resolve(file);
        if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
          throw new EspalierException(
              target + " exists, and init overwrites nothing; choose a new folder");
        }
        staged.add(target, out -> out.write(template(file)));
      }
      staged.commit();
    }
    FILES.forEach(file -> console.result(root.resolve(file).toString()));
    console.message("Run mvn verify in " + root + " to generate the HDL and test it.");
    return SUCCESS;
  }

  /**
   * Templates end in {@code .txt} and have no leading dot, so that build tools leave them alone.
   */
  private static String template(String file) throws IOException {
    String name = file.substring(Math.max(file.lastIndexOf('/') + 1, file.startsWith(".") ? 1 : 0));
    try (InputStream in = InitCommand.class.getResourceAsStream("starter/" + name + ".txt")) {
      String text =
          new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
      return text.replace("ESPALIER_VERSION", Cli.version());
    }
  }
}
