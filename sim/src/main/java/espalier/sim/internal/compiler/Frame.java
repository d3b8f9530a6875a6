package espalier.sim.internal.compiler;

/**
 * Gives slots to the values that one program keeps in the state: those of the whole design, or
 * those of a unit, counted from its start. A memory's slot is that of its first word.
 */
interface Frame {
  /** The first slot of every frame, which each write to a memory sets. See {@link Units}. */
  int AWAKE = 0;

  /** The slot from which a node is loaded, or {@link Operations#NONE} if it is to be computed. */
  int slot(int node);
}
