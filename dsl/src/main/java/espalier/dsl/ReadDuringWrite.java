package espalier.dsl;

/**
 * What a synchronous read gives when the same clock edge writes its word. A write on another clock
 * at the same instant has no defined order in hardware.
 */
public enum ReadDuringWrite {
  /** The word as it was before the write: read first. */
  OLD_DATA,
  /** The word as it is after the write: write first. */
  NEW_DATA
}
