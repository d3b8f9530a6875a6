package espalier.simtests.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Component;
import espalier.dsl.Sides;
import espalier.dsl.Unsigned;
import espalier.dsl.Warning;
import espalier.library.bus.Apb;
import espalier.library.registers.Register;
import espalier.library.registers.RegisterMap;
import espalier.toolkit.Bench;
import espalier.toolkit.Generate;
import espalier.toolkit.drivers.BusManager;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedOffsetTest {
  /** What is sent comes back inverted, at the same offset. */
  record I2c(boolean overlapping) implements Component<Apb> {
    @Override
    public Apb ports(Sides s) {
      return Apb.subordinate(s, 4);
    }

    @Override
    public void build(Circuit c, Apb bus) {
      Register data = RegisterMap.on(c.clock(), bus).at(0x4);
      Unsigned sent = data.writeOnly("tx", 0, Unsigned.of(12, 0));
      data.readOnly("rx", 0, sent.not().truncate(8));
      if (overlapping) {
        data.readWrite("mode", 11, Bit.ZERO);
      }
    }
  }

  @Test
  void aWriteOnlyFieldIsHiddenBehindAReadOnlyOne() {
    Bench.of(new I2c(false))
        .run(
            (bench, bus) -> {
              BusManager cpu = BusManager.on(bench, bus);
              cpu.write(0x4, 0xa5c);
              assertThat(cpu.read(0x4)).isEqualTo(0xa3);
            });
  }

  @Test
  void itSharesItsBitsWithNoOtherKind() {
    assertThatThrownBy(() -> Warning.in(new I2c(true)))
        .hasMessageContaining("the field mode (bit 11) overlaps tx");
  }

  @Test
  void theHeaderHasBothUnderTheModulesOwnName(@TempDir Path folder) {
    Generate.of(new I2c(false)).withRegisterMap().writeTo(folder);
    assertThat(folder.resolve("i2c.h"))
        .content()
        .contains("#define I2C_TX_MASK 0xfffu", "#define I2C_RX_MASK 0xffu");
  }
}
