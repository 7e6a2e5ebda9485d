package org.eventtemplates.estimate.search.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.eventtemplates.estimate.search.internal.SpectralRisk.Estimate;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/** The {@link CosineModes} that are even, or odd, about the middle of the window. */
final class ModeHalf {
  final CosineModes modes;
  final int parity;

  /** The numbers of its modes among all. */
  final int[] own;

  final double[] gram;
  final double[] noise;

  /** The least-squares values, as [channel][mode] and as [mode][channel]. */
  final double[][] ols;

  final double[][] olsByMode;

  private final double[] energy;

  /** The squares of {@link #olsByMode}, once they are asked for. */
  private double[][] squares;

  /** Not one for each thread: a thread that waits for helpers may be handed another kernel. */
  private final Queue<Gains> idle = new ConcurrentLinkedQueue<>();

  /** By the number of taps: each mode's gain from each pair of taps, from the outermost in. */
  private final Map<Integer, double[][]> cosines = new ConcurrentHashMap<>();

  private final Map<Integer, FreeEnds> ends = new ConcurrentHashMap<>();

  ModeHalf(CosineModes modes, int parity) {
    this.modes = modes;
    this.parity = parity;
    own =
        IntStream.range(0, modes.gram.length).filter(i -> i / modes.terms % 2 == parity).toArray();
    gram = Arrays.stream(own).mapToDouble(i -> modes.gram[i]).toArray();
    noise = Arrays.stream(own).mapToDouble(i -> modes.noise[i]).toArray();
    energy = Arrays.stream(own).mapToDouble(i -> modes.energy[i]).toArray();
    olsByMode = Arrays.stream(own).mapToObj(i -> modes.ols[i]).toArray(double[][]::new);
    ols = Dense.transpose(olsByMode);
  }

  void add(double[] kernel, boolean freeEnds, Estimate sum) {
    boolean penalised = modes.length >= kernel.length;
    Gains gains = Optional.ofNullable(idle.poll()).orElseGet(() -> new Gains(own.length));
    respond(penalised ? kernel : new double[1], gains);
    sum.distance += Vectors.dot(Vectors.multiply(gains.spare, gains.lost, gains.lost), energy);
    if (sum.channels != null && sum.channels.length == ols.length) {
      Vectors.combine(sum.distances, gains.spare, squares(), 0, own.length, 0, ols.length);
    } else {
      for (int c = 0; sum.channels != null && c < sum.channels.length; c++) {
        Vectors.multiply(gains.spare, gains.lost, ols[sum.channels[c]]);
        sum.distances[c] += Vectors.dot(gains.spare, gains.spare);
      }
    }
    sum.trace += 2 * Vectors.dot(gains.kept, noise);
    sum.modes += Vectors.sum(gains.kept);
    if (freeEnds && penalised && kernel.length > 1) {
      ends.computeIfAbsent(kernel.length, taps -> new FreeEnds(this, taps)).add(gains, sum);
    }
    idle.add(gains);
  }

  private synchronized double[][] squares() {
    if (squares == null) {
      squares = Dense.copy(olsByMode);
      Arrays.stream(squares).forEach(row -> Vectors.multiply(row, row, row));
    }
    return squares;
  }

  private void respond(double[] kernel, Gains gains) {
    double[] gain = gains.spare;
    double[] reciprocal = gains.other;
    double[][] pairs = cosines.computeIfAbsent(kernel.length, this::cosines);
    Arrays.fill(gain, kernel.length % 2 == 1 ? kernel[pairs.length] : 0);
    Vectors.combine(gain, kernel, pairs, 0, pairs.length, 0, gain.length);
    for (int i = 0; i < gain.length; i++) {
      reciprocal[i] = 1 / (gram[i] + gain[i] * gain[i]);
    }
    Vectors.multiply(gains.kept, gram, reciprocal);
    Vectors.multiply(gains.lost, gain, Vectors.multiply(gains.pull, gain, reciprocal));
  }

  private double[][] cosines(int taps) {
    double[][] pairs = Dense.zeros(taps / 2, own.length);
    for (int j = 0; j < pairs.length; j++) {
      double distance = (taps - 1) / 2.0 - j;
      Arrays.setAll(pairs[j], i -> 2 * Math.cos(distance * modes.frequency(own[i] / modes.terms)));
    }
    return pairs;
  }

  /** For each mode with gain H: a / (a + H²), H / (a + H²) and H² / (a + H²), and room to work. */
  static final class Gains {
    final double[] kept;
    final double[] pull;
    final double[] lost;
    final double[] spare;
    final double[] other;
    private double[][] rows = new double[0][];

    private Gains(int modes) {
      kept = new double[modes];
      pull = new double[modes];
      lost = new double[modes];
      spare = new double[modes];
      other = new double[modes];
    }

    /** Room for so many rows over the modes. */
    double[][] rows(int count) {
      rows = rows.length == count ? rows : Dense.zeros(count, kept.length);
      return rows;
    }
  }
}
