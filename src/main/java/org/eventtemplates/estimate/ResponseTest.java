package org.eventtemplates.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Pseudoinverse;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.noise.Residuals;

/**
 * The extra-sum-of-squares F test of each term, over all lags and channels, each channel in units
 * of its own noise. The sum's mean under no response follows from the residual's autocovariance,
 * raised if the term's own epochs are noisier than the rest. Its effective degrees of freedom come
 * from the products between those epochs, so they allow for any correlation in time and between
 * channels.
 */
final class ResponseTest {
  private static final int LEAST_EPOCHS = 3;

  /** The epochs that are looked at: as many as hold this many values, within these limits. */
  private static final long EPOCH_VALUES = 1 << 20;

  private static final int ENOUGH_EPOCHS = 32;
  private static final int MOST_EPOCHS = 128;

  /** From this many epochs on, the degrees of freedom can do without each epoch's own energy. */
  private static final int MANY_EPOCHS = 12;

  /**
   * The mean under no response is known to about 5 %, which is worth this many degrees of freedom.
   */
  private static final double MODEL_FREEDOM = 800;

  private static final int CHANNELS_AT_ONCE = 64;

  private final NormalEquations equations;
  private final Design design;
  private final Signal residual;
  private final double freeShare;

  /** The reciprocal of each channel's variance; 0 for a channel with no noise. */
  private final double[] weights;

  private final int noisyChannels;
  private final NoiseModel noise;

  private ResponseTest(NormalEquations all, Residuals residuals) {
    equations = all.sample();
    design = equations.design();
    residual = equations.olsResidual();
    freeShare = residuals.freeShare();
    weights = residuals.precisions();
    noisyChannels = (int) Arrays.stream(weights).filter(w -> w > 0).count();
    noise = residuals.standardizedModel();
  }

  /** A p-value for each term; NaN where it cannot be tested. */
  static double[] pValues(NormalEquations equations, Residuals residuals) {
    ResponseTest test = new ResponseTest(equations, residuals);
    double[][] inverse = equations.inverse();
    return IntStream.range(0, test.design.lengths().length)
        .mapToDouble(m -> test.pValue(m, inverse))
        .toArray();
  }

  private double pValue(int term, double[][] inverse) {
    int[] starts = separateEpochs(term);
    double[][] whitener = whitener(term, inverse);
    if (starts.length < LEAST_EPOCHS || whitener.length == 0) {
      return Double.NaN;
    }
    int first = design.offset(term);
    int end = first + design.lengths()[term];
    double[] explained = new double[weights.length];
    for (double[] row : Dense.multiply(whitener, Arrays.copyOfRange(equations.ols(), first, end))) {
      Vectors.addProducts(explained, row, row, 0, row.length);
    }
    if (noisyChannels == 0) {
      return Vectors.sum(explained) > 0 ? 0 : 1;
    }
    double[][] rows = Arrays.copyOfRange(inverse, first, end);
    double[][] block =
        Dense.multiply(Dense.multiply(rows, noise.unitGram(design)), Dense.transpose(rows));
    double[][] covariance =
        Dense.multiply(Dense.multiply(whitener, block), Dense.transpose(whitener));
    Epochs epochs = new Epochs(starts, design.window(term).length());
    double expected =
        noisyChannels * noise.variance() * Dense.trace(covariance) * Math.max(1, epochs.level());
    double narrowing = Math.min(1, freedom(covariance) / epochFreedom(epochs.length));
    double perEpoch = Math.max(1, epochs.freedom());
    double numerator = Math.max(1, 1 / (1 / (perEpoch * narrowing) + 1 / MODEL_FREEDOM));
    double denominator = Math.max(1, perEpoch * narrowing) * (starts.length - 1);
    double f = Vectors.dot(explained, weights) / expected;
    return Beta.regularizedBeta(
        denominator / (denominator + numerator * f), denominator / 2, numerator / 2);
  }

  /**
   * Rows that turn the part of a term that the design determines into white values, for white
   * noise.
   */
  private double[][] whitener(int term, double[][] inverse) {
    int first = design.offset(term);
    int end = first + design.lengths()[term];
    double[][] block = Dense.slice(Arrays.copyOfRange(inverse, first, end), first, end);
    double[][] unseen = Dense.slice(equations.system().nullSpace(), first, end);
    if (unseen.length == 0) {
      return Cholesky.inPlace(block).map(Cholesky::whitener).orElse(new double[0][]);
    }
    double[][] seen = new Pseudoinverse(Dense.gram(unseen), 1e-12).nullSpace();
    double[][] reduced = Dense.multiply(Dense.multiply(seen, block), Dense.transpose(seen));
    return Cholesky.inPlace(reduced).map(factor -> factor.whiten(seen)).orElse(new double[0][]);
  }

