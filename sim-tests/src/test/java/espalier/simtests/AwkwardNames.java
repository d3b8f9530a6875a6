package espalier.simtests;

import java.util.List;
import java.util.stream.Stream;

/** Names that a back end must change, since some language reserves or refuses them. */
public final class AwkwardNames {
  private static final List<String> COMMON =
      List.of("input", "ACCESS", "ps", "std_logic", "resize", "logic", "_x", "x$y", "x__y", "x_");

  private AwkwardNames() {}

  /** The common ones, and then a test's own. */
  public static List<String> with(String... more) {
    return Stream.concat(COMMON.stream(), Stream.of(more)).toList();
  }
}
