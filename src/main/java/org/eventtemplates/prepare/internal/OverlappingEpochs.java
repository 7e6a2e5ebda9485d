package org.eventtemplates.prepare.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/**
 * Joins epochs that were cut, overlapping, from one recording, so that no sample or event counts
 * twice. A run continues the one before it if it starts with that run's last samples and has an
 * event there too. The copy may differ by a constant in each channel, as it does once each epoch's
 * baseline is subtracted.
 */
public final class OverlappingEpochs {
  /** What single precision leaves of a difference, relative to the values. */
  private static final double ROUNDING = 1e-5;

  private final Recording recording;
  private final Runs runs;
  private final Events events;

  /** How many of each run's first samples repeat the run before it. */
  private final int[] repeated;

  /** Where each run's new samples start in the joined recording, and its length at the end. */
  private final int[] starts;

  private OverlappingEpochs(Recording recording) {
    this.recording = recording;
    runs = recording.runs();
    events = recording.events();
    repeated = new int[runs.count()];
    for (int e = 1; e < events.size(); e++) {
      int run = runs.indexOf(events.sample(e));
      if (run > 0 && runs.indexOf(events.sample(e - 1)) == run - 1) {
        repeated[run] = overlap(run, e);
      }
    }
    starts = new int[runs.count() + 1];
    for (int run = 0; run < runs.count(); run++) {
      starts[run + 1] = starts[run] + runs.end(run) - runs.start(run) - repeated[run];
    }
  }

  /** The recording with its overlapping epochs joined, with a warning; itself if it has none. */
  public static Recording join(Recording recording, Monitor monitor) {
    if (recording.runs().count() == 1 || recording.grid().isPresent()) {
      return recording;
    }
    OverlappingEpochs epochs = new OverlappingEpochs(recording);
    long overlapping = Arrays.stream(epochs.repeated).filter(samples -> samples > 0).count();
    if (overlapping == 0) {
      return recording;
    }
    Recording joined = epochs.joined();
    monitor.warn(
        "Of "
            + Words.count(recording.runs().count(), "epoch")
            + ", "
            + overlapping
            + (overlapping == 1 ? " repeats" : " repeat")
            + " the end of the one before. They were joined so that each sample counts once,"
            + " which leaves "
            + joined.events().size()
            + " of the "
            + recording.events().size()
            + " events listed. Times now count from the start of the joined recording.");
    return joined;
  }

  /** The overlap that makes a run's first event a copy of one in the run before; 0 for none. */
  private int overlap(int run, int first) {
    int edge = runs.start(run);
    for (int e = first - 1; e >= 0 && events.sample(e) >= runs.start(run - 1); e--) {
      int length = events.sample(first) - events.sample(e);
      if (events.type(e).equals(events.type(first))
          && length < Math.min(runs.end(run) - edge, edge - runs.start(run - 1))
          && repeats(edge, length)) {
        return length;
      }
    }
    return 0;
  }

  /** Whether the samples from an edge on repeat those before it, and are no straight line. */
  private boolean repeats(int edge, int length) {
    double[] x = new double[2 * length];
    boolean bends = false;
    for (int c = 0; c < recording.signal().channels(); c++) {
      recording.signal().read(c, edge - length, x.length, x, 0);
      double limit = 0;
      for (double value : x) {
        limit = Double.isFinite(value) ? Math.max(limit, ROUNDING * Math.abs(value)) : limit;
      }
      double step = step(x);
      for (int i = 0; i < length; i++) {
        if (Math.abs(x[i] - x[length + i] - step) > limit) {
          return false;
        }
        bends |= i > 1 && Math.abs(x[i] - 2 * x[i - 1] + x[i - 2]) > 10 * limit;
      }
    }
    return bends;
  }

  /** How far the first half of some values lies above the second. */
  private static double step(double[] x) {
    int half = x.length / 2;
    return IntStream.range(0, half)
        .mapToDouble(i -> x[i] - x[half + i])
        .filter(Double::isFinite)
        .findFirst()
        .orElse(0);
  }

  private Recording joined() {
    List<Trace> traces = new ArrayList<>();
    for (int c = 0; c < recording.signal().channels(); c++) {
      int channel = c;
      traces.add(
          joined((from, count, out, at) -> recording.signal().read(channel, from, count, out, at)));
    }
    Map<String, Trace> sides = new LinkedHashMap<>(recording.sideSignals());
    sides.replaceAll((name, trace) -> joined(trace));
    BitSet excluded = new BitSet();
    recording.excluded().stream().map(this::moved).forEach(excluded::set);
    IntStream fresh = IntStream.range(0, runs.count()).filter(run -> repeated[run] == 0);
    return Recording.of(
            recording.rate(), recording.channels(), Signal.of(starts[runs.count()], traces))
        .withBoundaries(fresh.map(run -> starts[run]).toArray())
        .withEvents(originals().moved(this::moved))
        .withSideSignals(sides)
        .excluding(excluded);
  }

  private Trace joined(Trace trace) {
    double[] levels = new double[runs.count()];
    for (int run = 1; run < levels.length; run++) {
      if (repeated[run] > 0) {
        double[] x = new double[2 * repeated[run]];
        trace.read(runs.start(run) - repeated[run], x.length, x, 0);
        levels[run] = levels[run - 1] + step(x);
      }
    }
    return (from, count, out, at) -> {
      int found = Arrays.binarySearch(starts, from);
      for (int t = from, run = found >= 0 ? found : -found - 2; t < from + count; run++) {
        int length = Math.min(from + count, starts[run + 1]) - t;
        trace.read(runs.start(run) + repeated[run] + t - starts[run], length, out, at + t - from);
        for (int end = t + length; t < end; t++) {
          out[at + t - from] += levels[run];
        }
      }
    };
  }

  /** The events that no earlier epoch lists. */
  private Events originals() {
    Map<String, Integer> firstRun = new HashMap<>();
    BitSet kept = new BitSet();
    for (int e = 0; e < events.size(); e++) {
      int run = runs.indexOf(events.sample(e));
      String identity = moved(events.sample(e)) + " " + events.type(e);
      kept.set(e, firstRun.computeIfAbsent(identity, key -> run) == run);
    }
    return events.filter(kept::get);
  }

  /** Where a sample lies in the joined recording; one outside stays outside. */
  private int moved(int sample) {
    int run = runs.indexOf(sample);
    return run < 0 ? sample : starts[run] + sample - runs.start(run) - repeated[run];
  }
}
