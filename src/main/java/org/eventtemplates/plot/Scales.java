package org.eventtemplates.plot;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eventtemplates.plot.internal.chart.Axis;
import org.eventtemplates.plot.internal.chart.ColourScale;
import org.eventtemplates.plot.internal.chart.Numbers;
import org.eventtemplates.plot.internal.chart.Range;
import org.eventtemplates.settings.internal.Bounds;
import org.eventtemplates.settings.internal.FigureSettings;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.Values;

/**
 * The axes of a figure, as the user's options set them. There is one range for each quantity and
 * unit, so that panels of a kind can be compared by eye.
 */
final class Scales {
  private final Map<List<String>, Range> ranges = new HashMap<>();
  private final Values options;
  private final double rate;
  private final double headroom;
  private final boolean milliseconds;

  /** Scales that keep this share of the range of values free above the curves. */
  Scales(Values options, double rate, double headroom) {
    this.headroom = headroom;
    this.options = options;
    this.rate = rate;
    this.milliseconds = options.require(FigureSettings.TIME_UNIT) == FigureSettings.TimeLabels.MS;
  }

  /** Scales with the same options and ranges of their own. */
  Scales separate() {
    return new Scales(options, rate, headroom);
  }

  /** The range of a kind of value, which always holds 0. */
  Range of(String quantity, String unit) {
    return ranges.computeIfAbsent(Arrays.asList(quantity, unit), key -> new Range().add(0));
  }

  /** The vertical axis of curves. */
  Axis values(String quantity, String unit) {
    boolean negativeUp = options.has(FigureSettings.NEGATIVE_UP);
    Range own = of(quantity, unit);
    double free = headroom * (own.high() - own.low());
    Range range =
        new Range().add(own.low(), own.high(), negativeUp ? own.low() - free : own.high() + free);
    Optional<Range> set = given(FigureSettings.VALUE_RANGE);
    Axis axis = Axis.linear(quantity, unit, set.orElse(range), set.isPresent() ? 0 : 0.05, 7);
    return negativeUp ? axis.reversed() : axis;
  }

  /** Colours that are symmetric about 0. */
  ColourScale signed(String quantity, String unit) {
    double reach = given(FigureSettings.VALUE_RANGE).orElse(of(quantity, unit)).magnitude();
    Axis axis = Axis.linear(quantity, unit, new Range().add(-reach, reach), 0, 6);
    return new ColourScale(axis, Palette.scale(true));
  }

  /** A time axis over the user's range, or else over these times. */
  Axis time(Range times, int intervals) {
    Range span = given(FigureSettings.TIME_RANGE).orElse(times);
    double free = span.low() == span.high() ? 1 / rate : 0;
    return exactTime(new Range().add(span.low() - free, span.high() + free), intervals);
  }

  Axis exactTime(Range times, int intervals) {
    return Axis.time(times, milliseconds, intervals);
  }

  /** The indices of those times that the time axis shows. */
  int[] shown(double[] times) {
    Range span = given(FigureSettings.TIME_RANGE).orElse(new Range().add(times));
    return within(times, span.low(), span.high());
  }

  /** The indices of the times from one to another, both included. */
  int[] within(double[] times, double from, double to) {
    double slack = 1e-3 / rate;
    return IntStream.range(0, times.length)
        .filter(i -> times[i] >= from - slack && times[i] <= to + slack)
        .toArray();
  }

  /** As in "0.3 s" or "250 to 500 ms". */
  String label(double from, double to) {
    return (from == to ? "" : number(from) + " to ") + number(to) + (milliseconds ? " ms" : " s");
  }

  /** To the millisecond, unless the lags are finer than that. */
  private String number(double seconds) {
    double shown = rate <= 1000 ? Math.rint(1000 * seconds) : 1000 * seconds;
    return Numbers.rounded(milliseconds ? shown : shown / 1000, 4);
  }

  private Optional<Range> given(Setting<Bounds> setting) {
    return options.get(setting).map(ends -> new Range().add(ends.start(), ends.end()));
  }
}
