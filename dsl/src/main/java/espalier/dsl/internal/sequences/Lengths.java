package espalier.dsl.internal.sequences;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Vec;

/** What the combinators demand of lengths and counts. */
public final class Lengths {
  private Lengths() {}

  public static void requireSome(String operation, Vec<?> vec) {
    if (vec.isEmpty()) {
      boolean folds = operation.startsWith("fold");
      throw error(
          operation
              + " needs at least one element, but the Vec is empty; "
              + (folds ? "use foldl with a start" : "check isEmpty first"));
    }
  }

  /** The length that all of the vectors have. */
  public static int common(String operation, Vec<?> first, Vec<?>... others) {
    for (Vec<?> other : others) {
      requireEqual(operation, first.length(), other.length());
    }
    return first.length();
  }

  public static void requireEqual(String operation, int first, int second) {
    if (first != second) {
      throw error(
          operation
              + " needs equal lengths, but got "
              + first
              + " and "
              + second
              + "; use take on the longer");
    }
  }

  /** Gives the count back if it is from the least up to the length. */
  public static int count(String operation, int count, int least, int length) {
    if (count < least || count > length) {
      throw error(
          operation
              + " got "
              + count
              + ", which does not fit a length of "
              + length
              + (least > length ? "; use a longer Vec" : "; use " + least + " to " + length));
    }
    return count;
  }

  public static int positive(String operation, int size) {
    if (size < 1) {
      throw error(operation + " got the size " + size + "; use 1 or more");
    }
    return size;
  }

  public static void requireMultiple(String operation, int length, int size) {
    if (length % positive(operation, size) != 0) {
      throw error(
          operation
              + " needs a length that is a multiple of "
              + size
              + ", but got "
              + length
              + "; use take("
              + (length - length % size)
              + ") first, or pad the Vec");
    }
  }

  public static void requirePowerOfTwo(String operation, int length) {
    if (Integer.bitCount(length) != 1) {
      throw error(
          operation
              + " needs a length that is a power of two, but got "
              + length
              + "; pad the Vec, or use fold");
    }
  }

  /** The length of every row of a matrix; zero if it has no rows. */
  public static int columns(String operation, Vec<? extends Vec<?>> matrix) {
    int columns = matrix.isEmpty() ? 0 : matrix.head().length();
    for (int i = 1; i < matrix.length(); i++) {
      if (matrix.at(i).length() != columns) {
        throw error(
            operation
                + " needs rows of one length, but row 0 has "
                + columns
                + " and row "
                + i
                + " has "
                + matrix.at(i).length()
                + "; use take on the longer");
      }
    }
    return columns;
  }
}
