package espalier.examples;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Data;
import espalier.dsl.EnumSignal;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;

/** The fields of a RISC-V instruction, and what each kind computes. All of it is combinational. */
record Rv32iInstruction(BitVector bits) implements Data {
  enum Opcode {
    LOAD(0b0000011),
    FENCE(0b0001111),
    IMMEDIATE(0b0010011),
    AUIPC(0b0010111),
    STORE(0b0100011),
    REGISTER(0b0110011),
    LUI(0b0110111),
    BRANCH(0b1100011),
    JALR(0b1100111),
    JAL(0b1101111);

    private final int code;

    Opcode(int code) {
      this.code = code;
    }
  }

  /** In the order of their codes in funct3. */
  private enum Operation {
    ADD,
    SHIFT_LEFT,
    LESS,
    LESS_UNSIGNED,
    XOR,
    SHIFT_RIGHT,
    OR,
    AND
  }

  /** In the order of their codes in the low bits of funct3. */
  private enum Size {
    BYTE,
    HALF,
    WORD
  }

  Bit is(Opcode opcode) {
    return bits.slice(6, 0).eq(opcode.code);
  }

  Bit isEcall() {
    return bits.eq(0x00000073);
  }

  Bit isEbreak() {
    return bits.eq(0x00100073);
  }

  Unsigned rd() {
    return bits.slice(11, 7).asUnsigned();
  }

  Unsigned rs1() {
    return bits.slice(19, 15).asUnsigned();
  }

  Unsigned rs2() {
    return bits.slice(24, 20).asUnsigned();
  }

  private BitVector funct3() {
    return bits.slice(14, 12);
  }

  private EnumSignal<Operation> operation() {
    return EnumSignal.type(Operation.class).unpack(funct3());
  }

  private EnumSignal<Size> size() {
    return EnumSignal.type(Size.class).unpack(bits.slice(13, 12)).named("size");
  }

  Unsigned immediate() {
    return signExtend(bits.slice(31, 20));
  }

  Unsigned storeOffset() {
    return signExtend(bits.slice(31, 25), bits.slice(11, 7));
  }

  Unsigned upperImmediate() {
    return bits.and(0xFFFFF000L).asUnsigned();
  }

  Unsigned branchOffset() {
    return signExtend(bits.bit(31), bits.bit(7), bits.slice(30, 25), bits.slice(11, 8), Bit.ZERO);
  }

  Unsigned jumpOffset() {
    return signExtend(bits.bit(31), bits.slice(19, 12), bits.bit(20), bits.slice(30, 21), Bit.ZERO);
  }

  private static Unsigned signExtend(Data... fields) {
    return Vec.of(fields).pack().asSigned().extend(32).asUnsigned();
  }

  /** Whether this is in the base set; ecall and ebreak aside. */
  Bit isLegal() {
    BitVector funct7 = bits.slice(31, 25);
    Bit shiftsRight = operation().is(Operation.SHIFT_RIGHT);
    Bit shifts = shiftsRight.or(operation().is(Operation.SHIFT_LEFT));
    Bit hasVariant = shiftsRight.or(operation().is(Operation.ADD));
    Bit knownVariant = funct7.eq(0).or(funct7.eq(0x20).and(hasVariant));
    return Vec.of(Opcode.values())
        .map(
            opcode ->
                is(opcode)
                    .and(
                        switch (opcode) {
                          case LUI, AUIPC, JAL -> Bit.ONE;
                          case JALR, FENCE -> funct3().eq(0);
                          case BRANCH -> bits.slice(14, 13).ne(1);
                          case LOAD -> funct3().ne(3).and(funct3().lt(6));
                          case STORE -> funct3().lt(3);
                          case IMMEDIATE -> shifts.not().or(knownVariant);
                          case REGISTER -> knownVariant;
                        }))
        .fold(Bit::or);
  }

  /** The result of a register or an immediate instruction. */
  Unsigned compute(Unsigned a, Unsigned b) {
    Bit variant = bits.bit(30);
    Unsigned amount = b.truncate(5);
    return operation()
        .match(
            operation ->
                switch (operation) {
                  case ADD -> variant.and(is(Opcode.REGISTER)).mux(a.sub(b), a.add(b));
                  case SHIFT_LEFT -> a.shiftLeft(amount);
                  case LESS -> a.asSigned().lt(b.asSigned()).asUnsigned().extend(32);
                  case LESS_UNSIGNED -> a.lt(b).asUnsigned().extend(32);
                  case XOR -> a.xor(b);
                  case SHIFT_RIGHT ->
                      variant
                          .and(a.bit(31))
                          .concat(a)
                          .asSigned()
                          .shiftRight(amount)
                          .truncate(32)
                          .asUnsigned();
                  case OR -> a.or(b);
                  case AND -> a.and(b);
                });
  }

  /** Whether a branch is taken. */
  Bit compare(Unsigned a, Unsigned b) {
    Bit less = funct3().bit(1).mux(a.lt(b), a.asSigned().lt(b.asSigned()));
    return funct3().bit(2).mux(less, a.eq(b)).xor(funct3().bit(0));
  }

  /** Whether a load or store may use this byte offset within a word. */
  Bit isAligned(Unsigned offset) {
    return size()
        .match(
            size ->
                switch (size) {
                  case BYTE -> Bit.ONE;
                  case HALF -> offset.bit(0).not();
                  case WORD -> offset.eq(0);
                });
  }

  /** What a load takes from a word. */
  Unsigned loaded(Unsigned word, Unsigned offset) {
    BitVector half = offset.bit(1).mux(word.slice(31, 16), word.slice(15, 0));
    BitVector octet = offset.bit(0).mux(half.slice(15, 8), half.slice(7, 0));
    Bit keepsSign = funct3().bit(2).not();
    return size()
        .match(
            size ->
                switch (size) {
                  case BYTE -> signExtend(keepsSign.and(octet.bit(7)), octet);
                  case HALF -> signExtend(keepsSign.and(half.bit(15)), half);
                  case WORD -> word;
                });
  }

  /** The bytes of a word that a store changes. */
  BitVector storeLanes(Unsigned offset) {
    return size().match(size -> BitVector.of(4, (1 << bytesIn(size)) - 1)).shiftLeft(offset);
  }

  /** The low bytes of a value, repeated so that they stand in whichever lanes a store changes. */
  Unsigned stored(Unsigned value) {
    return size()
        .match(
            size -> Vec.tabulate(4 / bytesIn(size), i -> value.truncate(8 * bytesIn(size))).pack())
        .asUnsigned();
  }

  private static int bytesIn(Size size) {
    return switch (size) {
      case BYTE -> 1;
      case HALF -> 2;
      case WORD -> 4;
    };
  }
}
