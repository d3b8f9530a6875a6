package espalier.examples;

import espalier.examples.Rv32i.Trap;
import java.util.Map;

/** RV32I on Java's ints and an array of bytes. It shares no decoding with the hardware. */
final class Rv32iEmulator {
  private static final int LOAD = 0x03;
  private static final int FENCE = 0x0F;
  private static final int IMMEDIATE = 0x13;
  private static final int AUIPC = 0x17;
  private static final int STORE = 0x23;
  private static final int REGISTER = 0x33;
  private static final int LUI = 0x37;
  private static final int BRANCH = 0x63;
  private static final int JALR = 0x67;
  private static final int JAL = 0x6F;

  /** The number of bytes that each legal funct3 of a load reads. */
  private static final Map<Integer, Integer> LOAD_SIZES = Map.of(0, 1, 1, 2, 2, 4, 4, 1, 5, 2);

  private final byte[] ram;
  private final int[] x = new int[32];
  private int pc;
  private int gpioOut;
  private int lastWritten;

  Rv32iEmulator(int words, Iterable<Integer> image) {
    ram = new byte[4 * words];
    int address = 0;
    for (int word : image) {
      write(address, 4, word);
      address += 4;
    }
  }

  int pc() {
    return pc;
  }

  int gpioOut() {
    return gpioOut;
  }

  int register(int number) {
    return x[number];
  }

  /** The register that the last step wrote, or 0. */
  int lastWritten() {
    return lastWritten;
  }

  void reset() {
    pc = 0;
    gpioOut = 0;
  }

  void skip() {
    pc += 4;
  }

  /** Whether the next step is a load that does not trap. */
  boolean isAboutToLoad() {
    int word = read(pc, 4);
    Integer size = LOAD_SIZES.get(word >> 12 & 7);
    return (word & 0x7F) == LOAD && size != null && (x[word >> 15 & 31] + (word >> 20)) % size == 0;
  }

  /** Runs one instruction. One that traps changes nothing. */
  Trap step(int gpioIn) {
    int word = read(pc, 4);
    int rd = word >> 7 & 31;
    int funct3 = word >> 12 & 7;
    int funct7 = word >>> 25;
    int a = x[word >> 15 & 31];
    int b = x[word >> 20 & 31];
    int immediate = word >> 20;
    return switch (word & 0x7F) {
      case LUI -> finish(rd, word & ~0xFFF);
      case AUIPC -> finish(rd, pc + (word & ~0xFFF));
      case JAL -> jump(rd, pc + jumpOffset(word));
      case JALR -> funct3 == 0 ? jump(rd, (a + immediate) & ~1) : Trap.ILLEGAL;
      case BRANCH -> branch(funct3, a, b, pc + branchOffset(word));
      case LOAD -> load(rd, funct3, a + immediate, gpioIn);
      case STORE -> store(funct3, a + ((immediate & ~31) | rd), b);
      case IMMEDIATE -> compute(rd, funct3 == 1 || funct3 == 5 ? funct7 : 0, funct3, a, immediate);
      case REGISTER -> compute(rd, funct7, funct3, a, b);
      case FENCE -> funct3 == 0 ? finish(0, 0) : Trap.ILLEGAL;
      default -> word == 0x73 ? Trap.ECALL : word == 0x100073 ? Trap.EBREAK : Trap.ILLEGAL;
    };
  }

  private static int jumpOffset(int word) {
    return (word >> 31 << 20) | (word & 0xFF000) | (word >> 9 & 0x800) | (word >> 20 & 0x7FE);
  }

  private static int branchOffset(int word) {
    return (word >> 31 << 12) | (word << 4 & 0x800) | (word >> 20 & 0x7E0) | (word >> 7 & 0x1E);
  }

  /** Java's shifts, like RISC-V's, use the low five bits of the amount. */
  private Trap compute(int rd, int funct7, int funct3, int a, int b) {
    return switch (funct7 << 4 | funct3) {
      case 0x000 -> finish(rd, a + b);
      case 0x200 -> finish(rd, a - b);
      case 0x001 -> finish(rd, a << b);
      case 0x002 -> finish(rd, a < b ? 1 : 0);
      case 0x003 -> finish(rd, Integer.compareUnsigned(a, b) < 0 ? 1 : 0);
      case 0x004 -> finish(rd, a ^ b);
      case 0x005 -> finish(rd, a >>> b);
      case 0x205 -> finish(rd, a >> b);
      case 0x006 -> finish(rd, a | b);
      case 0x007 -> finish(rd, a & b);
      default -> Trap.ILLEGAL;
    };
  }

  private Trap branch(int funct3, int a, int b, int target) {
    return switch (funct3) {
      case 0 -> jumpIf(a == b, target);
      case 1 -> jumpIf(a != b, target);
      case 4 -> jumpIf(a < b, target);
      case 5 -> jumpIf(a >= b, target);
      case 6 -> jumpIf(Integer.compareUnsigned(a, b) < 0, target);
      case 7 -> jumpIf(Integer.compareUnsigned(a, b) >= 0, target);
      default -> Trap.ILLEGAL;
    };
  }

  private Trap load(int rd, int funct3, int address, int gpioIn) {
    Integer size = LOAD_SIZES.get(funct3);
    if (size == null) {
      return Trap.ILLEGAL;
    }
    if (address % size != 0) {
      return Trap.MISALIGNED;
    }
    int value = address >= 0 ? read(address, size) : address % 4 == 0 ? gpioIn : 0;
    return finish(rd, funct3 == 0 ? (byte) value : funct3 == 1 ? (short) value : value);
  }

  private Trap store(int funct3, int address, int value) {
    if (funct3 > 2) {
      return Trap.ILLEGAL;
    }
    int size = 1 << funct3;
    if (address % size != 0) {
      return Trap.MISALIGNED;
    }
    if (address < 0) {
      gpioOut = value & 0xFF;
    }
    write(address, size, value);
    return finish(0, 0);
  }

  private Trap jumpIf(boolean taken, int target) {
    return taken ? jump(0, target) : finish(0, 0);
  }

  private Trap jump(int rd, int target) {
    if (target % 4 != 0) {
      return Trap.MISALIGNED;
    }
    finish(rd, pc + 4);
    pc = target;
    return Trap.NONE;
  }

  private Trap finish(int rd, int value) {
    x[rd] = rd == 0 ? 0 : value;
    lastWritten = rd;
    pc += 4;
    return Trap.NONE;
  }

  private boolean isInRam(int address) {
    return address >= 0 && address < ram.length;
  }

  private int read(int address, int size) {
    int value = 0;
    for (int i = 0; i < size && isInRam(address); i++) {
      value |= Byte.toUnsignedInt(ram[address + i]) << (8 * i);
    }
    return value;
  }

  private void write(int address, int size, int value) {
    for (int i = 0; i < size && isInRam(address); i++) {
      ram[address + i] = (byte) (value >> (8 * i));
    }
  }
}
