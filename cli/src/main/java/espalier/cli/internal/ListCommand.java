package espalier.cli.internal;

import espalier.examples.Examples;
import java.util.StringJoiner;

final class ListCommand extends Command {
  ListCommand() {
    super("list", "Lists the built-in designs, with their parameters and defaults.");
  }

  @Override
  int run(Console console) {
    int nameWidth = 0;
    for (Examples.Example example : Examples.all()) {
      nameWidth = Math.max(nameWidth, example.name().length());
    }
    for (Examples.Example example : Examples.all()) {
      StringJoiner defaults = new StringJoiner(" ", " (", ")").setEmptyValue("");
      new DesignParameters(example.type())
          .defaults()
          .forEach((name, value) -> defaults.add(name + "=" + Values.spelling(value)));
      String padding = " ".repeat(nameWidth - example.name().length() + 2);
      console.result(example.name() + padding + example.summary() + defaults);
    }
    return SUCCESS;
  }
}
