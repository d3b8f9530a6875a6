package espalier.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.netlist.BV;
import java.math.BigInteger;
import java.util.Optional;
import java.util.StringJoiner;

/** Maps the operations of bv.tsv to {@link BV}. */
final class BvRows {
  private BvRows() {}

  static void check(ReferenceTable.Row row) {
    String op = row.get("op");
    int width = Integer.parseInt(row.get("width"));
    BigInteger b = new BigInteger(row.get("b"));
    Object result = apply(op, width, new BigInteger(row.get("a")), b);
    assertThat(show(result)).isEqualTo(row.get("result"));
    if ((result instanceof Optional<?> maybe ? maybe.orElse(null) : result) instanceof BV value) {
      int expectedWidth =
          switch (op) {
            case "concat", "mulWide" -> 2 * width;
            case "zresize", "sresize" -> b.intValueExact();
            default -> width;
          };
      assertThat(value.width()).as("the width").isEqualTo(expectedWidth);
    }
  }

  private static Object apply(String op, int width, BigInteger a, BigInteger b) {
    BV x = BV.of(width, a);
    BV y = BV.of(width, b);
    return switch (op) {
      case "mkBV" -> x;
      case "mkBVUnsigned" -> BV.ofUnsigned(width, a);
      case "mkBVSigned" -> BV.ofSigned(width, a);
      case "unsignedClamp" -> BV.unsignedClamp(width, a);
      case "signedClamp" -> BV.signedClamp(width, a);
      case "asSigned" -> x.asSigned();
      case "asBytesBE" -> x.asBytesBE();
      case "asBytesLE" -> x.asBytesLE();
      case "and" -> x.and(y);
      case "or" -> x.or(y);
      case "xor" -> x.xor(y);
      case "complement" -> x.complement();
      case "shl" -> x.shl(b.longValueExact());
      case "lshr" -> x.lshr(b.longValueExact());
      case "ashr" -> x.ashr(b.longValueExact());
      case "rotateL" -> x.rotateL(b.longValueExact());
      case "rotateR" -> x.rotateR(b.longValueExact());
      case "setBit'" -> x.setBitLenient(b.longValueExact());
      case "clearBit'" -> x.clearBitLenient(b.longValueExact());
      case "complementBit'" -> x.complementBitLenient(b.longValueExact());
      case "testBit'" -> x.testBitLenient(b.longValueExact());
      case "truncBits" -> x.truncBits(b.longValueExact());
      case "popCount" -> x.popCount();
      case "clz" -> x.clz();
      case "ctz" -> x.ctz();
      case "add" -> x.add(y);
      case "sub" -> x.sub(y);
      case "mul" -> x.mul(y);
      case "uquot" -> x.uquot(y);
      case "urem" -> x.urem(y);
      case "squot" -> x.squot(y);
      case "srem" -> x.srem(y);
      case "sdiv" -> x.sdiv(y);
      case "smod" -> x.smod(y);
      case "abs" -> x.abs();
      case "negate" -> x.negate();
      case "signBit" -> x.signBit();
      case "signum" -> x.signum();
      case "ult" -> x.ult(y);
      case "ule" -> x.ule(y);
      case "slt" -> x.slt(y);
      case "sle" -> x.sle(y);
      case "umin" -> x.umin(y);
      case "umax" -> x.umax(y);
      case "smin" -> x.smin(y);
      case "smax" -> x.smax(y);
      case "concat" -> x.concat(y);
      case "mulWide" -> x.mulWide(y);
      case "zresize" -> x.zresize(b.intValueExact());
      case "sresize" -> x.sresize(b.intValueExact());
      case "succUnsigned" -> x.succUnsigned();
      case "succSigned" -> x.succSigned();
      case "predUnsigned" -> x.predUnsigned();
      case "predSigned" -> x.predSigned();
      case "ppHex" -> x.ppHex();
      case "ppBin" -> x.ppBin();
      case "ppOct" -> x.ppOct();
      case "ppDec" -> x.ppDec();
      default -> throw new AssertionError("unknown op " + op);
    };
  }

  private static String show(Object result) {
    if (result instanceof Optional<?> maybe) {
      return maybe.map(BvRows::show).orElse("none");
    }
    if (result instanceof Boolean truth) {
      return truth ? "1" : "0";
    }
    if (result instanceof byte[] bytes) {
      StringJoiner list = new StringJoiner(",");
      for (byte each : bytes) {
        list.add(Integer.toString(Byte.toUnsignedInt(each)));
      }
      return list.toString();
    }
    return result instanceof BV value ? value.asUnsigned().toString() : result.toString();
  }
}
