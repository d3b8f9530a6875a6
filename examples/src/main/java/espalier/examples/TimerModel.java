package espalier.examples;

import espalier.examples.Rv32iEmulator.Access;
import org.jspecify.annotations.Nullable;

/** The registers of {@link AxiTimer}, without its bus. */
final class TimerModel {
  private boolean enabled;
  private int limit = -1;
  private int count;
  private boolean expired;

  static boolean holds(int offset) {
    return offset < 0x10;
  }

  boolean irq() {
    return expired;
  }

  int read(int offset) {
    return switch (offset & ~3) {
      case 0x0 -> enabled ? 1 : 0;
      case 0x4 -> limit;
      case 0x8 -> count;
      case 0xc -> expired ? 1 : 0;
      default -> 0;
    };
  }

  /** One cycle, in which there may be a store, whose address's low byte is the offset. */
  void tick(@Nullable Access store) {
    boolean expires = enabled && count == limit;
    if (enabled) {
      count = expires ? 0 : count + 1;
    }
    if (store != null) {
      switch (store.address() & 0xFC) {
        case 0x0 -> enabled = (RamModel.merge(read(0x0), store.data(), store.lanes()) & 1) == 1;
        case 0x4 -> limit = RamModel.merge(limit, store.data(), store.lanes());
        case 0xc -> expired &= (store.data() & store.lanes() & 1) == 0;
        default -> {}
      }
    }
    expired |= expires;
  }
}
