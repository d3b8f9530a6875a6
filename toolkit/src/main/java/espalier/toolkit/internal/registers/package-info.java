/** Writes a design's register maps for software and for people: a C header and a Markdown table. */
@NullMarked
package espalier.toolkit.internal.registers;

import org.jspecify.annotations.NullMarked;
