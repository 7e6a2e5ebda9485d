package org.eventtemplates.io.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Clock;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.TableSettings;

/**
 * The rate, runs and clock that a time column gives. The rate comes from the whole span, since
 * single intervals are rounded or jitter. A few rows lacking from a steady column are missing
 * samples; a longer gap, or a restart, begins a new run.
 */
public final class TimeAxis {
  private static final int MOST_ROWS_FILLED = 4;

  /** The samples that share one estimate of the offset, where stamps jitter. */
  private static final int PIECE = 256;

  /** For each sample that has no row, the row before which it belongs; in order. */
  public final int[] lacking;

  /** The samples that start a run. */
  public final int[] boundaries;

  private final Path file;
  private final String what;
  private final double[] times;
  private final Stamps stamps;

  /** The rows that start a run, and the number of rows. */
  private final int[] edges;

  private final double measured;
  private double deviation;

  /**
   * The axis of at least two finite stamps in seconds. Ask for its {@link #fault} before all else.
   *
   * @param what the stamps in a message, such as {@code the times in column "t"}
   */
  public TimeAxis(Path file, String what, double[] times) {
    this.file = file;
    this.what = what;
    this.times = times;
    this.stamps = new Stamps(times);
    this.lacking =
        IntStream.of(stamps.breaks)
            .flatMap(row -> IntStream.range(0, rowsLacking(row)).map(i -> row))
            .toArray();
    IntStream starts = IntStream.of(stamps.breaks).filter(row -> rowsLacking(row) == 0);
    this.edges = IntStream.concat(starts, IntStream.of(0, times.length)).sorted().toArray();
    this.boundaries = IntStream.of(edges).map(row -> sampleOf(row, lacking)).toArray();
    double span = 0;
    double steps = 0;
    for (int run = 0; run + 1 < edges.length; run++) {
      span += times[edges[run + 1] - 1] - times[edges[run]];
      steps += sampleOf(edges[run + 1] - 1, lacking) - boundaries[run];
    }
    double rate = steps / span;
    for (int run = 0; run + 1 < edges.length; run++) {
      for (int row = edges[run]; row < edges[run + 1]; row++) {
        deviation = Math.max(deviation, Math.abs(offset(row, edges[run], rate)));
      }
    }
    double rounding = 2 * deviation + 4 * Math.ulp(Math.abs(times[0]) + span);
    boolean even = deviation * rate <= 0.5;
    this.measured = simplest(rate, even ? rounding * (edges.length - 1) / span : 1e-9);
  }

  /** Replaces stamps that are not finite from their neighbours; false if under two are finite. */
  public static boolean fill(double[] times) {
    return Stamps.fill(times);
  }

  /** The sample of a row, given the rows before which a sample is lacking. */
  public static int sampleOf(int row, int[] lacking) {
    int low = 0;
    int high = lacking.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (lacking[middle] <= row) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return row + low;
  }

  private int rowsLacking(int row) {
    double steps = (times[row] - times[row - 1]) / stamps.step;
    boolean few = stamps.steady && steps > 0 && steps < MOST_ROWS_FILLED + 1.5;
    return few ? (int) Math.rint(steps) - 1 : 0;
  }

  /** How much later a row is stamped than even sampling from an earlier row has it. */
  private double offset(int row, int from, double rate) {
    return times[row] - times[from] - (sampleOf(row, lacking) - sampleOf(from, lacking)) / rate;
  }

  /** The rate, or one over the interval, with the fewest digits that the stamps allow. */
  private static double simplest(double rate, double tolerance) {
    for (int digits = 1; digits < 16 && rate > 1e-300 && rate < 1e300; digits++) {
      for (double candidate : new double[] {rounded(rate, digits), 1 / rounded(1 / rate, digits)}) {
        if (Math.abs(candidate - rate) <= Math.min(tolerance, 1e-3) * rate) {
          return candidate;
        }
      }
    }
    return rate;
  }

  private static double rounded(double value, int digits) {
    return Words.rounded(value, digits).doubleValue();
  }

  /** Why the stamps are not those of even sampling; empty if they are. */
  public String fault() {
    if (!(measured > 1e-300 && measured < 1e300 && stamps.step > 0)) {
      return what + " do not rise";
    }
    double allowed = Math.max(5 / measured, 1.5);
    if (!(deviation <= allowed) || edges.length > 3 + times.length / 4) {
      return what + " are not evenly spaced";
    }
    return "";
  }

  /** The user's rate if the stamps bear it out, or else theirs. It warns of what was found. */
  public double rate(OptionalDouble given, Monitor monitor) {
    boolean agrees = given.isPresent() && Math.abs(given.getAsDouble() / measured - 1) < 0.01;
    double rate = agrees ? given.getAsDouble() : measured;
    String place = file + ": " + what;
    double samples = deviation * measured;
    if (samples > 0.5 || samples > 0.05 && measured != Math.rint(measured)) {
      long back = IntStream.range(1, times.length).filter(i -> times[i] < times[i - 1]).count();
      monitor.warn(
          place
              + " jitter by up to "
              + Words.number(1000 * deviation, 2)
              + " ms"
              + (back > 0 ? ", and step back " + back + " times" : "")
              + ". The rows are taken as evenly spaced at "
              + Words.number(rate, 7)
              + " Hz"
              + (agrees ? "." : ", the rate over the whole span."));
    }
    if (lacking.length > 0) {
      monitor.warn(
          place
              + " skip "
              + lacking.length
              + " samples in short gaps, the first before "
              + Words.number(times[lacking[0]], 13)
              + " s. They are treated as missing.");
    }
    if (edges.length > 2) {
      monitor.warn(
          place
              + " break off, first after "
              + Words.number(times[edges[1] - 1], 13)
              + " s. The recording is treated as "
              + (edges.length - 1)
              + " runs.");
    }
    return rate;
  }

  /** The clock of the stamps. It refuses to be read if they start again. */
  public Clock clock() {
    if (IntStream.of(stamps.breaks).anyMatch(row -> times[row] < times[row - 1])) {
      Path source = file;
      return seconds -> {
        throw new InputException(
            source
                + ": its times start again, so an onset in seconds could be in several runs. Give the"
                + " onsets with "
                + EventSettings.ONSET_UNIT
                + " samples, or use a marker column. If each round is another channel's, give "
                + TableSettings.SPLIT_ROWS
                + ".");
      };
    }
    boolean even = deviation * measured <= 0.5;
    IntStream.Builder pieces = IntStream.builder();
    for (int run = 0; run + 1 < edges.length; run++) {
      for (long row = edges[run]; row < edges[run + 1]; row += even ? times.length : PIECE) {
        pieces.add((int) row);
      }
    }
    int[] rows = pieces.add(times.length).build().toArray();
    double[] starts = new double[rows.length - 1];
    boolean[] endsRun = new boolean[starts.length];
    for (int i = 0; i < starts.length; i++) {
      int first = rows[i];
      int end = even || first == 0 && times[0] == 0 ? first + 1 : rows[i + 1];
      double[] offsets =
          IntStream.range(first, end)
              .mapToDouble(row -> offset(row, first, measured))
              .sorted()
              .toArray();
      starts[i] =
          Math.max(
              times[first] + offsets[offsets.length / 2],
              i == 0 ? Double.NEGATIVE_INFINITY : starts[i - 1]);
      endsRun[i] = Arrays.binarySearch(edges, rows[i + 1]) >= 0;
    }
    int[] samples = IntStream.of(rows).map(row -> sampleOf(row, lacking)).toArray();
    return new StampClock(measured, samples, starts, endsRun);
  }
}
