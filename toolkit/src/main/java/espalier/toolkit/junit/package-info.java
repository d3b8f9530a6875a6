/**
 * Verifies designs from JUnit Jupiter; start at {@link espalier.toolkit.junit.DesignTest}. Only
 * this package needs JUnit on the class path.
 */
@NullMarked
package espalier.toolkit.junit;

import org.jspecify.annotations.NullMarked;
