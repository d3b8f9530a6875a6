package espalier.importer.internal.vhdl;

import static espalier.importer.internal.Sources.ports;
import static espalier.importer.internal.Sources.vhdl;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.importer.internal.Sources;
import espalier.importer.internal.eval.HdlParameter;
import espalier.importer.internal.eval.HdlParameter.Kind;
import espalier.importer.internal.eval.HdlPort;
import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.sources.SourceFile;
import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VhdlImportTest {
  private final ModuleInterface fifo =
      Sources.parse("FIFO.VHD", Sources.resource("fifo.vhd")).module("fIFO");

  @Test
  void readsAnEntityInAnyLetterCase() {
    assertThat(fifo.name()).isEqualTo("Fifo");
    assertThat(fifo.language()).isEqualTo(SourceLanguage.VHDL);
    assertThat(ports(fifo, Map.of()))
        .isEqualTo("in clk, in rst, in din s8, in tag_in u5, out count u5, inout pins u4");
    assertThat(fifo.ports(Map.of()))
        .map(HdlPort::type)
        .containsExactly(
            "std_logic",
            "std_logic",
            "signed",
            "std_logic_vector",
            "unsigned",
            "std_ulogic_vector");
    assertThat(fifo.parameters())
        .containsExactly(
            new HdlParameter("Width", Kind.INTEGER, 8L, false),
            new HdlParameter("Lanes", Kind.INTEGER, 8L, false),
            new HdlParameter("DEPTH", Kind.INTEGER, 16L, false),
            new HdlParameter("INIT", Kind.BITS, BV.of(4, 10), false),
            new HdlParameter("MODE", Kind.STRING, "fa\"st;", false),
            new HdlParameter("SAFE", Kind.BOOLEAN, true, false),
            new HdlParameter("DELAY", Kind.OTHER, null, false));
  }

  @Test
  void theLogarithmIdiomIsExactAroundEveryPowerOfTwo() {
    for (int bits = 2; bits < 31; bits++) {
      for (int offset = -1; offset <= 1; offset++) {
        assertThat(ports(fifo, Map.of("depth", (1L << bits) + offset)))
            .contains("count u" + (bits + (offset > 0 ? 2 : 1)) + ",");
      }
    }
  }

  @Test
  void refusesValuesOfTheWrongType() {
    assertThatThrownBy(() -> fifo.ports(Map.of("width", 0L)))
        .hasMessage("FIFO.VHD:19:5: Width is of type positive, but got 0; give a value that fits");
    assertThatThrownBy(() -> fifo.ports(Map.of("SAFE", 1L))).hasMessageContaining("type boolean");
    assertThatThrownBy(() -> fifo.ports(Map.of("INIT", BV.of(5, 1))))
        .hasMessageContaining("INIT is a vector of 4 bits, but got 1 in 5 bits");
    assertThatThrownBy(() -> fifo.ports(Map.of("init", BV.of(4, 1), "INIT", BV.of(4, 1))))
        .hasMessageContaining("INIT is set twice");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '¬',
      textBlock =
          """
          N - 1 downto 0 | 6
          0 to N | 7
          0 downto 1 | 0
          N to 0 | 0
          -2 ** 2 to 0 | 5
          -N mod 4 to 0 | 3
          1 to (-N) mod 4 | 2
          (-N) rem 4 to 0 | 3
          1 to abs (-N) / 4 | 1
          1 to 2#1_01# + 1E1 | 15
          1 to maximum(N, 9) - minimum(N, 2) | 7
          1 to natural(floor(2.0 ** 3 / 3.0)) | 2
          1 to boolean'pos(N > 5 and not (N = 7)) | 1
          V'range | 12
          """)
  void evaluatesRanges(String range, int width) {
    String text =
        "entity m is generic (N : integer := 6; V : unsigned := 12x\"F\"); port (a : bit_vector(%s)); end;";
    assertThat(ports(vhdl(text.replace("%s", range)))).isEqualTo("in a u" + width);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '¬',
      textBlock =
          """
          port (a : std_logic_vector); | 2:7: a_length has no value here
          port (a : real); | 2:11: a port of type real has no bits
          port (a : inout pair); | 2:7: the inout a is not a bit or a vector
          port (a : other); | 2:11: other is not a type that these files declare
          port (a : linkage bit); | 2:11: linkage ports cannot be imported
          port (a : signed(log2(8) downto 0)); | 2:18: this call of log2 cannot be evaluated
          port (a : signed(maximum(8, 1) downto 0)); | 2:18: this call of maximum cannot be evaluated
          port (a : signed(integer(2.5) downto 0)); | 2:18: tools differ in how they round 2.5
          port (a : signed(0 to integer(floor(log2(8.0))))); | 2:31: tools differ in the floor of this logarithm
          port (a : signed(2 ** 99 downto 0)); | 2:18: the index about 2^100 is past the range
          port (a : signed(1 to 2)(1 to 2)); | 2:25: this type takes no further range
          port (a, A : bit); | 2:10: port A is listed twice
          port (a : in bit b : out bit); | 2:20: ':' is not understood
          prot (a : bit); | 2:1: 'prot' is not understood
          generic (N : natural); port (a : signed(N to 9)); | 2:10: N has no value here
          """)
  void refusesWhatItCannotUnderstandAndReadsTheNextEntity(String text, String message) {
    SourceFile file =
        vhdl(
            "package p is type pair is record a : bit; end record;"
                + " function maximum(a, b : integer) return integer; end; use work.p.all; entity m is\n"
                + text
                + " end; entity other_one is port (a : bit); end;");
    assertThatThrownBy(() -> ports(file))
        .isInstanceOf(EspalierException.class)
        .hasMessageStartingWith("m.vhd:" + message);
    assertThat(ports(file.module("other_one"), Map.of())).isEqualTo("in a");
  }
}
