package org.eventtemplates.io.xdf.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eventtemplates.io.Limits;

/**
 * What the recorder measured of its clock less a stream's. A line is fitted between resets, with
 * Huber's weights, since a busy network makes single measurements far too large.
 */
final class ClockOffsets {
  /** A step of more seconds between offsets is a reset. */
  private static final double RESET = 1;

  /** Residuals of up to this many seconds have full weight. */
  private static final double USUAL_ERROR = 1e-4;

  private static final int ROUNDS = 50;

  private final List<double[]> measured = new ArrayList<>();

  /** Adds the offset at a time of the stream's clock, and returns how many there are. */
  int add(double time, double offset) {
    if (Math.abs(time) + Math.abs(offset) < Limits.MAGNITUDE) {
      measured.add(new double[] {time, offset});
    }
    return measured.size();
  }

  boolean isEmpty() {
    return measured.isEmpty();
  }

  /** Turns a stream's stamps, in their order, into times of the recorder. */
  void apply(double[] stamps) {
    List<Stretch> stretches = stretches();
    double previous = Double.NEGATIVE_INFINITY;
    for (int i = 0, k = 0; i < stamps.length && !stretches.isEmpty(); i++) {
      double stamp = stamps[i];
      if (k + 1 < stretches.size()
          && stamp < previous - RESET
          && stretches.get(k + 1).start < stretches.get(k).end) {
        k++;
      }
      while (k + 1 < stretches.size()
          && stretches.get(k + 1).distance(stamp) < stretches.get(k).distance(stamp)) {
        k++;
      }
      previous = stamp;
      stamps[i] += stretches.get(k).offsetAt(stamp);
    }
  }

  private List<Stretch> stretches() {
    List<List<double[]>> groups = new ArrayList<>();
    double[] last = null;
    for (int i = 0; i < measured.size(); i++) {
      double[] now = measured.get(i);
      boolean follows = last != null && follows(last, now);
      // One that fits neither neighbour is a glitch, as when a stream closes.
      boolean alone =
          !follows
              && measured.size() > 2
              && (i + 1 == measured.size() ? last != null : !follows(now, measured.get(i + 1)));
      if (!alone) {
        if (!follows) {
          groups.add(new ArrayList<>());
        }
        groups.get(groups.size() - 1).add(now);
        last = now;
      }
    }
    return groups.stream().map(Stretch::new).collect(Collectors.toList());
  }

  private static boolean follows(double[] earlier, double[] later) {
    return later[0] >= earlier[0] && Math.abs(later[1] - earlier[1]) <= RESET;
  }

  private static final class Stretch {
    private final double start;
    private final double end;
    private double intercept;
    private double slope;

    Stretch(List<double[]> points) {
      start = points.get(0)[0];
      end = points.get(points.size() - 1)[0];
      intercept =
          points.stream().mapToDouble(point -> point[1]).sorted().toArray()[points.size() / 2];
      for (int round = 0; round < ROUNDS; round++) {
        refine(points);
      }
    }

    private void refine(List<double[]> points) {
      double total = 0;
      double x = 0;
      double xx = 0;
      double y = 0;
      double xy = 0;
      for (double[] point : points) {
        double residual = point[1] - offsetAt(point[0]);
        double weight = 1 / Math.max(1, Math.abs(residual) / USUAL_ERROR);
        double time = point[0] - start;
        total += weight;
        x += weight * time;
        xx += weight * time * time;
        y += weight * residual;
        xy += weight * time * residual;
      }
      double spread = xx - x * x / total;
      double turn = spread > 0 ? (xy - x * y / total) / spread : 0;
      slope += turn;
      intercept += (y - turn * x) / total;
    }

    double offsetAt(double time) {
      return intercept + slope * (time - start);
    }

    double distance(double time) {
      return Math.max(0, Math.max(start - time, time - end));
    }
  }
}
