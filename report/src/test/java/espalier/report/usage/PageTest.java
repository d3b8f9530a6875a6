package espalier.report.usage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import espalier.dsl.Bit;
import espalier.dsl.BlackBox;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Unsigned;
import espalier.importer.internal.check.Designs;
import espalier.netlist.EspalierException;
import espalier.report.Report;
import espalier.report.internal.schematic.Picture;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class PageTest {
  private static final String AWKWARD = "</script><script>\"'&amp; ]]> --> \\ größe \uD83D\uDE00";

  @TempDir Path folder;

  record Labelled(String label) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("x", Unsigned.type(8));
      c.output("y", c.module(label, x, value -> value.mul(value).named(label)));
    }
  }

  private String page(Design design) throws IOException {
    Path file = folder.resolve("page.html");
    Report.of(design).run().writeHtml(file);
    return Files.readString(file);
  }

  @Test
  void usersTextStaysText() throws Exception {
    Design design = new Labelled(AWKWARD);
    assertThat(page(design))
        .containsOnlyOnce("<script>")
        .containsOnlyOnce("</script>")
        .doesNotContain("]]>", "-->")
        .contains("&#60;/script&#62;&#60;script&#62;&#34;&#39;&#38;amp;");
    JsonObject top =
        ReportTest.json(new Labelled(AWKWARD + "\n\0"))
            .getAsJsonArray("modules")
            .get(0)
            .getAsJsonObject();
    assertThat(top.get("design").getAsString()).contains(AWKWARD + "\n\0");
    assertThat(Report.of(new Labelled("\033[2J")).run().text()).contains("<U+001B>[2J");

    byte[] svg =
        Picture.of(Designs.elaborate(design), AWKWARD + "\0\uD800")
            .getBytes(StandardCharsets.UTF_8);
    Document parsed =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg));
    assertThat(parsed.getElementsByTagName("title").item(0).getTextContent())
        .isEqualTo(AWKWARD + "\uFFFD\uFFFD");
  }

  @Test
  void thePageIsTheSameEachTimeAndInAnyLocaleAndNeedsNoOtherFile() throws IOException {
    String first = page(ReportTest::everyKind);
    assertThat(first)
        .contains("black box vendor", "clocked read")
        .doesNotContain("src=", "href=", "url(");
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
    try {
      assertThat(page(ReportTest::everyKind)).isEqualTo(first);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aLargeModuleIsDrawnAsOneBlockForEachLine() throws IOException {
    String page = page(ReportTest.chain(2000));
    assertThat(page)
        .contains("Too large to draw in full (4,004 nodes)", ">2,000 and<", ">2,000 xor<");
    // Three inputs, two lines of logic and one output.
    assertThat(page.split("<g class=\"cell", -1)).hasSize(6 + 1);
  }

  @Test
  void aModuleWithTooManyBlocksIsOnlyListed() throws IOException {
    Design design =
        c -> {
          Bit value = c.input("x", Bit.type());
          for (int i = 0; i < 1500; i++) {
            BlackBox box = BlackBox.named("m" + i).input("d", Bit.type()).output("q", Bit.type());
            value = c.instance(box).input("d", value).output("q", Bit.type());
          }
          c.output("y", value);
        };
    assertThat(page(design)).contains("too much here to draw", "1 &#215; m1499");
  }

  @Test
  void aPageThatCannotBeWrittenLeavesNothing() {
    Report.Result result = Report.of(ReportTest.chain(1)).run();
    assertThatThrownBy(() -> result.writeHtml(folder))
        .isInstanceOf(EspalierException.class)
        .hasMessage("cannot write " + folder + ": it is a folder; choose another place");
    assertThat(folder).isEmptyDirectory();
  }
}
