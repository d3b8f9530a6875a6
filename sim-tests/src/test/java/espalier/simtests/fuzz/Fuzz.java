package espalier.simtests.fuzz;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.HdlFile;
import espalier.toolkit.Language;
import espalier.toolkit.internal.languages.Languages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The program behind {@code sim-tests/fuzz}. It counts what each check finds. */
public final class Fuzz {
  private static final int BATCH_SIZE = 200;
  private static final int MOST_FINDINGS = 3;
  private static final int SHOWN_LINES = 30;
  private static final String USAGE =
      "usage: sim-tests/fuzz CIRCUITS [SEED]\n       sim-tests/fuzz --replay RECIPE_FILE";

  private Fuzz() {}

  public static void main(String[] arguments) throws IOException {
    String line = String.join(" ", arguments);
    if (arguments.length == 2 && arguments[0].equals("--replay")) {
      System.exit(replay(Recipe.parse(Files.readString(Path.of(arguments[1])))) ? 0 : 1);
    } else if (line.matches("[1-9]\\d{0,8}( \\d{1,9})?")) {
      long seed = arguments.length == 2 ? Long.parseLong(arguments[1]) : 1;
      System.exit(run(Integer.parseInt(arguments[0]), seed) ? 0 : 1);
    }
    System.err.println(USAGE);
    System.exit(2);
  }

  static Batch batch(long seed, int from, int to) {
    return new Batch(IntStream.range(from, to).mapToObj(i -> Generator.recipe(seed, i)).toList());
  }

  private static boolean run(int circuits, long seed) {
    Map<Check, Integer> findings = new EnumMap<>(Check.class);
    for (int done = 0; done < circuits; done += BATCH_SIZE) {
      int end = Math.min(circuits, done + BATCH_SIZE);
      Batch batch = batch(seed, done, end);
      for (Check check : Check.values()) {
        for (String finding : findings(check, batch)) {
          System.out.println(finding);
          findings.merge(check, 1, Integer::sum);
        }
      }
      System.out.println(
          end
              + " of "
              + circuits
              + " circuits, seed "
              + seed
              + (findings.isEmpty() ? ": all passed" : ": findings " + findings));
    }
    return findings.isEmpty();
  }

  /** A report for each circuit that fails the check, with the smallest recipe that still does. */
  static List<String> findings(Check check, Batch batch) {
    List<String> reports = new ArrayList<>();
    List<Recipe> rest = new ArrayList<>(batch.recipes());
    Shrinker shrinker = new Shrinker(check::complaint);
    // One circuit can stop a tool, so the others are checked again without it.
    for (Optional<String> complaint = check.complaint(batch);
        complaint.isPresent();
        complaint = check.complaint(new Batch(List.copyOf(rest)))) {
      Optional<Recipe> guilty =
          reports.size() < MOST_FINDINGS
              ? shrinker.guilty(rest, complaint.get())
              : Optional.empty();
      if (guilty.isEmpty()) {
        reports.add(
            check
                + " fails on a batch, whose other circuits are left unchecked:\n"
                + start(complaint.get()));
        break;
      }
      Recipe smallest = shrinker.shrink(guilty.get());
      reports.add(
          check
              + " fails: "
              + start(check.complaint(new Batch(List.of(smallest))).orElse(complaint.get()))
              + "\nTo see it again, put this recipe in a file and run sim-tests/fuzz --replay FILE\n"
              + smallest);
      rest.remove(guilty.get());
    }
    return reports;
  }

  /** Runs every check on one recipe, and leaves its HDL in a folder. */
  private static boolean replay(Recipe recipe) throws IOException {
    Batch batch = new Batch(List.of(recipe));
    boolean passed = true;
    for (Check check : Check.values()) {
      Optional<String> complaint = check.complaint(batch);
      System.out.println(check + ": " + complaint.map(Fuzz::start).orElse("passed"));
      passed &= complaint.isEmpty();
    }
    Path folder = Files.createTempDirectory("espalier-recipe-");
    for (Language language : Language.values()) {
      for (HdlFile file :
          Languages.backend(language).print(batch.optimised(), PrintOptions.DEFAULT)) {
        Files.writeString(folder.resolve(file.name()), file.text());
      }
    }
    System.out.println("The HDL is in " + folder);
    return passed;
  }

  private static String start(String text) {
    return text.lines().limit(SHOWN_LINES).collect(Collectors.joining("\n"));
  }
}
