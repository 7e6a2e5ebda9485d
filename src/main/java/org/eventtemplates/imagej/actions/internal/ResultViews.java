package org.eventtemplates.imagej.actions.internal;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eventtemplates.imagej.Displays;
import org.eventtemplates.imagej.Plots;
import org.eventtemplates.imagej.ResultsTables;
import org.eventtemplates.imagej.Stacks;
import org.eventtemplates.imagej.dialog.internal.Field;
import org.eventtemplates.imagej.dialog.internal.Fields;
import org.eventtemplates.imagej.dialog.internal.Messages;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.imagej.viewer.internal.ResultWindow;
import org.eventtemplates.imagej.viewer.internal.ShownResult;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Templates;
import org.eventtemplates.workflow.Pipeline;
import org.eventtemplates.workflow.Results;
import org.eventtemplates.workflow.Summary;
import org.eventtemplates.workflow.TextLists;

/** Turns a result into the windows that the input {@code show} names. */
public final class ResultViews {
  /** What a macro or script gets unless it says otherwise. */
  public static final String USUAL = "templates,table,kernel";

  /** The views of any result, for the description of an input. */
  public static final String DESCRIPTION =
      "The windows to open: window (the result window), templates, overview, table, errors,"
          + " responses, measurements, kernel, methods";

  private static final String NONE = "none";

  private final Set<ViewKind> wanted;

  private ResultViews(Set<ViewKind> wanted) {
    this.wanted = wanted;
  }

  /** The views that an input asks for, which must be among those available. */
  public static ResultViews of(Field show, Set<ViewKind> available) {
    Map<String, ViewKind> byKey = new LinkedHashMap<>();
    available.forEach(view -> byKey.put(view.key(), view));
    Set<ViewKind> wanted = EnumSet.noneOf(ViewKind.class);
    for (String key : TextLists.split(show.text().equals(NONE) ? "" : show.text())) {
      if (!byKey.containsKey(key)) {
        throw show.refusal(
            show.text(), "Give none, or choose from " + String.join(", ", byKey.keySet()) + ".");
      }
      wanted.add(byKey.get(key));
    }
    return new ResultViews(wanted);
  }

  /** These views. */
  public static ResultViews of(ViewKind... views) {
    return new ResultViews(new HashSet<>(Arrays.asList(views)));
  }

  /** These views and, unless there are none, those of any measurements that a fit was asked for. */
  public ResultViews withMeasurements() {
    Set<ViewKind> more = new HashSet<>(wanted);
    more.add(ViewKind.MEASUREMENTS);
    return wanted.isEmpty() ? this : new ResultViews(more);
  }

  /** Offers views in the field {@code show}, and starts it on one of them. */
  public static Page offer(Page page, Set<ViewKind> available, ViewKind first) {
    available.forEach(view -> page.offer("show", view.key(), view.caption));
    return page.suggest("show", first.key()).allowNone("show");
  }

  /** Whether the result window will open. */
  public boolean opensWindow() {
    return wanted.contains(ViewKind.WINDOW) && Messages.hasScreen();
  }

  /**
   * Makes a result and adds its views. Its warnings and summary go to its window if it gets one,
   * and else to the log.
   */
  public ShownResult present(
      Displays displays, Monitor monitor, Function<Monitor, ShownResult> maker) {
    ShownResult.forgetHidden();
    HeldWarnings held = new HeldWarnings(monitor);
    if (!opensWindow()) {
      held.release();
    }
    ShownResult shown;
    try {
      shown = maker.apply(held);
    } catch (RuntimeException | OutOfMemoryError e) {
      held.release().forEach(monitor::warn);
      throw e;
    }
    shown.warnOf(held.release());
    if (!opensWindow()) {
      int warnings = shown.result().report().warnings().size();
      String above =
          warnings == 0 ? "" : "\nRead the warning" + (warnings == 1 ? "" : "s") + " above.";
      displays.log(shown.titled("Templates") + "\n" + Summary.of(shown.result()) + above);
    }
    add(displays, shown);
    return shown;
  }

