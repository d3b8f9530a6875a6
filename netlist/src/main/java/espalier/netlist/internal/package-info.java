/**
 * The intermediate representation. A {@link espalier.netlist.internal.Netlist} is one module: a
 * {@link espalier.netlist.internal.Graph} of nodes, each an {@link espalier.netlist.internal.Op}.
 * Not offered to users.
 */
@NullMarked
package espalier.netlist.internal;

import org.jspecify.annotations.NullMarked;
