/** Benchmarks that measure Espalier beside its peers in one run. They are not released. */
@NullMarked
package espalier.bench;

import org.jspecify.annotations.NullMarked;
