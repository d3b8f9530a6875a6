/** Gives the module below this one the exception that users catch. */
@NullMarked
package espalier.netlist.internal.faults;

import org.jspecify.annotations.NullMarked;
