/**
 * The jobs that are done to a whole design: {@link espalier.toolkit.Verify} simulates its HDL
 * against its model, and {@link espalier.toolkit.Prove} shows it equal to another circuit.
 */
@NullMarked
package espalier.toolkit;

import org.jspecify.annotations.NullMarked;
