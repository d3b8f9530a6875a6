package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Headless Chromium, driven through the DevTools protocol on a pipe, with real mouse events. */
final class Browser implements AutoCloseable {
  record Point(double x, double y) {
    Point plus(double dx, double dy) {
      return new Point(x + dx, y + dy);
    }
  }

  private final Gson gson = new Gson();
  private final List<String> errors = new ArrayList<>();
  private final Process process;
  private final InputStream replies;
  private final Path log;
  private String session;
  private int calls;

  Browser(Path folder) throws IOException {
    // Chromium wants its pipe on descriptors 3 and 4, which only a shell can arrange.
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", "exec chromium \"$@\" 3<&0 4>&1 </dev/null >&2", "sh"));
    command.addAll(
        List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--remote-debugging-pipe",
            "--window-size=1400,900",
            "--user-data-dir=" + folder.resolve("profile")));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.add("about:blank");
    log = folder.resolve("chromium.log");
    process = new ProcessBuilder(command).redirectError(log.toFile()).start();
    // Ends a hung browser, and with it the read that waits for it.
    CompletableFuture.delayedExecutor(3, TimeUnit.MINUTES).execute(this::kill);
    replies = process.getInputStream();
    JsonElement target = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId");
    session =
        call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
            .get("sessionId")
            .getAsString();
    call("Page.enable", Map.of());
    call("Runtime.enable", Map.of());
  }

  void open(Path page) throws IOException {
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    evaluate(
        "new Promise(done => document.readyState === 'complete' ? done() : addEventListener('load', () => done()))");
  }

  /** The value of a script, once the page has drawn what came before. */
  JsonElement evaluate(String script) throws IOException {
    String afterFrame = "new Promise(requestAnimationFrame).then(() => " + script + ")";
    JsonObject reply =
        call(
            "Runtime.evaluate",
            Map.of("expression", afterFrame, "awaitPromise", true, "returnByValue", true));
    assertThat(reply.get("exceptionDetails")).as(script).isNull();
    return reply.getAsJsonObject("result").get("value");
  }

  /** The text that a reader sees in each element that matches. */
  List<String> texts(String selector) throws IOException {
    return evaluate(
            "[...document.querySelectorAll("
                + gson.toJson(selector)
                + ")].filter(e => e.checkVisibility()).map(e => e.textContent)")
        .getAsJsonArray()
        .asList()
        .stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  /** The middle, on the screen, of the first element that matches. */
  Point middle(String selector) throws IOException {
    JsonObject box =
        evaluate(
                "document.querySelector("
                    + gson.toJson(selector)
                    + ").getBoundingClientRect().toJSON()")
            .getAsJsonObject();
    return new Point(box.get("x").getAsDouble(), box.get("y").getAsDouble())
        .plus(box.get("width").getAsDouble() / 2, box.get("height").getAsDouble() / 2);
  }

  void hover(Point at) throws IOException {
    mouse("mouseMoved", at, Map.of());
  }

  void click(Point at) throws IOException {
    drag(at, at);
  }

  void drag(Point from, Point to) throws IOException {
    hover(from);
    mouse("mousePressed", from, Map.of("button", "left", "buttons", 1, "clickCount", 1));
    mouse("mouseMoved", to, Map.of("button", "left", "buttons", 1));
    mouse("mouseReleased", to, Map.of("button", "left", "clickCount", 1));
  }

  void scroll(Point at, int pixels) throws IOException {
    mouse("mouseWheel", at, Map.of("deltaX", 0, "deltaY", pixels));
  }

  void press(String key) throws IOException {
    call("Input.dispatchKeyEvent", Map.of("type", "keyDown", "key", key));
  }

  void type(String text) throws IOException {
    call("Input.insertText", Map.of("text", text));
  }

  /** The exceptions that the pages' scripts have thrown. */
  List<String> errors() {
    return errors;
  }

  private void mouse(String type, Point at, Map<String, Object> details) throws IOException {
    Map<String, Object> event = new HashMap<>(details);
    event.putAll(Map.of("type", type, "x", at.x(), "y", at.y()));
    call("Input.dispatchMouseEvent", event);
  }

  JsonObject call(String method, Map<String, Object> parameters) throws IOException {
    Map<String, Object> message =
        new HashMap<>(Map.of("id", ++calls, "method", method, "params", parameters));
    message.put("sessionId", session);
    process.getOutputStream().write((gson.toJson(message) + "\0").getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
    while (true) {
      JsonObject reply = next();
      if (reply.has("id")) {
        assertThat(reply.get("error")).as(method).isNull();
        return reply.getAsJsonObject("result");
      } else if (reply.get("method").getAsString().equals("Runtime.exceptionThrown")) {
        errors.add(reply.toString());
      }
    }
  }

  private JsonObject next() throws IOException {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    for (int c = replies.read(); c != 0; c = replies.read()) {
      if (c < 0) {
        throw new IOException("chromium stopped, or is not on the PATH:\n" + Files.readString(log));
      }
      message.write(c);
    }
    return JsonParser.parseString(message.toString(StandardCharsets.UTF_8)).getAsJsonObject();
  }

  private void kill() {
    if (process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  /** Chromium shuts down in good order when its pipe closes. */
  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
    process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
    kill();
  }
}
