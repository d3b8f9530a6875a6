package espalier.examples;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.EnumReg;
import espalier.dsl.EnumSignal;
import espalier.dsl.HexFile;
import espalier.dsl.Memory;
import espalier.dsl.MemoryImage;
import espalier.dsl.ReadDuringWrite;
import espalier.dsl.Reg;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.Wire;
import espalier.examples.Rv32i.Trap;
import espalier.examples.Rv32iInstruction.Opcode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;

/**
 * The processor of {@link Rv32i} and {@link Soc}, without its memory. It expects each word in the
 * cycle after it asks; for a slower memory, disable its clock until then.
 *
 * @param trap why it has stopped, if it has
 * @param trace the instruction that finished in the last cycle
 */
record Rv32iCore(EnumSignal<Trap> trap, Rv32iCore.Trace trace) {
  static final Type<Unsigned> WORD = Unsigned.type(32);

  private enum Phase {
    FETCH,
    DECODE,
    EXECUTE,
    LOAD,
    TRAPPED
  }

  /** An instruction that has just finished; {@code rd} is 0 if it changed no register. */
  record Trace(Bit valid, Unsigned pc, Unsigned rd, Unsigned value) implements Data {}

  /**
   * What the core asks of its memory in one cycle: a fetch at {@code pc}, or a load or a store at
   * {@code address}. The word of a load is not used unless the instruction {@code proceeds}.
   */
  record Access(
      Bit fetches,
      Unsigned pc,
      Bit loads,
      Bit stores,
      Bit proceeds,
      Unsigned address,
      BitVector lanes,
      Unsigned data) {}

  /** What the memory gives for a fetch, and for a load, of the cycle before. */
  record Words(Unsigned fetched, Unsigned loaded) {}

