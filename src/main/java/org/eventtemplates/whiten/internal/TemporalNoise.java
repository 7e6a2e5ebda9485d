package org.eventtemplates.whiten.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/** The colour and the bursts of the noise that some channels share, learned from their residual. */
public final class TemporalNoise {
  /**
   * White noise that is assumed beside the measured, as a share of the variance within a window. It
   * keeps the fit from trusting the stop band of a filter.
   */
  private static final double FLOOR = 0.02;

  /** Rows past which more change a variance or a correlation by about a percent. */
  private static final int ENOUGH_ROWS = 1 << 14;

  /** The unknowns for each row from which the errors of a first fit show in its residual. */
  private static final double CROWDED = 0.005;

  /** If a spectrum is wrong by no more than this range of factors, a fit loses under 1 %. */
  private static final double ALIKE = 1.2;

  private final BinnedTime time;
  private final double[] scales;
  private BurstWeights bursts;
  private Autoregression measured = Autoregression.WHITE;
  private Autoregression assumed = Autoregression.WHITE;
  private double independent;
  private BinnedSignal residual;

  private TemporalNoise(BinnedTime time, int channels, BurstWeights bursts) {
    this.time = time;
    this.bursts = bursts;
    scales = new double[channels];
    independent = 1.0 / channels;
  }

  /**
   * Learns from a few channels: first as if they held no response, then from what is left beside
   * the {@link ClearResponses}.
   *
   * @param robust whether to weigh bursts down
   */
  public static TemporalNoise learn(
      BinnedDesign design, BinnedSignal channels, boolean robust, Runnable tick) {
    BinnedSignal data = channels.held();
    boolean weigh = robust && !areCounts(data);
    TemporalNoise noise = new TemporalNoise(design.time, data.channels(), BurstWeights.NONE);
    noise.residual = design.detrended(data);
    noise.learnColour();
    // Slots that are wider than the nodes ask for make a fit no less sure.
    double rows =
        (double) design.time.rows()
            * design.time.width
            / BinnedTime.width(design.time.design, design.nodes());
    int rounds = design.size() > CROWDED * rows ? 2 : 1;
    if (weigh && rounds > 1) {
      // Or the first fit would take an artefact at one event for a response, and excuse it ever
      // after.
      noise.bursts = BurstWeights.of(noise.residual, null, noise.assumed, noise.scales);
      noise.learnColour();
    }
    for (int round = 0; round < rounds; round++) {
      WhitenedFit fit = new WhitenedFit(design, data, noise.whitener(), share -> tick.run());
      fit = noise.clear(fit);
      noise.residual = fit.residual().held();
      if (round == 0 || !weigh) {
        noise.learnColour();
      }
      if (weigh) {
        noise.bursts =
            BurstWeights.of(noise.residual, fit.responses(), noise.assumed, noise.scales);
        noise.learnColour();
      }
    }
    return noise;
  }

  /**
   * Whether most values repeat the one before, as in counts of spikes: there the rare ones are the
   * signal.
   */
  private static boolean areCounts(BinnedSignal data) {
    long repeats = 0;
    long all = 0;
    for (TimePiece piece : data.time.pieces(ENOUGH_ROWS)) {
      double[][] rows = data.open(piece).apply(0);
      for (int row = 1; row < rows.length; row++) {
        for (int c = 0; c < rows[row].length; c++, all++) {
          repeats += rows[row][c] == rows[row - 1][c] ? 1 : 0;
        }
      }
    }
    return repeats > all / 2;
  }

  private WhitenedFit clear(WhitenedFit fit) {
    double passed = passed();
    return fit.with(
        ClearResponses.of(fit, scales, independent, frequency -> present(frequency) / passed));
  }

  /** Noise of variance 1 whose autocovariance over samples, at so many lags, has a known shape. */
  public static TemporalNoise given(BinnedTime time, IntFunction<double[]> autocovariance) {
    int width = time.width;
    double[] samples = autocovariance.apply((time.order + 1) * width);
    double[] line = new double[time.order + 1];
    for (int lag = 0; lag < line.length; lag++) {
      for (int shift = 1 - width; shift < width; shift++) {
        line[lag] +=
            (width - Math.abs(shift))
                * samples[Math.abs(lag * width + shift)]
                / samples[0]
                / width
                / width;
      }
    }
    TemporalNoise noise = white(time);
    noise.measured = Autoregression.of(line);
    noise.assumed = noise.measured.order() <= 1 ? noise.measured : noise.floored();
    return noise;
  }

