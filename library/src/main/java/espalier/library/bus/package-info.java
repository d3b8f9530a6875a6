/**
 * Standard buses, as bundles among the ports of a component.
 *
 * <p>{@link espalier.library.bus.AxiLite}, {@link espalier.library.bus.Apb} and {@link
 * espalier.library.bus.Wishbone} are each a {@link espalier.library.bus.Bus} of reads and writes.
 * {@link espalier.library.bus.AxiStream} carries packets of bytes, to and from a {@link
 * espalier.library.Stream}.
 */
@NullMarked
package espalier.library.bus;

import org.jspecify.annotations.NullMarked;
