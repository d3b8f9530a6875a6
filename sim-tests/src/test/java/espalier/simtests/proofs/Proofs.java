package espalier.simtests.proofs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Design;
import espalier.sim.Simulate;
import espalier.sim.SimulationFailure;
import espalier.toolkit.Prove;
import espalier.toolkit.ProveAssertions.Finding;
import espalier.toolkit.ProveAssertions.Verdict;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** What the tests of proofs share. */
final class Proofs {
  private Proofs() {}

  /**
   * Each finding as its verdict and message, and the last cycle of its trace if it has one: {@code
   * BROKEN full @4}.
   */
  static List<String> verdicts(Design design) {
    return Prove.assertions(design).run().findings().stream().map(Proofs::inShort).toList();
  }

  /** With time to spare on a busy machine. */
  static void assertAllProved(Design design) {
    String report = Prove.assertions(design).timeLimit(Duration.ofMinutes(4)).run().report();
    assertThat(report).matches("(?s).*: \\d+ proved\n").doesNotContain("never checked");
  }

  static String inShort(Finding finding) {
    return finding.verdict()
        + " "
        + finding.message()
        + finding.trace().map(text -> " @" + (text.lines().count() - 2)).orElse("");
  }

  /** Checks that a simulation of the saved trace fails at that assertion, in its last row. */
  static void assertReplays(Design design, Finding finding, Path folder) {
    assertThat(finding.verdict()).isEqualTo(Verdict.BROKEN);
    Path vectors = folder.resolve("trace.csv");
    finding.save(vectors, folder.resolve("trace.vcd"));
    long last = finding.trace().orElseThrow().lines().count() - 2;
    assertThatThrownBy(Simulate.of(design).vectors(vectors)::checksum)
        .isInstanceOf(SimulationFailure.class)
        .hasMessageEndingWith("failed in cycle " + last + ": " + finding.message());
    assertThat(folder.resolve("trace.vcd")).content().contains("$enddefinitions");
  }
}
