package espalier.examples;

import espalier.examples.Rv32i.Trap;
import java.util.Optional;

/** RV32I on Java's ints, without its memory. It shares no decoding with the hardware. */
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

  /** A load or a store; the data of a store stands in its lanes. */
  record Access(boolean stores, int address, int lanes, int data) {}

  private final int[] x = new int[32];
  private int pc;
  private int lastWritten;

  int pc() {
    return pc;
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
  }

  void skip() {
    pc += 4;
  }

  /** What an instruction would ask of the memory, unless it asks nothing or traps. */
  Optional<Access> access(int word) {
    boolean stores = (word & 0x7F) == STORE;
    if ((!stores && (word & 0x7F) != LOAD) || trapOfAccess(word) != Trap.NONE) {
      return Optional.empty();
    }
    int offset = addressOf(word) & 3;
    int lanes = ((1 << sizeOf(word)) - 1) << offset;
    return Optional.of(
        new Access(stores, addressOf(word), lanes, x[word >> 20 & 31] << (8 * offset)));
  }

  /** Runs one instruction, given the word that it loads. One that traps changes nothing. */
  Trap step(int word, int loaded) {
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
      case LOAD ->
          trapOfAccess(word) == Trap.NONE ? finish(rd, pick(word, loaded)) : trapOfAccess(word);
      case STORE -> trapOfAccess(word) == Trap.NONE ? finish(0, 0) : trapOfAccess(word);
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

  private int addressOf(int word) {
    int immediate = word >> 20;
    boolean stores = (word & 0x7F) == STORE;
    return x[word >> 15 & 31] + (stores ? (immediate & ~31) | (word >> 7 & 31) : immediate);
  }

  private static int sizeOf(int word) {
    return 1 << (word >> 12 & 3);
  }

  private Trap trapOfAccess(int word) {
    int funct3 = word >> 12 & 7;
    if ((word & 0x7F) == STORE ? funct3 > 2 : funct3 == 3 || funct3 > 5) {
      return Trap.ILLEGAL;
    }
    return addressOf(word) % sizeOf(word) == 0 ? Trap.NONE : Trap.MISALIGNED;
  }

  /** What a load takes from the word at its address. */
  private int pick(int word, int loaded) {
    int value = loaded >> (8 * (addressOf(word) & 3));
    return switch (word >> 12 & 7) {
      case 0 -> (byte) value;
      case 1 -> (short) value;
      case 4 -> value & 0xFF;
      case 5 -> value & 0xFFFF;
      default -> value;
    };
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
}
