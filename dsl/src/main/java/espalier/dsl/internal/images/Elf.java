package espalier.dsl.internal.images;

import espalier.netlist.EspalierException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import net.fornwall.jelf.ElfFile;
import net.fornwall.jelf.ElfSectionHeader;
import net.fornwall.jelf.ElfSegment;

/** Takes from a linked program what a loader would put in memory, at its load addresses. */
public final class Elf {
  /** Some bytes of the file, and where they go. */
  private record Run(long offset, long size, long address) {}

  private Elf() {}

  public static void read(String origin, byte[] file, ByteOrder order, ByteImage image) {
    Function<String, EspalierException> error =
        problem -> new EspalierException(origin + ": " + problem);
    String damaged = "this ELF file is damaged or cut short; link it again";
    List<Run> runs;
    boolean little;
    try {
      ElfFile elf = ElfFile.from(file);
      little = elf.ei_data == ElfFile.DATA_LSB;
      runs = runsOf(elf);
    } catch (RuntimeException e) {
      throw new EspalierException(origin + ": " + damaged, e);
    }
    if (little != order.equals(ByteOrder.LITTLE_ENDIAN)) {
      throw error.apply(
          "this program is "
              + (little ? "little" : "big")
              + "-endian, but is read as "
              + order
              + "; correct the byte order, or compile it for the other");
    }
    if (runs.isEmpty()) {
      throw error.apply(
          "this ELF file has nothing to load; give the linked program, not an object file");
    }
    for (Run run : runs) {
      if (run.offset < 0 || run.size < 0 || run.size > file.length - run.offset) {
        throw error.apply(damaged);
      }
      for (int i = 0; i < run.size; i++) {
        image.put(run.address + i, file[(int) run.offset + i], error);
      }
    }
  }

  /** By section where there are any, since a segment may also hold the file's own headers. */
  private static List<Run> runsOf(ElfFile elf) {
    List<Run> runs = new ArrayList<>();
    for (int i = 0; i < elf.e_phnum; i++) {
      ElfSegment segment = elf.getProgramHeader(i);
      if (segment.p_type != ElfSegment.PT_LOAD) {
        continue;
      }
      long address = elf.is32Bits() ? segment.p_paddr & 0xffff_ffffL : segment.p_paddr;
      if (elf.e_shnum == 0) {
        runs.add(new Run(segment.p_offset, segment.p_filesz, address));
      }
      for (int j = 0; j < elf.e_shnum; j++) {
        ElfSectionHeader section = elf.getSection(j).header;
        long inside = section.sh_offset - segment.p_offset;
        boolean loaded =
            (section.sh_flags & ElfSectionHeader.FLAG_ALLOC) != 0
                && section.sh_type != ElfSectionHeader.SHT_NOBITS;
        if (loaded && inside >= 0 && inside < segment.p_filesz) {
          runs.add(new Run(section.sh_offset, section.sh_size, address + inside));
        }
      }
    }
    return runs;
  }
}
