/** The way by which other modules elaborate a design and run its models. */
@NullMarked
package espalier.dsl.internal.bridge;

import org.jspecify.annotations.NullMarked;
