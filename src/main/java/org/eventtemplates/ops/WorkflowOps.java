package org.eventtemplates.ops;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.eventtemplates.evaluate.Comparison;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.Recording;
import org.eventtemplates.plot.Figure;
import org.eventtemplates.workflow.CompareOptions;
import org.eventtemplates.workflow.Comparisons;
import org.eventtemplates.workflow.Option;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Pipeline;
import org.eventtemplates.workflow.PlotOptions;
import org.eventtemplates.workflow.Settings;

/**
 * Ops that run a whole job on an array, with the options of the command line by their macro keys.
 * Times in the options are seconds, so {@code rate} is required.
 */
public final class WorkflowOps {
  private WorkflowOps() {}

  /**
   * Filters, fits and tests as the estimate command does.
   *
   * @param signal the signal
   * @param events the events
   * @param options the options as text, numbers or lists, with at least rate and window
   * @param timeAxis the dimension of time, if it is not the usual one (nullable)
   * @return the templates, their standard errors and the report
   * @implNote op names='templates.estimate', type=Function
   */
  public static <T extends RealType<T>> Result estimate(
      RandomAccessibleInterval<T> signal, Events events, Map<String, ?> options, Integer timeAxis) {
    Settings settings = settings(options, Options.ALL);
    Recording recording = recording(signal, events, settings, timeAxis);
    return Steps.run(monitor -> Pipeline.of(recording, settings, monitor).run());
  }

  /** The same, with time along the usual axis. */
  public static <T extends RealType<T>> Result estimate(
      RandomAccessibleInterval<T> signal, Events events, Map<String, ?> options) {
    return estimate(signal, events, options, null);
  }

  /**
   * Describes a fit for a paper's methods section.
   *
   * @param result the output of templates.estimate
   * @return a paragraph that cites Murin and Gramfort
   * @implNote op names='templates.methods', type=Function
   */
  public static String methods(Result result) {
    return result.methods();
  }

  /**
   * Scores the estimators on repeated draws of a few events, as the compare command does.
   *
   * @param signal the signal
   * @param events the events
   * @param options the options as text, numbers or lists, with at least rate and window
   * @param timeAxis the dimension of time, if it is not the usual one (nullable)
   * @return the error of each method at each number of events, with intervals and tests
   * @implNote op names='templates.compare', type=Function
   */
  public static <T extends RealType<T>> Comparison compare(
      RandomAccessibleInterval<T> signal, Events events, Map<String, ?> options, Integer timeAxis) {
    Settings settings = settings(options, CompareOptions.ALL);
    Recording recording = recording(signal, events, settings, timeAxis);
    return Steps.run(monitor -> Comparisons.run(recording, settings, monitor));
  }

  /** The same, with time along the usual axis. */
  public static <T extends RealType<T>> Comparison compare(
      RandomAccessibleInterval<T> signal, Events events, Map<String, ?> options) {
    return compare(signal, events, options, null);
  }

  /**
   * Draws a result as the plot command does.
   *
   * @param result the output of templates.estimate
   * @param options the options of the figure, such as channels and size (nullable)
   * @return the figure, whose write method saves it as SVG or PNG
   * @implNote op names='templates.plot', type=Function
   */
  public static Figure plot(Result result, Map<String, ?> options) {
    return PlotOptions.figure(
        result,
        options == null ? Settings.DEFAULTS : ScriptValues.settings(options, PlotOptions.ALL));
  }

  /** The same with the default options. */
  public static Figure plot(Result result) {
    return plot(result, null);
  }

  private static Settings settings(Map<String, ?> values, List<Option<?>> all) {
    return ScriptValues.settings(
        values,
        all.stream().filter(option -> option != Options.RECORDING).collect(Collectors.toList()));
  }

  private static <T extends RealType<T>> Recording recording(
      RandomAccessibleInterval<T> signal, Events events, Settings settings, Integer timeAxis) {
    Layout layout = new Layout(signal, timeAxis);
    boolean movie = signal.numDimensions() > 2;
    Recording recording =
        Recording.of(
                settings.require(Options.RATE),
                Channel.numbered(movie ? "pixel" : "ch", layout.channels(), ""),
                layout.signal(signal))
            .withEvents(DesignOps.fromStart(events, layout));
    if (!movie) {
      return recording;
    }
    int width = (int) signal.dimension(layout.axis == 0 ? 1 : 0);
    int height = (int) signal.dimension(layout.axis <= 1 ? 2 : 1);
    return recording.withGrid(Grid.of(width, height, 1, layout.channels() / width / height));
  }
}
