package espalier.simtests;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Random RV32I programs. Register 31 is theirs, and random instructions never write it. */
final class RiscVPrograms {
  static final int ECALL = 0x73;
  static final int EBREAK = 0x100073;

  private static final int OWN = 31;
  private static final int DATA_WORDS = 8;
  private static final int[] OPCODES = {
    0x03, 0x0F, 0x13, 0x17, 0x23, 0x33, 0x37, 0x63, 0x67, 0x6F, 0x73
  };
  private static final int[] EDGES = {0, 1, -1, 31, 32, Integer.MIN_VALUE, Integer.MAX_VALUE};

  private final RandomGenerator random;
  private final List<Integer> words = new ArrayList<>();

  private RiscVPrograms(long seed) {
    this.random = new SplittableRandom(seed);
  }

  /**
   * Blocks of legal instructions that fit 1,024 words and only jump forward. It then loads all its
   * data, which shows every store, and starts again.
   */
  static List<Integer> legal(long seed) {
    RiscVPrograms program = new RiscVPrograms(seed);
    program.load(OWN, 4096 - 4 * DATA_WORDS / 2);
    while (program.words.size() < 900) {
      program.addBlock();
    }
    for (int word = 0; word < DATA_WORDS; word++) {
      program.words.add(immediate(0x03, 1, 2, OWN, 4 * (word - DATA_WORDS / 2)));
    }
    program.words.add(immediate(0x67, 0, 0, 0, 0));
    return program.words;
  }

  /** After each reset, runs the next of this many words that are almost anything, and stops. */
  static List<Integer> wild(long seed, int count) {
    RiscVPrograms program = new RiscVPrograms(seed);
    program.words.add(immediate(0x13, OWN, 0, OWN, 8));
    program.words.add(immediate(0x67, 0, 0, OWN, 0));
    for (int i = 0; i < count; i++) {
      program.words.add(program.wildWord());
      program.words.add(0);
    }
    return program.words;
  }

  private int wildWord() {
    int word = (random.nextInt() & ~0xFFF) | random.nextInt(OWN) << 7 | any(OPCODES);
    word = random.nextInt(3) == 0 ? word & ~0xBE000000 : word;
    word = random.nextInt(40) == 0 ? any(ECALL, EBREAK) : word;
    // A store must not land on the two words that pick the next case.
    word |= (word & 0x7F) == 0x23 ? 1 << 30 : 0;
    return random.nextInt(8) == 0 ? word ^ 1 << any(0, 1, 2, 3, 4, 5, 6, 20, 25) : word;
  }

  private void addBlock() {
    switch (random.nextInt(10)) {
      case 0 -> load(register(), random.nextBoolean() ? random.nextInt() : any(EDGES));
      case 1 -> {
        int funct3 = any(0, 1, 2, 4, 5);
        words.add(immediate(0x03, register(), funct3, base(), offset(funct3 & 3)));
      }
      case 2 -> {
        int size = any(0, 1, 2);
        int base = base();
        // From x0, only a negative offset, which reaches the GPIO, spares the program.
        int at = base == 0 ? -4 : offset(size);
        words.add(immediate(0x23, at & 31, size, base, (at & ~31) | register()));
      }
      case 3, 4 -> addJump();
      case 5 -> words.add(random.nextInt(4) == 0 ? any(0x0FF0000F, ECALL, EBREAK) : upper());
      default -> words.add(arithmetic());
    }
  }

  private void addJump() {
    int skipped = random.nextInt(4);
    int distance = 4 * skipped + 4;
    switch (random.nextInt(5)) {
      case 0 -> words.add(distance << 20 | register() << 7 | 0x6F);
      case 1 -> {
        int link = 1 + random.nextInt(7);
        words.add(link << 7 | 0x17);
        words.add(immediate(0x67, register(), 0, link, 4 + distance + any(0, 1)));
      }
      default ->
          words.add(immediate(0x63, distance, any(0, 1, 4, 5, 6, 7), register(), register()));
    }
    for (int i = 0; i < skipped; i++) {
      words.add(arithmetic());
    }
  }

  private int arithmetic() {
    int funct3 = random.nextInt(8);
    int variant = funct3 == 0 || funct3 == 5 ? any(0, 0x400) : 0;
    if (random.nextBoolean()) {
      return immediate(0x33, register(), funct3, register(), variant | register());
    }
    boolean shifts = funct3 == 1 || funct3 == 5;
    int operand = shifts ? variant | random.nextInt(32) : any(random.nextInt(), any(EDGES));
    return immediate(0x13, register(), funct3, register(), operand);
  }

  private int upper() {
    return (random.nextInt() & ~0xFFF) | register() << 7 | any(0x17, 0x37);
  }

  private void load(int register, int value) {
    words.add(((value + 0x800) & ~0xFFF) | register << 7 | 0x37);
    words.add(immediate(0x13, register, 0, register, value));
  }

  /** The I format; the others put their fields in the same places. */
  private static int immediate(int opcode, int rd, int funct3, int rs1, int operand) {
    return operand << 20 | rs1 << 15 | funct3 << 12 | rd << 7 | opcode;
  }

  /** Mostly one of a few, so that results are used again. */
  private int register() {
    return random.nextInt(random.nextInt(4) == 0 ? OWN : 8);
  }

  private int base() {
    return random.nextInt(6) == 0 ? 0 : OWN;
  }

  /** Aligned, and into the data or just past the end of the RAM. */
  private int offset(int sizeLog) {
    return random.nextInt(-2 * DATA_WORDS, 3 * DATA_WORDS) >> sizeLog << sizeLog;
  }

  private int any(int... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
