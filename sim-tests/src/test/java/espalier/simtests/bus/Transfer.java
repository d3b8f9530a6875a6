package espalier.simtests.bus;

/** A read or a write of 32 bits as one end of a bus saw it, with an AXI response. */
record Transfer(boolean write, long address, long data, int lanes, int protection, int response) {
  static final int OKAY = 0;
  static final int SLVERR = 2;
  static final int DECERR = 3;

  static Transfer write(long address, long data, int lanes) {
    return new Transfer(true, address, data, lanes, 0, OKAY);
  }

  static Transfer read(long address) {
    return new Transfer(false, address, 0, 0xF, 0, OKAY);
  }

  Transfer answered(long readData, int with) {
    return new Transfer(write, address, write ? data : readData, lanes, protection, with);
  }

  /** A word after this write. */
  long appliedTo(long old) {
    long mask = 0;
    for (int lane = 0; lane < 4; lane++) {
      mask |= (lanes >> lane & 1) * (0xFFL << (8 * lane));
    }
    return (old & ~mask) | (data & mask);
  }
}
