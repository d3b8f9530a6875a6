package espalier.simtests.proofs;

import static espalier.library.Temporal.past;
import static espalier.library.Temporal.stable;
import static espalier.simtests.proofs.Proofs.assertReplays;
import static espalier.simtests.proofs.Proofs.verdicts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Reset;
import espalier.dsl.Unsigned;
import espalier.netlist.EspalierException;
import espalier.toolkit.Prove;
import espalier.toolkit.ProveAssertions;
import java.nio.file.Path;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AssumptionsTest {
  @TempDir Path folder;

  private static AbstractThrowableAssert<?, ? extends Throwable> assertRefused(Design design) {
    return assertThatThrownBy(Prove.assertions(design)::run)
        .isInstanceOf(EspalierException.class)
        .hasMessageStartingWith("AssumptionsTest.java:");
  }

  private record Sum() implements Design {
    @Override
    public void build(Circuit c) {
      Clock clock = c.clock();
      Unsigned x = c.input("x", Unsigned.type(8));
      Unsigned sum = clock.feedback(Unsigned.of(8, 0), n -> n.add(x));
      clock.assume(x.bit(0).not(), "even in");
      clock.assertThat(sum.bit(0).not(), "even out");
    }
  }

  @Test
  void limitTheInputsOfTheTopAndBindAParent() {
    assertThat(Prove.assertions(new Sum()).run().report())
        .matches("assumed: .*: even in\nproved: .*: even out\n.*: 1 proved\n");
    Design good = c -> c.instance(new Sum()).input("x", c.input("x", Unsigned.type(8)).mul(6));
    assertThat(verdicts(good)).containsExactly("PROVED even in", "PROVED even out");
    Design bad = c -> c.instance(new Sum()).input("x", c.input("x", Unsigned.type(8)).mul(3));
    ProveAssertions.Result result = Prove.assertions(bad).run();
    assertThat(result.findings().stream().map(Proofs::inShort))
        .containsExactly("BROKEN even in @0", "BROKEN even out @1");
    assertReplays(bad, result.findings().get(0), folder);
  }

  @Test
  void tracesKeepToThem() {
    Design design =
        c -> {
          Clock clock = c.clock();
          Unsigned x = c.input("x", Unsigned.type(32));
          clock.assume(x.eq(past(clock, x).add(1)), "counts");
          clock.cover(x.eq(5), "five");
          clock.assertThat(x.ne(7), "not seven");
        };
    assertThat(verdicts(design)).containsExactly("REACHED five @4", "BROKEN not seven @6");
  }

  @Test
  void aContradictionIsAnErrorThoughAResetWouldExcuseIt() {
    assertRefused(
            c -> {
              Unsigned x = c.input("x", Unsigned.type(8));
              c.clock().assume(x.gt(10), "large");
              c.clock().assume(c.input("other", Bit.type()), "harmless");
              c.clock().assume(x.lt(5), "small");
              c.clock().assertThat(x.eq(0), "zero");
            })
        .hasMessageContainingAll("contradictory in cycle 0", "large", "small")
        .hasMessageNotContaining("harmless");
  }

  @Test
  void soIsOneThatComesLateOrOnlyOnSomeRunsOrOnAnotherClock() {
    assertRefused(
            c -> {
              Bit go = c.input("go", Bit.type());
              Unsigned n = c.clock().feedback(Unsigned.of(32, 0), go, x -> x.add(1));
              c.clock().assume(n.lt(50), "early");
              c.clock().assertThat(n.ne(60), "never sixty");
            })
        .hasMessageContaining("contradictory in cycle 50");
    assertRefused(
            c -> {
              Clock other = c.clock(Domain.named("other").withReset(Reset.ASYNCHRONOUS_LOW));
              Unsigned x = c.input("x", Unsigned.type(16));
              other.assume(stable(other, x), "holds still");
              c.when(past(other, Bit.ONE, 3), () -> other.assume(x.eq(1), "is one"));
              c.clock().assertThat(Bit.ONE, "nothing");
            })
        .hasMessageContainingAll("contradictory in cycle 3", "holds still", "is one");
  }

  @Test
  void anAssertionThatIsNeverCheckedProvesNothing() {
    assertRefused(
            c -> {
              Clock clock = c.clock().withEnable(c.input("enable", Bit.type()));
              Bit a = c.input("a", Bit.type());
              clock.assume(a, "set");
              clock.assume(a.not(), "clear");
              clock.assertThat(Bit.ZERO, "anything");
            })
        .hasMessageContaining("no assertion is ever checked");
    Design some =
        c -> {
          Bit a = c.input("a", Bit.type());
          c.clock().assume(a, "set");
          c.clock().assertThat(a, "checked");
          c.when(a.not(), () -> c.clock().assertThat(Bit.ZERO, "idle"));
        };
    assertThat(Prove.assertions(some).run().report())
        .contains("checked\nproved", "idle\n  but it is never checked");
  }

  @Test
  void mayAskForAResetAndMayBeHardToMeet() {
    Design design =
        c -> {
          Clock clock = c.clock();
          Clock plain = clock.withoutReset();
          plain.assume(past(plain, Bit.ONE).or(clock.inReset()), "starts in reset");
          Unsigned a = c.input("a", Unsigned.type(16));
          Unsigned b = c.input("b", Unsigned.type(16));
          clock.assume(a.mul(b).eq(77), "a product");
          clock.assertThat(past(plain, Bit.ONE).and(a.bit(0)), "odd, and never first");
        };
    assertThat(verdicts(design)).containsExactly("PROVED odd, and never first");
  }
}
