package espalier.netlist;

import com.google.errorprone.annotations.CheckReturnValue;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable bit vector of 0 to 2<sup>24</sup> bits: the plain-Java meaning of every hardware
 * operator. The names are those of the Haskell library bv-sized.
 *
 * <pre>{@code
 * BV.of(8, 200).add(BV.of(8, 100))        // 8'h2c: arithmetic wraps
 * BV.parse("-8'd5").sdiv(BV.of(8, 2))     // 8'hfd, which is -3
 * }</pre>
 *
 * <p>A value has no sign; an operation reads it as unsigned or as two's complement. Bit 0 is the
 * least significant. The one value of width 0 is the number 0 either way. Operations on 64 bits or
 * fewer allocate no {@link BigInteger} unless they return one.
 *
 * <p>Operands of different widths, and a width or an index out of range, are refused with an {@link
 * IllegalArgumentException}. Division by zero throws an {@link ArithmeticException}.
 */
@CheckReturnValue
public final class BV implements Comparable<BV> {
  private static final BV FALSE = new BV(1, 0, null);
  private static final BV TRUE = new BV(1, 1, null);

  private final int width;

  /** The low 64 bits, with zeros above the width. */
  private final long bits;

  /** The unsigned value; null exactly when the width is 64 or less. */
  private final @Nullable BigInteger wide;

  private BV(int width, long bits, @Nullable BigInteger wide) {
    this.width = width;
    this.bits = bits;
    this.wide = wide;
  }

  /** Both results of a division. */
  public record Division(BV quotient, BV remainder) {}

  // Construction

  /** Returns the low {@code width} bits of a signed number: {@code of(4, -2)} is 14. */
  public static BV of(int width, long value) {
    BVChecks.width(width);
    return width <= 64 ? new BV(width, value & mask(width), null) : of(width, big(value));
  }

  /** Returns the low {@code width} bits of a number in two's complement. */
  public static BV of(int width, BigInteger value) {
    BVChecks.width(width);
    if (width <= 64) {
      return of(width, value.longValue());
    }
    boolean fits = value.signum() >= 0 && value.bitLength() <= width;
    BigInteger unsigned = fits ? value : value.and(wideMask(width));
    return new BV(width, unsigned.longValue(), unsigned);
  }

  /** Returns the number in {@code width} bits, or nothing if it is negative or too large. */
  public static Optional<BV> ofUnsigned(int width, long value) {
    BVChecks.width(width);
    boolean fits = value >= 0 && bitLength(value) <= width;
    return fits ? Optional.of(of(width, value)) : Optional.empty();
  }

  /** Returns the number in {@code width} bits, or nothing if it is negative or too large. */
  public static Optional<BV> ofUnsigned(int width, BigInteger value) {
    BVChecks.width(width);
    boolean fits = value.signum() >= 0 && value.bitLength() <= width;
    return fits ? Optional.of(of(width, value)) : Optional.empty();
  }

  /** Returns the number in {@code width} bits of two's complement, or nothing if it needs more. */
  public static Optional<BV> ofSigned(int width, long value) {
    BVChecks.width(width);
    boolean fits = value == 0 || bitLength(value) < width;
    return fits ? Optional.of(of(width, value)) : Optional.empty();
  }

  /** Returns the number in {@code width} bits of two's complement, or nothing if it needs more. */
  public static Optional<BV> ofSigned(int width, BigInteger value) {
    BVChecks.width(width);
    boolean fits = value.signum() == 0 || value.bitLength() < width;
    return fits ? Optional.of(of(width, value)) : Optional.empty();
  }

  /** Returns the unsigned value of this width that is nearest to the number. */
  public static BV unsignedClamp(int width, long value) {
    return ofUnsigned(width, value).orElse(value < 0 ? zero(width) : maxUnsigned(width));
  }

