package espalier.simtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkspaceTest {
  private static final Path SHELL = Path.of("/bin/sh");
  private static final Duration LONG = Duration.ofMinutes(1);

  @TempDir Path folder;

  private ToolRun shell(Duration limit, String... arguments) {
    try (Workspace workspace = new Tools(System.getenv(), folder).workspace()) {
      return workspace.run(SHELL, List.of(arguments), limit, () -> {});
    }
  }

  /** A killed process that nobody has reaped yet has no command. */
  private static void assertEnds(String pid) throws InterruptedException {
    for (int tries = 0; tries < 100 && isRunning(pid); tries++) {
      Thread.sleep(50);
    }
    assertThat(isRunning(pid)).isFalse();
  }

  private static boolean isRunning(String pid) {
    return ProcessHandle.of(Long.parseLong(pid.strip()))
        .flatMap(process -> process.info().command())
        .isPresent();
  }

  @Test
  void passesArgumentsAsTheyAre() {
    assertThat(shell(LONG, "-c", "printf %s \"$0\"; touch file", "a b; $(c)").output())
        .isEqualTo("a b; $(c)");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void killsAllThatAProgramStartedAtItsTimeLimit() throws InterruptedException {
    ToolRun run = shell(Duration.ofSeconds(1), "-c", "sleep 60 & echo $!; wait");
    assertThat(run.timedOut()).isTrue();
    assertEnds(run.output());
  }

  @Test
  void keepsTheEndsOfLongOutputAndAnErrorBetweenThem() {
    ToolRun run = shell(LONG, "-c", "seq 200000; echo ERROR: lost; seq 300000");
    assertThat(run.output()).startsWith("1\n2\n").endsWith("300000\n").hasSizeLessThan(100_000);
    assertThat(run.succeeded()).isFalse();
  }

  @Test
  void namesTheSignalThatKilledAProgram() {
    assertThat(shell(LONG, "-c", "kill -9 $$").complaint())
        .startsWith("sh was killed by SIGKILL, as when memory runs out");
    assertThat(shell(LONG, "-c", "exit 9").complaint()).isEqualTo("sh failed with exit code 9");
  }

  /** Prints the id of a grandchild that would run for a minute. */
  static final class Interrupted {
    public static void main(String[] arguments) {
      Workspace workspace = new Tools(System.getenv(), Path.of(arguments[0])).workspace();
      Runnable announce =
          () ->
              ProcessHandle.current()
                  .children()
                  .flatMap(ProcessHandle::children)
                  .forEach(grandchild -> System.out.println(grandchild.pid()));
      workspace.run(SHELL, List.of("-c", "sleep 60 & wait"), LONG, announce);
    }
  }

  @Test
  void cleansUpWhenTheJvmIsToldToEnd() throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Interrupted.class.getName(),
                temporary.toString())
            .start();
    try (BufferedReader printed = jvm.inputReader(UTF_8)) {
      String grandchild = printed.readLine();
      assertThat(temporary).isNotEmptyDirectory();
      jvm.toHandle().destroy();
      assertThat(jvm.waitFor(30, TimeUnit.SECONDS)).isTrue();
      assertEnds(grandchild);
      assertThat(temporary).isEmptyDirectory();
    } finally {
      jvm.destroyForcibly();
    }
  }
}
