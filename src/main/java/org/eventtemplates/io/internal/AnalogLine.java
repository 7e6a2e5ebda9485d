package org.eventtemplates.io.internal;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A measured line, cut at a threshold into low (0) and high (1). */
final class AnalogLine {
  /** The standard deviation of normal noise for each unit of its median absolute deviation. */
  private static final double MAD_TO_SD = 1.4826;

  /** The distance between two clear levels, in standard deviations of their noise. */
  private static final double CLEAR = 7;

  final double threshold;
  private final Levels line;
  private final double low;
  private final double high;
  private final boolean mostlyLow;
  private final double noise;

  AnalogLine(Levels line, double threshold) {
    this.line = line;
    this.threshold = threshold;
    this.low = line.median(value -> value <= threshold);
    this.high = line.median(value -> value > threshold);
    double usual = line.median(value -> true);
    this.mostlyLow = usual <= threshold;
    double level = mostlyLow ? low : high;
    Levels distances =
        line.map(
            value -> value <= threshold == mostlyLow ? Math.abs(value - level) : Double.MAX_VALUE);
    this.noise = MAD_TO_SD * distances.median(distance -> distance < Double.MAX_VALUE);
  }

  /** The line cut halfway between its levels, if it has just two. */
  static Optional<AnalogLine> twoLevel(Levels line) {
    DoubleSummaryStatistics range = line.values().summaryStatistics();
    // An artefact spoils the first guess, and rare pulses the second.
    for (double guess : new double[] {(range.getMin() + range.getMax()) / 2, range.getAverage()}) {
      AnalogLine cut = new AnalogLine(line, guess);
      for (int round = 0; round < 3 && cut.isCrossed(); round++) {
        cut = new AnalogLine(line, (cut.low + cut.high) / 2);
      }
      if (cut.isCrossed() && cut.high - cut.low > CLEAR * cut.noise && cut.hasEvenPulses()) {
        return Optional.of(cut);
      }
    }
    return Optional.empty();
  }

  boolean isCrossed() {
    return high > low;
  }

  /** Whether nearly all excursions from the usual level go equally far, unlike a third level's. */
  private boolean hasEvenPulses() {
    double gap = high - low;
    double least = Math.max(0.3 * gap, 5 * noise);
    DoubleStream.Builder found = DoubleStream.builder();
    double peak = 0;
    for (int i = 0; i <= line.count(); i++) {
      double away = i == line.count() ? 0 : mostlyLow ? line.value(i) - low : high - line.value(i);
      peak = Math.max(peak, away);
      if (away < 0.15 * gap) {
        if (peak > least) {
          found.add(peak);
        }
        peak = 0;
      }
    }
    double[] peaks = found.build().sorted().toArray();
    double usual = peaks.length == 0 ? 0 : peaks[peaks.length / 2];
    long odd =
        DoubleStream.of(peaks).filter(p -> Math.abs(p - usual) > 0.3 * usual + noise).count();
    return peaks.length > 0 && odd <= 0.05 * peaks.length;
  }

  /** Whether the line keeps changing within both its levels, as a converter's counts do. */
  boolean flickers() {
    int[] changes = new int[2];
    long[] samples = new long[2];
    for (int i = 1; i < line.count(); i++) {
      int side = line.value(i) > threshold ? 1 : 0;
      changes[side] += line.value(i - 1) > threshold == (side == 1) ? 1 : 0;
      samples[side] += line.length(i);
    }
    return changes[0] > 10 + 0.1 * samples[0] && changes[1] > 10 + 0.1 * samples[1];
  }

  /**
   * The line as 0 and 1. It changes only once it is clear of the threshold, so noise on a soft edge
   * makes no second pulse, and the change is dated to the last crossing.
   */
  Levels binary() {
    double margin = Math.min(Math.min(high - threshold, threshold - low) / 2, 4 * noise);
    Levels binary = line.blank();
    int crossed = 0;
    for (int i = 0; i < line.count(); i++) {
      boolean above = line.value(i) > threshold;
      crossed = i > 0 && line.value(i - 1) > threshold == above ? crossed : line.start(i);
      if (i == 0 || Math.abs(line.value(i) - threshold) >= margin) {
        binary.add(crossed, above ? 1 : 0);
      }
    }
    return binary;
  }
}
