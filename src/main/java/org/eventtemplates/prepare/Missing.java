package org.eventtemplates.prepare;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;
import org.eventtemplates.settings.internal.InputSettings;

/** Leaves samples that are NaN or infinite out of the fit. */
public final class Missing {
  private static final String STAGE = "Looking for missing samples";
  private static final int LISTED = 8;

  private final Recording recording;
  private final BitSet excluded;
  private final int usable;

  /** For each channel, how many of the usable samples it lacks. */
  private final int[] counts;

  /** The samples that some channel lacks, not counting channels that lack them all. */
  private final BitSet missing = new BitSet();

  /** The frames of a movie that lack every pixel. */
  private final BitSet blank = new BitSet();

  private Missing(Recording recording) {
    this.recording = recording;
    this.excluded = recording.excluded();
    this.usable = recording.signal().samples() - excluded.cardinality();
    this.counts = new int[recording.signal().channels()];
  }

  /**
   * Drops the channels that have no values, and excludes in all channels each sample that another
   * one lacks. Where that would cost a movie most of its frames, as the ragged border left by
   * motion correction does, the incomplete pixels are dropped instead. Both are warned of.
   *
   * @throws InputException if nothing is left
   */
  public static Recording exclude(Recording recording, Monitor monitor) {
    Missing found = new Missing(recording);
    Signal signal = recording.signal();
    if (found.usable == 0 || signal.channels() == 0) {
      throw new InputException("The recording has no samples to fit. Choose another recording.");
    }
    if (!(signal instanceof FrameSignal)) {
      found.scanChannels(signal, monitor);
    } else if (((FrameSignal) signal).frames().mayHaveMissing()) {
      found.scanFrames(((FrameSignal) signal).frames(), monitor);
    }
    return found.leaveOut(monitor);
  }

  private void scanChannels(Signal signal, Monitor monitor) {
    Storage.forEach(
        signal.channels(),
        STAGE,
        monitor,
        channel -> {
          BitSet lacking =
              notFinite((t, n, x, at) -> signal.read(channel, t, n, x, at), signal.samples());
          lacking.andNot(excluded);
          counts[channel] = lacking.cardinality();
          if (counts[channel] < usable) {
            synchronized (this) {
              missing.or(lacking);
            }
          }
        });
  }

  private void scanFrames(Frames frames, Monitor monitor) {
    int[] perFrame = new int[frames.count()];
    Storage.forEach(
        frames.count(),
        STAGE,
        monitor,
        t -> {
          if (!excluded.get(t)) {
            BitSet lacking = notFinite(frames.frame(t), frames.pixels());
            perFrame[t] = lacking.cardinality();
            synchronized (this) {
              lacking.stream().forEach(pixel -> counts[pixel]++);
            }
          }
        });
    int empty = channels(c -> counts[c] == usable).length;
    for (int t = 0; t < perFrame.length; t++) {
      missing.set(t, perFrame[t] > empty);
      blank.set(t, perFrame[t] == frames.pixels());
    }
  }

  private static BitSet notFinite(Trace trace, int length) {
    BitSet found = new BitSet();
    double[] x = new double[Math.min(length, Storage.CHUNK)];
    for (int from = 0; from < length; from += Math.min(x.length, length - from)) {
      int count = Math.min(x.length, length - from);
      trace.read(from, count, x, 0);
      // A finite sum has no such term, and is far quicker to find.
      for (int i = Double.isFinite(Vectors.sum(x, 0, count)) ? count : 0; i < count; i++) {
        if (!Double.isFinite(x[i])) {
          found.set(from + i);
        }
      }
    }
    return found;
  }

  private Recording leaveOut(Monitor monitor) {
    int blanks = blank.cardinality();
    boolean raggedBorder =
        recording.signal() instanceof FrameSignal
            && missing.cardinality() - blanks > (usable - blanks) / 2
            && channels(c -> counts[c] > blanks).length < counts.length / 2;
    int most = raggedBorder ? blanks : usable - 1;
    int[] dropped = channels(c -> counts[c] > most);
    if (dropped.length == counts.length) {
      throw new InputException(
          "Every sample of every channel is missing. Check the file, or choose other "
              + InputSettings.CHANNELS
              + ".");
    }
    Recording kept = recording;
    if (dropped.length > 0) {
      monitor.warn(
          "Dropped "
              + Words.count(dropped.length, recording.grid().isPresent() ? "pixel" : "channel")
              + (raggedBorder ? " with missing values: " : " with no values: ")
              + names(dropped)
              + ".");
      kept = recording.select(channels(c -> counts[c] <= most));
      IntStream.of(dropped).forEach(c -> counts[c] = 0);
    }
    BitSet samples = raggedBorder ? blank : missing;
    if (samples.isEmpty()) {
      return kept;
    }
    report(samples.cardinality(), monitor);
    return kept.excluding(samples);
  }

  private void report(int lost, Monitor monitor) {
    String causes = " Missing by channel: " + worst(recording.channels(), counts) + ".";
    String cure = " Leave the worst out with " + InputSettings.CHANNELS + ".";
    if (lost == usable) {
      throw new InputException("No sample has a value in every channel." + causes + cure);
    }
    monitor.warn(
        "Left out "
            + Words.count(lost, "missing sample")
            + " ("
            + Words.percent(lost, usable)
            + ") in every channel."
            + causes
            + (lost > usable / 4 && counts.length > 1 ? cure : ""));
  }

  /** The channels with a count above 0, largest first, each with its count. */
  static String worst(List<Channel> channels, int[] counts) {
    return Words.list(
        IntStream.range(0, counts.length)
            .filter(c -> counts[c] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(c -> -counts[c]))
            .map(c -> channels.get(c).name() + " (" + counts[c] + ")")
            .collect(Collectors.toList()),
        LISTED);
  }

  private String names(int[] indices) {
    return Words.list(
        IntStream.of(indices)
            .mapToObj(c -> recording.channels().get(c).name())
            .collect(Collectors.toList()),
        LISTED);
  }

  private int[] channels(IntPredicate test) {
    return IntStream.range(0, counts.length).filter(test).toArray();
  }
}
