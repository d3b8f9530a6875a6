/** Decides which files a design is written as, and which existing ones they may replace. */
@NullMarked
package espalier.toolkit.internal.generate;

import org.jspecify.annotations.NullMarked;
