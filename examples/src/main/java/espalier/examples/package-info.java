/**
 * The designs that {@code hdl-gen} knows by name, listed in {@link espalier.examples.Examples}.
 * Each is an ordinary user of the public API, with a plain-Java model.
 */
@NullMarked
package espalier.examples;

import org.jspecify.annotations.NullMarked;
