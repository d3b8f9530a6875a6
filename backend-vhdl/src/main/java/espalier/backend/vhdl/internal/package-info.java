/** Prints VHDL that is valid as 93 and as 2008. Not offered to users. */
@NullMarked
package espalier.backend.vhdl.internal;

import org.jspecify.annotations.NullMarked;