  /** The starts of windows that lie in their run, are mostly usable, and do not overlap. */
  private int[] separateEpochs(int term) {
    Window window = design.window(term);
    IntStream.Builder starts = IntStream.builder();
    int free = 0;
    for (int onset : design.onsets(term)) {
      int from = onset + window.first();
      int to = from + window.length();
      if (from >= free
          && design.isInside(onset, from, to)
          && 2 * design.usedSamples(from, to) > to - from) {
        starts.add(from);
        free = to;
      }
    }
    return starts.build().toArray();
  }

  private static double freedom(double[][] covariance) {
    return Math.pow(Dense.trace(covariance), 2) / Dense.inner(covariance, covariance);
  }

  /** The degrees of freedom of one channel's epoch under the noise model. */
  private double epochFreedom(int length) {
    double[] correlation = noise.autocovariance(length);
    double squares = length;
    for (int lag = 1; lag < length; lag++) {
      squares += 2.0 * (length - lag) * Math.pow(correlation[lag] / correlation[0], 2);
    }
    return (double) length * length / squares;
  }

  /** The products between some of a term's residual epochs, evenly spread, about their mean. */
  private final class Epochs {
    private final int[] starts;
    private final int length;
    private final double[][] products;

    Epochs(int[] all, int length) {
      long affordable = Math.max(ENOUGH_EPOCHS, EPOCH_VALUES / length / weights.length);
      int count = (int) Math.min(Math.min(MOST_EPOCHS, affordable), all.length);
      this.starts =
          IntStream.range(0, count).map(i -> all[(int) ((long) i * all.length / count)]).toArray();
      this.length = length;
      products = Dense.zeros(count, count);
      ThreadLocal<double[][]> buffers = ThreadLocal.withInitial(() -> Dense.zeros(count, length));
      for (int first = 0; first < weights.length; first += CHANNELS_AT_ONCE) {
        int base = first;
        double[][][] parts = new double[Math.min(CHANNELS_AT_ONCE, weights.length - first)][][];
        Parallel.forEach(parts.length, i -> parts[i] = productsIn(base + i, buffers.get()));
        for (int i = 0; i < parts.length; i++) {
          Dense.add(products, weights[first + i], parts[i]);
        }
      }
    }

    private double[][] productsIn(int channel, double[][] epochs) {
      double[] sum = new double[length];
      for (int e = 0; e < starts.length; e++) {
        residual.read(channel, starts[e], length, epochs[e], 0);
        Vectors.add(sum, 1, epochs[e], 0, length);
      }
      double[][] out = Dense.zeros(starts.length, starts.length);
      for (int e = 0; e < starts.length; e++) {
        Vectors.add(epochs[e], -1.0 / starts.length, sum, 0, length);
        for (int f = 0; f <= e; f++) {
          out[e][f] = Vectors.dot(epochs[e], epochs[f]);
          out[f][e] = out[e][f];
        }
      }
      return out;
    }

    /** The noise variance in these epochs, relative to that in all windows. */
    double level() {
      double samples =
          Arrays.stream(starts).map(start -> design.usedSamples(start, start + length)).sum();
      return Dense.trace(products)
          / (samples * noisyChannels * Math.min(freeShare, 1 - 1.0 / starts.length));
    }

    /** tr(Σ)² / tr(Σ²) for the covariance Σ of a whole epoch. */
    double freedom() {
      double estimate = starts.length < MANY_EPOCHS ? huynhFeldt() : fromCrossProducts();
      double most = noisyChannels * epochFreedom(length);
      return estimate > 0 ? Math.min(most, estimate) : most;
    }

    /** Huynh and Feldt's estimate, which assumes Gaussian noise and is low when it is not. */
    private double huynhFeldt() {
      double n = starts.length - 1;
      double trace = Dense.trace(products);
      double squares = Dense.inner(products, products);
      return ((n + 1) * trace * trace - 2 * squares) / (n * squares - trace * trace);
    }

    /**
     * The estimate from U-centred products of different epochs, which one artefact does not ruin.
     */
    private double fromCrossProducts() {
      double n = starts.length;
      double trace = Dense.trace(products);
      double squares = 0;
      for (int e = 0; e < n; e++) {
        for (int f = 0; f < e; f++) {
          // The epochs have mean zero, so a row's other entries sum to minus its diagonal entry.
          double centred =
              products[e][f] + (products[e][e] + products[f][f] - trace / (n - 1)) / (n - 2);
          squares += 2 * centred * centred / (n * (n - 3));
        }
      }
      return Math.pow(trace / (n - 1), 2) / squares - 2 / (n - 1);
    }
  }
}
