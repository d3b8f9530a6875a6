/**
 * Runs a bench's processes one at a time beside an engine, and tells what they did if one fails.
 */
@NullMarked
package espalier.sim.internal.bench;

import org.jspecify.annotations.NullMarked;
