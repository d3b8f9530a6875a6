/** Shows the values of ports in the reports of verifications and proofs. */
@NullMarked
package espalier.toolkit.internal.values;

import org.jspecify.annotations.NullMarked;
