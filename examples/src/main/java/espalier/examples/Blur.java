package espalier.examples;

import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Require;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import java.math.BigInteger;

/**
 * Blurs a grey image with the 3 × 3 binomial kernel, rounding to nearest, by {@link Vec#stencil2d}.
 * The result is two pixels smaller each way.
 *
 * @param rows the height of the image, at least 3
 * @param columns its width, at least 3
 * @param width the number of bits in a pixel
 */
public record Blur(int rows, int columns, int width) implements Design {
  /** Four rows of five bytes. */
  public Blur() {
    this(4, 5, 8);
  }

  @Override
  public void build(Circuit c) {
    Require.that(
        rows >= 3 && columns >= 3,
        "the image must be at least 3 by 3, but got " + rows + " by " + columns + "; use more");
    Vec<Vec<Unsigned>> image =
        c.input("x", Vec.type(rows, Vec.type(columns, Unsigned.type(width))));
    c.output("y", Vec.stencil2d(image, 3, 3, this::blur));
  }

  /** The kernel is 1 2 1 across and then 1 2 1 down, and its weights add up to 16. */
  private Unsigned blur(Vec<Vec<Unsigned>> window) {
    Unsigned total = weigh(window.map(Blur::weigh));
    return total.add(8).shiftRight(4).truncate(width);
  }

  /** Computes a + 2b + c, two bits wider. */
  private static Unsigned weigh(Vec<Unsigned> three) {
    return three.stencil1d(2, two -> two.fold(Unsigned::addWide)).fold(Unsigned::addWide);
  }

  @Override
  public Model model() {
    int[] kernel = {1, 2, 1, 2, 4, 2, 1, 2, 1};
    return ports -> {
      for (int row = 0; row < rows - 2; row++) {
        for (int column = 0; column < columns - 2; column++) {
          BigInteger total = BigInteger.valueOf(8);
          for (int i = 0; i < kernel.length; i++) {
            BigInteger pixel =
                ports.get("x_" + (row + i / 3) + "_" + (column + i % 3)).asUnsigned();
            total = total.add(pixel.multiply(BigInteger.valueOf(kernel[i])));
          }
          ports.set("y_" + row + "_" + column, total.shiftRight(4));
        }
      }
    };
  }
}