  /** White noise, for channels that have none to learn from. */
  public static TemporalNoise white(BinnedTime time) {
    return new TemporalNoise(time, 1, BurstWeights.NONE);
  }

  /** The colour of some of the channels that this was learned from, under the same weights. */
  public TemporalNoise of(int[] channels) {
    TemporalNoise other = over(residual.select(channels));
    other.learnColour();
    return other;
  }

  /** The colour of other channels under the same weights, from their fit with this whitener. */
  public TemporalNoise of(WhitenedFit fit) {
    TemporalNoise other = over(fit.residual());
    other.measure();
    other.residual = other.clear(fit).residual().held();
    other.learnColour();
    return other;
  }

  private TemporalNoise over(BinnedSignal signal) {
    TemporalNoise other = new TemporalNoise(time, signal.channels(), bursts);
    other.measured = measured;
    other.assumed = assumed;
    other.residual = signal.held();
    return other;
  }

  private void learnColour() {
    measure();
    measured = Burg.fit(residual, scales, bursts, independent);
    assumed = floored();
    measure();
  }

  private Autoregression floored() {
    int order = Math.min(time.order, 2 * measured.order());
    double[] line = Arrays.copyOf(measured.autocovariance(order + 1), order + 1);
    line[0] += FLOOR * measured.varianceWithin(Math.max(2, time.window));
    return Autoregression.of(line);
  }

  /** Sets each channel's scale, and the share of the channels that are independent. */
  private void measure() {
    double[][] rows = whitenedSample();
    double[][] products = Dense.gram(rows);
    Arrays.setAll(scales, c -> products[c][c] > 0 ? Math.sqrt(rows.length / products[c][c]) : 0);
    independent = 1 / (1 + (scales.length - 1) * squaredCorrelation(products, rows.length));
  }

  private double[][] whitenedSample() {
    List<double[]> sample = new ArrayList<>();
    whitener()
        .visit(
            residual,
            time.pieces(ENOUGH_ROWS / Math.min(scales.length, 4)),
            Arrays::asList,
            sample::addAll);
    return sample.toArray(new double[0][]);
  }

  /** The mean squared correlation between two channels, in their slower part if that has more. */
  public double squaredCorrelation() {
    double[][] rows = whitenedSample();
    double most = 0;
    for (int span = 1; span <= Math.max(1, time.window / 4); span *= 4) {
      double[][] sums = Dense.zeros((rows.length + span - 1) / span, scales.length);
      for (int row = 0; row < rows.length; row++) {
        Vectors.add(sums[row / span], 1, rows[row], 0, scales.length);
      }
      most = Math.max(most, squaredCorrelation(Dense.gram(sums), sums.length));
    }
    return most;
  }

  private static double squaredCorrelation(double[][] products, int rows) {
    double sum = 0;
    int pairs = 0;
    for (int a = 0; a < products.length; a++) {
      for (int b = 0; b < a; b++) {
        if (products[a][a] > 0 && products[b][b] > 0) {
          sum += products[a][b] / products[a][a] * products[a][b] / products[b][b];
          pairs++;
        }
      }
    }
    return Math.max(0, sum / Math.max(1, pairs) - 1.0 / rows);
  }

  /** Whether another's whitener serves as well, but for its scale. */
  public boolean hasColourOf(TemporalNoise other) {
    DoubleSummaryStatistics ratios =
        IntStream.rangeClosed(0, 4 * time.order)
            .mapToDouble(k -> 0.5 * Math.pow(k / (4.0 * time.order), 2))
            .map(frequency -> assumed.power(frequency) / other.assumed.power(frequency))
            .summaryStatistics();
    return ratios.getMax() < ALIKE * ratios.getMin();
  }

  /** What whitens this noise. */
  public TimeWhitener whitener() {
    return new TimeWhitener(time, assumed, bursts);
  }

  /** The share of the assumed power that was measured, at a frequency in cycles for each sample. */
  public double present(double frequency) {
    double own = Math.min(0.5, frequency * time.width);
    return Math.min(1, measured.power(own) / assumed.power(own));
  }

  /**
   * The variance of whitened noise whose spectrum is the measured one; the floor makes it less than
   * 1.
   */
  public double passed() {
    return measured.varianceAfter(assumed);
  }
}
