/** Fills a language's templates with a lowered module, and lays the text out in lines. */
@NullMarked
package espalier.backend.internal.print;

import org.jspecify.annotations.NullMarked;