  /** Returns the unsigned value of this width that is nearest to the number. */
  public static BV unsignedClamp(int width, BigInteger value) {
    return ofUnsigned(width, value).orElse(value.signum() < 0 ? zero(width) : maxUnsigned(width));
  }

  /** Returns the signed value of this width that is nearest to the number. */
  public static BV signedClamp(int width, long value) {
    return ofSigned(width, value).orElse(value < 0 ? minSigned(width) : maxSigned(width));
  }

  /** Returns the signed value of this width that is nearest to the number. */
  public static BV signedClamp(int width, BigInteger value) {
    return ofSigned(width, value).orElse(value.signum() < 0 ? minSigned(width) : maxSigned(width));
  }

  /** Returns all zeros, the least unsigned value. */
  public static BV zero(int width) {
    return of(width, 0);
  }

  /** Returns the number 1, which wraps to 0 at width 0. */
  public static BV one(int width) {
    return of(width, 1);
  }

  /** Returns all ones, the greatest unsigned value. */
  public static BV maxUnsigned(int width) {
    return of(width, -1);
  }

  /** Returns the most negative value: the sign bit alone. */
  public static BV minSigned(int width) {
    return width == 0 ? zero(0) : one(width).shl(width - 1);
  }

  /** Returns the greatest signed value: every bit but the sign. */
  public static BV maxSigned(int width) {
    return minSigned(width).complement();
  }

  /** Returns one bit: 1 for true. */
  public static BV bool(boolean value) {
    return value ? TRUE : FALSE;
  }

  /** Returns the value in which only bit {@code index} is set. */
  public static BV bit(int width, int index) {
    return zero(width).setBit(index);
  }

  /** As {@link #bit}, but an index past the width gives zero. */
  public static BV bitLenient(int width, long index) {
    return zero(width).setBitLenient(index);
  }

  /** Returns a bit for each boolean, the first most significant. */
  public static BV bitsBE(List<Boolean> bits) {
    return BVSequences.fromBits(bits, true);
  }

  /** Returns a bit for each boolean, the first least significant. */
  public static BV bitsLE(List<Boolean> bits) {
    return BVSequences.fromBits(bits, false);
  }

  /** Returns eight bits for each byte, the first most significant. */
  public static BV bytesBE(byte[] bytes) {
    return BVSequences.fromBytes(bytes, true);
  }

  /** Returns eight bits for each byte, the first least significant. */
  public static BV bytesLE(byte[] bytes) {
    return BVSequences.fromBytes(bytes, false);
  }

  /** Returns a value drawn uniformly from all of this width. */
  public static BV random(int width, RandomGenerator random) {
    return BVRanges.random(width, random);
  }

  /** Returns a value drawn uniformly between two unsigned bounds, both included. */
  public static BV randomUnsigned(BV low, BV high, RandomGenerator random) {
    low.sameWidth("randomUnsigned", high);
    return BVRanges.randomBetween(low, high, low.ule(high), random);
  }

  /** Returns a value drawn uniformly between two signed bounds, both included. */
  public static BV randomSigned(BV low, BV high, RandomGenerator random) {
    low.sameWidth("randomSigned", high);
    return BVRanges.randomBetween(low, high, low.sle(high), random);
  }

  /**
   * Reads what {@link #toString()} and the {@code pp} methods print, and sized Verilog literals
   * such as {@code 8'hFF}, {@code 4'sb1010}, {@code 16'd1_000} and {@code -8'd3}.
   *
   * <p>The number must fit. Digits are a bit pattern of at most the width; a negative literal and a
   * signed decimal ({@code 8'sd100}) must lie in the signed range.
   *
   * @throws IllegalArgumentException if the text is malformed or the number does not fit
   */
  public static BV parse(String text) {
    return BVParser.parse(text);
  }

  // Reading

  /** Returns the number of bits. */
  public int width() {
    return width;
  }

  /** Returns the value as an unsigned number. */
  public BigInteger asUnsigned() {
    if (wide != null) {
      return wide;
    }
    return bits >= 0 ? big(bits) : big(bits & Long.MAX_VALUE).setBit(63);
  }

