/** How large and how deep a design is, and why: see {@link espalier.report.Report}. */
@NullMarked
package espalier.report;

import org.jspecify.annotations.NullMarked;
