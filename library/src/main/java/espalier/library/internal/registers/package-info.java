/** What register maps and interconnects say of themselves, for headers and tables. */
@NullMarked
package espalier.library.internal.registers;

import org.jspecify.annotations.NullMarked;
