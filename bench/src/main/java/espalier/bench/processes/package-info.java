/** What the waiting processes of a bench cost. */
@NullMarked
package espalier.bench.processes;

import org.jspecify.annotations.NullMarked;
