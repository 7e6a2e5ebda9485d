package org.eventtemplates.estimate.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Signal;

/**
 * Pieces of the least-squares residual, each up to a window long, from inside the events' windows.
 * There it holds what disturbs the fit, changes in the response from one event to the next
 * included, and no responses to events that were left out of the model.
 */
final class Residual {
  /** The most values that are held in memory; a larger sample is read again for each use. */
  private static final int HELD_VALUES = 1 << 22;

  private static final int FEWEST_PIECES = 8;
  private static final int MOST_PIECES = 512;

  /** The degrees of freedom below which a residual says too little of the noise. */
  static final int FEWEST_SAMPLES = 16;

  /** The number of samples in the longest piece. */
  final int length;

  /** Turns a sum of squares into a variance, allowing for the noise that the fit has taken up. */
  final double weight;

  /** The degrees of freedom that the pieces hold in each channel. */
  final double freedom;

  /** Each piece's first sample, and the one after its last. */
  private final int[][] spans;

  private final IntFunction<double[][]> source;
  private final boolean held;

  private Residual(
      int[][] spans, double weight, double freedom, boolean held, IntFunction<double[][]> source) {
    this.spans = spans;
    this.length = Arrays.stream(spans).mapToInt(span -> span[1] - span[0]).max().orElse(0);
    this.weight = weight;
    this.freedom = freedom;
    this.held = held;
    double[][][] pieces = new double[held ? spans.length : 0][][];
    Parallel.forEach(pieces.length, i -> pieces[i] = source.apply(i));
    this.source = held ? i -> pieces[i] : source;
  }

  /** Pieces spread evenly over the recording; empty if the fit leaves next to nothing. */
  static Optional<Residual> of(NormalEquations equations) {
    Design design = equations.design();
    List<int[]> stretches = design.coveredStretches();
    double covered =
        stretches.stream().mapToInt(span -> design.usedSamples(span[0], span[1])).sum();
    double kept =
        1 - equations.rank() / covered - (double) equations.driftRank() / design.usedSamples();
    if (kept < 0.1 || kept * covered < FEWEST_SAMPLES) {
      return Optional.empty();
    }
    int length = design.longestWindow();
    List<int[]> all = cut(stretches, length);
    all.removeIf(span -> design.usedSamples(span[0], span[1]) == 0);
    long affordable = HELD_VALUES / ((long) length * equations.channels());
    int count =
        (int) Math.min(all.size(), Math.max(FEWEST_PIECES, Math.min(MOST_PIECES, affordable)));
    int[][] spans = new int[count][];
    BitSet sampled = new BitSet();
    for (int i = 0; i < count; i++) {
      spans[i] = all.get((int) ((i + 0.5) * all.size() / count));
      sampled.set(spans[i][0], spans[i][1]);
    }
    Signal residual = equations.olsResidual();
    sampled.andNot(design.excluded());
    double freedom = kept * sampled.cardinality();
    double weight =
        1
            / (kept
                * Arrays.stream(spans)
                    .mapToInt(span -> design.usedSamples(span[0], span[1]))
                    .sum());
    return Optional.of(
        new Residual(spans, weight, freedom, count <= affordable, i -> read(residual, spans[i])));
  }

  /** Covers each unbroken stretch with pieces of full length, which overlap if they must. */
  private static List<int[]> cut(List<int[]> stretches, int length) {
    List<int[]> spans = new ArrayList<>();
    for (int[] stretch : stretches) {
      int from = stretch[0];
      int to = stretch[1];
      int count = (to - from + length - 1) / length;
      for (int i = 0; i < count; i++) {
        int start = from + (int) ((long) i * (to - from - length) / Math.max(1, count - 1));
        spans.add(new int[] {start, Math.min(to, start + length)});
      }
    }
    return spans;
  }

  private static double[][] read(Signal signal, int[] span) {
    int count = span[1] - span[0];
    if (signal instanceof FrameSignal) {
      double[][] rows = Dense.zeros(count, signal.channels());
      Frames frames = ((FrameSignal) signal).frames();
      Parallel.forEach(count, t -> frames.frame(span[0] + t).read(0, rows[t].length, rows[t], 0));
      return rows;
    }
    double[][] traces = Dense.zeros(signal.channels(), count);
    for (int c = 0; c < traces.length; c++) {
      signal.read(c, span[0], count, traces[c], 0);
    }
    return Dense.transpose(traces);
  }

  int pieces() {
    return spans.length;
  }

  /** A piece as {@code [sample][channel]}, 0 at excluded samples. The caller must not change it. */
  double[][] piece(int index) {
    return source.apply(index);
  }

  /** These pieces with other channels, made from each piece by a function. */
  Residual map(UnaryOperator<double[][]> mixing) {
    return new Residual(spans, weight, freedom, held, i -> mixing.apply(piece(i)));
  }

  /** Up to {@code count} samples, as far apart as they can be and from all parts of the window. */
  double[][] scatteredSamples(int count) {
    int total = Arrays.stream(spans).mapToInt(span -> span[1] - span[0]).sum();
    double[][] rows = new double[Math.min(count, total)][];
    int taken = 0;
    int before = 0;
    for (int i = 0; i < spans.length; i++) {
      double[][] piece = piece(i);
      for (; taken < rows.length; taken++) {
        int at = (int) ((taken + 0.5) * total / rows.length) - before;
        if (at >= piece.length) {
          break;
        }
        // Turning each piece by the golden ratio keeps the samples off the same few lags.
        rows[taken] = piece[(at + (int) (0.618034 * i * piece.length)) % piece.length];
      }
      before += piece.length;
    }
    return rows;
  }

  /**
   * The autocovariance at lags below {@link #length} of each range of channels between consecutive
   * edges, summed over the range. It is the biased estimate, which is positive semidefinite.
   */
  double[][] autocovariances(int... edges) {
    double[][][] parts = new double[spans.length][edges.length - 1][length];
    IntConsumer onePiece =
        i -> {
          double[][] piece = piece(i);
          for (int range = 0; range + 1 < edges.length; range++) {
            boolean all = edges[range + 1] - edges[range] == piece[0].length;
            addProducts(
                all ? piece : Dense.slice(piece, edges[range], edges[range + 1]), parts[i][range]);
          }
        };
    if (held) {
      Parallel.forEach(spans.length, onePiece);
    } else {
      IntStream.range(0, spans.length).forEach(onePiece);
    }
    double[][] sums = Dense.zeros(edges.length - 1, length);

    Arrays.stream(parts).forEach(part -> Dense.add(sums, weight, part));
    return sums;
  }

  private static void addProducts(double[][] piece, double[] sums) {
    double[][] products = Dense.outer(piece);
    for (int s = 0; s < piece.length; s++) {
      for (int t = s; t < piece.length; t++) {
        sums[t - s] += products[s][t];
      }
    }
  }
}
