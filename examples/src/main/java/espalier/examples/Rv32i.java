package espalier.examples;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.EnumReg;
import espalier.dsl.EnumSignal;
import espalier.dsl.HexFile;
import espalier.dsl.Memory;
import espalier.dsl.Model;
import espalier.dsl.ReadDuringWrite;
import espalier.dsl.Reg;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.Wire;
import espalier.examples.Rv32iInstruction.Opcode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;

/**
 * A RISC-V core for the whole RV32I base set, with its program and data in one RAM at address 0. A
 * load takes four cycles and any other instruction three, and each is then shown on {@code trace}.
 *
 * <p>At any address with bit 31 set, a load reads a word that holds {@code gpio_in}, and a store
 * sets {@code gpio_out}. An ecall or an ebreak shows on {@code trap}, and the core goes on as soon
 * as {@code hold} is clear. An illegal instruction or a misaligned address stops it until a reset.
 * While it is stopped, {@code trace_pc} says where. A reset restarts the program, and leaves the
 * RAM and the registers as they are.
 *
 * @param program a {@link HexFile} of 32-bit words; if empty, a built-in program that tours the
 *     instruction set and writes the primes below 256 to {@code gpio_out}, over and over
 * @param words the size of the RAM
 */
public record Rv32i(Path program, int words) implements Design {
  private static final Type<Unsigned> WORD = Unsigned.type(32);

  /** Why the core has stopped. */
  enum Trap {
    NONE,
    ECALL,
    EBREAK,
    ILLEGAL,
    MISALIGNED
  }

  private enum Phase {
    FETCH,
    DECODE,
    EXECUTE,
    LOAD,
    TRAPPED
  }

  /** An instruction that has just finished; {@code rd} is 0 if it changed no register. */
  private record Trace(Bit valid, Unsigned pc, Unsigned rd, Unsigned value) implements Data {}

  /** The built-in program, in 4 KiB of RAM. */
  public Rv32i() {
    this(Path.of(""), 1024);
  }

  @Override
  public void build(Circuit c) {
    Clock clock = c.clock();
    Unsigned gpioIn = c.input("gpio_in", Unsigned.type(8));
    Bit hold = c.input("hold", Bit.type());

    Memory<Unsigned> ram = c.memory(words, WORD, image());
    Memory<Unsigned> registers = c.memory(32, WORD);
    EnumReg<Phase> phase = clock.reg(Phase.FETCH);
    EnumReg<Trap> trap = clock.reg(Trap.NONE);
    Reg<Unsigned> pc = clock.reg(Unsigned.of(32, 0));
    Reg<Unsigned> gpioOut = clock.reg(Unsigned.of(8, 0));
    Bit fetching = phase.is(Phase.FETCH);
    Bit decoding = phase.is(Phase.DECODE);
    Bit executing = phase.is(Phase.EXECUTE);
    Bit loading = phase.is(Phase.LOAD);

    // Decode: the RAM gives the instruction, whose operands are read at once.
    Wire<Unsigned> ramWord = c.wire(WORD);
    Rv32iInstruction fetched = new Rv32iInstruction(ramWord.get().pack());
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
    Bit isGpio = address.bit(31);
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

    // One read port serves both fetches and loads.
    Unsigned readAddress = fetching.mux(pc.get(), address);
    Bit reads = fetching.or(executing.and(load));
    ramWord.set(ram.read(clock, reads, wordIndex(readAddress), ReadDuringWrite.OLD_DATA));

    // A reset does not reach memories, so it must keep an instruction from finishing.
    Bit running = clock.inReset().not();
    Bit stores = running.and(executing).and(store).and(legal).and(badAccess.not());
    BitVector storeLanes = instruction.storeLanes(offset);
    Unsigned storeWord = instruction.stored(b);
    c.when(
        stores,
        () -> {
          ram.write(clock, storeLanes, wordIndex(address), storeWord);
          c.when(isGpio, () -> gpioOut.set(b.truncate(8)));
        });

    Bit twoRegisters = instruction.is(Opcode.REGISTER);
    Unsigned operand = twoRegisters.mux(b, immediate);
    Unsigned readWord = isGpio.mux(gpioIn.extend(32), ramWord.get());
    Unsigned upper = instruction.upperImmediate();
    Wire<Unsigned> result = c.wire(instruction.compute(a, operand));
    c.when(load, () -> result.set(instruction.loaded(readWord, offset)))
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

    c.output("gpio_out", gpioOut.get());
    c.output("trap", trap.get());
    c.output("trace", clock.delay(new Trace(retires, pc.get(), rd, result.get())));
  }

  private static Unsigned wordIndex(Unsigned address) {
    return address.slice(31, 2).asUnsigned();
  }

  private Vec<Unsigned> image() {
    if (!program.toString().isEmpty()) {
      return HexFile.read(program, WORD);
    }
    try (InputStream in = Objects.requireNonNull(Rv32i.class.getResourceAsStream("primes.hex"))) {
      return HexFile.parse(
          "primes.hex", new String(in.readAllBytes(), StandardCharsets.UTF_8), WORD);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Model model() {
    return new Rv32iModel(new Rv32iEmulator(words, image().map(w -> (int) w.value().longValue())));
  }
}