  /** Returns the value as a two's complement number. */
  public BigInteger asSigned() {
    if (wide == null) {
      return big(signedLongValue());
    }
    return isNegative() ? wide.subtract(BigInteger.ONE.shiftLeft(width)) : wide;
  }

  /** Returns the low 64 bits, with zeros above a narrower value. */
  public long longValue() {
    return bits;
  }

  /** Returns the low 64 bits, with copies of the sign above a narrower value. */
  public long signedLongValue() {
    return width >= 64 ? bits : bits << (64 - width) >> (64 - width);
  }

  /** Returns the bits, the most significant first. */
  public List<Boolean> asBitsBE() {
    return BVSequences.toBits(this, true);
  }

  /** Returns the bits, the least significant first. */
  public List<Boolean> asBitsLE() {
    return BVSequences.toBits(this, false);
  }

  /** Returns the bytes, the most significant first, or nothing unless 8 divides the width. */
  public Optional<byte[]> asBytesBE() {
    return BVSequences.toBytes(this, true);
  }

  /** Returns the bytes, the least significant first, or nothing unless 8 divides the width. */
  public Optional<byte[]> asBytesLE() {
    return BVSequences.toBytes(this, false);
  }

  /** Tells whether no bit is set; true at width 0. */
  public boolean isZero() {
    return wide == null ? bits == 0 : wide.signum() == 0;
  }

  /** Tells whether no bit is clear; true at width 0. */
  public boolean isAllOnes() {
    return bits == mask(width) && popCount() == width;
  }

  /** Counts the bits that are set. */
  public int popCount() {
    return wide == null ? Long.bitCount(bits) : wide.bitCount();
  }

  /** Counts the zeros above the highest set bit; the width if there is none. */
  public int clz() {
    return width - (wide == null ? 64 - Long.numberOfLeadingZeros(bits) : wide.bitLength());
  }

  /** Counts the zeros below the lowest set bit; the width if there is none. */
  public int ctz() {
    if (isZero()) {
      return width;
    }
    return wide == null ? Long.numberOfTrailingZeros(bits) : wide.getLowestSetBit();
  }

  // Single bits

  /** Tells whether bit {@code index} is set. */
  public boolean testBit(int index) {
    BVChecks.index("testBit", index, width);
    return wide == null ? (bits >>> index & 1) != 0 : wide.testBit(index);
  }

  /** Returns this value with bit {@code index} set. */
  public BV setBit(int index) {
    BVChecks.index("setBit", index, width);
    return testBit(index) ? this : complementBit(index);
  }

  /** Returns this value with bit {@code index} clear. */
  public BV clearBit(int index) {
    BVChecks.index("clearBit", index, width);
    return testBit(index) ? complementBit(index) : this;
  }

  /** Returns this value with bit {@code index} inverted. */
  public BV complementBit(int index) {
    BVChecks.index("complementBit", index, width);
    return wide == null ? with(bits ^ (1L << index)) : with(wide.flipBit(index));
  }

  /** As {@link #testBit}, but an index past the width gives false. */
  public boolean testBitLenient(long index) {
    return hasBit("testBitLenient", index) && testBit((int) index);
  }

  /** As {@link #setBit}, but an index past the width changes nothing. */
  public BV setBitLenient(long index) {
    return hasBit("setBitLenient", index) ? setBit((int) index) : this;
  }

  /** As {@link #clearBit}, but an index past the width changes nothing. */
  public BV clearBitLenient(long index) {
    return hasBit("clearBitLenient", index) ? clearBit((int) index) : this;
  }

  /** As {@link #complementBit}, but an index past the width changes nothing. */
  public BV complementBitLenient(long index) {
    return hasBit("complementBitLenient", index) ? complementBit((int) index) : this;
  }

  // Bitwise operations

