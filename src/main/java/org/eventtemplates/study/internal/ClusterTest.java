package org.eventtemplates.study.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.distribution.TDistribution;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Monitor;

/**
 * A two-sided cluster permutation test of a mean of zero. Neighbouring points whose one-sample t
 * passes a threshold with the same sign form a cluster, whose mass is the sum of their t. Its
 * p-value is the share of sign flips of whole recordings whose heaviest cluster is as heavy.
 */
final class ClusterTest {
  /** Sign flips are cut into this many parallel pieces, each with buffers of its own. */
  private static final int PIECES = 16;

  /** Masses this close are equal but for rounding. */
  private static final double TIE = 1e-10;

  private final double[][] values;
  private final int lags;
  private final int[][] neighbours;
  private final double threshold;

  /** Each point's sum of squares, which no flip changes; NaN where there is nothing to test. */
  private final double[] squares;

  /**
   * Prepares a test.
   *
   * @param values {@code [recording][channel · lags + lag]}
   * @param neighbours for each channel, those that touch it at the same lag
   * @param level the two-sided p-value of the threshold
   */
  ClusterTest(double[][] values, int lags, int[][] neighbours, double level) {
    this.values = values;
    this.lags = lags;
    this.neighbours = neighbours;
    this.threshold =
        new TDistribution(null, values.length - 1).inverseCumulativeProbability(1 - level / 2);
    this.squares = new double[values[0].length];
    for (int point = 0; point < squares.length; point++) {
      boolean varies = false;
      for (double[] recording : values) {
        squares[point] += recording[point] * recording[point];
        varies |= Math.abs(recording[point]) != Math.abs(values[0][point]);
      }
      squares[point] = varies ? squares[point] : Double.NaN;
    }
  }

  /** The size of t above which a point joins a cluster. */
  double threshold() {
    return threshold;
  }

  /** Whether the recordings differ anywhere. */
  boolean hasSpread() {
    return Arrays.stream(squares).anyMatch(Double::isFinite);
  }

  /** The flips that are used: all if there are no more than wanted. Opposite flips count once. */
  int flips(int wanted) {
    return (int) Math.min(wanted, Math.pow(2, values.length - 1));
  }

  /** The clusters, the heaviest first. */
  List<Cluster> run(int wanted, long seed, Monitor monitor) {
    int count = flips(wanted);
    boolean exact = count == Math.pow(2, values.length - 1);
    Random random = new Random(new SplittableRandom(seed).nextLong());
    BitSet[] flipped = new BitSet[count];
    for (int flip = 0; flip < count; flip++) {
      flipped[flip] = BitSet.valueOf(new long[] {exact ? flip : 0});
      for (int r = 0; !exact && flip > 0 && r < values.length; r++) {
        flipped[flip].set(r, random.nextBoolean());
      }
    }
    double[] heaviest = new double[count];
    AtomicInteger done = new AtomicInteger();
    Parallel.forEach(
        PIECES,
        piece -> {
          Search search = new Search();
          for (int flip = piece; flip < count; flip += PIECES) {
            monitor.progress("Testing", done.getAndIncrement() / (double) count);
            heaviest[flip] = search.heaviest(flipped[flip], null);
          }
        });
    List<Cluster> clusters = new ArrayList<>();
    new Search().heaviest(new BitSet(), clusters);
    for (Cluster cluster : clusters) {
      double least = Math.abs(cluster.mass) * (1 - TIE);
      cluster.p = Arrays.stream(heaviest).filter(mass -> mass >= least).count() / (double) count;
    }
    clusters.sort(Comparator.comparingDouble(cluster -> -Math.abs(cluster.mass)));
    return clusters;
  }

  /** Neighbouring points of one sign. */
  static final class Cluster {
    /** Each as {@code channel · lags + lag}. */
    final int[] points;

    final double mass;
    double p;

    Cluster(int[] points, double mass) {
      this.points = points;
      this.mass = mass;
    }
  }

  /** Finds the clusters of one flip after another. */
  private final class Search {
    /** The t of each point that passes the threshold and has no cluster yet; otherwise 0. */
    private final double[] open = new double[squares.length];

    private int[] members = new int[64];
    private int size;
    private double mass;

    /** The greatest size of a mass; the clusters are added to a list unless that is null. */
    double heaviest(BitSet flipped, List<Cluster> found) {
      score(flipped);
      double heaviest = 0;
      for (int point = 0; point < open.length; point++) {
        if (open[point] != 0) {
          grow(point);
          heaviest = Math.max(heaviest, Math.abs(mass));
          if (found != null) {
            found.add(new Cluster(Arrays.copyOf(members, size), mass));
          }
        }
      }
      return heaviest;
    }

    /** With the sum S and the sum of squares Q of n values, t² = (n − 1)·S² / (n·Q − S²). */
    private void score(BitSet flipped) {
      int n = values.length;
      for (int r = 0; r < n; r++) {
        Vectors.add(open, flipped.get(r) ? -1 : 1, values[r], 0, open.length);
      }
      double share = n * threshold * threshold / (n - 1 + threshold * threshold);
      for (int point = 0; point < open.length; point++) {
        double sum = open[point];
        double whole = n * squares[point];
        open[point] =
            sum * sum > share * squares[point]
                ? sum * Math.sqrt((n - 1) / Math.max(whole - sum * sum, 1e-15 * whole))
                : 0;
      }
    }

    private void grow(int seed) {
      double sign = Math.signum(open[seed]);
      size = 0;
      mass = 0;
      take(seed, sign);
      for (int next = 0; next < size; next++) {
        int point = members[next];
        int lag = point % lags;
        if (lag > 0) {
          take(point - 1, sign);
        }
        if (lag + 1 < lags) {
          take(point + 1, sign);
        }
        for (int channel : neighbours[point / lags]) {
          take(channel * lags + lag, sign);
        }
      }
    }

    private void take(int point, double sign) {
      if (sign * open[point] > 0) {
        members = size < members.length ? members : Arrays.copyOf(members, 2 * size);
        members[size++] = point;
        mass += open[point];
        open[point] = 0;
      }
    }
  }
}
