/** What the toolkit's jobs share. Not for users. */
@NullMarked
package espalier.toolkit.internal;

import org.jspecify.annotations.NullMarked;
