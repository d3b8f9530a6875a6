/**
 * One class for each command, and the loading of designs. Commands declare their options through
 * picocli's programmatic API, which starts sooner than its annotations. Not offered to users.
 */
@NullMarked
package espalier.cli.internal;

import org.jspecify.annotations.NullMarked;
