package espalier.support.internal.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds what a user meant by a mistyped name. */
public final class Suggestions {
  private static final int LISTED = 12;
  private static final int LONGEST_COMPARED = 256;

  private Suggestions() {}

  /**
   * Returns the known name that is nearest to the typed one, if any is near: a few edits away,
   * whatever the letter case and separators, or else its start. Of two equally near, the first in
   * alphabetical order wins.
   */
  public static Optional<String> nearest(String typed, Collection<String> known) {
    String wanted = essence(typed);
    int allowed = Math.min(3, (wanted.length() + 1) / 3);
    String best = null;
    int bestDistance = allowed + 1;
    for (String candidate : known) {
      String name = essence(candidate);
      int distance =
          Math.abs(name.length() - wanted.length()) > allowed
              ? Integer.MAX_VALUE
              : editDistance(wanted, name);
      if (distance > 0 && distance >= Math.max(name.length(), wanted.length())) {
        distance = Integer.MAX_VALUE;
      }
      if (Math.min(name.length(), wanted.length()) >= 3
          && (name.startsWith(wanted) || wanted.startsWith(name))) {
        distance = Math.min(distance, allowed + 1);
      }
      if (distance < bestDistance
          || (distance == bestDistance && (best == null || candidate.compareTo(best) < 0))) {
        best = candidate;
        bestDistance = distance;
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * Returns the tail of an error sentence, to follow a semicolon: {@code did you mean X?}, or the
   * first few choices in the order given.
   */
  public static String hint(String typed, Collection<String> known) {
    Optional<String> nearest = nearest(typed, known);
    if (nearest.isPresent()) {
      return "did you mean " + nearest.get() + "?";
    }
    List<String> choices = new ArrayList<>(known);
    if (choices.isEmpty()) {
      return "there are none";
    } else if (choices.size() == 1) {
      return "the only choice is " + choices.get(0);
    }
    boolean cut = choices.size() > LISTED;
    int shown = cut ? LISTED - 1 : choices.size() - 1;
    String last = cut ? (choices.size() - shown) + " more" : choices.get(shown);
    return "the choices are " + String.join(", ", choices.subList(0, shown)) + " and " + last;
  }

  private static String essence(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST_COMPARED))
        .toLowerCase(Locale.ROOT)
        .replace("_", "")
        .replace("-", "")
        .replace(" ", "");
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int editDistance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
