/** The syntax of test benches. */
@NullMarked
package espalier.backend.vhdl.internal.bench;

import org.jspecify.annotations.NullMarked;
