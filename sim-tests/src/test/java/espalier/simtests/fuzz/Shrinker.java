package espalier.simtests.fuzz;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a failing recipe and reduces it. All of a round's candidates share one run of the tool. */
final class Shrinker {
  private static final Pattern CIRCUIT = Pattern.compile("circuit_(\\d+)");
  private static final Comparator<Recipe> SIMPLEST_FIRST =
      Comparator.<Recipe>comparingInt(recipe -> recipe.steps().size())
          .thenComparingInt(Shrinker::computedSteps)
          .thenComparingInt(recipe -> recipe.steps().stream().mapToInt(Step::width).sum())
          .thenComparingInt(recipe -> recipe.toString().length());

  private final Function<Batch, Optional<String>> check;

  /** The function gives the complaint about a batch, if there is one. */
  Shrinker(Function<Batch, Optional<String>> check) {
    this.check = check;
  }

  /**
   * A recipe that fails alone: the first that the complaint names, or else one found by halving.
   */
  Optional<Recipe> guilty(List<Recipe> recipes, String complaint) {
    if (recipes.size() == 1) {
      return Optional.of(recipes.get(0));
    }
    Optional<Recipe> named =
        CIRCUIT
            .matcher(complaint)
            .results()
            .map(match -> Integer.parseInt(match.group(1)))
            .findFirst()
            .map(recipes::get)
            .flatMap(suspect -> guilty(List.of(suspect)));
    int half = recipes.size() / 2;
    return named
        .or(() -> guilty(recipes.subList(0, half)))
        .or(() -> guilty(recipes.subList(half, recipes.size())));
  }

  private Optional<Recipe> guilty(List<Recipe> recipes) {
    return recipes.isEmpty()
        ? Optional.empty()
        : check.apply(new Batch(recipes)).flatMap(complaint -> guilty(recipes, complaint));
  }

  Recipe shrink(Recipe failing) {
    Recipe smallest = failing;
    Optional<Recipe> next = Optional.of(failing);
    while (next.isPresent()) {
      smallest = next.get();
      next = guilty(candidates(smallest));
    }
    return smallest;
  }

  private static List<Recipe> candidates(Recipe recipe) {
    List<Step> steps = recipe.steps();
    List<Integer> outputs =
        IntStream.range(0, steps.size()).filter(recipe::isOutput).boxed().toList();
    List<Recipe> candidates = new ArrayList<>();
    for (int position = 0; position < steps.size(); position++) {
      Step step = steps.get(position);
      candidates.add(recipe.keeping(List.of(position)));
      candidates.add(recipe.with(position, step.asInput()).keeping(outputs));
      candidates.add(recipe.with(position, step.plain()));
      candidates.add(recipe.without(position, Step.LITERAL));
      if (step.operation().arity > 0) {
        candidates.add(recipe.without(position, step.operands().get(0)));
      } else if (step.width() > 1) {
        candidates.add(recipe.with(position, step.withWidth(Math.min(8, step.width() / 2))));
      }
    }
    return candidates.stream()
        .filter(smaller -> !smaller.steps().isEmpty())
        .filter(smaller -> SIMPLEST_FIRST.compare(smaller, recipe) < 0)
        .distinct()
        .sorted(SIMPLEST_FIRST)
        .toList();
  }

  private static int computedSteps(Recipe recipe) {
    return (int) recipe.steps().stream().filter(s -> s.operation() != Operation.INPUT).count();
  }
}
