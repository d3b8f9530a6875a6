package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Unsigned;
import espalier.report.Report;
import espalier.simtests.Browser.Point;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses the report's page in a browser, as a reader would. */
class ReportPageTest {
  private static final String AWKWARD = "</script><script>document.title='ran'</script>\"' ]]>";
  private static final String MODULE = "#canvas [data-open^='/slow']";

  @TempDir static Path folder;
  private static Browser browser;

  record Square(String label, AtomicInteger line) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("x", Unsigned.type(8));
      line.set(new Throwable().getStackTrace()[0].getLineNumber() + 1);
      Unsigned square = x.mul(x);
      c.output("y", square);
    }
  }

  /** Two instances of one module, of which only one is on the critical path. */
  record Squares(String label, AtomicInteger line) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned a = c.input("a", Unsigned.type(8));
      Unsigned b = c.input("b", Unsigned.type(8));
      c.output("early", square(c, "fast", b));
      c.output("late", square(c, "slow", a.add(b)));
    }

    private Unsigned square(Circuit c, String name, Unsigned x) {
      return c.instance(new Square(label, line))
          .named(name)
          .input("x", x)
          .output("y", Unsigned.type(8));
    }
  }

  private static final Squares DESIGN = new Squares(AWKWARD, new AtomicInteger());

  @BeforeAll
  static void start() throws IOException {
    Report.of(DESIGN).run().writeHtml(folder.resolve("page.html"));
    browser = new Browser(folder);
  }

  @AfterAll
  static void stop() throws IOException {
    browser.close();
  }

  @BeforeEach
  void load() throws IOException {
    browser.open(folder.resolve("page.html"));
  }

  @AfterEach
  void noScriptFailed() {
    assertThat(browser.errors()).isEmpty();
  }

  private static double moduleWidth() throws IOException {
    return browser
        .evaluate("document.querySelector(\"" + MODULE + "\").getBoundingClientRect().width")
        .getAsDouble();
  }

  private static void assertNear(Point actual, Point expected) {
    assertThat(Math.hypot(actual.x() - expected.x(), actual.y() - expected.y())).isLessThan(2);
  }

  @Test
  void draggingPansAndOpensNothing() throws IOException {
    Point before = browser.middle(MODULE);
    browser.drag(before, before.plus(-120, 70));
    assertNear(browser.middle(MODULE), before.plus(-120, 70));
    assertThat(browser.texts("#crumbs a")).containsExactly("squares");
    browser.click(browser.middle("#fit"));
    assertNear(browser.middle(MODULE), before);
  }

  @Test
  void scrollingZoomsAboutThePointer() throws IOException {
    Point at = browser.middle(MODULE);
    double before = moduleWidth();
    browser.scroll(at, -300);
    assertThat(moduleWidth()).isGreaterThan(1.5 * before);
    assertNear(browser.middle(MODULE), at);
    browser.scroll(at, 300);
    assertThat(moduleWidth()).isCloseTo(before, within(1.0));
  }

  @Test
  void aModuleOpensAndHoveringGivesTheJavaLine() throws IOException {
    browser.click(browser.middle(MODULE));
    assertThat(browser.texts("#crumbs a")).containsExactly("squares", "slow");
    assertThat(browser.texts("#module h2")).contains("Module square");
    browser.hover(browser.middle("#canvas .arithmetic path"));
    assertThat(browser.texts("#tip b"))
        .containsExactly("ReportPageTest.java:" + DESIGN.line().get());
    assertThat(browser.texts("#tip div").get(0)).startsWith("mul ").contains("(8 bits)");
    browser.hover(browser.middle("h1"));
    assertThat(browser.texts("#tip")).isEmpty();
    browser.press("Escape");
    assertThat(browser.texts("#crumbs a")).containsExactly("squares");
  }

  @Test
  void theCriticalPathIsMarkedOnlyInTheInstanceThatItCrosses() throws IOException {
    String marked = ".cell.critical text:not([class~=small], .caption)";
    assertThat(browser.texts(marked)).containsExactlyInAnyOrder("a", "+", "slow", "late");
    assertThat(browser.texts(".wire.critical")).hasSize(3);
    browser.click(browser.middle("#canvas [data-open^='/fast']"));
    assertThat(browser.texts("#crumbs a")).containsExactly("squares", "fast");
    assertThat(browser.texts(marked)).isEmpty();
    browser.click(browser.middle("#path [data-at*=slow]"));
    assertThat(browser.texts(marked)).containsExactly("x", "×", "y");
    assertNear(browser.middle("#canvas .found"), browser.middle("#canvas"));
  }

  @Test
  void searchingFindsAName() throws IOException {
    browser.click(browser.middle("#find"));
    browser.type("EARLY");
    assertThat(browser.texts(".cell.found")).containsExactly("early");
  }

  @Test
  void usersTextIsShownAndNeverRun() throws IOException {
    assertThat(browser.texts("#design").get(0)).contains(AWKWARD);
    browser.hover(browser.middle(MODULE));
    assertThat(browser.texts("#tip div").get(0)).contains(AWKWARD);
    assertThat(browser.evaluate("document.title + ' ' + document.scripts.length").getAsString())
        .isEqualTo("squares: Espalier report 1");
  }
}
