package org.eventtemplates.imagej.actions.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eventtemplates.imagej.dialog.internal.Page;
import org.eventtemplates.imagej.viewer.internal.ShownResult;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.AnswerSettings;
import org.eventtemplates.settings.internal.Bounds;
import org.eventtemplates.settings.internal.Syntax;
import org.eventtemplates.workflow.Interval;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Pipeline;
import org.eventtemplates.workflow.Results;
import org.eventtemplates.workflow.Settings;

/** Measures a result's templates in windows of time, and adds that to the result. */
public final class MeasureAmplitudes extends ResultAction {
  static final String ENTRY = "Measure Template Amplitudes...";
  private static final String KEY = AnswerSettings.AMPLITUDES.key();

  /** Made by the menu. */
  public MeasureAmplitudes() {
    super(
        ENTRY,
        "Measures the mean, the peak and its latency of each template in a window of time, without fitting again.",
        Options.ALL.stream()
            .filter(option -> option.key().equals(KEY))
            .collect(Collectors.toList()));
  }

  @Override
  Page page(ShownResult shown) {
    Page page = new Page().show(KEY);
    if (!shown.pipeline().isPresent()) {
      page.note(
          "This result has no recording behind it, so a new window gets no standard error or p-value. For those, fit again.",
          KEY);
    }
    return shown.span().isEmpty() ? page : page.start(KEY, shown.span());
  }

  @Override
  void apply(ShownResult shown, Settings settings, Monitor monitor) {
    List<Bounds> spans = settings.values().require(AnswerSettings.AMPLITUDES);
    for (Bounds span : spans) {
      Interval window = new Interval(span.start(), span.end());
      Optional<Pipeline> pipeline = shown.pipeline();
      shown.update(
          pipeline.isPresent()
              ? pipeline.get().measure(window)
              : Results.measure(shown.result(), window));
    }
    ResultTable table =
        shown.result().table(ResultTable.Kind.AMPLITUDES).orElseThrow(IllegalStateException::new);
    Measurements.add(
        displays,
        shown,
        table,
        row -> spans.stream().anyMatch(span -> isOf(table.keys(row), span)));
  }

  private static boolean isOf(List<String> keys, Bounds span) {
    return Syntax.number(keys.get(0)) == span.start() && Syntax.number(keys.get(1)) == span.end();
  }
}
