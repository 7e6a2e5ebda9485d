package org.eventtemplates.imagej;

import ij.gui.Plot;
import ij.util.Tools;
import java.awt.Color;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.plot.FrequencyResponse;
import org.eventtemplates.plot.Palette;
import org.eventtemplates.plot.TemplateFigure;
import org.eventtemplates.plot.internal.DisplayOrder;

/** Results as ImageJ plots, which a user can zoom, list and restyle. None is shown here. */
@Internal
public final class Plots {
  private static final int WIDTH = 520;
  private static final int HEIGHT = 260;
  private static final int MOST_SAMPLES = 2_000_000;
  private static final int FIRST_VIEW = 3000;
  private static final int MOST_MARKED_TYPES = 9;

  private Plots() {}

  /**
   * The templates of each channel; the window opens on the channel that responds most.
   *
   * @param errors their standard errors, drawn as the thin edges of 95 % bands; or null
   */
  public static ChannelPlots templates(String title, Templates templates, Templates errors) {
    Report none = new Report("", "", Collections.emptyMap());
    return templates(title, new Result(templates, none, "").withStandardErrors(errors), false);
  }

  /** The same for the templates of a result, or for its difference. */
  public static ChannelPlots templates(String title, Result result, boolean difference) {
    Templates values = difference ? result.difference().get() : result.templates();
    Optional<Templates> errors = difference ? result.differenceErrors() : result.standardErrors();
    return new ChannelPlots(
        values.channels(),
        TemplateFigure.ranked(result, names(values))[0],
        channel -> templates(title, result, values, errors, channel));
  }

  private static List<String> names(Templates templates) {
    return templates.terms().stream().map(Term::name).collect(Collectors.toList());
  }

  /** The templates come first, since ImageJ takes the first curve for the plot's values. */
  private static Plot templates(
      String title, Result result, Templates templates, Optional<Templates> errors, int channel) {
    BandedPlot plot =
        new BandedPlot(title, "Time from the event (s)", " " + templates.channels().get(channel));
    plot.setFrameSize(WIDTH, HEIGHT);
    List<String> names = names(templates);
    IntFunction<Color> colours =
        term -> new Color(Palette.term(names.get(term), result.templates()));
    plot.setLineWidth(errors.isPresent() ? 3 : 2);
    for (int term = 0; term < names.size(); term++) {
      double[] values = templates.waveform(term, channel);
      line(plot, templates.times(term), values, colours.apply(term), names.get(term));
    }
    plot.setLineWidth(1);
    double factor = TemplateFigure.bandFactor(result);
    for (int term = 0; errors.isPresent() && term < names.size(); term++) {
      double[] values = templates.waveform(term, channel);
      double[] error = errors.get().waveform(term, channel);
      plot.setColor(colours.apply(term));
      for (double side : new double[] {-factor, factor}) {
        double[] edge = new double[values.length];
        Arrays.setAll(edge, i -> values[i] + side * error[i]);
        String name = legend(names.get(term)) + (side < 0 ? " low" : " high") + " 95%";
        plot.addEdge(templates.times(term), edge, name);
      }
    }
    if (errors.isPresent()) {
      plot.setColor(Color.DARK_GRAY);
      plot.setJustification(Plot.RIGHT);
      plot.addLabel(1, 0, "Thin lines: 95 % band");
      plot.setJustification(Plot.LEFT);
    }
    return finished(plot);
  }

  /** How hard a kernel penalizes each frequency, beside the second difference. */
  public static Plot kernel(String title, double[] kernel, double rate) {
    FrequencyResponse response = FrequencyResponse.of(kernel, rate);
    Plot plot = new Plot(title, "Frequency (Hz)", "Penalty (relative gain)");
    plot.setFrameSize(360, 170);
    line(plot, response.frequencies(), response.referenceGains(), Color.GRAY, "[1, -2, 1]");
    plot.setLineWidth(2);
    line(plot, response.frequencies(), response.gains(), colour(0), "kernel of the fit");
    return finished(plot);
  }