  /** Returns the bitwise and. */
  public BV and(BV other) {
    sameWidth("and", other);
    return wide == null ? with(bits & other.bits) : with(wide.and(other.asUnsigned()));
  }

  /** Returns the bitwise or. */
  public BV or(BV other) {
    sameWidth("or", other);
    return wide == null ? with(bits | other.bits) : with(wide.or(other.asUnsigned()));
  }

  /** Returns the bitwise exclusive or. */
  public BV xor(BV other) {
    sameWidth("xor", other);
    return wide == null ? with(bits ^ other.bits) : with(wide.xor(other.asUnsigned()));
  }

  /** Inverts every bit. */
  public BV complement() {
    return wide == null ? with(~bits) : with(wide.xor(wideMask(width)));
  }

  /** Keeps the width and the low {@code count} bits, and clears the rest. */
  public BV truncBits(long count) {
    return hasBit("truncBits", count) ? trunc((int) count).zext(width) : this;
  }

  /** Shifts left, filling with zeros. The amount may pass the width but not be negative. */
  public BV shl(long amount) {
    if (!hasBit("shl", amount)) {
      return zero(width);
    }
    return wide == null ? with(bits << amount) : with(wide.shiftLeft((int) amount));
  }

  /** Shifts left by an unsigned amount of any width. */
  public BV shl(BV amount) {
    return shl(amount.asAmount());
  }

  /** Shifts right, filling with zeros. The amount may pass the width but not be negative. */
  public BV lshr(long amount) {
    if (!hasBit("lshr", amount)) {
      return zero(width);
    }
    return wide == null ? with(bits >>> amount) : with(wide.shiftRight((int) amount));
  }

  /** Shifts right by an unsigned amount of any width, filling with zeros. */
  public BV lshr(BV amount) {
    return lshr(amount.asAmount());
  }

  /** Shifts right, filling with the sign. The amount may pass the width but not be negative. */
  public BV ashr(long amount) {
    if (!hasBit("ashr", amount)) {
      return with(isNegative() ? -1 : 0);
    }
    return wide == null
        ? with(signedLongValue() >> amount)
        : with(asSigned().shiftRight((int) amount));
  }

  /** Shifts right by an unsigned amount of any width, filling with the sign. */
  public BV ashr(BV amount) {
    return ashr(amount.asAmount());
  }

  /**
   * Shifts as {@link #shl(long)} by a positive amount, as {@link #ashr(long)} by a negative one.
   */
  public BV shift(long amount) {
    return amount >= 0 ? shl(amount) : ashr(-Math.max(amount, -width));
  }

  /** Rotates toward the most significant end, modulo the width; a negative amount goes right. */
  public BV rotateL(long amount) {
    int by = width == 0 ? 0 : Math.floorMod(amount, width);
    if (by == 0) {
      return this;
    }
    return wide == null ? with(bits << by | bits >>> (width - by)) : shl(by).or(lshr(width - by));
  }

  /** Rotates toward the least significant end, modulo the width; a negative amount goes left. */
  public BV rotateR(long amount) {
    return width == 0 ? this : rotateL(-(amount % width));
  }

  // Arithmetic

  /** Returns the sum, wrapping. */
  public BV add(BV other) {
    sameWidth("add", other);
    return wide == null ? with(bits + other.bits) : with(wide.add(other.asUnsigned()));
  }

  /** Returns the difference, wrapping. */
  public BV sub(BV other) {
    sameWidth("sub", other);
    return wide == null ? with(bits - other.bits) : with(wide.subtract(other.asUnsigned()));
  }

  /** Returns the product, wrapping. */
  public BV mul(BV other) {
    sameWidth("mul", other);
    return wide == null ? with(bits * other.bits) : with(wide.multiply(other.asUnsigned()));
  }

  /** Returns the whole unsigned product, as wide as both operands together. */
  public BV mulWide(BV other) {
    int total = width + other.width;
    return zext(total).mul(other.zext(total));
  }

