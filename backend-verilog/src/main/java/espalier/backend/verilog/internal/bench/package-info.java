/** The syntax of test benches. */
@NullMarked
package espalier.backend.verilog.internal.bench;

import org.jspecify.annotations.NullMarked;
