package org.eventtemplates.estimate.search.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eventtemplates.estimate.search.internal.SpectralRisk.Estimate;
import org.eventtemplates.linalg.Parallel;

/**
 * Takes exact values at the grid points that could beat the best kernel if the model were wrong.
 * The model's error, as a share of its trace term, has a random part from leakage and a systematic
 * one from the windows' ends. The second is alike for kernels that let through about as many modes
 * and as much noise, so one exact value speaks for all such points.
 */
final class ModelAudit {
  private static final int LEAST_AUDITS = 2;

  /** The scatter of the error up to which the model is trusted. */
  static final double TRUSTED = 0.05;

  /** The error's change allowed for each unit of distance from an exact value, in scatters. */
  private static final double SLOPE = 2;

  private final KernelSearch search;
  private final List<Point> points = new ArrayList<>();
  private final double target;
  private final double bias;
  private double scatter;

  /** Audits the points that have an estimate; {@code kernels} gives the kernel at {row, column}. */
  ModelAudit(
      KernelSearch search,
      Estimate[][] estimates,
      Function<int[], double[]> kernels,
      Candidate best) {
    this.search = search;
    for (int r = 0; r < estimates.length; r++) {
      for (int c = 0; c < estimates[r].length; c++) {
        if (estimates[r][c] != null && Double.isFinite(estimates[r][c].loss())) {
          points.add(new Point(new int[] {r, c}, estimates[r][c]));
        }
      }
    }
    target = Math.min(best.loss, search.risk.energy);
    Point there = new Point(null, search.model.estimate(best.kernel));
    there.exact = best.loss;
    bias = best.loss < search.risk.energy ? there.error() : 0;
    points.forEach(point -> point.learn(there, bias));
    for (int done = 0; ; ) {
      List<Point> batch = mostDoubtful(done);
      if (batch.isEmpty()) {
        return;
      }
      Parallel.forEach(
          batch.size(),
          search.parallel,
          i -> batch.get(i).exact = search.exact(kernels.apply(batch.get(i).at)));
      batch.stream().filter(point -> Double.isFinite(point.exact)).forEach(this::learn);
      done += batch.size();
    }
  }

  /** How far the error has been seen to differ from that at the best kernel. */
  double scatter() {
    return scatter;
  }

  boolean trusts() {
    return scatter <= TRUSTED;
  }

  /** Writes the exact values into one grid, and those or else the likeliest ones into another. */
  void fill(double[][] exact, double[][] likeliest) {
    for (Point point : points) {
      boolean known = !Double.isNaN(point.exact);
      exact[point.at[0]][point.at[1]] = known ? point.exact : Double.POSITIVE_INFINITY;
      likeliest[point.at[0]][point.at[1]] = known ? point.exact : point.likeliest();
    }
  }

  private void learn(Point audited) {
    scatter = Math.max(scatter, Math.abs(audited.error() - bias));
    points.forEach(point -> point.learn(audited, audited.error()));
  }

  /** The next points, of which no two are so alike that one would speak for the other. */
  private List<Point> mostDoubtful(int done) {
    int room = Math.min(LEAST_AUDITS + done / 8, search.affordable(trusts()) - done);
    List<Point> doubtful =
        points.stream()
            .filter(point -> Double.isNaN(point.exact) && (done == 0 || point.lead() < 0))
            .sorted(Comparator.comparingDouble(Point::lead))
            .collect(Collectors.toList());
    List<Point> batch = new ArrayList<>();
    for (Point point : doubtful) {
      if (batch.size() < room
          && batch.stream().allMatch(other -> point.distance(other) > point.nearest / 2)) {
        batch.add(point);
      }
    }
    return batch;
  }

  private final class Point {
    private final int[] at;
    private final Estimate estimate;
    private final double[] traits;

    /** Leakage adds an error to each mode in each channel, which averages out over many. */
    private final double random;

    private double exact = Double.NaN;
    private double nearest = Double.POSITIVE_INFINITY;
    private double weights;
    private double errors;

    Point(int[] at, Estimate estimate) {
      this.at = at;
      this.estimate = estimate;
      traits =
          new double[] {
            Math.log(estimate.modes),
            Math.log(estimate.trace),
            3 * estimate.endTrace / estimate.trace
          };
      random =
          (0.1 + 3 * search.model.leakage) / Math.sqrt(estimate.modes * search.risk.ols[0].length);
    }

    double error() {
      return (exact - estimate.loss()) / estimate.trace;
    }

    double distance(Point other) {
      double sum = 0;
      for (int i = 0; i < traits.length; i++) {
        sum += (traits[i] - other.traits[i]) * (traits[i] - other.traits[i]);
      }
      return sum < 100 ? Math.sqrt(sum) : 10;
    }

    /** Takes in an error seen elsewhere, weighted by the inverse fourth power of the distance. */
    void learn(Point other, double error) {
      double distance = distance(other);
      double square = distance * distance + 1e-4;
      nearest = Math.min(nearest, distance);
      weights += 1 / (square * square);
      errors += error / (square * square);
    }

    double likeliest() {
      return estimate.loss() + errors / weights * estimate.trace;
    }

    /** The share of its trace term by which the best kernel is safely ahead of it. */
    double lead() {
      return (likeliest() - target) / estimate.trace
          - random
          - scatter * Math.min(3, SLOPE * nearest);
    }
  }
}
