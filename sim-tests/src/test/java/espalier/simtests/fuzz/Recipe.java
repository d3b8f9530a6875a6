package espalier.simtests.fuzz;

import java.util.ArrayList;
import java.util.List;

/** A circuit as data. Its outputs are the steps that are shown and those that nothing uses. */
record Recipe(List<Step> steps) {
  /** Reads what {@link #toString} gives: a step a line, as {@code v2 = ADD(v0, v1) ...}. */
  static Recipe parse(String text) {
    return new Recipe(
        text.lines()
            .filter(line -> !line.isBlank())
            .map(line -> Step.parse(line.substring(line.indexOf('=') + 1).strip()))
            .toList());
  }

  boolean isOutput(int position) {
    Step step = steps.get(position);
    boolean unused = steps.stream().noneMatch(user -> user.operands().contains(position));
    return step.shown() || (unused && step.operation() != Operation.INPUT);
  }

  boolean hasSeveralClocks() {
    return steps.stream().anyMatch(step -> step.clocking().isOtherClock());
  }

  Recipe with(int position, Step step) {
    List<Step> changed = new ArrayList<>(steps);
    changed.set(position, step);
    return new Recipe(changed);
  }

  /** The recipe without a step, whose users take an earlier one or a literal instead. */
  Recipe without(int position, int substitute) {
    List<Step> kept = new ArrayList<>();
    for (Step step : steps) {
      kept.add(
          step.withOperands(
              step.operands().stream()
                  .map(used -> used == position ? substitute : used > position ? used - 1 : used)
                  .toList()));
    }
    kept.remove(position);
    return new Recipe(kept);
  }

  /** Only the given steps, and those on which they depend. */
  Recipe keeping(List<Integer> roots) {
    List<Integer> needed = new ArrayList<>(roots);
    Recipe kept = this;
    for (int position = steps.size() - 1; position >= 0; position--) {
      if (needed.contains(position)) {
        needed.addAll(steps.get(position).operands());
      } else {
        kept = kept.without(position, Step.LITERAL);
      }
    }
    return kept;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int position = 0; position < steps.size(); position++) {
      text.append("v" + position + " = " + steps.get(position) + "\n");
    }
    return text.toString();
  }
}