  /** Adds the views of a result, which becomes the one in use when they are shown. */
  public void add(Displays displays, ShownResult shown) {
    displays.first(() -> open(shown));
    Result result = shown.result();
    if (wanted.contains(ViewKind.METHODS)) {
      displays.log(
          (shown.hasWindow() || opensWindow() ? Summary.of(result) + "\n" : "") + result.methods());
    }
    if (wanted.contains(ViewKind.TEMPLATES)) {
      addTemplates(displays, shown.titled("Templates"), result, false);
      if (result.difference().isPresent()) {
        addTemplates(displays, shown.titled("Difference"), result, true);
      }
    }
    if (wanted.contains(ViewKind.OVERVIEW)) {
      displays.add(
          new ImagePlus(shown.titled("Overview"), Results.templateFigure(result).toImage()));
    }
    if (wanted.contains(ViewKind.KERNEL) && Results.kernelFigure(result).isPresent()) {
      displays.add(
          Plots.kernel(
              shown.titled("Kernel"), result.report().kernel(), result.templates().rate()));
    }
    addTables(displays, shown);
    shown.pipeline().ifPresent(pipeline -> addSignals(displays, shown, pipeline));
  }

  private void open(ShownResult shown) {
    shown.register();
    if (opensWindow() && !shown.hasWindow()) {
      ResultWindow.open(shown, Fields::inFitLabels, ResultAction.buttons(shown));
    }
  }

  private void addTables(Displays displays, ShownResult shown) {
    Result result = shown.result();
    boolean movie = result.templates().grid().isPresent();
    if (wanted.contains(ViewKind.TABLE) && !movie) {
      displays.add(shown.titled("Template table"), ResultsTables.of(result.templates()));
    }
    if (wanted.contains(ViewKind.ERRORS) && result.standardErrors().isPresent()) {
      String title = shown.titled("Standard errors");
      if (movie) {
        displays.add(Stacks.templates(title, result.standardErrors().get()));
      } else {
        displays.add(title, ResultsTables.of(result.standardErrors().get()));
      }
    }
    for (ResultTable.Kind kind : ResultTable.Kind.values()) {
      if (wanted.contains(
          kind == ResultTable.Kind.RESPONSES ? ViewKind.RESPONSES : ViewKind.MEASUREMENTS)) {
        result
            .table(kind)
            .ifPresent(table -> Measurements.add(displays, shown, table, row -> true));
      }
    }
  }

  private void addSignals(Displays displays, ShownResult shown, Pipeline pipeline) {
    boolean movie = shown.result().templates().grid().isPresent();
    if (wanted.contains(ViewKind.DESIGN)) {
      displays.add(Stacks.design(shown.titled("Design matrix"), pipeline.design()));
    }
    if (wanted.contains(ViewKind.FITTED)) {
      String title = shown.titled("Fitted signal");
      if (movie) {
        displays.add(Stacks.movie(title, pipeline.fitted()));
      } else {
        displays.add(Plots.traces(title, pipeline.prepared(), pipeline.fitted().signal()));
      }
    }
    if (wanted.contains(ViewKind.RESIDUAL)) {
      String title = shown.titled("Residual");
      if (movie) {
        displays.add(Stacks.movie(title, pipeline.residual()));
      } else {
        displays.add(Plots.traces(title, pipeline.residual(), null));
      }
    }
  }

  /** Adds a result's templates or its difference: a hyperstack for a movie, else plots. */
  public static void addTemplates(
      Displays displays, String title, Result result, boolean difference) {
    Templates values = difference ? result.difference().get() : result.templates();
    if (values.grid().isPresent()) {
      displays.add(Stacks.templates(title, values));
    } else {
      displays.add(Plots.templates(title, result, difference));
    }
  }
}
