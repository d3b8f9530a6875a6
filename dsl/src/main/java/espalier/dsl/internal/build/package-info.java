/** The untyped layer under the signal classes: nets, and the module that they are built in. */
@NullMarked
package espalier.dsl.internal.build;

import org.jspecify.annotations.NullMarked;
