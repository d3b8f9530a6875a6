/** Test benches, in whatever language a template group gives the syntax of. */
@NullMarked
package espalier.backend.internal.bench;

import org.jspecify.annotations.NullMarked;
