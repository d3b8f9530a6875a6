/** Settles the assertions and covers of one design, under its assumptions. */
@NullMarked
package espalier.toolkit.internal.prove.claims;

import org.jspecify.annotations.NullMarked;
