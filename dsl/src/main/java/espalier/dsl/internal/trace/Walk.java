package espalier.dsl.internal.trace;

import espalier.dsl.Signal;
import espalier.dsl.internal.trace.CallerClass.Call;
import espalier.dsl.internal.trace.Frames.Role;
import espalier.netlist.internal.ir.Site;
import espalier.netlist.internal.ir.Strength;
import java.lang.StackWalker.StackFrame;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * One walk outward along the stack, in three stretches: out of the operation that asked, after its
 * result to a variable, and on to the user's line if none was passed on the way.
 */
final class Walk {
  private final Iterator<StackFrame> frames;

  /** The class of the frame that the walk stands at; the end of the stack is a boundary too. */
  private Role role = Role.PLUMBING;

  private boolean inSignal;

  /** The frame's call, if the frame is a designer's: the user's or the library's. */
  private @Nullable Call call;

  private @Nullable Call nearestCall;
  private boolean byLibrary;
  private @Nullable Site usersLine;

  Walk(Iterator<StackFrame> frames) {
    this.frames = frames;
  }

  Caller read() {
    boolean calledDirectly = leaveOperation();
    Destination destination = followResult();
    boolean variableIsLibrarys = role == Role.LIBRARY;
    while (usersLine == null && frames.hasNext()) {
      advance();
    }
    return new Caller(
        usersLine == null ? Site.UNKNOWN : usersLine,
        destination.variable(),
        calledDirectly && destination.unchanged() ? Strength.VARIABLE : Strength.CONTEXT,
        nearestCall,
        byLibrary,
        variableIsLibrarys);
  }

  /**
   * Goes to the first designer's frame, and tells whether that called the operation itself. One
   * method of a signal may answer for another, but a combinator's result is not its function's.
   */
  private boolean leaveOperation() {
    while (role == Role.PLUMBING) {
      advance();
    }
    int framesInside = 0;
    boolean onlySignals = true;
    for (; role == Role.OPERATION || role == Role.PLUMBING; advance()) {
      framesInside++;
      onlySignals &= role == Role.PLUMBING || inSignal;
    }
    return framesInside <= 1 || onlySignals;
  }

  /** Follows the result through each method that returns it, as far as the module's build. */
  private Destination followResult() {
    boolean unchanged = true;
    for (; role != Role.BOUNDARY; advance()) {
      // What returns into Espalier, as a lambda's result does, may come out as something else.
      unchanged &= call != null && call.destination().unchanged();
      if (call != null && !call.destination().returned()) {
        return new Destination(call.destination().variable(), false, unchanged);
      }
    }
    return Destination.UNKNOWN;
  }

  private void advance() {
    call = null;
    if (!frames.hasNext()) {
      role = Role.BOUNDARY;
      return;
    }
    StackFrame frame = frames.next();
    CallerClass owner = CallerClass.of(frame.getDeclaringClass());
    role = owner.role();
    inSignal = Signal.class.isAssignableFrom(frame.getDeclaringClass());
    if (frame.getDeclaringClass() == StandIn.class) {
      role = Role.BOUNDARY;
      usersLine = usersLine == null ? StandIn.line() : usersLine;
    } else if (role == Role.USER || role == Role.LIBRARY) {
      call = owner.call(frame);
      if (nearestCall == null) {
        nearestCall = call;
        byLibrary = role == Role.LIBRARY;
      }
      usersLine = usersLine == null && role == Role.USER ? call.site() : usersLine;
    }
  }
}
