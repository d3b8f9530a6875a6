/** Tests of benches and coverage that run outside tools or use the examples. */
package espalier.simtests.benches;
