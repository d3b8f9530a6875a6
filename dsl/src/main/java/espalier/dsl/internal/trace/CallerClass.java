package espalier.dsl.internal.trace;

import espalier.dsl.Slip;
import espalier.dsl.internal.trace.Frames.Role;
import espalier.dsl.internal.trace.ResultTracer.Traced;
import espalier.netlist.internal.ir.Site;
import java.io.IOException;
import java.io.InputStream;
import java.lang.StackWalker.StackFrame;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What is known of one class on the stack. It is worked out once. */
final class CallerClass {
  /** One call instruction. */
  record Call(Site site, Destination destination) {}

  private static final ClassValue<CallerClass> KNOWN =
      new ClassValue<>() {
        @Override
        protected CallerClass computeValue(Class<?> type) {
          return new CallerClass(type);
        }
      };

  private final Class<?> type;
  private final Role role;
  private final Map<String, Map<String, Method>> methods = new ConcurrentHashMap<>();

  /** The methods that need no descriptor to tell them apart, which a frame is slow to give. */
  private final Map<String, Method> byNameAlone = new ConcurrentHashMap<>();

  /** Why a method could not be read, if one could not. */
  private volatile @Nullable String fault;

  private record Method(Map<Integer, Destination> destinations, Map<Integer, Call> calls) {}

  private CallerClass(Class<?> type) {
    this.type = type;
    this.role = Frames.roleOf(type.getName());
  }

  static CallerClass of(Class<?> type) {
    return KNOWN.get(type);
  }

  Role role() {
    return role;
  }

  Call call(StackFrame frame) {
    Method method = byNameAlone.get(frame.getMethodName());
    if (method == null) {
      method = method(frame.getMethodName(), frame.getDescriptor());
    }
    if (fault != null && role == Role.USER) {
      Warnings.warn(
          Slip.LOST_NAMES,
          new Site(String.valueOf(frame.getFileName()), 0),
          "class "
              + type.getName()
              + " cannot be read ("
              + fault
              + "), so its variables do not name signals; compile it with --release 17, or use named(...)");
    }
    Integer offset = frame.getByteCodeIndex();
    Call call = method.calls.get(offset);
    if (call == null) {
      String file = frame.getFileName();
      Site site =
          new Site(
              file == null ? type.getName() : file,
              Math.max(0, frame.getLineNumber()),
              new Site.Origin(type, frame.getMethodName(), offset));
      call = new Call(site, method.destinations.getOrDefault(offset, Destination.UNKNOWN));
      method.calls.put(offset, call);
    }
    return call;
  }

  private Method method(String name, String descriptor) {
    Map<String, Method> overloads = methods.get(name);
    if (overloads == null) {
      overloads = new ConcurrentHashMap<>();
      methods.put(name, overloads);
    }
    Method method = overloads.get(descriptor);
    if (method == null) {
      Traced traced = read(name, descriptor);
      method = new Method(traced.destinations(), new ConcurrentHashMap<>());
      overloads.put(descriptor, method);
      if (!traced.mayBeOverloaded()) {
        byNameAlone.put(name, method);
      }
    }
    return method;
  }

  /** Names are a courtesy: a class that cannot be read simply gives none. */
  private Traced read(String name, String descriptor) {
    String resource = "/" + type.getName().replace('.', '/') + ".class";
    try (InputStream in = type.getResourceAsStream(resource)) {
      return in == null
          ? Traced.NOTHING
          : ResultTracer.trace(in.readAllBytes(), name, descriptor, type.getClassLoader());
    } catch (IOException | RuntimeException | LinkageError e) {
      fault = e.toString();
      return Traced.NOTHING;
    }
  }
}
