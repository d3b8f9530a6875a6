package espalier.cli.internal;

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

  final Argument parameter(String label, String description) {
    PositionalParamSpec parameter =
        PositionalParamSpec.builder()
            .index(Integer.toString(positions++))
            .required(true)
            .paramLabel(label)
            .type(String.class)
            .description(description)
            .build();
    spec.addPositional(parameter);
    return new Argument(label, parameter);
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
