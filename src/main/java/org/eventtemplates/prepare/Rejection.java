package org.eventtemplates.prepare;

import java.util.BitSet;
import java.util.List;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.PreparationSettings;

/**
 * Leaves artefacts out of the fit: every stretch of half a second (at least 3 samples), wherever in
 * a run it starts, in which some channel's peak-to-peak amplitude exceeds a limit.
 */
final class Rejection {
  private static final double SECONDS = 0.5;

  private final double limit;

  private Rejection(double limit) {
    this.limit = limit;
  }

  /** Rejection above a peak-to-peak amplitude, in the recording's own unit. */
  static Rejection above(double peakToPeak) {
    if (!(peakToPeak > 0)) {
      throw new InputException(
          "The limit for rejection is "
              + Words.number(peakToPeak, 6)
              + ". Give a peak-to-peak amplitude above 0, in the recording's unit.");
    }
    return new Rejection(peakToPeak);
  }

  /**
   * Warns if a few samples hold most of the signal's energy, and are far larger than what usually
   * follows an event. Movies are not checked, since that would take a pass over them.
   */
  static void warnOfArtefacts(Recording recording, Monitor monitor) {
    if (!recording.grid().isPresent()) {
      Dominance.check(recording, width(recording), monitor);
    }
  }

  private static int width(Recording recording) {
    return (int) Math.max(3, Math.min(1 << 20, Math.rint(SECONDS * recording.rate())));
  }

  Findings find(Recording recording, Monitor monitor) {
    Findings findings = new Findings(recording);
    findings.search(recording, monitor);
    return findings;
  }

  /** Marks the stretches of {@code width} samples of x that exceed the limit; NaN is ignored. */
  private void mark(double[] x, int count, int width, int offset, BitSet found) {
    for (int block = 0; block + width <= count; block += width) {
      int end = Math.min(count, block + 2 * width - 1);
      double lowest = Double.POSITIVE_INFINITY;
      double highest = Double.NEGATIVE_INFINITY;
      for (int i = block; i < end; i++) {
        lowest = x[i] < lowest ? x[i] : lowest;
        highest = x[i] > highest ? x[i] : highest;
      }
      if (highest - lowest > limit) {
        markBlock(x, block, end, width, offset, found);
      }
    }
  }

  /** Each stretch that starts in a block is an end of that block and a start of the next. */
  private void markBlock(double[] x, int block, int end, int width, int offset, BitSet found) {
    double[] lows = new double[width + 1];
    double[] highs = new double[width + 1];
    lows[width] = Double.POSITIVE_INFINITY;
    highs[width] = Double.NEGATIVE_INFINITY;
    for (int i = width - 1; i >= 0; i--) {
      double value = x[block + i];
      lows[i] = value < lows[i + 1] ? value : lows[i + 1];
      highs[i] = value > highs[i + 1] ? value : highs[i + 1];
    }
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; block + i + width <= end; i++) {
      double last = x[block + i + width - 1];
      lowest = last < lowest ? last : lowest;
      highest = last > highest ? last : highest;
      if (Math.max(highest, highs[i]) - Math.min(lowest, lows[i]) > limit) {
        found.set(offset + block + i, offset + block + i + width);
      }
    }
  }

  /** The samples rejected so far, and the channels that caused it. */
  final class Findings {
    private final List<Channel> channels;
    private final int usable;
    private final BitSet samples = new BitSet();
    private final int[] counts;

    private Findings(Recording source) {
      this.channels = source.channels();
      this.usable = source.runs().samples() - source.excluded().cardinality();
      this.counts = new int[source.channels().size()];
    }

    BitSet samples() {
      return samples;
    }

    /** Adds what exceeds the limit in a version of the recording. */
    void search(Recording recording, Monitor monitor) {
      BitSet excluded = recording.excluded();
      Gaps gaps = new Gaps(excluded);
      Storage.forEach(
          counts.length,
          "Looking for artefacts",
          monitor,
          channel -> {
            BitSet found = searchChannel(recording, channel, gaps);
            found.andNot(excluded);
            counts[channel] += found.cardinality();
            synchronized (this) {
              samples.or(found);
            }
          });
    }

    private BitSet searchChannel(Recording recording, int channel, Gaps gaps) {
      Runs runs = recording.runs();
      BitSet found = new BitSet();
      int longest = width(recording);
      double[] x = new double[Math.min(runs.samples(), Math.max(1 << 15, 8 * longest))];
      for (int run = 0; run < runs.count(); run++) {
        int width = Math.min(longest, runs.end(run) - runs.start(run));
        for (int from = runs.start(run); width > 1 && from <= runs.end(run) - width; ) {
          int count = Math.min(x.length, runs.end(run) - from);
          recording.signal().read(channel, from, count, x, 0);
          gaps.blank(from, count, x, 0);
          mark(x, count, width, from, found);
          from += count - width + 1;
        }
      }
      return found;
    }

    void report(Monitor monitor) {
      if (samples.isEmpty()) {
        return;
      }
      int lost = samples.cardinality();
      String unit = channels.get(0).unit();
      String amplitude = (Words.number(limit, 6) + " " + unit).trim() + " peak to peak";
      String causes = " Samples by channel: " + Missing.worst(channels, counts) + ".";
      String cure =
          " Raise "
              + PreparationSettings.REJECT
              + ", which is in the recording's unit, or leave the worst out with"
              + " "
              + InputSettings.CHANNELS
              + ".";
      if (lost == usable) {
        throw new InputException("Every stretch exceeds " + amplitude + "." + causes + cure);
      }
      monitor.warn(
          "Rejected "
              + Words.count(lost, "sample")
              + " ("
              + Words.percent(lost, usable)
              + ") in "
              + Words.count(new Gaps(samples).count(), "stretch")
              + " above "
              + amplitude
              + "."
              + causes
              + (lost > usable / 2 ? cure : ""));
    }
  }
}
