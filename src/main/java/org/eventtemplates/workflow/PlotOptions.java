package org.eventtemplates.workflow;

import java.util.List;
import java.util.Optional;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.plot.Figure;
import org.eventtemplates.plot.TemplateFigure;
import org.eventtemplates.settings.internal.FigureSettings;

/** The options of a figure, as the {@code plot} command has them. */
public final class PlotOptions {
  /** Every option of a figure. {@link Settings} carries them like those of a fit. */
  public static final List<Option<?>> ALL = Option.of(FigureSettings.TOPIC);

  /** Journals ask for text of at least this many points. */
  private static final double SMALLEST_TEXT = 5;

  private PlotOptions() {}

  /**
   * The figure of a result, as settings with these options choose.
   *
   * @throws org.eventtemplates.model.InputException if they name what the result lacks
   */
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
