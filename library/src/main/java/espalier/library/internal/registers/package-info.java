/** What a register map says of itself, for the tools that write its header and its table. */
@NullMarked
package espalier.library.internal.registers;

import org.jspecify.annotations.NullMarked;
