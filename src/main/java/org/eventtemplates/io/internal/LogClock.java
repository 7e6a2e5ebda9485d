package org.eventtemplates.io.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Sampling;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.TriggerSettings;
import org.eventtemplates.settings.internal.Values;

/**
 * Puts the onsets of a log on a recording's samples: aligned to its triggers if the user asks, and
 * then shifted. A log that is not aligned, and drifts from the triggers, gets a warning.
 */
public final class LogClock {
  /** The unasked check is made for lists of these lengths. */
  private static final int FEWEST_CHECKED = 10;

  private static final int MOST_CHECKED = 20_000;

  /** A drift of fewer seconds blurs nothing that is worth a warning. */
  private static final double SMALL_DRIFT = 0.005;

  private final Path source;
  private final Recording recording;
  private final Values settings;
  private final Monitor monitor;
  private final double rate;
  private final double shift;

  /** For a log and a recording that still has its own events. */
  public LogClock(Path source, Recording recording, Values settings, Monitor monitor) {
    this.source = source;
    this.recording = recording;
    this.settings = settings;
    this.monitor = monitor;
    this.rate = recording.rate();
    this.shift = settings.get(EventSettings.EVENT_SHIFT).orElse(0.0);
  }

  /** The positions in samples of onsets in seconds. */
  public double[] ofSeconds(double[] onsets, IntFunction<String> type) {
    if (settings.has(EventSettings.ALIGN_EVENTS)) {
      return aligned(onsets, type);
    }
    warnOfOrigin(onsets);
    return checked(
        DoubleStream.of(onsets).map(onset -> recording.clock().positionAt(onset + shift)).toArray(),
        type);
  }

  /** Stamps that do not start at 0 leave two origins for the onsets, unless only one fits. */
  private void warnOfOrigin(double[] onsets) {
    boolean ownTable = SeriesChoice.isRecording(source, ReadOptions.DEFAULT.withSettings(settings));
    if (ownTable
        || !(recording.clock() instanceof StampClock)
        || settings.has(EventSettings.EVENT_SHIFT)) {
      return;
    }
    StampClock clock = (StampClock) recording.clock();
    double start = clock.start();
    long fitting =
        DoubleStream.of(onsets).filter(onset -> onset >= 0 && onset <= clock.span()).count();
    if (Math.abs(start) * rate <= 0.5 || 2 * fitting < onsets.length) {
      return;
    }
    String axis =
        source
            + ": the recording's time axis starts at "
            + Words.number(start, 13)
            + " s, and the onsets are taken to ";
    monitor.warn(
        axis
            + (clock.startsLate()
                ? "count from its first sample."
                : "be on that axis. If they count from its first sample, give "
                    + EventSettings.EVENT_SHIFT
                    + " "
                    + Words.number(start, 10)
                    + "."));
  }

  /** The positions of onsets in samples from 0. */
  public double[] ofSamples(double[] onsets, IntFunction<String> type) {
    if (settings.has(EventSettings.ALIGN_EVENTS)) {
      return aligned(inSeconds(onsets), type);
    }
    return checked(DoubleStream.of(onsets).map(onset -> onset + shift * rate).toArray(), type);
  }

  /** The events of an annotation file in their places. */
  public Events place(Events events) {
    return at(events, ofSamples(positions(events), events::type));
  }

  /** The recording's own events, shifted. One that leaves its run has no sample. */
  public Events shiftOwn() {
    Events events = recording.events();
    Runs runs = recording.runs();
    int[] starts = IntStream.range(1, runs.count()).map(runs::start).toArray();
    double[] moved = positions(events);
    for (int i = 0; i < moved.length; i++) {
      moved[i] += shift * rate;
      if (run(starts, Sampling.nearest(moved[i])) != run(starts, events.sample(i))) {
        moved[i] = -1;
      }
    }
    return shift == 0 ? events : at(events, moved);
  }

  private static int run(int[] starts, int sample) {
    return Math.abs(Arrays.binarySearch(starts, sample) + 1);
  }

  private static Events at(Events events, double[] positions) {
    Events.Builder moved = new Events.Builder();
    for (int i = 0; i < positions.length; i++) {
      moved.add(Sampling.nearest(positions[i]), events.type(i));
      moved.position(positions[i]).duration(events.duration(i));
      for (String name : events.covariates()) {
        moved.covariate(name, events.covariate(name, i));
      }
    }
    return moved.build();
  }

  private static double[] positions(Events events) {
    return IntStream.range(0, events.size()).mapToDouble(events::position).toArray();
  }

  private double[] inSeconds(double[] positions) {
    return DoubleStream.of(positions).map(position -> position / rate).toArray();
  }

