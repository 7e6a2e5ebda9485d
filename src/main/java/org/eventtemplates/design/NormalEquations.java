package org.eventtemplates.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.eventtemplates.design.internal.PixelMixture;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.SymmetricEigen;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/**
 * A design and a signal reduced to A = Dᵀ·D and B = Dᵀ·X, with the drift projected out of both, and
 * their least-squares solution. Matrices are arrays of rows that the caller must not change; those
 * with a row for each of the P unknowns hold coefficients in the sense of {@link Design}.
 */
public final class NormalEquations {
  /** The most values of a movie that are held in memory; a larger one is streamed. */
  static final int HELD_VALUES = 1 << 23;

  /** P × C matrices that are alive at once in the hungriest step of a fit. */
  private static final int WIDE_MATRICES = 5;

  private final Design design;
  private final Gram system;
  private final Signal signal;
  private final Sums sums;

  /** Nᵀ·X. */
  private final double[][] driftMoments;

  private final double[][] ols;
  private final double[] rss;
  private NormalEquations sample;
  private double[][] compactOls;
  private Spectrum spectrum;

  private NormalEquations(Design design, Gram system, Signal signal, Monitor monitor) {
    this.design = design;
    this.system = system;
    this.signal = signal;
    DriftTerms terms = design.driftTerms();
    sums = Sums.of(design, terms, signal, monitor);
    driftMoments = terms.mix(sums.drift);
    Dense.addProduct(sums.moments, -1, Dense.transpose(terms.loadings()), driftMoments);
    ols =
        channels() > design.unknowns() && system.isStored()
            ? Dense.multiply(inverse(), sums.moments)
            : system.inverse().times(sums.moments);
    double[] explained = new double[channels()];
    for (double[] row : driftMoments) {
      Vectors.addProducts(explained, row, row, 0, row.length);
    }
    for (int i = 0; i < ols.length; i++) {
      Vectors.addProducts(explained, ols[i], sums.moments[i], 0, explained.length);
    }
    rss = new double[channels()];
    Arrays.setAll(rss, c -> Math.max(0, sums.squares[c] - explained[c]));
  }

  /**
   * Reduces a signal in one pass, warning if the design cannot tell some templates apart.
   *
   * @param signal finite at every sample that the design does not exclude
   * @throws InputException at once, if the model cannot fit in memory
   */
  public static NormalEquations of(Design design, Signal signal, Monitor monitor) {
    if (signal.channels() == 0) {
      throw new InputException("There is no channel to fit. Choose at least one.");
    }
    long numbers = (long) WIDE_MATRICES * design.unknowns() * signal.channels();
    HeapCheck.require(design, numbers, "fit fewer channels or pixels");
    return of(design, Gram.of(design, monitor), signal, monitor);
  }

  static NormalEquations of(Design design, Gram system, Signal signal, Monitor monitor) {
    if (system.nullSpace().length > design.unseenLags().count()) {
      monitor.warn(singularWarning(design, system.nullSpace()));
    }
    return new NormalEquations(design, system, heldIfSmall(signal), monitor);
  }

  /** The design. */
  public Design design() {
    return design;
  }

  /** The signal. */
  public Signal signal() {
    return signal;
  }

  /** The number of channels (C). */
  public int channels() {
    return signal.channels();
  }

  /** A with its structure, for penalised solves. */
  public Gram system() {
    return system;
  }

  /** A, as {@code [P][P]}. */
  public double[][] gram() {
    return system.matrix();
  }

  /** The inverse of A, or its pseudo-inverse, as {@code [P][P]}. */
  public double[][] inverse() {
    return system.inverse().matrix();
  }

  /** The rank of A. */
  public int rank() {
    return design.unknowns() - system.nullSpace().length;
  }

  /** The number of independent drift terms. */
  public int driftRank() {
    return driftMoments.length;
  }

  /** B, as {@code [P][C]}. */
  public double[][] moments() {
    return sums.moments;
  }

  /** The least-squares coefficients, of least norm if A is singular, as {@code [P][C]}. */
  public double[][] ols() {
    return ols;
  }

  /**
   * A matrix F of at most P columns with F·Fᵀ = ols·olsᵀ. Whatever is summed over channels can use
   * it in place of {@link #ols()}, at a cost that no longer grows with their number.
   */
  public synchronized double[][] compactOls() {
    if (compactOls == null && channels() <= ols.length) {
      compactOls = ols;
    } else if (compactOls == null) {
      SymmetricEigen eigen = SymmetricEigen.of(Dense.outer(ols));
      for (int i = 0; i < ols.length; i++) {
        Vectors.scale(eigen.rows()[i], Math.sqrt(Math.max(0, eigen.values()[i])), 0, ols.length);
      }
      compactOls = Dense.transpose(eigen.rows());
    }
    return compactOls;
  }

  /** The moments that go with {@link #compactOls()}. */
  public double[][] compactMoments() {
    return channels() <= ols.length ? moments() : system.times(compactOls());
  }

  /** The decomposition that serves every strength of the [1, −2, 1] penalty; it is made once. */
  public synchronized Spectrum spectrum() {
    if (spectrum == null) {
      spectrum = new Spectrum(system, compactMoments());
    }
    return spectrum;
  }

