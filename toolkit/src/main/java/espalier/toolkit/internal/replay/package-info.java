/** Runs a bench, records what it does, and hands the recording to those who replay or save it. */
@NullMarked
package espalier.toolkit.internal.replay;

import org.jspecify.annotations.NullMarked;
