package espalier.examples;

import static espalier.examples.Rv32iCore.wordIndex;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Memory;
import espalier.dsl.MemoryImage;
import espalier.dsl.Model;
import espalier.dsl.ReadDuringWrite;
import espalier.dsl.Reg;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import java.nio.file.Path;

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
 * @param program a {@link MemoryImage} for address 0: ELF, Intel HEX, a raw binary, or bytes or
 *     words in hex; if empty, a built-in program that tours the instruction set and writes the
 *     primes below 256 to {@code gpio_out}, over and over
 * @param words the size of the RAM
 */
public record Rv32i(Path program, int words) implements Design {
  /** Why the core has stopped. */
  enum Trap {
    NONE,
    ECALL,
    EBREAK,
    ILLEGAL,
    MISALIGNED
  }

  /** The built-in program, in 4 KiB of RAM. */
  public Rv32i() {
    this(Path.of(""), 1024);
  }

  @Override
  public void build(Circuit c) {
    Clock clock = c.clock();
    Unsigned gpioIn = c.input("gpio_in", Unsigned.type(8));
    Bit hold = c.input("hold", Bit.type());

    Memory<Unsigned> ram = c.memory(words, Rv32iCore.WORD, image());
    Rv32iCore core =
        Rv32iCore.build(
            clock,
            hold,
            access -> {
              // One read port serves both fetches and loads.
              Bit reads = access.fetches().or(access.loads());
              Unsigned readAddress = access.fetches().mux(access.pc(), access.address());
              Unsigned ramWord =
                  ram.read(clock, reads, wordIndex(readAddress), ReadDuringWrite.OLD_DATA);
              Reg<Unsigned> gpioOut = clock.reg(Unsigned.of(8, 0));
              c.output("gpio_out", gpioOut.get());
              Bit isGpio = access.address().bit(31);
              c.when(
                  access.stores(),
                  () -> {
                    ram.write(clock, access.lanes(), wordIndex(access.address()), access.data());
                    c.when(isGpio, () -> gpioOut.set(access.data().truncate(8)));
                  });
              return new Rv32iCore.Words(ramWord, isGpio.mux(gpioIn.extend(32), ramWord));
            });

    c.output("trap", core.trap());
    c.output("trace", core.trace());
  }

  private Vec<Unsigned> image() {
    return Rv32iCore.image(program, "primes.hex");
  }

  @Override
  public Model model() {
    return new Rv32iModel(new RamModel(words, image()));
  }
}
