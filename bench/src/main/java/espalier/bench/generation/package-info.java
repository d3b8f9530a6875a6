/** How long generation takes: beside Chisel and Clash, as designs grow, and after a save. */
@NullMarked
package espalier.bench.generation;

import org.jspecify.annotations.NullMarked;
