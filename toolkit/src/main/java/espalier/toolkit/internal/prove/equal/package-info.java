/** Proves two circuits equal, as Verilog. */
@NullMarked
package espalier.toolkit.internal.prove.equal;

import org.jspecify.annotations.NullMarked;