  /** Each channel's sum of squared least-squares residuals, over all samples that are used. */
  public double[] rss() {
    return rss.clone();
  }

  /**
   * These equations, or for a streamed movie those of up to 1024 mixtures of its pixels with random
   * signs, held in memory. Summed over channels, the mixtures have the movie's covariance in time.
   */
  public synchronized NormalEquations sample() {
    if (sample == null) {
      sample = sums.sketch == null ? this : withSignal(sums.sketch);
    }
    return sample;
  }

  /** Rows over the channels as rows over those of the {@link #sample()}. */
  @Internal
  public double[][] sampled(double[][] rows) {
    return sample() == this ? rows : PixelMixture.of(rows, sample().channels());
  }

  /** The equations of another signal under the same design, which reuse the work done on A. */
  public NormalEquations withSignal(Signal other) {
    return new NormalEquations(design, system, other, Monitor.SILENT);
  }

  /** The equations of one channel alone. */
  public NormalEquations channel(int channel) {
    Trace trace = (from, count, out, at) -> signal.read(channel, from, count, out, at);
    return withSignal(Signal.of(signal.samples(), Collections.singletonList(trace)));
  }

  /** The signal that templates {@code [P][C]} predict, with the drift that goes best with them. */
  public Signal fitted(double[][] values) {
    double[][] coefficients = design.toCoefficients(values);
    return ModelSignal.of(design, signal, coefficients, driftFor(coefficients), false);
  }

  /** The signal less {@link #fitted}; 0 at excluded samples. */
  public Signal residual(double[][] values) {
    double[][] coefficients = design.toCoefficients(values);
    return ModelSignal.of(design, signal, coefficients, driftFor(coefficients), true);
  }

  /** The residual of least squares; 0 at excluded samples. */
  public Signal olsResidual() {
    return ModelSignal.of(design, signal, ols, driftFor(ols), true);
  }

  /** The signal less the drift that least squares fits; 0 at excluded samples. */
  public Signal detrended() {
    return ModelSignal.of(design, signal, null, driftFor(ols), true);
  }

  /**
   * The weight of each sample in some weighted sums of least squares, as a channel for each sum.
   *
   * @param solved A⁻¹ times the weights {@code [P][sum]}
   */
  @Internal
  public Signal influence(double[][] solved) {
    int count = Dense.columns(solved);
    Trace nothing = (from, length, out, at) -> Arrays.fill(out, at, at + length, 0);
    double[][] negated = Dense.copy(solved);
    Dense.scale(negated, -1);
    DriftTerms terms = design.driftTerms();
    double[][] loaded = Dense.zeros(driftMoments.length, count);
    Dense.addProduct(loaded, 1, terms.loadings(), solved);
    Signal zeros = Signal.of(design.samples(), Collections.nCopies(count, nothing));
    return ModelSignal.of(design, zeros, negated, terms.unmix(loaded, count), true);
  }

  private double[][] driftFor(double[][] coefficients) {
    DriftTerms terms = design.driftTerms();
    double[][] left = Dense.copy(driftMoments);
    Dense.addProduct(left, -1, terms.loadings(), coefficients);
    double[][] raw = terms.unmix(left, channels());
    for (int run = 0; run < sums.pivots.length; run++) {
      Vectors.add(raw[terms.rawOffset(run)], 1 / terms.level(run), sums.pivots[run], 0, channels());
    }
    return raw;
  }

  private static Signal heldIfSmall(Signal signal) {
    if (!(signal instanceof FrameSignal)
        || (long) signal.channels() * signal.samples() > HELD_VALUES) {
      return signal;
    }
    Frames frames = ((FrameSignal) signal).frames();
    double[][] rows = Dense.zeros(frames.pixels(), frames.count());
    int group = 16;
    Parallel.forEach(
        (frames.count() + group - 1) / group,
        g -> {
          double[][] block = Dense.zeros(Math.min(group, frames.count() - g * group), rows.length);
          for (int i = 0; i < block.length; i++) {
            frames.frame(g * group + i).read(0, rows.length, block[i], 0);
          }
          for (int c = 0; c < rows.length; c++) {
            for (int i = 0; i < block.length; i++) {
              rows[c][g * group + i] = block[i][c];
            }
          }
        });
    return Signal.of(rows);
  }

  private static String singularWarning(Design design, double[][] nullSpace) {
    List<String> names = new ArrayList<>();
    for (int m = 0; m < design.lengths().length; m++) {
      double share = 0;
      for (double[] row : nullSpace) {
        share += Vectors.dot(row, row, design.offset(m), design.offset(m) + design.lengths()[m]);
      }
      if (share > 1e-6) {
        names.add('"' + design.terms().get(m).name() + '"');
      }
    }
    return "The design is singular: the templates of "
        + String.join(", ", names)
        + " cannot be told apart from each other, from their own overlap or from drift ("
        + nullSpace.length
        + " of "
        + design.unknowns()
        + " unknowns are undetermined). Events may be"
        + " strictly periodic, at a fixed delay, or too few for the window. What the regularizer"
        + " does not settle takes the values of least norm.";
  }
}
