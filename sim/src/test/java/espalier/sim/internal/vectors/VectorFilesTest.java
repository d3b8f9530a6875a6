package espalier.sim.internal.vectors;

import static espalier.sim.internal.vectors.Interfaces.CLK;
import static espalier.sim.internal.vectors.Interfaces.RST;
import static espalier.sim.internal.vectors.Interfaces.in;
import static espalier.sim.internal.vectors.Interfaces.out;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.rows.Row;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VectorFilesTest {
  private static final Port SIGNED = Port.data("b", Port.Direction.IN, 8, true, 0);
  private static final Netlist UNIT = Interfaces.of(CLK, RST, in("x_0", 8), SIGNED, out("sum", 9));
  private static final List<Row> CLEAN =
      List.of(
          new Row(
              List.of(BV.bool(true), BV.bool(false), BV.of(8, 1), BV.of(8, -2)),
              List.of(BV.of(9, 3))),
          new Row(
              List.of(BV.bool(true), BV.bool(false), BV.of(8, 255), BV.of(8, 0)),
              Arrays.asList((BV) null)));

  @TempDir Path folder;

  private List<Row> read(Netlist design, byte[] bytes) throws IOException {
    return Interfaces.drain(VectorReader.open(Files.write(folder.resolve("v.csv"), bytes), design));
  }

  private List<Row> read(Netlist design, String text) throws IOException {
    return read(design, text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x_0,b,sum\n1,-2,3\n255,0,\n",
        "\ufeffx_0,b,sum\r\n1,-2,3\r\n255,0",
        "x_0;b;sum\r1;-2;3\r255;0;\r",
        "x_0\tb\tsum\n1\t-2\t3\n255\t0\t\n",
        "x_0   b  sum\n  1  -2    3\n255   0\n",
        "|x_0|b|sum|\n|1|-2|3|\n|255|0||\n",
        "sep=;\nx_0;b;sum\n1;-2;3\n255;0;\n",
        "Tests of b, and of the \"sum,,\n2024-01-02,,\n,,\nx_0,b,sum\n1,-2,3\n,,\n\n255,0,\n,,\n",
        "sum\nx_0,b,sum\n1,-2,3\n255,0,\n",
        "# it's \"b\nx_0,b,sum # names\n1,-2,3 // first\n\"# then, more\",,\n255,0,# unknown\n",
        "# x_0,b,sum\n1,-2,3\n255,0,\n",
        " SUM , B\u00a0, X[0] \n 3 , \u22122 , 1\n,0,255\n",
        "\"x_0\", \"b\",\"sum\"\n\"1\", \"-2\" ,\"3\"\n\"255\",\"0\",\"\"\n",
        ",x_0,b,sum,,\n,1,-2,3,,\n,255,0,,,\n",
        "x_0,b,sum\n1,-2,3\nx_0,b,sum\n255,0,\n",
        "x_0,b,sum,rst,clk\nTRUE,0xFE,0b11,FALSE,1\n8'hff,-0,,,\n",
        "x_0,b,sum\n1.000000000000000000e+00,-2E+00,30e-1\n2.55E+02,0E+00,\n",
        "x_0,b,sum\n1.0,-2.00,+003\n=\"255\",'0,\n",
      })
  void readsAFileHoweverItWasSaved(String text) throws IOException {
    assertThat(read(UNIT, text)).isEqualTo(CLEAN);
  }

  @Test
  void readsOtherEncodings() throws IOException {
    for (Charset charset : List.of(UTF_16, UTF_16LE, Charset.forName("windows-1252"))) {
      byte[] bytes = "Größe\r\nx_0;b;sum\r\n1;-2;3\r\n255;0;\r\n".getBytes(charset);
      assertThat(read(UNIT, bytes)).isEqualTo(CLEAN);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          x_0,sum/1,2 => row 1: the header has no column for the input b; give every input one
          x_0,b,smu/1,2,3 => row 1, column 3: "smu" is not a port of unit; did you mean sum?
          x_0,b,B/1,2,3 => row 1, column 3: "B" has a column already; remove one of them
          x_0,b//256,0 => row 3, column 1 (x_0): "256" does not fit the port; give a value from 0 to 255
          x_0,b/-1,0 => row 2, column 1 (x_0): "-1" does not fit the port; give a value from 0 to 255
          x_0,b/0,128 => row 2, column 2 (b): "128" does not fit the port; give a value from -128 to 127
          x_0,b/0,-129 => row 2, column 2 (b): "-129" does not fit the port; give a value from -128 to 127
          x_0,b/1.2E+19,0 => row 2, column 1 (x_0): "1.2E+19" may have been rounded by a spreadsheet
          x_0,b/2E+02,0 => row 2, column 1 (x_0): "2E+02" may have been rounded by a spreadsheet
          x_0,b/1.000,0 => row 2, column 1 (x_0): "1.000" could have a decimal mark or a thousands
          x_0,b/1.5,0 => row 2, column 1 (x_0): "1.5" is not a whole number
          x_0,b/00000010,0 => row 2, column 1 (x_0): "00000010" could be binary or decimal
          x_0,b/4'hff,0 => row 2, column 1 (x_0): "4'hff" has more bits than its own size says
          x_0,b/#REF!,0 => row 2, column 1 (x_0): "#REF!" is not a number
          x_0,b,sum/1,2,#### => row 2, column 3 (sum): "####" is not a number
          x_0,b/1 => row 2, column 2 (b): the cell is empty; give each input a value in every row
          x_0,b/1,2,3 => row 2, column 3: "3" has no port name above it
          x_0,b/1,"2/3,4 => row 2: a quote is not closed at the end of its cell
          1,2/x_0,b/3,4 => row 1: values stand above the header; move them below it
          1,2/3,4 => the file has no header; start it with a row of port names, such as x_0, b, sum
          x_0,b/ => there are no values below the header; add a row for each cycle
          """)
  void saysWhereAFileIsWrong(String lines, String message) {
    assertThatThrownBy(() -> read(UNIT, lines.replace('/', '\n')))
        .isInstanceOf(EspalierException.class)
        .hasMessageStartingWith(folder.resolve("v.csv") + ": " + message);
  }

  @Test
  void holdsAnIndexToItsBound() throws IOException {
    Netlist design = Interfaces.of(Port.data("i", Port.Direction.IN, 3, false, 5));
    assertThat(read(design, "i\n4").get(0).inputs()).containsExactly(BV.of(3, 4));
    assertThatThrownBy(() -> read(design, "i\n0x5")).hasMessageEndingWith("from 0 to 4");
  }

  @Test
  void leavesMissingControlsIdleAndTicksClocksByTheirPeriods() throws IOException {
    Netlist design =
        Interfaces.of(
            CLK,
            Port.clock("slow", Port.Direction.IN, 15),
            Port.control("rst_n", Port.Role.RESET_LOW),
            in("a", 1));
    List<String> seen = new ArrayList<>();
    for (Row row : read(design, "a\n0\n0\n0\n0\n0")) {
      seen.add(BV.concat(row.inputs()).zext(5).setBit(4).toString(2).substring(1));
    }
    // At 10, 15, 20, 30 and 40 ns.
    assertThat(seen).containsExactly("1010", "0110", "1010", "1110", "1010");
  }

  @Test
  void readsBackWhatItWrites() throws IOException {
    Port pad = Port.data("pad", Port.Direction.INOUT, 3, false, 0);
    Netlist design = Interfaces.of(CLK, RST, SIGNED, in("wide", 70_000), pad, out("y", 65));
    Random random = new Random(1);
    List<Row> rows = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    VectorWriter writer = new VectorWriter(text, design);
    for (int i = 0; i < 10; i++) {
      List<BV> inputs = design.inputs().stream().map(p -> BV.random(p.width(), random)).toList();
      BV y = i % 2 == 0 ? null : BV.random(65, random);
      rows.add(new Row(inputs, Arrays.asList(BV.random(3, random), y)));
      writer.write(rows.get(i));
    }
    assertThat(read(design, text.toString())).isEqualTo(rows);
  }

  @Test
  void givesALocatedErrorForAnyDamage() throws IOException {
    Random random = new Random(7);
    byte[] clean = "title\nx_0,b,sum\n1,-2,0x3\n\"255\",8'sb101,\n# end\n".getBytes(UTF_8);
    byte[] marks = ",;\t \"'#/\n\r-+.eExb_019=\\\0".getBytes(UTF_8);
    int refused = 0;
    int runs = 2000;
    for (int run = 0; run < runs; run++) {
      byte[] bytes = Arrays.copyOf(clean, clean.length - random.nextInt(4) * random.nextInt(8));
      for (int edits = random.nextInt(4); edits > 0; edits--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextInt(8) == 0 ? (byte) random.nextInt() : marks[random.nextInt(marks.length)];
      }
      try {
        assertThat(read(UNIT, bytes)).isNotEmpty();
      } catch (EspalierException e) {
        assertThat(e.getMessage()).matches("(?s).*v\\.csv: (row \\d+|the file|there are no).*; .*");
        refused++;
      }
    }
    assertThat(refused).isBetween(runs / 10, runs - runs / 10);
  }
}
