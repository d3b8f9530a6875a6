/**
 * Tells waveforms and reports what the HDL calls each signal, and shows them nothing else of it.
 */
@NullMarked
package espalier.backend.internal.signals;

import org.jspecify.annotations.NullMarked;
