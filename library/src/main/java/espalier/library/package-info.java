/**
 * Reusable circuits, written with the public DSL alone.
 *
 * <p>{@link espalier.library.Stream} carries data under a ready/valid handshake, and has the
 * buffers, FIFOs and arbiter. {@link espalier.library.Synchronisers} and {@link
 * espalier.library.Gray} take signals from one clock to another.
 *
 * <p>{@link espalier.library.PrefixNetwork} chooses between size and depth for a scan, and for the
 * {@link espalier.library.Adders}, {@link espalier.library.Compressors} and {@link
 * espalier.library.PriorityEncoder} built on one. {@link espalier.library.SortingNetwork} sorts and
 * selects.
 *
 * <p>{@link espalier.library.bus} has the standard buses, {@link espalier.library.registers} makes
 * peripherals on them, and {@link espalier.library.Temporal} states properties over several cycles.
 *
 * <p>Misuse is reported at the line that called the library.
 */
@NullMarked
package espalier.library;

import org.jspecify.annotations.NullMarked;
