package espalier.dsl.internal.build;

/**
 * New bits for a part of one signal of a register or a wire.
 *
 * @param leaf the signal's position among those of the whole
 * @param low the lowest bit that it replaces
 * @param enable whether it does so: one bit for all, or one for each
 */
public record Piece(int leaf, int low, Net value, Net enable) {
  /** Whether the bits that it replaces are known while the design is built. */
  public boolean isFixed() {
    return enable.isAllOnes();
  }
}
