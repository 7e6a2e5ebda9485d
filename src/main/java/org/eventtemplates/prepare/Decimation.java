package org.eventtemplates.prepare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eventtemplates.model.Clock;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Sampling;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/**
 * Keeps the first sample of each run and every n-th after it. A Butterworth low-pass of order 8 at
 * 80 % of the new Nyquist frequency, run forward and backward, prevents aliasing. Each event moves
 * to the nearest sample of its own run, and events that meet there add. Side signals are decimated
 * too.
 */
final class Decimation {
  private static final double CUT_OFF = 0.8;

  private final int factor;

  private Decimation(int factor) {
    this.factor = factor;
  }

  /** Decimation by a whole factor; 1 changes nothing. */
  static Decimation by(int factor) {
    if (factor < 1) {
      throw new InputException(
          "The decimation factor is " + factor + ". Give a whole number from 1 up.");
    }
    return new Decimation(factor);
  }

  int factor() {
    return factor;
  }

  /** The anti-alias filter's cut-off in Hz, for a recording at this rate. */
  double cutOff(double rate) {
    return CUT_OFF * rate / 2 / factor;
  }

  /** Decimates a recording whose missing samples are all excluded. */
  Recording decimate(Recording recording, Monitor monitor) {
    if (factor == 1) {
      return recording;
    }
    Runs before = recording.runs();
    int[] starts = new int[before.count() + 1];
    for (int run = 0; run < before.count(); run++) {
      starts[run + 1] = starts[run] + (before.end(run) - before.start(run) - 1) / factor + 1;
    }
    Runs after = Runs.of(starts[before.count()], starts);
    BitSet wasExcluded = recording.excluded();
    BitSet excluded = new BitSet();
    for (int t = 0; t < after.samples() && !wasExcluded.isEmpty(); t++) {
      excluded.set(t, wasExcluded.get(origin(t, before, after)));
    }
    Signal smooth = new FilteredSignal(recording, Butterworth.lowPass(8, cutOff(1)));
    Signal thin =
        Storage.kept(new Thinned(smooth, before, after), recording, "Decimating", monitor);
    Map<String, Trace> side = new LinkedHashMap<>(recording.sideSignals());
    side.replaceAll(
        (name, old) ->
            SideFilter.apply(
                recording,
                name,
                new BitSet(),
                alone -> decimate(alone, Monitor.SILENT),
                t -> origin(t, before, after)));
    Clock clock = recording.clock();
    Recording result =
        Recording.of(recording.rate() / factor, recording.channels(), thin)
            .withBoundaries(starts)
            .withEvents(thinned(recording.events(), before, after))
            .withClock(seconds -> nearest(clock.sampleAt(seconds), before, after))
            .withSideSignals(side)
            .excluding(excluded);
    return recording.grid().map(result::withGrid).orElse(result);
  }

  private Events thinned(Events events, Runs before, Runs after) {
    Events.Builder out = new Events.Builder();
    for (int e = 0; e < events.size(); e++) {
      int sample = nearest(events.sample(e), before, after);
      out.add(sample, events.type(e)).duration(events.duration(e) / factor);
      if (before.indexOf(events.sample(e)) >= 0) {
        out.position(sample + (events.position(e) - origin(sample, before, after)) / factor);
      }
      for (String name : events.covariates()) {
        out.covariate(name, events.covariate(name, e));
      }
    }
    return out.build();
  }

  private int origin(int sample, Runs before, Runs after) {
    int run = after.indexOf(sample);
    return before.start(run) + (sample - after.start(run)) * factor;
  }

  private int nearest(int sample, Runs before, Runs after) {
    int run = before.indexOf(sample);
    if (run < 0) {
      return sample < 0
          ? Math.floorDiv(sample, factor)
          : after.samples() + (sample - before.samples()) / factor;
    }
    int offset = Sampling.nearest((double) (sample - before.start(run)) / factor);
    return Math.min(after.start(run) + offset, after.end(run) - 1);
  }

  /** Every n-th sample of each run. */
  private final class Thinned implements Signal {
    /** Enough for most runs, which the filter takes faster whole than in parts. */
    private static final int BUFFER = 1 << 21;

    private final Signal source;
    private final Runs before;
    private final Runs after;

    Thinned(Signal source, Runs before, Runs after) {
      this.source = source;
      this.before = before;
      this.after = after;
    }

    @Override
    public int channels() {
      return source.channels();
    }

    @Override
    public int samples() {
      return after.samples();
    }

    @Override
    public void read(int channel, int from, int count, double[] out, int at) {
      double[] x = new double[0];
      for (int t = from; t < from + count; ) {
        int run = after.indexOf(t);
        int kept = Math.min(Math.min(from + count, after.end(run)) - t, 1 + BUFFER / factor);
        int first = origin(t, before, after);
        int length = (int) Math.min((long) kept * factor, before.end(run) - first);
        x = length > x.length ? Arrays.copyOf(x, length) : x;
        source.read(channel, first, length, x, 0);
        for (int i = 0; i < kept; i++) {
          out[at + t - from + i] = x[i * factor];
        }
        t += kept;
      }
    }
  }
}
