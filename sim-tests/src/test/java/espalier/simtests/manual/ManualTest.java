package espalier.simtests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.netlist.internal.ir.Limits;
import espalier.support.internal.files.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.Heading;
import org.commonmark.node.Link;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code -Despalier.page=types.md} runs the blocks of one page alone. */
class ManualTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Path README = ROOT.resolve("README.md");
  private static final Path DOCS = ROOT.resolve("docs");

  /** Has one fault of each kind, each under a heading with the words that must report it. */
  private static final Path FAULTY = ROOT.resolve("sim-tests/src/test/resources/manual/faulty.md");

  @TempDir private static Path temporary;

  private static List<Page> allPages() throws IOException {
    try (Stream<Path> docs = Files.list(DOCS)) {
      return Stream.concat(Stream.of(README), docs.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .map(Page::read)
          .toList();
    }
  }

  static List<Page> chosenPages() throws IOException {
    String chosen = System.getProperty("espalier.page", "");
    return allPages().stream().filter(page -> page.toString().endsWith(chosen)).toList();
  }

  @BeforeAll
  static void followThePages() throws IOException, InterruptedException {
    Path scratch = Files.createDirectory(temporary.resolve("scratch"));
    Files.createFile(scratch.resolve(Reader.SCRATCH_MARK));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Reader.class.getName(),
                temporary.toString(),
                FAULTY.toString()));
    chosenPages().forEach(page -> command.add(page.file().toString()));
    Path log = temporary.resolve("log");
    Process reader =
        new ProcessBuilder(command)
            .directory(scratch.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(reader.waitFor(10, TimeUnit.MINUTES)).as("the pages end in time").isTrue();
      assertThat(reader.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      reader.destroyForcibly();
    }
  }

  private static String faults(Page page) throws IOException {
    return Files.readString(temporary.resolve(page.toString()))
        + String.join("\n", References.broken(page));
  }

  @ParameterizedTest
  @MethodSource("chosenPages")
  void aPageIsTrue(Page page) throws IOException {
    String faults = faults(page);
    assertThat(faults.isEmpty()).as(() -> faults).isTrue();
  }

  @Test
  void eachKindOfFaultIsFound() throws IOException {
    Page page = Page.read(FAULTY);
    List<String> expected = page.all(Heading.class).stream().map(Page::text).toList();
    assertThat(faults(page).lines().filter(line -> line.startsWith(page + ":")).toList())
        .zipSatisfy(expected, (fault, words) -> assertThat(fault).contains(words));
  }

  @Test
  void theReadmeLinksToEveryPage() throws IOException {
    assertThat(Page.read(README).all(Link.class).stream().map(Link::getDestination))
        .containsAll(allPages().stream().skip(1).map(page -> "docs/" + page).toList());
  }

  @Test
  void eachCommandHasItsFlagsOnThePageAndNoOthers() throws IOException {
    String page = Files.readString(DOCS.resolve("command-line.md"));
    String help = Shell.run("hdl-gen --help").output();
    List<String> verbs = matches("(?m)^  ([a-z]+) ", help.substring(help.indexOf("Commands:")));
    assertThat(verbs).contains("list", "generate", "completion");
    List<String> everywhere = flagsIn(section(page, "## Commands"));
    List<String> forDesigns = flagsIn(section(page, "## Designs and parameters"));
    for (String verb : verbs) {
      String usage = Shell.run("hdl-gen " + verb + " --help").output();
      List<String> documented = new ArrayList<>(everywhere);
      documented.addAll(usage.contains("DESIGN") ? forDesigns : List.of());
      documented.addAll(flagsIn(section(page, "## " + verb)));
      assertThat(documented).as(verb).hasSameElementsAs(flags(usage));
    }
  }

  @Test
  void theLimitsAreThoseOfTheCode() throws IOException {
    assertThat(Files.readString(DOCS.resolve("limits.md")))
        .contains(
            String.format(Locale.ROOT, "| %,d bits |", Limits.WIDTH),
            String.format(Locale.ROOT, "| %,d elements |", Limits.LENGTH),
            String.format(Locale.ROOT, "| %,d nodes |", Limits.NODES),
            String.format(Locale.ROOT, "| %,d levels |", Limits.NESTING),
            String.format(Locale.ROOT, "| %,d MiB |", TextFiles.FILE_BYTES >> 20));
  }

  @Test
  void theEstimatesAreThoseOfTheReport() throws IOException {
    String table =
        section(Files.readString(DOCS.resolve("figures.md")), "## Estimates beside Yosys");
    List<String> rows = matches("(?m)^\\| `(.*) \\|$", table);
    assertThat(rows).isNotEmpty();
    for (String row : rows) {
      String[] cells = row.split("`? \\| ", -1);
      assertThat(Shell.run("hdl-gen report " + cells[0]).output())
          .contains(" " + cells[1] + " gates, depth " + cells[3] + ",");
    }
  }

  private static String section(String page, String heading) {
    assertThat(page).contains("\n" + heading + "\n");
    return page.substring(page.indexOf("\n" + heading + "\n") + 1).split("\n#", 2)[0];
  }

  /** Those in the first column of a table. */
  private static List<String> flagsIn(String section) {
    return flags(String.join(" ", matches("(?m)^\\| (`-[^|]*)\\|", section)));
  }

  private static List<String> flags(String text) {
    return matches("(?<![\\w\\[-])(--?[a-z][a-z-]*)", text);
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
