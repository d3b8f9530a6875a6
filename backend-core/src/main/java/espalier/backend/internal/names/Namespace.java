package espalier.backend.internal.names;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Hands out names that are legal in every language and differ in more than letter case. */
public final class Namespace {
  private final Set<String> taken = new HashSet<>();
  private final Map<String, int[]> lastNumbers = new HashMap<>();

  /** Keeps a name from being handed out, legal or not. Returns whether it was free. */
  public boolean reserve(String name) {
    return taken.add(name.toLowerCase(Locale.ROOT));
  }

  public boolean contains(String name) {
    return taken.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Takes exactly this name, if it is legal and free. */
  public boolean claimExactly(String name) {
    return Identifiers.objection(name) == null && reserve(name);
  }

  /** The free legal name that is nearest to any text: itself, or else with a number. */
  public String claim(String wanted) {
    String stem = Identifiers.plain(wanted);
    return !lastNumbers.containsKey(stem) && claimExactly(stem) ? stem : claimNumbered(stem);
  }

  /** The plain stem with its next free number. Each stem counts alone, which keeps diffs small. */
  private String claimNumbered(String stem) {
    int[] last = lastNumbers.get(stem);
    if (last == null) {
      last = new int[1];
      lastNumbers.put(stem, last);
    }
    String name;
    do {
      name = stem + '_' + ++last[0];
    } while (!reserve(name));
    return name;
  }
}
