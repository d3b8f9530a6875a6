package espalier.toolkit.internal.verify;

import espalier.toolkit.Simulator;

/**
 * How one simulator fared on one language.
 *
 * @param headline a few words, such as {@code FAILED in cycle 3}
 * @param details any further lines
 * @param fails whether the run fails for it, as it does when one that was asked for did not run
 */
public record Outcome(
    Simulator simulator,
    String name,
    Status status,
    boolean fails,
    String headline,
    String details) {}
