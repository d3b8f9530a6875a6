package espalier.simtests.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Component;
import espalier.dsl.Design;
import espalier.dsl.EnumSignal;
import espalier.dsl.Sides;
import espalier.dsl.Signed;
import espalier.dsl.Unsigned;
import espalier.examples.Soc;
import espalier.examples.Uart;
import espalier.library.bus.Apb;
import espalier.library.bus.AxiLite;
import espalier.library.bus.Interconnect;
import espalier.library.registers.RegisterMap;
import espalier.toolkit.Generate;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The header, as gcc reads it, and the table. */
class RegisterMapFilesTest {
  record Io(AxiLite host, Apb debug) {}

  private static final Design TWO_MAPS =
      Setting.component(
          s -> new Io(AxiLite.subordinate(s, 40, 64), Apb.subordinate(s, 2, 8)),
          (c, io) -> {
            RegisterMap host = RegisterMap.on(c.clock(), io.host());
            host.at(1L << 36, "dmaBase").readWrite("page", 12, Unsigned.of(52, 1L << 51));
            host.at(8)
                .describedAs("ends */ /* a|b <i> *x* ??/\n#error \\")
                .readWrite("mode", 4, Signed.of(3, -1));
            host.at(8).readOnly("version", 8, Unsigned.of(8, 3));
            RegisterMap.on(c.clock(), io.debug()).at(3).strobe("mode", 7);
          });

  /** Its logic is the same for any name. */
  private record Named(String field) implements Component<Apb> {
    @Override
    public Apb ports(Sides s) {
      return Apb.subordinate(s, 4);
    }

    @Override
    public void build(Circuit c, Apb bus) {
      RegisterMap.on(c.clock(), bus).at(0).readOnly(field, 0, Bit.ONE);
    }
  }

  @Test
  void gccReadsTheHeadersOfInnerModules(@TempDir Path folder) throws Exception {
    Generate.of(new Soc()).withRegisterMap().writeTo(folder);
    Generate.of(TWO_MAPS).withRegisterMap().writeTo(folder);
    compile(
        folder,
        """
        #include "timer.h"
        #include "timer.h"
        #include "serial_port.h"
        #include "part.h"
        #include "soc.h"
        #define CHECK(claim) _Static_assert(claim, #claim)
        CHECK(TIMER_ENABLE_OFFSET == 0 && TIMER_ENABLE_MASK == 1 && TIMER_ENABLE_RESET == 0);
        CHECK(TIMER_LIMIT_OFFSET == 4 && TIMER_LIMIT_RESET == 4294967295 && TIMER_LIMIT_WIDTH == 32);
        CHECK(TIMER_COUNT_OFFSET == 8 && TIMER_EXPIRED_OFFSET == 12);
        CHECK(SERIAL_PORT_FRAMING_ERROR_SHIFT == 1 && SERIAL_PORT_FRAMING_ERROR_MASK == 2);
        CHECK(PART_HOST_DMA_BASE_OFFSET == 1ull << 36 && PART_HOST_DMA_BASE_PAGE_MASK == ~4095ull);
        CHECK(PART_HOST_DMA_BASE_PAGE_RESET << PART_HOST_DMA_BASE_PAGE_SHIFT == 1ull << 63);
        CHECK(~PART_HOST_MODE_MASK == 0xffffffffffffff8f && PART_HOST_MODE_RESET == 7);
        CHECK(SOC_RAM_BASE == 0 && SOC_RAM_SIZE == 4096 && SOC_SERIAL_SIZE == 16);
        CHECK(SOC_TIMER_BASE + TIMER_COUNT_OFFSET == 0x20000008);
        CHECK(PART_HOST_VERSION_RESET == 3);
        CHECK(PART_DEBUG_MODE_OFFSET == 3 && PART_DEBUG_MODE_MASK == 128);
        #ifdef TIMER_COUNT_RESET
        #error the map cannot know it
        #endif
        """);
    assertThat(folder.resolve("timer.md"))
        .content()
        .contains(
            "| 0x4 | 31:0 | `limit` | read, write | 0xffffffff |\n",
            "| 0xc | 0 | `expired` | write 1 to clear | 0x0 |\n");
    assertThat(folder.resolve("soc.md"))
        .content()
        .contains("| 0x10000000 | 0x1000000f | `serial` |\n");
    assertThat(folder.resolve("part.md"))
        .content()
        .contains("| ends \\*/ /\\* a\\|b \\<i\\> \\*x\\* ??/ #error \\\\ |\n");
  }

  enum Phase {
    IDLE,
    RESET,
    SHIFT
  }

  @Test
  void anEnumListsItsMembers(@TempDir Path folder) throws Exception {
    Design design =
        Setting.component(
            s -> Apb.subordinate(s, 4),
            (c, bus) -> {
              RegisterMap map = RegisterMap.on(c.clock(), bus);
              EnumSignal<Phase> wanted =
                  map.at(0).readWrite("wanted", 4, EnumSignal.of(Phase.SHIFT));
              map.at(4, "status").readOnly("phase", 8, c.clock().delay(wanted));
            });
    Generate.of(design).withRegisterMap().writeTo(folder);
    compile(
        folder,
        """
        #include "part.h"
        #define CHECK(claim) _Static_assert(claim, #claim)
        CHECK(PART_WANTED_VALUE_IDLE == 0 && PART_WANTED_VALUE_RESET == 1);
        CHECK(PART_WANTED_RESET == PART_WANTED_VALUE_SHIFT && PART_WANTED_SHIFT == 4);
        CHECK(PART_STATUS_PHASE_VALUE_SHIFT << PART_STATUS_PHASE_SHIFT == 0x200);
        """);
    assertThat(folder.resolve("part.md"))
        .content()
        .contains("| `wanted` | read, write | 0x2 | 0 = `IDLE`, 1 = `RESET`, 2 = `SHIFT` |\n");
  }

  @Test
  void modulesThatDifferOnlyInTheirMapsEachHaveAHeader(@TempDir Path folder) throws IOException {
    Design top =
        Setting.component(
            s -> Apb.subordinate(s, 8),
            (c, bus) ->
                Interconnect.from(c.clock(), bus)
                    .at(0x00, c.instance(new Named("left")))
                    .at(0x10, c.instance(new Named("left")))
                    .at(0x20, c.instance(new Named("right"))));
    List<String> headers = new ArrayList<>();
    for (Path file : Generate.of(top).withRegisterMap().writeTo(folder)) {
      if (file.toString().endsWith(".h")) {
        assertThat(Path.of(file.toString().replaceAll("h$", "v"))).exists();
        headers.add(Files.readString(file));
      }
    }
    assertThat(headers).hasSize(2);
    assertThat(String.join("", headers)).contains("_LEFT_MASK", "_RIGHT_MASK");
  }

  @Test
  void aDesignWithNoMapIsRefused(@TempDir Path folder) {
    assertThatThrownBy(() -> Generate.of(new Uart()).withRegisterMap().writeTo(folder))
        .hasMessageContaining("uart has no register map");
    assertThat(folder).isEmptyDirectory();
  }

  private static void compile(Path folder, String source) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("check.c"), source);
    Process gcc =
        new ProcessBuilder(
                "gcc",
                "-std=c11",
                "-pedantic",
                "-Wall",
                "-Wextra",
                "-Werror",
                "-fsyntax-only",
                "check.c")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(gcc.getInputStream().readAllBytes(), StandardCharsets.UTF_8)).isEmpty();
    assertThat(gcc.waitFor(1, TimeUnit.MINUTES)).isTrue();
    assertThat(gcc.exitValue()).isZero();
  }
}
