package espalier.sim.internal.bench;

import java.util.random.RandomGenerator;

/** All that the processes of one run share. */
public record Stage(Time time, Scheduler scheduler, TypedPorts ports, RandomGenerator random) {}
