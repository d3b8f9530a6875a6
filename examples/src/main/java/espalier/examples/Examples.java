package espalier.examples;

import espalier.dsl.Design;
import java.util.List;

/** The list of built-in designs. */
public final class Examples {
  /**
   * One built-in design.
   *
   * @param name what the command line calls it
   * @param type its record, whose constructor without arguments gives the defaults
   * @param summary what it does, in a few words
   */
  public record Example(String name, Class<? extends Design> type, String summary) {}

  private Examples() {}

  /** All of them, in the order in which they are listed. */
  public static List<Example> all() {
    return List.of(
        new Example("popcount", Popcount.class, "counts the set bits of a word"),
        new Example("prefix-sum", PrefixSum.class, "every running total of a row of numbers"),
        new Example("adder", Adder.class, "an adder on a prefix network of your choice"),
        new Example("multiplier", Multiplier.class, "a compressor tree, pipelined automatically"),
        new Example("fir", Fir.class, "a finite impulse response filter"),
        new Example("sorter", Sorter.class, "a pipelined bitonic sorting network"),
        new Example("insertion-sort", InsertionSort.class, "a triangle of compare-and-swap cells"),
        new Example("blur", Blur.class, "a 3 by 3 stencil over an image"),
        new Example("flat-tree", FlatTreeNode.class, "the relatives of a node in a flat tree"),
        new Example("alu", Alu.class, "every operation on bit vectors"),
        new Example("crc32", Crc32.class, "the CRC-32 of zlib, over some bytes a cycle"),
        new Example("sha256", Sha256.class, "SHA-256, at a round a cycle"),
        new Example("aes128", Aes128.class, "AES-128 encryption, at a round a cycle"),
        new Example("uart", Uart.class, "a serial port with loop-back"),
        new Example("async-fifo", AsyncFifo.class, "a queue between two clocks"),
        new Example("rv32i", Rv32i.class, "a RISC-V core that runs a program from a file"),
        new Example("timer", AxiTimer.class, "a timer with registers on AXI4-Lite"),
        new Example(
            "soc", Soc.class, "the RISC-V core, RAM, a serial port and the timer on buses"));
  }
}