  static Rv32iCore build(Clock clock, Bit hold, Function<Access, Words> memory) {
    Circuit c = clock.circuit();
    Memory<Unsigned> registers = c.memory(32, WORD);
    EnumReg<Phase> phase = clock.reg(Phase.FETCH);
    EnumReg<Trap> trap = clock.reg(Trap.NONE);
    Reg<Unsigned> pc = clock.reg(Unsigned.of(32, 0));
    Bit fetching = phase.is(Phase.FETCH);
    Bit decoding = phase.is(Phase.DECODE);
    Bit executing = phase.is(Phase.EXECUTE);
    Bit loading = phase.is(Phase.LOAD);

    // Decode: the memory gives the instruction, whose operands are read at once.
    Wire<Unsigned> code = c.wire(WORD);
    Rv32iInstruction fetched = new Rv32iInstruction(code.get().pack());
    Rv32iInstruction instruction = clock.delay(decoding, fetched);
    Bit legal = clock.delay(decoding, fetched.isLegal());
    Unsigned a = registers.read(clock, decoding, fetched.rs1(), ReadDuringWrite.OLD_DATA);
    Unsigned b = registers.read(clock, decoding, fetched.rs2(), ReadDuringWrite.OLD_DATA);

    // Execute: where the instruction reaches, and whether it may.
    Bit load = instruction.is(Opcode.LOAD);
    Bit store = instruction.is(Opcode.STORE);
    Bit branch = instruction.is(Opcode.BRANCH);
    Bit jalr = instruction.is(Opcode.JALR);
    Bit jump = instruction.is(Opcode.JAL).or(jalr);
    Unsigned immediate = instruction.immediate();
    Unsigned displacement = store.mux(instruction.storeOffset(), immediate);
    Unsigned address = a.add(displacement);
    Unsigned offset = address.truncate(2);
    Unsigned following = pc.get().add(4);
    Unsigned branchOffset = instruction.branchOffset();
    Unsigned jumpOffset = instruction.jumpOffset();
    Unsigned distance = branch.mux(branchOffset, jumpOffset);
    Unsigned target = jalr.mux(address.and(0xFFFFFFFEL), pc.get().add(distance));
    Bit conditionHolds = instruction.compare(a, b);
    Bit taken = jump.or(branch.and(conditionHolds));
    Bit aligned = instruction.isAligned(offset);
    Bit badAccess = load.or(store).and(aligned.not());

    Wire<EnumSignal<Trap>> raised = c.wire(EnumSignal.of(Trap.NONE));
    c.when(instruction.isEcall(), () -> raised.set(EnumSignal.of(Trap.ECALL)))
        .elseWhen(instruction.isEbreak(), () -> raised.set(EnumSignal.of(Trap.EBREAK)))
        .elseWhen(legal.not(), () -> raised.set(EnumSignal.of(Trap.ILLEGAL)))
        .elseWhen(
            badAccess.or(taken.and(target.bit(1))),
            () -> raised.set(EnumSignal.of(Trap.MISALIGNED)));
    Bit proceeds = raised.get().is(Trap.NONE);

    // A reset does not reach memories, so it must keep an instruction from finishing.
    Bit running = clock.inReset().not();
    Bit stores = running.and(executing).and(store).and(legal).and(badAccess.not());
    BitVector storeLanes = instruction.storeLanes(offset);
    Unsigned storeWord = instruction.stored(b);
    Words words =
        memory.apply(
            new Access(
                fetching,
                pc.get(),
                executing.and(load),
                stores,
                proceeds,
                address,
                storeLanes,
                storeWord));
    code.set(words.fetched());

    Bit twoRegisters = instruction.is(Opcode.REGISTER);
    Unsigned operand = twoRegisters.mux(b, immediate);
    Unsigned upper = instruction.upperImmediate();
    Wire<Unsigned> result = c.wire(instruction.compute(a, operand));
    c.when(load, () -> result.set(instruction.loaded(words.loaded(), offset)))
        .elseWhen(jump, () -> result.set(following))
        .elseWhen(instruction.is(Opcode.LUI), () -> result.set(upper))
        .elseWhen(instruction.is(Opcode.AUIPC), () -> result.set(pc.get().add(upper)));

    Bit retires = running.and(loading.or(executing.and(proceeds).and(load.not())));
    Bit hasResult = store.or(branch).or(instruction.is(Opcode.FENCE)).not();
    Unsigned rd = hasResult.mux(instruction.rd(), Unsigned.of(5, 0));
    registers.write(clock, retires.and(rd.ne(0)), rd, result.get());

    Bit resumes = trap.is(Trap.ECALL).or(trap.is(Trap.EBREAK)).and(hold.not());
    c.switchOn(
        phase.get(),
        now -> {
          switch (now) {
            case FETCH -> phase.set(Phase.DECODE);
            case DECODE -> phase.set(Phase.EXECUTE);
            case EXECUTE -> {
              trap.set(raised.get());
              c.when(proceeds.not(), () -> phase.set(Phase.TRAPPED))
                  .elseWhen(load, () -> phase.set(Phase.LOAD))
                  .otherwise(
                      () -> {
                        pc.set(taken.mux(target, following));
                        phase.set(Phase.FETCH);
                      });
            }
            case LOAD -> {
              pc.set(following);
              phase.set(Phase.FETCH);
            }
            case TRAPPED ->
                c.when(
                    resumes,
                    () -> {
                      trap.set(Trap.NONE);
                      pc.set(following);
                      phase.set(Phase.FETCH);
                    });
          }
        });

    Trace trace = clock.delay(new Trace(retires, pc.get(), rd, result.get()));
    return new Rv32iCore(trap.get(), trace);
  }

  static Unsigned wordIndex(Unsigned address) {
    return address.slice(31, 2).asUnsigned();
  }

  /** The words of a file, or if its name is empty those of a built-in program. */
  static Vec<Unsigned> image(Path program, String builtIn) {
    if (!program.toString().isEmpty()) {
      return MemoryImage.read(program, 0, ByteOrder.LITTLE_ENDIAN, WORD);
    }
    try (InputStream in = Objects.requireNonNull(Rv32iCore.class.getResourceAsStream(builtIn))) {
      return HexFile.parse(builtIn, new String(in.readAllBytes(), StandardCharsets.UTF_8), WORD);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