  private ClockFit.Moments triggers() {
    return new ClockFit.Moments(inSeconds(positions(recording.events())), recording.events()::type);
  }

  private double[] aligned(double[] seconds, IntFunction<String> type) {
    ClockFit.Moments log = new ClockFit.Moments(seconds, type);
    ClockFit.Moments triggers = triggers();
    String counts =
        Words.count(log.times.length, "time")
            + " to the recording's "
            + Words.count(triggers.times.length, "trigger");
    String refusal = source + ": " + EventSettings.ALIGN_EVENTS + " cannot fit its " + counts;
    if (log.times.length < 4 || triggers.times.length < 4) {
      throw new InputException(
          refusal
              + ", since it takes 4 of each. Name the trigger line with "
              + TriggerSettings.EVENT_COLUMN
              + ", or give the offset with "
              + EventSettings.EVENT_SHIFT
              + " instead.");
    }
    ClockFit fit = ClockFit.of(log, triggers, rate);
    if (!fit.isGood()) {
      throw new InputException(
          refusal
              + ": at best "
              + fit.pairs()
              + " pair up, "
              + milliseconds(fit.rms())
              + " apart (rms). Check that the log is this recording's, that neither was paused, and the unit, "
              + EventSettings.ONSET_UNIT
              + ". Choose the rows that sent a trigger with "
              + EventSettings.WHERE
              + ".");
    }
    if (fit.isRivalled()) {
      throw new InputException(
          refusal
              + ": they are so regular that several offsets fit as well. Give the offset with "
              + EventSettings.EVENT_SHIFT
              + " instead.");
    }
    double first = log.times[0];
    monitor.warn(
        source
            + ": aligned its "
            + counts
            + ". "
            + fit.pairs()
            + " pair up, "
            + milliseconds(fit.rms())
            + " apart (rms). Its first event, at "
            + Words.number(first, 13)
            + " s, is "
            + Words.number(fit.at(first), 6)
            + " s into the recording, and its clock "
            + drift(fit, log)
            + ".");
    String name = String.valueOf(source.getFileName());
    monitor.record(fit.at(0), "alignment", name, "offset");
    monitor.record(fit.slope(), "alignment", name, "rate");
    monitor.record(fit.pairs(), "alignment", name, "pairs");
    monitor.record(fit.rms(), "alignment", name, "rms");
    return DoubleStream.of(seconds).map(onset -> (fit.at(onset) + shift) * rate).toArray();
  }

  private double[] checked(double[] positions, IntFunction<String> type) {
    int recorded = recording.events().size();
    if (Math.max(positions.length, recorded) > MOST_CHECKED || recorded < FEWEST_CHECKED) {
      return positions;
    }
    ClockFit.Moments log = new ClockFit.Moments(inSeconds(positions), type);
    ClockFit.Moments triggers = triggers();
    if (Math.min(log.times.length, triggers.times.length) < FEWEST_CHECKED
        || !Double.isFinite(log.span())
        || DoubleStream.of(log.times)
            .allMatch(
                time -> Math.abs(triggers.times[triggers.nearest(time)] - time) <= 1 / rate)) {
      return positions;
    }
    ClockFit fit = ClockFit.of(log, triggers, rate);
    double drift = Math.abs(fit.slope() - 1) * log.span();
    double offset = fit.at(log.times[0]) - log.times[0];
    // The standard error of the drift is about 3.5 rms / sqrt(pairs).
    boolean drifts =
        drift
            > Math.max(Math.max(SMALL_DRIFT, 1.5 / rate), 14 * fit.rms() / Math.sqrt(fit.pairs()));
    // A smaller offset may be meant, as that of a stimulus after its cue.
    boolean apart =
        Math.abs(offset) > triggers.usualInterval() && Math.abs(offset) > log.usualInterval();
    if (fit.isGood() && (drifts || apart && !fit.isRivalled())) {
      monitor.warn(
          source
              + ": its events follow the recording's own triggers, but on another clock, which starts "
              + Words.number(Math.abs(offset), 3)
              + " s "
              + (offset < 0 ? "ahead" : "behind")
              + " and "
              + drift(fit, log)
              + ". To correct that, give "
              + EventSettings.ALIGN_EVENTS
              + ".");
    }
    return positions;
  }

  private static String drift(ClockFit fit, ClockFit.Moments log) {
    return (fit.slope() < 1 ? "gains " : "loses ")
        + milliseconds(Math.abs(fit.slope() - 1) * log.span())
        + " by the last event";
  }

  private static String milliseconds(double seconds) {
    return Words.number(Math.rint(1e4 * seconds) / 10, 3) + " ms";
  }
}