  /** Returns the two's complement; the most negative value stays as it is. */
  public BV negate() {
    return wide == null ? with(-bits) : with(wide.negate());
  }

  /** Returns the magnitude of the signed value, to be read as unsigned. */
  public BV abs() {
    return isNegative() ? negate() : this;
  }

  /** Returns 1 if the signed value is negative and 0 if not, at this width. */
  public BV signBit() {
    return with(isNegative() ? 1 : 0);
  }

  /** Returns -1, 0 or 1 as the signed value is negative, zero or positive, at this width. */
  public BV signum() {
    return isZero() ? this : with(isNegative() ? -1 : 1);
  }

  /** Returns the unsigned quotient, rounded down. */
  public BV uquot(BV divisor) {
    checkDivisor("uquot", divisor);
    return wide == null
        ? with(Long.divideUnsigned(bits, divisor.bits))
        : with(wide.divide(divisor.asUnsigned()));
  }

  /** Returns the unsigned remainder. */
  public BV urem(BV divisor) {
    checkDivisor("urem", divisor);
    return wide == null
        ? with(Long.remainderUnsigned(bits, divisor.bits))
        : with(wide.remainder(divisor.asUnsigned()));
  }

  /** Returns the signed quotient, rounded toward zero and wrapping: -5 by 2 gives -2. */
  public BV squot(BV divisor) {
    checkDivisor("squot", divisor);
    return wide == null
        ? with(signedLongValue() / divisor.signedLongValue())
        : with(asSigned().divide(divisor.asSigned()));
  }

  /** Returns the remainder of {@link #squot}, which has the dividend's sign: -5 by 2 gives -1. */
  public BV srem(BV divisor) {
    checkDivisor("srem", divisor);
    return wide == null
        ? with(signedLongValue() % divisor.signedLongValue())
        : with(asSigned().remainder(divisor.asSigned()));
  }

  /** Returns the signed quotient, rounded down and wrapping: -5 by 2 gives -3. */
  public BV sdiv(BV divisor) {
    checkDivisor("sdiv", divisor);
    BV quotient = squot(divisor);
    boolean roundedUp = isNegative() != divisor.isNegative() && !srem(divisor).isZero();
    return roundedUp ? quotient.sub(one(width)) : quotient;
  }

  /** Returns the remainder of {@link #sdiv}, which has the divisor's sign: -5 by 2 gives 1. */
  public BV smod(BV divisor) {
    checkDivisor("smod", divisor);
    BV remainder = srem(divisor);
    boolean roundedUp = isNegative() != divisor.isNegative() && !remainder.isZero();
    return roundedUp ? remainder.add(divisor) : remainder;
  }

  /** Returns {@link #uquot} and {@link #urem} together. */
  public Division uquotRem(BV divisor) {
    checkDivisor("uquotRem", divisor);
    return new Division(uquot(divisor), urem(divisor));
  }

  /** Returns {@link #squot} and {@link #srem} together. */
  public Division squotRem(BV divisor) {
    checkDivisor("squotRem", divisor);
    return new Division(squot(divisor), srem(divisor));
  }

  /** Returns {@link #sdiv} and {@link #smod} together. */
  public Division sdivMod(BV divisor) {
    checkDivisor("sdivMod", divisor);
    return new Division(sdiv(divisor), smod(divisor));
  }

  // Order

  /** Tells whether this is less than the other, unsigned. */
  public boolean ult(BV other) {
    return compareUnsigned("ult", other) < 0;
  }

  /** Tells whether this is at most the other, unsigned. */
  public boolean ule(BV other) {
    return compareUnsigned("ule", other) <= 0;
  }

  /** Tells whether this is less than the other, signed. */
  public boolean slt(BV other) {
    return compareSigned("slt", other) < 0;
  }

  /** Tells whether this is at most the other, signed. */
  public boolean sle(BV other) {
    return compareSigned("sle", other) <= 0;
  }

