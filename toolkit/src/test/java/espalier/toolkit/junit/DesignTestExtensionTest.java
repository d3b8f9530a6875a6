package espalier.toolkit.junit;

import static espalier.toolkit.Simulator.BUILT_IN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.toolkit.usage.Accumulator;
import java.nio.file.Path;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.discovery.MethodSelector;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

class DesignTestExtensionTest {
  @TempDir Path folder;

  record Faulty() implements Design {
    @Override
    public void build(Circuit c) {
      new Accumulator(3, true).build(c);
    }

    @Override
    public Model model() {
      return new Accumulator().model();
    }
  }

  @Disabled("these fail on purpose, and are run by the tests around them")
  static class Failing {
    @DesignTest(value = Faulty.class, with = BUILT_IN)
    void wrongDesign() {}

    @DesignTest
    void noDesign() {}

    @DesignTest
    void idleVerifier(Verifier verifier) {}

    @DesignTest(with = BUILT_IN, seed = 5)
    void wrongBench(Verifier verifier) {
      verifier.bench(new Accumulator()).run((bench, sim) -> bench.step(3));
      verifier.bench(new Accumulator()).run((bench, sim) -> bench.until(3, () -> false));
    }
  }

  private Throwable failureOf(String method) {
    return failureOf(selectMethod(Failing.class, method));
  }

  private Throwable failureOf(MethodSelector method) {
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(method)
                .configurationParameter(
                    "junit.jupiter.conditions.deactivate", "*.DisabledCondition")
                .configurationParameter("espalier.failureFolder", folder.toString())
                .configurationParameter("espalier.coverageFolder", folder.toString())
                .build(),
            listener);
    assertThat(listener.getSummary().getFailures()).hasSize(1);
    return listener.getSummary().getFailures().get(0).getException();
  }

  @DesignTest(value = Accumulator.class, with = BUILT_IN, cycles = 40)
  void passesARightDesignAndHandsOnItsSettings(Verifier verifier) {
    assertThat(verifier.of(new Accumulator()).run().cycles()).isEqualTo(40);
  }

  @Test
  void failsAWrongDesignWithAWaveformAndFiles() {
    assertThat(failureOf("wrongDesign"))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("but the model gives", "  total |");
    Path files = folder.resolve(Failing.class.getName()).resolve("wrongDesign");
    assertThat(files.resolve("faulty.csv")).isNotEmptyFile();
    assertThat(files.resolve("faulty.vcd")).isNotEmptyFile();
  }

  @Test
  void refusesATestThatVerifiesNothing() {
    assertThat(failureOf("noDesign")).hasMessageStartingWith("noDesign verifies nothing");
    assertThat(failureOf(selectMethod(Failing.class, "idleVerifier", Verifier.class)))
        .hasMessageContaining("never uses its Verifier");
  }

  @Test
  void runsBenchesWithItsSeedAndCountsCoverage() {
    assertThat(failureOf(selectMethod(Failing.class, "wrongBench", Verifier.class)))
        .hasMessageContainingAll("seed 5", "did not hold within 3 cycles");
    assertThat(folder.resolve(Failing.class.getName() + ".wrongBench-1.info")).exists();
  }
}
