/**
 * Reads the stack and bytecode for the user's line and variable. {@code Frames} alone decides
 * whether a frame is the user's.
 */
@NullMarked
package espalier.dsl.internal.trace;

import org.jspecify.annotations.NullMarked;
