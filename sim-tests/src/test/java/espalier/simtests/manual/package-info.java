/** Holds the README and the pages in docs to the code; docs/architecture.md has the rules. */
package espalier.simtests.manual;
