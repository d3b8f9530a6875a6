package espalier.toolkit.junit;

import espalier.dsl.Design;
import espalier.toolkit.Simulator;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Makes a method a test that verifies designs against their models, or runs benches.
 *
 * <pre>
 * &#64;DesignTest(value = Adder.class, with = Simulator.ICARUS)
 * void adds() {}
 *
 * &#64;DesignTest(with = Simulator.GHDL)
 * void addsWideNumbers(Verifier verifier) {
 *   verifier.check(new Adder(128));
 * }
 * </pre>
 *
 * <p>A failure shows a text waveform, and leaves a VCD file and a vector file in {@code
 * target/espalier/<class>/<method>}. The JUnit configuration parameter {@code
 * espalier.failureFolder} replaces {@code target/espalier}. If {@code espalier.coverageFolder} is
 * set, each run writes its coverage there.
 */
@Documented
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Test
@ExtendWith(DesignTestExtension.class)
public @interface DesignTest {
  /** Designs to verify with their default parameters, before the method's body runs. */
  Class<? extends Design>[] value() default {};

  /** The simulators that must run; by default, those that are installed. */
  Simulator[] with() default {};

  /** As {@link espalier.toolkit.Verify#cycles}; 0 keeps its default. */
  long cycles() default 0;

  /** As {@link espalier.toolkit.Verify#seed}. */
  long seed() default 1;
}
