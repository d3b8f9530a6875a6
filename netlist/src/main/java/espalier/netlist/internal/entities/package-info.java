/** The VHDL types of black boxes, which the importer reads and the VHDL back end prints. */
@NullMarked
package espalier.netlist.internal.entities;

import org.jspecify.annotations.NullMarked;
