/** The {@code hdl-gen} command. */
@NullMarked
package espalier.cli;

import org.jspecify.annotations.NullMarked;
