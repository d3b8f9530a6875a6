package espalier.simtests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.passes.Flat;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The quick batch, which is what {@code sim-tests/fuzz 150 1} runs, and the fuzzer's own parts. */
class RandomCircuitsTest {
  private static final Batch QUICK = Fuzz.batch(1, 0, 150);

  @ParameterizedTest
  @EnumSource
  void theQuickBatchPasses(Check check) {
    assertThat(Fuzz.findings(check, QUICK)).isEmpty();
  }

  @Test
  void theQuickBatchHasEveryOperationClockAndKindOfNode() {
    List<Step> steps = QUICK.recipes().stream().flatMap(one -> one.steps().stream()).toList();
    assertThat(steps.stream().map(Step::operation)).contains(Operation.values());
    assertThat(steps.stream().map(Step::clocking)).contains(Clocking.values());
    assertThat(steps.stream().map(Step::kind)).contains(Kind.values());
    assertThat(steps.stream().map(Step::width)).contains(0, 1, 31, 32, 33, 63, 64, 65, 128, 129);

    Graph flat = Flat.of(QUICK.optimised(), false).graph();
    EnumSet<Op> absent = EnumSet.of(Op.OUTPUT, Op.WIRE, Op.TRISTATE);
    assertThat(IntStream.range(0, flat.size()).mapToObj(flat::op).distinct())
        .containsAll(EnumSet.complementOf(absent));
  }

  @Test
  void aPrintedRecipeReadsBack() {
    for (Recipe recipe : QUICK.recipes()) {
      assertThat(Recipe.parse(recipe.toString())).isEqualTo(recipe);
    }
  }

  @Test
  void aFailureIsFoundByHalvingAndShrunkToOneOperation() {
    Shrinker shrinker =
        new Shrinker(
            batch -> {
              Graph flat = Flat.of(batch.optimised(), true).graph();
              boolean found = IntStream.range(0, flat.size()).anyMatch(n -> flat.op(n) == Op.SREM);
              return found ? Optional.of("a signed remainder") : Optional.empty();
            });
    Recipe guilty = shrinker.guilty(QUICK.recipes(), "a signed remainder").orElseThrow();
    assertThat(guilty.steps()).hasSizeGreaterThan(7);
    assertThat(shrinker.shrink(guilty).steps()).hasSizeLessThanOrEqualTo(3);
  }
}
