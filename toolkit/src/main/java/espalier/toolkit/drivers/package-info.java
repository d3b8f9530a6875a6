/**
 * A {@link espalier.toolkit.Bench}'s ends of the library's buses and streams: {@link
 * espalier.toolkit.drivers.BusManager} and {@link espalier.toolkit.drivers.BusMemory}, {@link
 * espalier.toolkit.drivers.Sender} and {@link espalier.toolkit.drivers.Receiver}. They act at the
 * edges of the clock to which their ports belong, and need no process of their own.
 */
@NullMarked
package espalier.toolkit.drivers;

import org.jspecify.annotations.NullMarked;
