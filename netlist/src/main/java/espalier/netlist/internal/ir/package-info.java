/**
 * The intermediate representation. A {@code Netlist} is one module: a {@code Graph} of nodes, each
 * an {@code Op} whose meaning is in {@code Semantics}.
 */
@NullMarked
package espalier.netlist.internal.ir;

import org.jspecify.annotations.NullMarked;
