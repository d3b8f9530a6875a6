/**
 * Declare, then drive: records the sets under each when and switch, and turns them into muxes and
 * choices.
 */
@NullMarked
package espalier.dsl.internal.conditions;

import org.jspecify.annotations.NullMarked;
