package espalier.backend.internal.names;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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

  /** The stem, or the stem and a number, such that no name is that and an underscore and more. */
  public String freePrefix(String stem) {
    Set<String> starts = new HashSet<>();
    for (String name : taken) {
      int end = name.indexOf('_');
      if (end > 0 && name.startsWith(stem)) {
        starts.add(name.substring(0, end));
      }
    }
    String prefix = stem;
    for (int number = 1; starts.contains(prefix); number++) {
      prefix = stem + number;
    }
    return prefix;
  }

  /** Takes exactly this name, if it is legal and free. */
  public boolean claimExactly(String name) {
    return Identifiers.isFreeEverywhere(name) && reserve(name);
  }

  /** The free legal name that is nearest to any text: itself, or else with a number. */
  public String claim(String wanted) {
    return claimPlain(Identifiers.plain(wanted));
  }

  /** The same for a name that is plain already, and is not to be cut short. */
  String claimPlain(String stem) {
    int[] last = lastNumbers.get(stem);
    return last == null && claimExactly(stem) ? stem : claimNumbered(stem, last);
  }

  /** The plain stem with its next free number. Each stem counts alone, which keeps diffs small. */
  private String claimNumbered(String stem, int @Nullable [] known) {
    int[] last = known;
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
