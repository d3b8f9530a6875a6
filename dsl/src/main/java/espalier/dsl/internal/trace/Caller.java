package espalier.dsl.internal.trace;

import espalier.netlist.internal.ir.Site;
import espalier.netlist.internal.ir.Strength;
import java.lang.StackWalker.StackFrame;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's call that is running now: its line, and the variable that its result goes to.
 *
 * @param variable null if the result reaches none
 * @param strength {@link Strength#VARIABLE} if the variable holds the result of the operation that
 *     asked, and {@link Strength#CONTEXT} if it holds something computed from that
 * @param nearestCall identifies the instruction, of a design or the library, that entered the DSL
 * @param byLibrary whether that instruction is the library's
 * @param variableIsLibrarys whether the variable is, and so should not rename the user's signals
 */
public record Caller(
    Site site,
    @Nullable String variable,
    Strength strength,
    @Nullable Object nearestCall,
    boolean byLibrary,
    boolean variableIsLibrarys) {
  // A small first batch of frames is most of what makes a walk cheap, as long as no second one is
  // needed. This one reaches the user through an operator, a combinator and one library call.
  private static final StackWalker WALKER =
      StackWalker.getInstance(Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE), 11);

  private static final Function<Stream<StackFrame>, Caller> READER = new FrameReader();

  /**
   * Reads the stack. A variable holds an operation's result only if the user called that operation
   * itself, so an operation asks from its own body; a signal's may ask through other methods of
   * signals.
   */
  public static Caller find() {
    return WALKER.walk(READER);
  }

  /** The same, from the tape if there is one and it knows. */
  public static Caller find(@Nullable CallerTape tape) {
    Caller caller = tape == null ? null : tape.recall();
    if (caller == null) {
      caller = WALKER.walk(READER);
      if (tape != null) {
        tape.record(caller);
      }
    }
    return caller;
  }

  public static Site line() {
    return find().site;
  }

  public static Site line(@Nullable CallerTape tape) {
    return find(tape).site;
  }

  /** Not a lambda, since linking one would slow the start. */
  private static final class FrameReader implements Function<Stream<StackFrame>, Caller> {
    @Override
    public Caller apply(Stream<StackFrame> stack) {
      return new Walk(stack.iterator()).read();
    }
  }
}