  /** A noise model's autocorrelation over some lags, beside AR(1) with the same first value. */
  public static Plot noise(String title, NoiseModel noise, int lags, double rate) {
    Plot plot = new Plot(title, "Lag (s)", "Autocorrelation");
    plot.setFrameSize(520, 280);
    double[] times = new double[lags];
    Arrays.setAll(times, lag -> lag / rate);
    double[] first = NoiseModel.ar1(1, noise.phi()).autocovariance(lags);
    line(plot, times, first, Color.GRAY, "AR(1) with the same phi");
    double variance = noise.variance() > 0 ? noise.variance() : 1;
    double[] own = Arrays.stream(noise.autocovariance(lags)).map(c -> c / variance).toArray();
    plot.setLineWidth(2);
    line(plot, times, own, colour(0), noise.name());
    return finished(plot);
  }

  /**
   * Each channel against time, with the events marked under it. The view starts on the first few
   * thousand samples, and only the first two million are plotted.
   *
   * @param fitted a signal to draw over the recording's; or null
   */
  public static ChannelPlots traces(String title, Recording recording, Signal fitted) {
    return new ChannelPlots(
        recording.channels(), 0, channel -> trace(title, recording, fitted, channel));
  }

  private static Plot trace(String title, Recording recording, Signal fitted, int channel) {
    int samples = Math.min(recording.signal().samples(), MOST_SAMPLES);
    String cut = samples < recording.signal().samples() ? "; the rest is not plotted" : "";
    Plot plot = plot(title, "Time (s)" + cut, recording.channels().get(channel));
    double[] times = new double[samples];
    Arrays.setAll(times, i -> i / recording.rate());
    double[] values = new double[samples];
    recording.signal().read(channel, 0, samples, values, 0);
    line(plot, times, values, fitted == null ? Color.DARK_GRAY : Color.LIGHT_GRAY, "signal");
    int view = Math.min(samples, FIRST_VIEW);
    double[] range = Tools.getMinMax(Arrays.copyOf(values, view));
    if (fitted != null) {
      fitted.read(channel, 0, samples, values, 0);
      line(plot, times, values, Color.BLACK, "fitted");
    }
    double margin = range[1] > range[0] ? (range[1] - range[0]) / 10 : 1;
    mark(plot, recording, range[0] - margin, samples);
    finished(plot);
    plot.setLimits(0, view / recording.rate(), range[0] - 2 * margin, range[1] + margin);
    return plot;
  }

  private static void mark(Plot plot, Recording recording, double height, int samples) {
    Events events = recording.events();
    List<String> types = DisplayOrder.sorted(events.counts().keySet());
    boolean apart = types.size() <= MOST_MARKED_TYPES;
    for (int m = 0; m < (apart ? types.size() : 1); m++) {
      String type = types.get(m);
      double[] onsets =
          IntStream.range(0, events.size())
              .filter(i -> (!apart || events.type(i).equals(type)) && events.sample(i) < samples)
              .mapToDouble(i -> events.sample(i) / recording.rate())
              .toArray();
      double[] heights = new double[onsets.length];
      Arrays.fill(heights, height);
      if (onsets.length > 0) {
        Color colour = new Color(Palette.type(type, types));
        plot.setColor(colour, colour);
        plot.addPoints(onsets, heights, Plot.CIRCLE);
        plot.setLabel(-1, legend(apart ? type : "events"));
      }
    }
  }

  private static Plot plot(String title, String time, Channel channel) {
    // ImageJ reads a label in braces as a list of categories.
    Plot plot = new Plot(title, time, " " + channel);
    plot.setFrameSize(WIDTH, HEIGHT);
    return plot;
  }

  private static void line(Plot plot, double[] x, double[] y, Color colour, String name) {
    plot.setColor(colour);
    plot.addPoints(x, y, Plot.LINE);
    plot.setLabel(-1, name == null ? null : legend(name));
  }

  /** In a legend, two underscores would hide the other entries. */
  private static String legend(String name) {
    return name.replace("__", "_\u200b_");
  }

  static Plot finished(Plot plot) {
    plot.setLineWidth(1);
    plot.setColor(Color.BLACK);
    plot.setLegend(null, Plot.AUTO_POSITION);
    plot.setLimitsToFit(false);
    double[] limits = plot.getLimits();
    double margin = (limits[3] - limits[2]) / 25;
    plot.setLimits(limits[0], limits[1], limits[2] - margin, limits[3] + margin);
    return plot;
  }

  private static Color colour(int index) {
    return new Color(Palette.line(index));
  }
}
