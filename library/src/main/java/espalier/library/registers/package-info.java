/**
 * Registers that software reads and writes over a bus: a {@link
 * espalier.library.registers.RegisterMap} of {@link espalier.library.registers.Register}s, each
 * with its fields.
 */
@NullMarked
package espalier.library.registers;

import org.jspecify.annotations.NullMarked;
