package espalier.netlist;

import static espalier.netlist.BVExamplesTest.is;
import static espalier.netlist.BVExamplesTest.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BVTextTest {
  @Test
  void readsVerilogLiterals() {
    is(BV.parse("8'hFF"), 8, 255);
    is(BV.parse("4'sb1010"), 4, 10);
    is(BV.parse("16'd1_000"), 16, 1000);
    is(BV.parse("-8'd3"), 8, 253);
    is(BV.parse("-8'sd128"), 8, 128);
    is(BV.parse(" 6 'SO 077 "), 6, 63);
    is(BV.parse("4'h000f"), 4, 15);
    is(BV.parse("-0'd0"), 0, 0);
    is(BV.parse("64'd18446744073709551615"), 64, -1);
  }

  @Test
  void refusesWhatDoesNotFit() {
    refused("\"8'h100\" does not fit 8 bits; give it a greater width", () -> BV.parse("8'h100"));
    refused(
        "\"-8'd129\" does not fit 8 bits as a signed number; give it a greater width",
        () -> BV.parse("-8'd129"));
    allRefused(
        "does not fit",
        "0'b1 8'd256 8'sd128 -8'd255 -8'd256 5'o40 0x10:[4] 64'd18446744073709551616"
            + " 65'd36893488147419103232 65'd1000000000000000000000000000000");
    allRefused("is too wide", "16777217'h0 99999999999999999999'h0 0:[4294967304]");
  }

  @Test
  void refusesWhatIsMalformed() {
    refused(
        "\"\" is not a literal with a width; write it like 8'hff, -8'd3 or 0xff:[8]",
        () -> BV.parse(""));
    refused(
        "\"4'b10x0\" has 'x' where a digit of base 2 belongs; correct or remove it",
        () -> BV.parse("4'b10x0"));
    allRefused("is not a literal", "- 12 0xff 'hff 8' 8's 8'h 8'q1 8'h_1 0x:[8] 1:[] 1:[8 :[8]");
    allRefused("where a digit", "8'd-3 --8'd3 +8'd3 8'hz 8'd\u0663 0d1:[8] 1:[-8] 8'h1'h1");
  }

  @Test
  void printsAndReadsHugeValues() {
    BigInteger number = new BigInteger(70_000, new Random(4));
    BV value = BV.of(70_000, number);
    assertThat(value.toString()).isEqualTo("70000'h" + number.toString(16));
    assertThat(BV.parse(value.toString())).isEqualTo(value);
    assertThat(BV.parse("70000'd" + number)).isEqualTo(value);
    refused(
        "\"8'h" + "f".repeat(57) + "...\" does not fit 8 bits; give it a greater width",
        () -> BV.parse("8'h" + "f".repeat(10_000)));
  }

  private static void allRefused(String cause, String literals) {
    for (String literal : literals.split(" ", -1)) {
      assertThatIllegalArgumentException()
          .as(literal)
          .isThrownBy(() -> BV.parse(literal))
          .withMessageContaining(cause);
    }
  }
}
