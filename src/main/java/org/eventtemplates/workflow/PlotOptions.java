package org.eventtemplates.workflow;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.InputException;
import org.eventtemplates.plot.Figure;
import org.eventtemplates.plot.TemplateFigure;
import org.eventtemplates.settings.internal.FigureSettings;

/** The options of a figure, as the {@code plot} command has them. */
public final class PlotOptions {
  /** Every option of a figure. {@link Settings} carries them like those of a fit. */
  public static final List<Option<?>> ALL =
      Collections.unmodifiableList(
          FigureSettings.TOPIC.settings().stream()
              .<Option<?>>map(setting -> new Option<>(setting))
              .collect(Collectors.toList()));

  /** Journals ask for text of at least this many points. */
  private static final double SMALLEST_TEXT = 5;

  private PlotOptions() {}

  /**
   * The figure of a result, with options by key, such as {@code "channels"} and {@code "size"}.
   *
   * @throws InputException if a key, a value, a channel or a type is unknown
   */
  public static Figure figure(Result result, Map<String, String> options) {
    List<String> keys = ALL.stream().map(Option::key).collect(Collectors.toList());
    Settings settings = Settings.DEFAULTS;
    for (Map.Entry<String, String> entry : options.entrySet()) {
      if (!keys.contains(entry.getKey())) {
        throw new InputException(
            "A figure has no option \""
                + entry.getKey()
                + "\". Choose from "
                + Words.list(keys)
                + ".");
      }
      settings = settings.withText(ALL.get(keys.indexOf(entry.getKey())), entry.getValue());
    }
    return figure(result, settings);
  }

  /** The same with the options in settings. */
  public static Figure figure(Result result, Settings settings) {
    return TemplateFigure.of(result, settings.values());
  }

  /** A warning, if the size that the settings ask for leaves a figure's text too small. */
  @Internal
  public static Optional<String> crowding(Figure figure, Settings settings) {
    if (!settings.values().has(FigureSettings.SIZE) || figure.textPoints() >= SMALLEST_TEXT) {
      return Optional.empty();
    }
    return Optional.of(
        "At this size the smallest text is "
            + Words.number(figure.textPoints(), 2)
            + " points high. Give a larger "
            + FigureSettings.SIZE
            + ", or fewer "
            + FigureSettings.CHANNELS
            + " or "
            + FigureSettings.TYPES
            + ".");
  }
}