  /** Returns the lesser value, unsigned. */
  public BV umin(BV other) {
    return compareUnsigned("umin", other) <= 0 ? this : other;
  }

  /** Returns the greater value, unsigned. */
  public BV umax(BV other) {
    return compareUnsigned("umax", other) >= 0 ? this : other;
  }

  /** Returns the lesser value, signed. */
  public BV smin(BV other) {
    return compareSigned("smin", other) <= 0 ? this : other;
  }

  /** Returns the greater value, signed. */
  public BV smax(BV other) {
    return compareSigned("smax", other) >= 0 ? this : other;
  }

  /** Returns the next unsigned value, or nothing after the greatest. */
  public Optional<BV> succUnsigned() {
    return isAllOnes() ? Optional.empty() : Optional.of(add(one(width)));
  }

  /** Returns the next signed value, or nothing after the greatest. */
  public Optional<BV> succSigned() {
    return equals(maxSigned(width)) ? Optional.empty() : Optional.of(add(one(width)));
  }

  /** Returns the previous unsigned value, or nothing before zero. */
  public Optional<BV> predUnsigned() {
    return isZero() ? Optional.empty() : Optional.of(sub(one(width)));
  }

  /** Returns the previous signed value, or nothing before the most negative. */
  public Optional<BV> predSigned() {
    return equals(minSigned(width)) ? Optional.empty() : Optional.of(sub(one(width)));
  }

  /** Lists the unsigned values between two bounds, both included, making each as it is read. */
  public static List<BV> enumFromToUnsigned(BV low, BV high) {
    return low.compareUnsigned("enumFromToUnsigned", high) > 0
        ? List.of()
        : BVRanges.between(low, high);
  }

  /** Lists the signed values between two bounds, both included, making each as it is read. */
  public static List<BV> enumFromToSigned(BV low, BV high) {
    return low.compareSigned("enumFromToSigned", high) > 0
        ? List.of()
        : BVRanges.between(low, high);
  }

  // Changing the width

  /** Returns these bits above those of {@code low}. */
  public BV concat(BV low) {
    int total = width + low.width;
    BVChecks.width(total);
    return total <= 64
        ? of(total, bits << low.width | low.bits)
        : of(total, asUnsigned().shiftLeft(low.width).or(low.asUnsigned()));
  }

  /** Joins the parts, the first most significant, in linear time. */
  public static BV concat(List<BV> mostSignificantFirst) {
    return BVSequences.concat(mostSignificantFirst, true);
  }

  /** Joins the parts, the first least significant, and cuts or zero-extends to {@code width}. */
  public static BV concatMany(int width, List<BV> leastSignificantFirst) {
    return BVSequences.concat(leastSignificantFirst, false).zresize(width);
  }

  /** Returns {@code width} bits from {@code lowIndex} up, in time proportional to that width. */
  public BV select(int lowIndex, int width) {
    BVChecks.slice(lowIndex, width, this.width);
    if (width == this.width) {
      return this;
    }
    if (lowIndex + width <= 64) {
      return of(width, bits >>> lowIndex);
    }
    return BVSequences.slice(asUnsigned(), lowIndex, width);
  }

  /** As {@link #select}, but bits past the end of this value read as zeros. */
  public BV selectLenient(long lowIndex, int width) {
    BVChecks.width(width);
    if (!hasBit("selectLenient", lowIndex)) {
      return zero(width);
    }
    return select((int) lowIndex, Math.min(width, this.width - (int) lowIndex)).zext(width);
  }

  /** Extends with zeros to a width that is at least this one. */
  public BV zext(int width) {
    BVChecks.noNarrower("zext", this.width, width, "zresize");
    return zresize(width);
  }

  /** Extends with the sign to a width that is at least this one. */
  public BV sext(int width) {
    BVChecks.noNarrower("sext", this.width, width, "sresize");
    return sresize(width);
  }

