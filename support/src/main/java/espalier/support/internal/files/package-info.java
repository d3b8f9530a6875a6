/** Reads users' text in any encoding, and writes files whole or not at all. */
@NullMarked
package espalier.support.internal.files;

import org.jspecify.annotations.NullMarked;
