package espalier.support.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggestionsTest {
  private static final List<String> KNOWN = List.of("width", "prefix-sum", "fir", "--lang", "x");

  @ParameterizedTest
  @CsvSource({
    "widht,width",
    "WIDTH,width",
    "PrefixSum,prefix-sum",
    "prefix,prefix-sum",
    "fri,fir",
    "--language,--lang",
    "X,x"
  })
  void findsTheNearName(String typed, String meant) {
    assertThat(Suggestions.nearest(typed, KNOWN)).contains(meant);
  }

  @Test
  void offersNothingFarAway() {
    assertThat(Suggestions.nearest("y", KNOWN)).isEmpty();
    assertThat(Suggestions.nearest("", KNOWN)).isEmpty();
    assertThat(Suggestions.nearest("sha256".repeat(100_000), KNOWN)).isEmpty();
  }

  @Test
  void tiesDoNotDependOnOrder() {
    assertThat(Suggestions.nearest("cat", List.of("hat", "bat"))).contains("bat");
    assertThat(Suggestions.nearest("cat", List.of("bat", "hat"))).contains("bat");
  }

  @Test
  void hintsEndASentence() {
    assertThat(Suggestions.hint("widt", KNOWN)).isEqualTo("did you mean width?");
    assertThat(Suggestions.hint("q", List.of())).isEqualTo("there are none");
    assertThat(Suggestions.hint("q", List.of("a"))).isEqualTo("the only choice is a");
    assertThat(Suggestions.hint("q", List.of("a", "b", "c")))
        .isEqualTo("the choices are a, b and c");
    assertThat(Suggestions.hint("depth", IntStream.range(0, 50).mapToObj(i -> "" + i).toList()))
        .isEqualTo("the choices are 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 and 39 more");
  }
}