  /** Keeps the low bits, for a width that is at most this one. */
  public BV trunc(int width) {
    BVChecks.noWider(this.width, width);
    return zresize(width);
  }

  /** Extends with zeros or keeps the low bits, as the new width needs. */
  public BV zresize(int width) {
    BVChecks.width(width);
    if (width <= this.width) {
      return select(0, width);
    }
    return width <= 64 ? of(width, bits) : of(width, asUnsigned());
  }

  /** Extends with the sign or keeps the low bits, as the new width needs. */
  public BV sresize(int width) {
    if (width <= this.width) {
      return zresize(width);
    }
    return wide == null ? of(width, signedLongValue()) : of(width, asSigned());
  }

  // Text and identity

  /** Prints in hexadecimal with the width: {@code 0x2a:[8]}. */
  public String ppHex() {
    return BVPrinter.pretty("0x", this, 16);
  }

  /** Prints in binary with the width: {@code 0b101010:[8]}. */
  public String ppBin() {
    return BVPrinter.pretty("0b", this, 2);
  }

  /** Prints in octal with the width: {@code 0o52:[8]}. */
  public String ppOct() {
    return BVPrinter.pretty("0o", this, 8);
  }

  /** Prints in unsigned decimal with the width: {@code 42:[8]}. */
  public String ppDec() {
    return BVPrinter.pretty("", this, 10);
  }

  /** Prints the bare unsigned digits in a radix of 2 to 36, in lower case and without padding. */
  public String toString(int radix) {
    return BVPrinter.digits(this, radix);
  }

  /** Prints as a hexadecimal Verilog literal: {@code 8'h2a}. */
  @Override
  public String toString() {
    return width + "'h" + toString(16);
  }

  /** Orders by width, then by unsigned value. */
  @Override
  public int compareTo(BV other) {
    return width == other.width
        ? compareUnsigned("compareTo", other)
        : Integer.compare(width, other.width);
  }

  /** Tells whether the other is a {@code BV} with the same width and bits. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BV that
        && width == that.width
        && bits == that.bits
        && (wide == null || wide.equals(that.wide));
  }

  @Override
  public int hashCode() {
    return 31 * (wide == null ? Long.hashCode(bits) : wide.hashCode()) + width * 0x9e3779b9;
  }

  private BV with(long value) {
    return of(width, value);
  }

  private BV with(BigInteger value) {
    return of(width, value);
  }

  private boolean isNegative() {
    return width > 0 && testBit(width - 1);
  }

  private boolean hasBit(String operation, long index) {
    BVChecks.notNegative(operation, index);
    return index < width;
  }

  /** Saturates, as every amount past the width shifts alike. */
  private long asAmount() {
    return width - clz() < 64 ? bits : Long.MAX_VALUE;
  }

  private int compareUnsigned(String operation, BV other) {
    sameWidth(operation, other);
    return wide == null
        ? Long.compareUnsigned(bits, other.bits)
        : wide.compareTo(other.asUnsigned());
  }

  private int compareSigned(String operation, BV other) {
    int unsigned = compareUnsigned(operation, other);
    return isNegative() == other.isNegative() ? unsigned : -unsigned;
  }

  private void sameWidth(String operation, BV other) {
    BVChecks.sameWidth(operation, width, other.width);
  }

  private void checkDivisor(String operation, BV divisor) {
    sameWidth(operation, divisor);
    if (divisor.isZero()) {
      throw new ArithmeticException(
          operation + " cannot divide by zero; test the divisor with isZero() first");
    }
  }

  private static long mask(int width) {
    return width >= 64 ? -1 : (1L << width) - 1;
  }

  private static BigInteger wideMask(int width) {
    return BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
  }

  /** The bits that a number needs besides its sign, as {@link BigInteger#bitLength}. */
  private static int bitLength(long value) {
    return 64 - Long.numberOfLeadingZeros(value < 0 ? ~value : value);
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }
}
