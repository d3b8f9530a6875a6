/**
 * The engines that run a flattened design. {@link espalier.sim.internal.Engines} makes them; each
 * is the rules of a cycle around a {@link espalier.sim.internal.Core}, which holds the values.
 */
@NullMarked
package espalier.sim.internal;

import org.jspecify.annotations.NullMarked;
