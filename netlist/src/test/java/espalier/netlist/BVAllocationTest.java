package espalier.netlist;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.math.BigInteger;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/**
 * Counts allocated bytes. Each narrow operation may allocate the BVs that it is known to need and
 * no more, which leaves no room for a BigInteger, as that is larger than a BV.
 */
class BVAllocationTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private final long oneValue = bytes(() -> BV.of(8, 200));

  /** Results escape to here, so that the compiler cannot drop their allocation. */
  Object sink;

  @Test
  void theCountSeesABigInteger() {
    BV x = BV.of(64, 123_456_789);
    assertThat(oneValue).isPositive();
    assertThat(bytes(x::asUnsigned)).isGreaterThan(oneValue);
    assertThat(bytes(() -> BigInteger.valueOf(x.longValue()))).isGreaterThan(oneValue);
    assertThat(bytes(() -> x.zext(65))).isGreaterThan(2 * oneValue);
  }

  @Test
  void narrowOperationsAllocateOnlyValues() {
    Random random = new Random(5);
    for (int w : new int[] {33, 63, 64}) {
      BV x = BV.of(w, -123_456_789);
      BV y = BV.of(w, 54_321);
      BV amount = BV.of(w, 7);
      BV half = BV.of(32, -98_765);
      atMost(0, () -> x.ult(y), () -> x.ule(y), () -> x.slt(y), () -> x.sle(y));
      atMost(0, () -> x.umin(y), () -> x.umax(y), () -> x.smin(y), () -> x.smax(y));
      atMost(0, x::isZero, x::isAllOnes, x::popCount, x::clz, x::ctz, () -> x.testBit(5));
      atMost(0, () -> x.equals(y), () -> x.compareTo(y), () -> x.hashCode() == 0);
      atMost(0, () -> x.longValue() == x.signedLongValue());
      atMost(1, () -> BV.of(w, -77), () -> BV.maxUnsigned(w), () -> BV.random(w, random));
      atMost(1, () -> x.and(y), () -> x.or(y), () -> x.xor(y), x::complement);
      atMost(1, () -> x.add(y), () -> x.sub(y), () -> x.mul(y), x::negate, x::abs);
      atMost(1, x::signum, x::signBit, () -> x.setBit(2), () -> x.clearBit(0));
      atMost(1, () -> x.uquot(y), () -> x.urem(y), () -> x.squot(y), () -> x.srem(y));
      atMost(1, () -> x.shl(amount), () -> x.lshr(amount), () -> x.ashr(amount));
      atMost(1, () -> x.shift(-3), () -> x.rotateL(5), () -> x.rotateR(5));
      atMost(1, () -> x.select(3, 30), () -> x.trunc(30), () -> half.concat(half));
      atMost(1, () -> half.zext(w), () -> half.sext(w), () -> x.sresize(30));
      atMost(2, () -> x.smod(y), () -> x.truncBits(30), () -> x.selectLenient(9, 64));
      atMost(2, () -> BV.minSigned(w), () -> BV.bit(w, 30));
      atMost(3, () -> half.mulWide(half), () -> BV.maxSigned(w));
      atMost(4, () -> x.sdiv(y));
      long optional = bytes(() -> Optional.of(x));
      assertThat(bytes(() -> BV.ofSigned(w, -77))).isLessThanOrEqualTo(oneValue + optional);
      assertThat(bytes(() -> BV.ofUnsigned(w, 77))).isLessThanOrEqualTo(oneValue + optional);
    }
  }

  @Test
  void aShortSliceDoesNotCopyItsSource() {
    BV source = BV.maxUnsigned(1 << 20);
    atMost(4, () -> source.select(100, 64), () -> source.select(1 << 19, 8));
  }

  private void atMost(int values, Supplier<?>... operations) {
    for (Supplier<?> operation : operations) {
      assertThat(bytes(operation)).isLessThanOrEqualTo(values * oneValue);
    }
  }

  /** Takes the least of several runs, as the first also loads classes. */
  private long bytes(Supplier<?> operation) {
    long least = Long.MAX_VALUE;
    for (int run = 0; run < 5; run++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      sink = operation.get();
      least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }
}
