package org.eventtemplates.plot.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.eventtemplates.plot.internal.canvas.Box;
import org.eventtemplates.plot.internal.canvas.Lettering;

/** A scale with a title and round tick values. */
public final class Axis {
  private static final List<String> PREFIXABLE = Arrays.asList("V", "T", "T/m", "A", "s");
  private static final String PREFIXES = "mµnpf";

  private final String title;
  private final double low;
  private final double high;
  private final boolean logarithmic;
  private final List<Double> ticks = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private boolean timed;

  private Axis(String title, double low, double high, boolean logarithmic) {
    this.title = title;
    this.low = low;
    this.high = high;
    this.logarithmic = logarithmic;
  }

  /**
   * A linear axis. Very large or small values move a power of ten into the unit.
   *
   * @param margin the fraction of the range to leave free at each end
   * @param intervals the most intervals between ticks
   */
  public static Axis linear(
      String quantity, String unit, Range range, double margin, int intervals) {
    double magnitude = magnitude(range);
    int power = magnitude >= 0.01 && magnitude < 1e4 ? 0 : 3 * floorLog(magnitude, 3);
    return linear(quantity, unit, range, margin, intervals, power);
  }

  /** An axis over a range of seconds, which is labelled in seconds or milliseconds. */
  public static Axis time(Range seconds, boolean milliseconds, int intervals) {
    Axis axis = linear("Time", "s", seconds, 0, intervals, milliseconds ? -3 : 0);
    axis.timed = true;
    return axis;
  }

  private static double magnitude(Range range) {
    return range.magnitude() > 1e-300 ? range.magnitude() : 1;
  }

  private static Axis linear(
      String quantity, String unit, Range range, double margin, int intervals, int power) {
    double magnitude = magnitude(range);
    double span = range.high() - range.low();
    double free = span > 1e-9 * magnitude ? margin * span : magnitude;
    double low = range.low() - free;
    double high = range.high() + free;
    Axis axis = new Axis(titled(quantity, scaled(unit, power)), low, high, false);
    double least = (high - low) / intervals;
    int exponent = floorLog(least, 1);
    double mantissa = least / Math.pow(10, exponent) * (1 - 1e-9);
    int digit = mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 1;
    exponent += mantissa > 5 ? 1 : 0;
    double step = digit * Math.pow(10, exponent);
    for (long i = (long) Math.ceil(low / step - 1e-9); i <= high / step + 1e-9; i++) {
      axis.tick(i * step, Numbers.fixed(i * digit, exponent - power));
    }
    return axis;
  }

  /** A logarithmic axis over a positive range. */
  public static Axis logarithmic(String quantity, String unit, Range range, double margin) {
    double ratio = range.high() / range.low();
    double free = ratio > 1.2 ? Math.pow(ratio, margin) : 1.2;
    double low = range.low() / free;
    double high = range.high() * free;
    double decades = Math.log10(high / low);
    int power = high >= 0.01 && high < 1e4 ? 0 : 3 * floorLog(high, 3);
    Axis axis = new Axis(titled(quantity, scaled(unit, power)), low, high, true);
    double[] digits =
        decades > 2.6
            ? new double[] {1}
            : decades > 1
                ? new double[] {1, 2, 5}
                : decades > 0.6
                    ? new double[] {1, 1.5, 2, 3, 5, 7}
                    : new double[] {1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9};
    int stride = (int) Math.ceil(decades / 7);
    for (int exponent = floorLog(low, 1); exponent <= floorLog(high, 1); exponent++) {
      for (double digit : digits) {
        double value = digit * Math.pow(10, exponent);
        if (value >= low && value <= high && exponent % stride == 0) {
          axis.tick(value, Numbers.rounded(digit * Math.pow(10, exponent - power), 2));
        }
      }
    }
    return axis;
  }

  /** An axis with no ticks yet. */
  public static Axis bare(String title, double low, double high, boolean logarithmic) {
    return new Axis(title, low, high, logarithmic);
  }

  /** An axis with a tick at each of these ascending values. */
  public static Axis at(String title, double[] values, boolean logarithmic) {
    double first = values[0];
    double last = values[values.length - 1];
    double margin = values.length == 1 ? 1 : 0.05 * (last - first);
    double factor = values.length == 1 ? 2 : Math.pow(last / first, 0.05);
    Axis axis =
        logarithmic
            ? bare(title, first / factor, last * factor, true)
            : bare(title, first - margin, last + margin, false);
    for (double value : values) {
      axis.tick(value, Numbers.rounded(value, 6));
    }
    return axis;
  }

  /** This axis running the other way. */
  public Axis reversed() {
    return copy(title, high, low);
  }

  Axis untitled() {
    return copy("", low, high);
  }

  private Axis copy(String newTitle, double start, double end) {
    Axis copy = new Axis(newTitle, start, end, logarithmic);
    copy.ticks.addAll(ticks);
    copy.labels.addAll(labels);
    copy.timed = timed;
    return copy;
  }

  /** The value that lies this fraction of the way along a linear axis. */
  double value(double fraction) {
    return low + fraction * (high - low);
  }

  /** The time at a point of the area above this axis, if it is a time axis. */
  OptionalDouble timeAt(Box area, double x, double y) {
    return timed && area.contains(x, y)
        ? OptionalDouble.of(value((x - area.left) / area.width))
        : OptionalDouble.empty();
  }

  /**
   * The ticks whose labels stay {@code gap} apart on an axis of this length: every so many, counted
   * from 0 if that has a tick.
   */
  int[] spacedTicks(double length, double gap) {
    int origin = Math.max(0, ticks.indexOf(0.0));
    for (int stride = 1; ; stride++) {
      int[] kept = new int[ticks.size()];
      int count = 0;
      boolean apart = true;
      for (int i = origin % stride; i < ticks.size(); i += stride) {
        apart &= count == 0 || length * Math.abs(tickFraction(i) - tickFraction(i - stride)) >= gap;
        kept[count++] = i;
      }
      if (apart) {
        return Arrays.copyOf(kept, count);
      }
    }
  }

  public void tick(double value, String label) {
    ticks.add(value);
    labels.add(label);
  }

  String title() {
    return title;
  }

  int tickCount() {
    return ticks.size();
  }

  double tickFraction(int index) {
    return fraction(ticks.get(index));
  }

  String tickLabel(int index) {
    return labels.get(index);
  }

  /** Where a value lies: 0 at the low end, 1 at the high end, and never far outside. */
  double fraction(double value) {
    double fraction =
        logarithmic
            ? Math.log((value < 0 ? 0 : value) / low) / Math.log(high / low)
            : (value - low) / (high - low);
    return fraction < -100 ? -100 : fraction > 100 ? 100 : fraction;
  }

  private static int floorLog(double value, int decades) {
    return (int) Math.floor(Math.log10(value) / decades + 1e-12);
  }

  private static String titled(String quantity, String unit) {
    return unit.isEmpty() ? quantity : quantity + " (" + unit + ")";
  }

  private static String scaled(String unit, int power) {
    if (power == 0) {
      return unit;
    }
    if (PREFIXABLE.contains(unit) && power < 0 && -power <= 3 * PREFIXES.length()) {
      return PREFIXES.charAt(-power / 3 - 1) + unit;
    }
    return ("×10" + Lettering.raised(power) + " " + unit).trim();
  }
}
