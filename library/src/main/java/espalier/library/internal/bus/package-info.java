/** One plain form of reads and writes, each bus's way to and from it, and the parts built on it. */
@NullMarked
package espalier.library.internal.bus;

import org.jspecify.annotations.NullMarked;
