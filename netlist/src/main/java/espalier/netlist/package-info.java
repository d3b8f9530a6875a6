/**
 * {@link espalier.netlist.BV}, the concrete bit-vector value on which the meaning of every operator
 * is written, and {@link espalier.netlist.EspalierException}, by which all modules refuse bad
 * input.
 */
@NullMarked
package espalier.netlist;

import org.jspecify.annotations.NullMarked;
