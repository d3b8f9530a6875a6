/** Reads users' records and classes by reflection: their parts, names and descriptions. */
@NullMarked
package espalier.dsl.internal.records;

import org.jspecify.annotations.NullMarked;
