package espalier.cli.internal;

import picocli.AutoComplete;

final class CompletionCommand extends Command {
  CompletionCommand() {
    super("completion", "Prints a script that completes hdl-gen's arguments in bash and zsh.");
  }

  @Override
  int run(Console console) {
    console.result(AutoComplete.bash("hdl-gen", Cli.whole()));
    return SUCCESS;
  }
}
