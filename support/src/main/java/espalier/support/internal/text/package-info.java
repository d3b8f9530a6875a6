/** Words messages: shortens users' text, makes it harmless, and suggests what was meant. */
@NullMarked
package espalier.support.internal.text;

import org.jspecify.annotations.NullMarked;
