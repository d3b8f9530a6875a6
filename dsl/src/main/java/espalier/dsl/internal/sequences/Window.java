package espalier.dsl.internal.sequences;

import static espalier.dsl.internal.trace.Errors.checkLength;
import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Vec;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * The storage of a {@link Vec}: an immutable part of an array that several windows may share. A
 * cell is written once, by the first window to grow into it, so growing at either end takes
 * amortised constant time; a window that finds its neighbouring cells taken moves to a new array.
 */
public final class Window<T> extends AbstractList<T> implements RandomAccess {
  /** The range of an array's cells that some window has taken. */
  private static final class Claims {
    private final int capacity;
    private int low;
    private int high;

    Claims(int low, int high, int capacity) {
      this.low = low;
      this.high = high;
      this.capacity = capacity;
    }

    synchronized boolean takeAbove(int end, int count) {
      boolean free = end == high && count <= capacity - high;
      high += free ? count : 0;
      return free;
    }

    synchronized boolean takeBelow(int start, int count) {
      boolean free = start == low && count <= low;
      low -= free ? count : 0;
      return free;
    }
  }

  // Being final, this publishes the cells that were written before the window was made.
  private final Object[] cells;
  private final @Nullable Claims claims;
  private final int start;
  private final int size;

  private Window(Object[] cells, @Nullable Claims claims, int start, int size) {
    this.cells = cells;
    this.claims = claims;
    this.start = start;
    this.size = size;
  }

  public static <T> Window<T> copyOf(List<? extends T> elements) {
    if (elements instanceof Window<?> window) {
      return new Window<>(window.cells, window.claims, window.start, window.size);
    }
    checkLength(elements.size());
    Object[] cells = elements.toArray(new Object[0]);
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] == null) {
        throw nullRefused("element " + i);
      }
    }
    return new Window<>(cells, null, 0, cells.length);
  }

  public static <T> Window<T> of(@Nullable T element) {
    if (element == null) {
      throw nullRefused("the new element");
    }
    return new Window<>(new Object[] {element}, null, 0, 1);
  }

  public static RuntimeException nullRefused(String which) {
    return error(which + " is null, which a Vec cannot hold; use a Maybe or an Optional");
  }

  public Window<T> window(int from, int count) {
    return new Window<>(cells, claims, start + from, count);
  }

  /** Takes amortised time in proportion to the shorter of the two. */
  public Window<T> concat(Window<T> after) {
    int total = checkLength((long) size + after.size);
    if (size == 0 || after.size == 0) {
      return size == 0 ? after : this;
    }
    if (size >= after.size && claims != null && claims.takeAbove(start + size, after.size)) {
      after.copyTo(cells, start + size);
      return window(0, total);
    }
    if (size < after.size && after.claims != null && after.claims.takeBelow(after.start, size)) {
      copyTo(after.cells, after.start - size);
      return after.window(-size, total);
    }
    int slack = total / 2;
    Object[] grown = new Object[total + 2 * slack];
    copyTo(grown, slack);
    after.copyTo(grown, slack + size);
    return new Window<>(grown, new Claims(slack, slack + total, grown.length), slack, total);
  }

  private void copyTo(Object[] target, int position) {
    System.arraycopy(cells, start, target, position, size);
  }

  @Override
  @SuppressWarnings("unchecked") // Every cell in this window was written as a T.
  public T get(int index) {
    return (T) cells[start + Objects.checkIndex(index, size)];
  }

  @Override
  public int size() {
    return size;
  }
}
