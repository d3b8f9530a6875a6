package espalier.toolkit.drivers;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Port;
import espalier.library.bus.Apb;
import espalier.library.bus.AxiLite;
import espalier.library.bus.Bus;
import espalier.library.bus.Wishbone;
import espalier.toolkit.Bench;

/** Checks what users give to drivers. */
final class Ends {
  private Ends() {}

  /** The problem is said of the bundle to which the port belongs. */
  static void requireInput(Port<?> port, boolean isInput, String problem) {
    if (port.isInput() != isInput) {
      String path = port.toString();
      int dot = path.lastIndexOf('.');
      throw error((dot < 0 ? path : path.substring(0, dot)) + " " + problem);
    }
  }

  /** The bench on the clock to which a bus belongs. */
  static Bench onClockOf(Bench bench, Bus bus) {
    if (bus instanceof AxiLite axi) {
      return bench.onClockOf(axi.awvalid(), axi.bvalid(), axi.arvalid(), axi.rvalid());
    } else if (bus instanceof Apb apb) {
      return bench.onClockOf(apb.psel(), apb.penable(), apb.pready());
    }
    Wishbone wishbone = (Wishbone) bus;
    return bench.onClockOf(wishbone.stb(), wishbone.ack());
  }

  /** A port that the manager drives. */
  static Port<?> request(Bus bus) {
    return bus instanceof AxiLite axi
        ? axi.awvalid()
        : bus instanceof Apb apb ? apb.psel() : ((Wishbone) bus).cyc();
  }

  /** On a bus of 32 bits, an int such as 0x80000000 stands for its bits. */
  static long address(Bus bus, long address) {
    int bits = bus.addressBits();
    if (bits == Integer.SIZE && address == (int) address) {
      return Integer.toUnsignedLong((int) address);
    } else if (bits < Long.SIZE && address >>> bits != 0) {
      throw error(
          "the address "
              + hex(address)
              + " does not fit the bus's "
              + bits
              + " bits; use a lower one");
    }
    return address;
  }

  static long aligned(Bus bus, long address) {
    int lanes = bus.dataBits() / 8;
    if ((address & (lanes - 1)) != 0) {
      throw error(
          ("the address " + hex(address) + " is inside a word; use a multiple of " + lanes)
              + ", and choose bytes with strobes");
    }
    return address(bus, address);
  }

  /** The bits of a number that fits a word, as unsigned or in two's complement. */
  static long word(Bus bus, long data) {
    int spare = Long.SIZE - bus.dataBits();
    long bits = data << spare >>> spare;
    if (bits != data && data << spare >> spare != data) {
      throw error(
          hex(data) + " does not fit the bus's " + bus.dataBits() + " bits of data; mask it");
    }
    return bits;
  }

  static int allStrobes(Bus bus) {
    return (1 << (bus.dataBits() / 8)) - 1;
  }

  static String hex(long number) {
    return "0x" + Long.toHexString(number);
  }
}
