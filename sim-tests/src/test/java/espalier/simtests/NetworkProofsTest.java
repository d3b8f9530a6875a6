package espalier.simtests;

import static espalier.library.PrefixNetwork.BRENT_KUNG;
import static espalier.library.PrefixNetwork.SKLANSKY;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Pair;
import espalier.dsl.Pipeline;
import espalier.dsl.Signed;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.examples.Multiplier;
import espalier.examples.Popcount;
import espalier.library.Adders;
import espalier.library.Compressors;
import espalier.library.PrefixNetwork;
import espalier.toolkit.Prove;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** Proves the library's circuits equal to the plain operators, for every input. */
class NetworkProofsTest {
  /** The body is told whether to build the plain version. */
  private static void prove(BiConsumer<Circuit, Boolean> body) {
    Prove.equal(c -> body.accept(c, false), (Design) c -> body.accept(c, true)).check();
  }

  @Test
  void addersOnEveryNetwork() {
    prove(
        (c, plain) -> {
          Unsigned a = c.input("a", Unsigned.type(19));
          Unsigned b = c.input("b", Unsigned.type(19));
          for (PrefixNetwork network : PrefixNetwork.values()) {
            c.output(
                "sum" + network.ordinal(), plain ? a.addWide(b) : Adders.addWide(a, b, network));
          }
          c.output("difference", plain ? a.sub(b) : Adders.sub(a, b, SKLANSKY));
        });
  }

  @Test
  void populationCount() {
    Prove.equal(new Popcount(13, Popcount.Style.COMPRESSOR), new Popcount(13)).check();
  }

  @Test
  void unsignedMultiplier() {
    Design plain =
        c ->
            c.output(
                "product", c.input("a", Unsigned.type(5)).mulWide(c.input("b", Unsigned.type(5))));
    Prove.equal(new Multiplier(5, 0), plain).check();
  }

  @Test
  void signedProductsAndSums() {
    prove(
        (c, plain) -> {
          Vec<Signed> x = c.input("x", Vec.type(3, Signed.type(5)));
          Signed a = x.at(0);
          Signed b = x.at(1).truncate(4);
          Signed constant = Signed.of(11, -1000);
          c.output("product", plain ? a.mulWide(b) : Compressors.mulWide(a, b, SKLANSKY));
          c.output(
              "scaled", plain ? a.mulWide(constant) : Compressors.mulWide(a, constant, BRENT_KUNG));
          c.output(
              "sum",
              plain ? x.map(v -> v.extend(7)).fold(Signed::add) : Compressors.sum(x, SKLANSKY));
        });
  }

  /** The signed tree inverts bits, so this also covers the power-up values. */
  @Test
  void aPipelineWithAStallEqualsTheOperatorAfterRegisters() {
    prove(
        (c, plain) -> {
          Pair<Signed, Signed> x = c.input("x", Pair.type(Signed.type(4), Signed.type(4)));
          Bit stall = c.input("stall", Bit.type());
          if (plain) {
            Clock clock = c.clock().withEnable(stall.not());
            Pair<Signed, Signed> late = clock.delay(clock.delay(x));
            c.output("y", late.first().mulWide(late.second()));
          } else {
            var input = Pipeline.on(c.clock()).withStall(stall).input(x);
            c.output(
                "y",
                input
                    .inStages(2, p -> Compressors.mulWide(p.first(), p.second(), SKLANSKY))
                    .value());
          }
        });
  }
}
