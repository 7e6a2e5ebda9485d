package org.eventtemplates.imagej.viewer.internal;

import ij.io.OpenDialog;
import java.awt.EventQueue;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.eventtemplates.imagej.Log;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.InputException;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Pipeline;

/**
 * A result that the user can explore, save, draw and measure. Results live as long as their
 * windows. One with no window is kept for the macro that made it, until the next is begun.
 */
public final class ShownResult {
  /** The one in use comes first. */
  private static final List<ShownResult> OPEN = new ArrayList<>();

  /** The one whose button was pressed, until the button's command has started. */
  private static final AtomicReference<ShownResult> PRESSED = new AtomicReference<>();

  private final String subject;
  private final Scene scene;
  private final Pipeline pipeline;
  private final Set<String> warnings = new LinkedHashSet<>();
  private volatile Result result;
  private volatile String title;
  private volatile Path folder;
  private volatile ResultWindow window;
  private volatile boolean overtaken;

  private ShownResult(String subject, Result result, Pipeline pipeline, Scene scene, Path folder) {
    this.subject = subject;
    this.result = result;
    this.pipeline = pipeline;
    this.scene = scene;
    this.folder = folder;
    warnings.addAll(result.report().warnings());
    title = (subject.isEmpty() ? "Result" : subject) + " (" + result.report().method() + ")";
  }

  /** The result of a pipeline that has run, on the recording named. */
  public static ShownResult fitted(String subject, Pipeline pipeline, Scene scene) {
    Path folder = pipeline.settings().get(Options.OUT).map(Path::toAbsolutePath).orElse(null);
    return new ShownResult(subject, pipeline.result(), pipeline, scene, folder);
  }

  /** A result that lies in a folder. */
  public static ShownResult saved(String subject, Result result, Path folder) {
    return new ShownResult(subject, result, null, Scene.NONE, folder.toAbsolutePath());
  }

  private static List<String> titles() {
    return OPEN.stream().map(ShownResult::title).collect(Collectors.toList());
  }

  /** The result with a title; for null, the one that was last made or looked at. */
  public static ShownResult named(String title) {
    synchronized (OPEN) {
      for (ShownResult shown : OPEN) {
        if (title == null || shown.title.equals(title)) {
          return shown;
        }
      }
      throw new InputException(
          OPEN.isEmpty()
              ? "There is no result. Use Estimate Templates or Open Results first."
              : "There is no result \""
                  + title
                  + "\". Choose from "
                  + Words.quoted(titles())
                  + ".");
    }
  }

  /**
   * The result that a dialog is for: that of the button which opened it, else the one in use. The
   * screen can report another window as active between the click and the command.
   */
  public static ShownResult forDialog() {
    ShownResult pressed = PRESSED.getAndSet(null);
    return pressed == null ? named(null) : pressed;
  }

  /** Lets go of results with no window, so that a macro's loop holds one recording at a time. */
  public static void forgetHidden() {
    synchronized (OPEN) {
      OPEN.removeIf(shown -> !shown.hasWindow());
    }
  }

  /** Makes a new result the one in use, under a title that no other has. */
  public void register() {
    synchronized (OPEN) {
      if (!OPEN.contains(this)) {
        forgetHidden();
        String plain = title;
        for (int n = 1; titles().contains(title); n++) {
          title = plain + "-" + n;
        }
        OPEN.add(this);
        use();
      }
    }
  }

  void use() {
    synchronized (OPEN) {
      if (OPEN.remove(this)) {
        OPEN.forEach(other -> other.overtaken = true);
        OPEN.add(0, this);
      }
    }
  }

  void press() {
    use();
    PRESSED.set(this);
  }

  /** Whether no other result has been in use since this one was made. */
  public boolean wasAlwaysInUse() {
    return !overtaken;
  }

  void attach(ResultWindow opened) {
    window = opened;
  }

  void forget() {
    synchronized (OPEN) {
      OPEN.remove(this);
    }
  }

  /** Whether its result window was opened. */
  public boolean hasWindow() {
    return window != null;
  }

  /** The recording and the method. */
  public String title() {
    return title;
  }

  /** The title of a window that shows some part of it. */
  public String titled(String part) {
    return titled(part, subject);
  }

  /** The title of a window that shows something about a recording or folder, if that has a name. */
  public static String titled(String part, String subject) {
    return subject.isEmpty() ? part : part + " of " + subject;
  }

  String subject() {
    return subject;
  }

  /** The result, with whatever was measured on it since. */
  public Result result() {
    return result;
  }

  /** Replaces the result by the same with more measurements. */
  public void update(Result measured) {
    result = measured;
  }

  /** Adds warnings that came up while it was made. */
  public void warnOf(List<String> more) {
    warnings.addAll(more);
  }

  List<String> warnings() {
    return new ArrayList<>(warnings);
  }

  /** The fit behind it; a result that was read back has none. */
  public Optional<Pipeline> pipeline() {
    return Optional.ofNullable(pipeline);
  }

  /** The picture that it was fitted from. */
  public Scene scene() {
    return scene;
  }

  /** Where it was last saved, or read from. */
  public Optional<Path> folder() {
    return Optional.ofNullable(folder);
  }

  /** Hears that it was saved. */
  public void savedIn(Path saved) {
    folder = saved;
  }

  /** A path to suggest for saving: named after it, and beside its folder or its recording. */
  public Path place(String ending) {
    Optional<Path> near = folder();
    if (!near.isPresent()) {
      near =
          pipeline()
              .flatMap(fit -> fit.settings().get(Options.RECORDING))
              .map(files -> files.get(0).toAbsolutePath());
    }
    String last = OpenDialog.getDefaultDirectory();
    Path parent =
        near.map(Path::getParent)
            .orElse(Paths.get(last == null ? System.getProperty("user.home") : last));
    String stem = (subject.isEmpty() ? "result" : subject).replaceFirst("\\.\\w{1,5}$", "");
    String method = result.report().method();
    String name = stem.endsWith(method) ? stem : stem + "-" + method;
    return parent.resolve(name.replaceAll("[^\\w.-]+", "-") + ending);
  }

  /** Tells the user what was done with it: in its window, or else in the log. */
  public void say(String message) {
    if (hasWindow()) {
      EventQueue.invokeLater(() -> window.say(message));
    } else {
      Log.write(message);
    }
  }

  /** What its window shows, as the keys and values of a figure's options. */
  public Map<String, String> view() {
    return hasWindow() ? window.view() : Collections.emptyMap();
  }

  /** The seconds that were dragged over in its window, as in 0.3,0.5; or empty. */
  public String span() {
    return hasWindow() ? window.span() : "";
  }

  /** The type whose map its window shows; or empty. */
  public String mapped() {
    return hasWindow() ? window.mapped() : "";
  }
}
