package espalier.toolkit.internal.verify;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that one verification found.
 *
 * @param stimulus where the cycles came from, such as {@code random, seed 1}
 * @param notes what the simulators were compared with
 * @param evidence the files and the waveform that a failure left
 * @param unreached the arms and covers that were never reached; null unless they were counted
 */
public record Findings(
    String design,
    long cycles,
    String stimulus,
    List<String> notes,
    List<Outcome> outcomes,
    String evidence,
    @Nullable List<String> unreached) {

  public boolean passed() {
    return outcomes.stream().noneMatch(Outcome::fails);
  }

  /** For a person to read; it ends with a line feed. */
  public String report() {
    StringBuilder text = new StringBuilder(design).append(passed() ? ": passed" : ": FAILED");
    text.append(", ").append(cycles).append(cycles == 1 ? " cycle (" : " cycles (");
    text.append(stimulus).append(")\n");
    int column = outcomes.stream().mapToInt(outcome -> outcome.name().length()).max().orElse(0);
    for (Outcome outcome : outcomes) {
      text.append("  ").append(outcome.name());
      text.append(" ".repeat(column + 2 - outcome.name().length()));
      text.append(outcome.headline()).append('\n').append(outcome.details().indent(4));
    }
    for (String note : notes) {
      text.append(note).append('\n');
    }
    return text.append(evidence).toString();
  }
}
