package espalier.backend.internal.names;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NamespaceTest {
  private final Namespace scope = new Namespace();

  @Test
  void illegalNamesBecomeLegalAndDistinct() {
    assertThat(Stream.of("_x", "x$y", "x__y", "x_", "größe", "a", "A", "4k", "").map(scope::claim))
        .containsExactly("x", "x_y", "x_y_1", "x_1", "grosse", "a", "A_1", "n4k", "unnamed");
  }

  @Test
  void theReservedWordsOfEveryLanguageAreNumbered() {
    assertThat(Stream.of("input", "logic", "ACCESS", "Resize", "ps", "delete").map(scope::claim))
        .containsExactly("input_1", "logic_1", "ACCESS_1", "Resize_1", "ps_1", "delete_1");
  }

  @Test
  void ordinaryNamesStay() {
    String names =
        "x sum count valid data start first ready a result total gain y crc digest chunk product"
            + " width length left right parent depth offset read write text line min max error set";
    assertThat(names.split(" ", -1)).allMatch(scope::claimExactly);
  }

  @Test
  void eachStemCountsAloneAndSkipsWhatIsTaken() {
    assertThat(Stream.of("a", "b", "a_1", "a", "b", "a").map(scope::claim))
        .containsExactly("a", "b", "a_1", "a_2", "b_1", "a_3");
  }

  @Property(seed = "1", tries = 200)
  void anyTextsGiveDistinctBasicIdentifiers(@ForAll List<String> texts) {
    Namespace fresh = new Namespace();
    Set<String> seen = new HashSet<>();
    for (String text : texts) {
      String name = fresh.claim(text);
      assertThat(name).matches("[A-Za-z](_?[A-Za-z0-9])*");
      assertThat(seen.add(name.toLowerCase(Locale.ROOT))).isTrue();
    }
  }
}
