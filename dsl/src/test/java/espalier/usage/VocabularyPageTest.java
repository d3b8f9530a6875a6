package espalier.usage;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.FlatTree;
import espalier.dsl.RTree;
import espalier.dsl.Vec;
import espalier.netlist.BV;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds docs/vocabulary.md to the code. */
class VocabularyPageTest {
  private static final Path PAGE = Path.of("../docs/vocabulary.md");

  /** Such as {@code Vec.take(count)} or {@code Rounding.FLOOR}, alone between backquotes. */
  private static final Pattern MEMBER =
      Pattern.compile("`([A-Z]\\w*)\\.(\\w+)(?:\\(([^`()]*)\\))?`");

  @Test
  void everyJavaNameExists() throws IOException {
    List<MatchResult> names = MEMBER.matcher(Files.readString(PAGE)).results().toList();
    assertThat(names).hasSizeGreaterThan(400);
    assertThat(names.stream().filter(name -> !exists(name)).map(MatchResult::group)).isEmpty();
  }

  @Test
  void aWrongNameOrArgumentCountIsCaught() {
    String text = "`Vec.takeI(n)` `Vec.take(a, b)` `Vector.take(n)` `Rounding.UP` `Vec.take(n)`";
    assertThat(MEMBER.matcher(text).results().map(VocabularyPageTest::exists))
        .containsExactly(false, false, false, false, true);
  }

  @Test
  void everyCombinatorIsOnThePage() throws IOException {
    String page = Files.readString(PAGE);
    for (Class<?> owner : List.of(Vec.class, RTree.class)) {
      assertThat(
              Arrays.stream(owner.getDeclaredMethods())
                  .filter(method -> Modifier.isPublic(method.getModifiers()))
                  .map(method -> owner.getSimpleName() + "." + method.getName() + "(")
                  .filter(name -> !page.contains(name)))
          .isEmpty();
    }
  }

  private static boolean exists(MatchResult name) {
    try {
      Class<?> owner =
          switch (name.group(1)) {
            case "BV" -> BV.class;
            case "Cursor" -> FlatTree.Cursor.class;
            default -> Class.forName("espalier.dsl." + name.group(1));
          };
      if (name.group(3) == null) {
        return Modifier.isStatic(owner.getField(name.group(2)).getModifiers());
      }
      int arguments = name.group(3).isEmpty() ? 0 : name.group(3).split(",", -1).length;
      for (Method method : owner.getMethods()) {
        if (method.getName().equals(name.group(2))
            && (method.getParameterCount() == arguments || method.isVarArgs())) {
          return true;
        }
      }
      return false;
    } catch (ClassNotFoundException | NoSuchFieldException missing) {
      return false;
    }
  }
}
