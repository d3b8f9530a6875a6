package espalier.cli.internal;

import espalier.support.internal.files.Inputs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** One verb of {@code hdl-gen}. A subclass declares its arguments as fields, in order. */
abstract class Command {
  static final int SUCCESS = 0;
  static final int MISMATCH = 1;
  static final int BAD_INPUT = 2;

  /** What the user typed for one option or parameter, read as the type that it should have. */
  static final class Argument {
    private final String name;
    private final ArgSpec spec;

    private Argument(String name, ArgSpec spec) {
      this.name = name;
      this.spec = spec;
    }

    boolean isGiven() {
      return !spec.originalStringValues().isEmpty();
    }

    List<String> texts() {
      return spec.stringValues();
    }

    String text() {
      return texts().get(0);
    }

    Optional<Path> path() {
      return isGiven() ? Optional.of(Path.of(text())) : Optional.empty();
    }

    long number() {
      return Values.wholeNumber(name, text(), Long.MIN_VALUE, Long.MAX_VALUE);
    }

    long number(long least, long most) {
      return Values.wholeNumber(name, text(), least, most);
    }

    Duration seconds() {
      return Duration.ofSeconds(number(1, Integer.MAX_VALUE));
    }

    <E extends Enum<E>> List<E> members(Class<E> kind) {
      List<E> members = new ArrayList<>();
      for (String text : texts()) {
        members.add(Values.member(name, text, kind.getEnumConstants()));
      }
      return members;
    }
  }

  final CommandSpec spec = CommandSpec.create();
  private int positions;

  Command(String name, String summary) {
    spec.name(name).usageMessage().description(summary).sortOptions(false).width(100);
  }

  /** Does the job, and gives the exit status. */
  abstract int run(Console console);

  /** Runs the job under what holds for every command of its kind. */
  int execute(Console console) {
    return Inputs.guarding(() -> run(console));
  }

  final Argument parameter(String label, String description) {
    return add(positional("" + positions++, "1", label, description).type(String.class));
  }

  final Argument optionalParameter(String label, String description) {
    return add(positional("" + positions++, "0..1", label, description).type(String.class));
  }

  /** Any number of further arguments, even none. */
  final Argument parameters(String label, String description) {
    return add(positional(positions + "..*", "0..*", label, description).type(String[].class));
  }

  private static PositionalParamSpec.Builder positional(
      String index, String arity, String label, String description) {
    return PositionalParamSpec.builder()
        .index(index)
        .arity(arity)
        .required(arity.equals("1"))
        .paramLabel(label)
        .description(description);
  }

  private Argument add(PositionalParamSpec.Builder builder) {
    PositionalParamSpec parameter = builder.build();
    spec.addPositional(parameter);
    return new Argument(parameter.paramLabel(), parameter);
  }

  final Argument flag(String name, String description) {
    return add(OptionSpec.builder(name).type(boolean.class).description(description));
  }

  /** The names are separated by spaces, such as {@code "-o --output"}. */
  final Argument option(String names, String label, String description) {
    return add(valued(names, label, description).type(String.class));
  }

  final Argument repeatedOption(String names, String label, String description) {
    return add(valued(names, label, description).type(String[].class));
  }

  /** An option that takes members of an enum, separated by commas. */
  final Argument listOption(String name, String label, Enum<?>[] members, String description) {
    OptionSpec.Builder option = valued(name, label, description).type(String[].class);
    return add(option.splitRegex(",").completionCandidates(Values.spellings(members)));
  }

  private static OptionSpec.Builder valued(String names, String label, String description) {
    return OptionSpec.builder(names.split(" ", -1)).paramLabel(label).description(description);
  }

  private Argument add(OptionSpec.Builder builder) {
    OptionSpec option = builder.build();
    spec.addOption(option);
    return new Argument(option.longestName(), option);
  }
}
