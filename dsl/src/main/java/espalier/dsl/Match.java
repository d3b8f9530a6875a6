package espalier.dsl;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Net;
import java.util.ArrayList;
import java.util.List;

/**
 * The cases of a {@link Numeric#match}, which chooses a value as a {@link Switch} chooses
 * assignments. The first that matches gives it; one that can never do so is an error.
 *
 * <pre>{@code
 * Unsigned y = code.match().is(0, a).is("1??", b).otherwise(c);
 * }</pre>
 *
 * @param <T> the class of the value
 */
@CheckReturnValue
public final class Match<T extends Data> {
  /** A match before its first case, which settles the class of the value. */
  public static final class Subject {
    private final Numeric<?> subject;

    Subject(Numeric<?> subject) {
      this.subject = subject;
    }

    /** As {@link Match#is(long, Data)}. */
    public <T extends Data> Match<T> is(long number, T value) {
      return new Match<T>(subject).is(number, value);
    }

    /** As {@link Match#is(String, Data)}. */
    public <T extends Data> Match<T> is(String pattern, T value) {
      return new Match<T>(subject).is(pattern, value);
    }
  }

  private final Net subject;
  private final CaseLabels known;
  private final List<CaseLabels.Label> labels = new ArrayList<>();
  private final List<T> values = new ArrayList<>();

  private Match(Numeric<?> subject) {
    this.subject = subject.net;
    this.known = new CaseLabels(subject);
  }

  /** Adds the value for a number. */
  public Match<T> is(long number, T value) {
    return add(known.add(number), value);
  }

  /** Adds the value for whatever {@link Signal#matches matches} a pattern. */
  public Match<T> is(String pattern, T value) {
    return add(known.add(pattern), value);
  }

  private Match<T> add(CaseLabels.Label label, T value) {
    Shapes.commonType("match", values.isEmpty() ? value : values.get(0), value);
    labels.add(label);
    values.add(value);
    return this;
  }

  /** Ends the match with the value for all else, and gives the one that is chosen. */
  public T otherwise(T fallback) {
    Shapes.commonType("match", values.get(0), fallback);
    // No pattern hides a number, so the numbers can go first, as one choice.
    T rest = fallback;
    List<Net> numbers = new ArrayList<>();
    List<T> ofNumbers = new ArrayList<>();
    for (int i = labels.size() - 1; i >= 0; i--) {
      if (labels.get(i).isExact()) {
        numbers.add(Net.of(labels.get(i).bits()));
        ofNumbers.add(values.get(i));
      } else {
        rest = Shapes.mux(labels.get(i).matches(subject), values.get(i), rest);
      }
    }
    return Naming.result(Shapes.choose(subject, numbers, ofNumbers, rest));
  }
}
