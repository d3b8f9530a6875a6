/** Raises the exception that users catch, which belongs to a module above this one. */
@NullMarked
package espalier.support.internal.faults;

import org.jspecify.annotations.NullMarked;
