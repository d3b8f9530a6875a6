package espalier.usage;

import static espalier.usage.Designs.BYTE;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Design;
import espalier.dsl.RTree;
import espalier.dsl.Rounding;
import espalier.dsl.SFixed;
import espalier.dsl.UFixed;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The errors of the combinators and of fixed point name the user's line, the cause and the fix. */
@SuppressWarnings("CheckReturnValue") // Calls are made to see what they refuse or leave behind.
class VocabularyErrorsTest {
  private static final Vec<Integer> THREE = Vec.of(1, 2, 3);

  private static void says(Design misuse, String message) {
    assertThat(Designs.errorOf(misuse)).matches("@-?\\d+: .*").endsWith(": " + message);
  }

  @Test
  void theLineIsTheUsers() {
    assertThat(Designs.errorOf(c -> Vec.of(THREE).map(Vec::tail).map(row -> row.at(2))))
        .startsWith("@0: at got index 2");
  }

  @Test
  void nullElements() {
    String text = " is null, which a Vec cannot hold; use a Maybe or an Optional";
    says(c -> Vec.of(1, null), "element 1" + text);
    says(c -> THREE.map(x -> x == 3 ? null : x), "element 2" + text);
    says(c -> THREE.replace(1, null), "element 1" + text);
    says(c -> THREE.append(null), "the new element" + text);
    says(c -> RTree.leaf(null), "element 0" + text);
  }

  @Test
  void lengthsThatDoNotFit() {
    says(c -> THREE.take(4), "take got 4, which does not fit a length of 3; use 0 to 3");
    says(c -> THREE.windows1d(0), "windows1d got 0, which does not fit a length of 3; use 1 to 3");
    says(
        c -> Vec.of().head(),
        "head needs at least one element, but the Vec is empty; check isEmpty first");
    says(
        c -> THREE.zip(THREE, THREE.tail()),
        "zip needs equal lengths, but got 3 and 2; use take on the longer");
    says(
        c -> THREE.unconcat(2),
        "unconcat needs a length that is a multiple of 2, but got 3; use take(2) first, or pad the Vec");
    says(c -> THREE.group(0), "group got the size 0; use 1 or more");
    says(
        c -> THREE.select(1, 2, 2),
        "select needs the indices 1 to 3, but the length is 3; use a start, step and count that stay inside");
    says(
        c -> Vec.transpose(Vec.of(THREE, THREE.tail())),
        "transpose needs rows of one length, but row 0 has 3 and row 1 has 2; use take on the longer");
    says(c -> THREE.gather(List.of(3)), "gather got index 3, which is outside the Vec; use 0 to 2");
    says(
        c -> THREE.scatter(THREE, Vec.of(0)),
        "scatter needs a value for each of 3 indices, but got 1; use take on the indices");
    says(
        c -> THREE.vfold((done, x, row) -> row),
        "vfold needs a function that adds one element, but it turned 0 into 0; use dfold for any other growth");
  }

  @Test
  void elementsThatDoNotFit() {
    says(
        c -> Vec.of(Unsigned.of(8, 1), Unsigned.of(9, 1)).at(c.input("i", BYTE)),
        "at needs elements of one type, but got Unsigned(8) and Unsigned(9); extend or convert one to the type of the other");
    assertThat(Designs.errorOf(c -> THREE.at(c.input("i", BYTE))))
        .startsWith("@0: hardware cannot carry a Java Integer;");
    says(
        c -> Vec.of(Integer.MAX_VALUE, 1).sum(),
        "sum overflows a Java Integer; map the elements to BigInteger first");
    says(
        c -> Vec.of("a").sum(),
        "sum needs numbers of one type, but got String and String; convert them, or use fold with an operator of your own");
    says(
        c -> Vec.of(1, "a").minimum(),
        "minimum cannot order a Java String and a Java Integer; use signals or Comparable values of one class");
    says(
        c -> Vec.of(c.input("a", BYTE)).compare(Vec.of(c.input("b", BYTE))),
        "compare needs values that are known now, but got signals; use lt and eq");
  }

  @Test
  void textThatDoesNotParse() {
    says(
        c -> Vec.parse("<1,<2>", x -> x),
        "parse got \"<1,<2>\", whose brackets do not pair up; write <1,2,3>");
    says(
        c -> Vec.parse("<1,x>", Integer::valueOf),
        "parse cannot read element 1, \"x\"; correct it, or give a function that reads it");
  }

  @Test
  void trees() {
    says(
        c -> RTree.branch(RTree.indices(1), RTree.indices(2)),
        "branch needs equal depths, but got 1 and 2; use a subtree of the deeper");
    says(
        c -> RTree.leaf(1).left(),
        "left needs a branch, but got a leaf; check isLeaf first, or use match");
    says(
        c -> RTree.indices(2).subtree(7),
        "subtree got flat index 7, which is outside an RTree of depth 2; use 0 to 6");
    says(
        c -> RTree.indices(-1), "an RTree cannot have depth -1; give the number of levels, from 0");
  }

  @Test
  void fixedPoint() {
    says(
        c -> SFixed.of(4, 4, 0.1),
        "0.1 lies between two values of SFixed(4, 4); add a last argument such as Rounding.HALF_EVEN");
    says(
        c -> SFixed.of(4, 4, 7.99, Rounding.CEILING),
        "7.99 does not fit SFixed(4, 4); use more integer bits");
    says(c -> UFixed.of(4, 4, -1), "-1.0 does not fit UFixed(4, 4); use SFixed");
    says(
        c -> UFixed.of(4, 4, Double.NaN),
        "a fixed-point constant cannot be NaN; give a finite number");
    says(
        c -> UFixed.of(4, 4, new BigDecimal("1e999999999")),
        "1E+999999999 does not fit UFixed(4, 4); use more integer bits");
    says(
        c -> UFixed.of(4, 4, 1).add(UFixed.of(5, 3, 1)),
        "add needs equal types, but got UFixed(4, 4) and UFixed(5, 3); bring both to one format with extend(5, 4)");
    says(
        c -> UFixed.of(4, 4, 1).extend(8, 3),
        "extend(8, 3) would narrow UFixed(4, 4); use resize, and say how to round and what to do on overflow");
  }

  @Test
  void bitsAndBytes() {
    says(
        c -> Unsigned.of(8, 1).setBit(8),
        "setBit got index 8, which is outside Unsigned(8); use 0 to 7");
    says(
        c -> Unsigned.of(9, 1).toBytes(),
        "toBytes needs a width that is a multiple of 8, but got Unsigned(9); extend it to 16 bits first");
    says(c -> Unsigned.of(8, 1).clamp(5, 4), "clamp got the bounds 5 and 4; give the lower first");
  }
}
