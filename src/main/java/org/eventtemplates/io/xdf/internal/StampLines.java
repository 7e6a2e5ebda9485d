package org.eventtemplates.io.xdf.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.array.internal.SampleTimes;
import org.eventtemplates.model.Clock;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.TriggerSettings;

/**
 * The times of a regular stream. Its stamps carry the jitter of delivery, so a line is fitted
 * through those of each run, and a run ends where they jump and do not come back.
 */
final class StampLines {
  /** A jump must last for this many seconds, and exceed this many seconds and samples. */
  private static final double LASTING = 2;

  private static final double LEAST_JUMP = 0.02;
  private static final double LEAST_JUMP_SAMPLES = 4;

  /** A shorter run takes the step that all runs share. */
  private static final int FEWEST_FOR_A_STEP = 1000;

  private static final double RATE_TOLERANCE = 0.01;

  private final double[] stamps;
  private final int[] edges;
  private final double[] starts;
  private final double[] steps;
  private final double step;
  private final double nominal;

  /** For at least one stamp. */
  StampLines(Path file, double[] stamps, double nominal) {
    this.stamps = stamps;
    this.nominal = nominal;
    edges = edges();
    int runs = Limits.check(file, "gaps", edges.length - 1, Limits.RUNS);
    starts = new double[runs];
    steps = new double[runs];
    double products = 0;
    double squares = 0;
    for (int run = 0; run < runs; run++) {
      int first = edges[run];
      double count = edges[run + 1] - first;
      double product =
          IntStream.range(first, edges[run + 1])
              .mapToDouble(i -> (i - first - (count - 1) / 2) * (stamps[i] - stamps[first]))
              .sum();
      double square = count * (count * count - 1) / 12;
      steps[run] = product / square;
      products += product;
      squares += square;
    }
    step = products > 0 ? products / squares : 1 / nominal;
    for (int run = 0; run < runs; run++) {
      int first = edges[run];
      double own =
          edges[run + 1] - first >= FEWEST_FOR_A_STEP && steps[run] > 0 ? steps[run] : step;
      steps[run] = own;
      starts[run] =
          stamps[first]
              + IntStream.range(first, edges[run + 1])
                  .mapToDouble(i -> stamps[i] - stamps[first] - (i - first) * own)
                  .average()
                  .orElse(0);
    }
  }

  /** Delays are never negative, so the earliest stamps on either side of a jump show its size. */
  private int[] edges() {
    int span = (int) Math.max(1, Math.min(LASTING * nominal, Math.min(1 << 14, stamps.length - 1)));
    double[] slopes =
        IntStream.range(0, (stamps.length - 1) / span)
            .mapToDouble(k -> (stamps[(k + 1) * span] - stamps[k * span]) / span)
            .sorted()
            .toArray();
    double usual =
        slopes.length > 2 && slopes[slopes.length / 2] > 0
            ? slopes[slopes.length / 2]
            : 1 / nominal;
    double least = Math.max(LEAST_JUMP, LEAST_JUMP_SAMPLES * usual);
    IntStream.Builder found = IntStream.builder().add(0);
    double jitter = jitter(span, usual);
    for (int i = 1, first = 0; i < stamps.length; i++) {
      if (Math.abs(stamps[i] - stamps[i - 1] - usual) > least) {
        int at = i;

        double before =
            IntStream.range(Math.max(first, i - span), i)
                .mapToDouble(k -> stamps[k] - stamps[at] - (k - at) * usual)
                .min()
                .orElse(0);
        double after =
            IntStream.range(i, (int) Math.min(stamps.length, (long) i + span))
                .mapToDouble(k -> stamps[k] - stamps[at] - (k - at) * usual)
                .min()
                .orElse(0);
        boolean lasts =
            after - before > least + jitter
                || before - after > Math.max(1, least) && stamps[i] < stamps[i - 1];
        if (lasts) {
          found.add(i);
          first = i;
        }
      }
    }
    return found.add(stamps.length).build().toArray();
  }

  /** How far the stamps of one span usually scatter. */
  private double jitter(int span, double usual) {
    double[] ranges =
        IntStream.range(0, stamps.length / span)
            .mapToDouble(
                k -> {
                  DoubleSummaryStatistics delays =
                      IntStream.range(0, span)
                          .mapToDouble(i -> stamps[k * span + i] - stamps[k * span] - i * usual)
                          .summaryStatistics();
                  return delays.getMax() - delays.getMin();
                })
            .sorted()
            .toArray();
    return ranges.length < 4 ? 0 : ranges[ranges.length / 4];
  }

  /** The time of the first sample. */
  double origin() {
    return starts[0];
  }

  /** Seconds count from the first sample, unless they can only be times of the recorder itself. */
  private double recorded(double seconds) {
    double span =
        starts[starts.length - 1]
            - origin()
            + step * (edges[starts.length] - edges[starts.length - 1]);
    return origin() > 4 * span && seconds > origin() / 2 ? seconds : seconds + origin();
  }

  /** The position of a time of the recorder; -1 in a gap. */
  private double positionAt(double time) {
    int run = 0;
    for (int high = starts.length - 1; run < high; ) {
      int middle = (run + high + 1) >>> 1;
      if (starts[middle] - steps[middle] / 2 <= time) {
        run = middle;
      } else {
        high = middle - 1;
      }
    }
    double position = edges[run] + (time - starts[run]) / steps[run];
    return run + 1 < starts.length && position >= edges[run + 1] - 0.5 ? -1 : position;
  }

  /**
   * The times, counted from the first sample. It warns of gaps, and of stamps that leave their
   * line.
   */
  SampleTimes times(String place, Monitor monitor) {
    boolean agrees = Math.abs(step * nominal - 1) <= RATE_TOLERANCE;
    double duration =
        IntStream.range(0, steps.length)
            .mapToDouble(run -> steps[run] * (edges[run + 1] - edges[run] - 1))
            .sum();
    double rate = agrees ? nominal : (stamps.length - steps.length) / duration;
    if (!agrees) {
      monitor.warn(
          place
              + " claims "
              + Words.number(nominal, 6)
              + " Hz, and its time stamps show "
              + Words.number(rate, 6)
              + " Hz, which is used. If the sender lost samples all along, the templates are blurred.");
    }
    if (starts.length > 1) {
      monitor.warn(
          place
              + " breaks off, first after "
              + Words.number(edges[1] * steps[0], 6)
              + " s. It is treated as "
              + starts.length
              + " runs.");
    }
    double wander = wander();
    if (wander > Math.max(LEAST_JUMP, 2 * step)) {
      monitor.warn(
          place
              + " has time stamps that stay up to "
              + Words.number(1000 * wander, 2)
              + " ms from even sampling, so markers may be that far off. A trigger line, named with "
              + TriggerSettings.EVENT_COLUMN
              + ", is exact.");
    }

    return SampleTimes.inRuns(
        stamps.length,
        rate,
        Arrays.copyOfRange(edges, 1, starts.length),
        Clock.of(seconds -> positionAt(recorded(seconds))));
  }

  /** The largest mean distance from the line over some seconds. */
  private double wander() {
    int span = (int) Math.min(stamps.length, Math.max(100, 5 * LASTING / step));
    double most = 0;
    for (int run = 0; run < starts.length; run++) {
      int own = run;
      for (int from = edges[run]; from <= edges[run + 1] - span; from += span) {
        most =
            Math.max(
                most,
                Math.abs(
                    IntStream.range(from, from + span)
                        .mapToDouble(i -> stamps[i] - starts[own] - (i - edges[own]) * steps[own])
                        .average()
                        .orElse(0)));
      }
    }
    return most;
  }
}
