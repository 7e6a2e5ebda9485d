package org.eventtemplates.prepare;

import org.apache.commons.math3.complex.Complex;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/**
 * A digital Butterworth filter, by the prewarped bilinear transform, as a cascade of state-variable
 * sections. Unlike direct-form coefficients, which crowd around −2 and 1, these keep their
 * precision at any ratio of cut-off to rate. Cut-offs are in cycles per sample.
 */
final class Butterworth {
  /** The samples between two checks for subnormal states, which are very slow to compute with. */
  private static final int CHUNK = 1024;

  private final Section[] sections;
  private final double lowestCutOff;
  private final boolean passesLevel;

  /** For a high-pass, the backward pass's state from the forward one's, if no more input comes. */
  private final double[][] echo;

  private Butterworth(Section[] sections, double lowestCutOff, boolean passesLevel) {
    this.sections = sections;
    this.lowestCutOff = lowestCutOff;
    this.passesLevel = passesLevel;
    this.echo = passesLevel ? null : echo();
  }

  /**
   * With a step written as state' = A·state + B·x and y = C·state + D·x, this is Σ Aᵏ·B·C·Aᵏ over
   * all k. Each round doubles the number of its terms.
   */
  private double[][] echo() {
    int size = 2 * sections.length;
    double[] entry = settled(0);
    run(new double[] {1}, 0, 1, 1, entry);
    double[][] step = Dense.zeros(size, size);
    double[][] sum = Dense.zeros(size, size);
    for (int j = 0; j < size; j++) {
      double[] state = settled(0);
      double[] y = {0};
      state[j] = 1;
      run(y, 0, 1, 1, state);
      for (int i = 0; i < size; i++) {
        step[i][j] = state[i];
        sum[i][j] = entry[i] * y[0];
      }
    }
    for (int round = 0; round < Long.SIZE && Dense.inner(step, step) > 1e-30; round++) {
      Dense.add(sum, 1, Dense.multiply(Dense.multiply(step, sum), step));
      step = Dense.multiply(step, step);
    }
    return sum;
  }

  /** A low-pass whose order is a multiple of 4. */
  static Butterworth lowPass(int order, double cutOff) {
    Section[] sections = new Section[order / 2];
    for (int i = 0; i < sections.length; i++) {
      sections[i] = new Section(warp(cutOff), -2 * pole(order, i).getReal(), 1, 0);
    }
    return new Butterworth(sections, cutOff, true);
  }

  /** A high-pass of order 4. */
  static Butterworth highPass(double cutOff) {
    Section[] sections = new Section[2];
    for (int i = 0; i < sections.length; i++) {
      sections[i] = new Section(warp(cutOff), -2 * pole(4, i).getReal(), 0, 1);
    }
    return new Butterworth(sections, cutOff, false);
  }

  /** The band-pass transform of the low-pass of order 4. */
  static Butterworth bandPass(double low, double high) {
    double width = warp(high) - warp(low);
    double centreSquared = warp(high) * warp(low);
    Section[] sections = new Section[4];
    for (int i = 0; i < 2; i++) {
      // Each pole p becomes the two roots of s² − p·width·s + centre².
      Complex half = pole(4, i).multiply(width / 2);
      Complex root = half.multiply(half).subtract(centreSquared).sqrt();
      Complex upper =
          half.add(root).abs() > half.subtract(root).abs() ? half.add(root) : half.subtract(root);
      double frequency = upper.abs();
      double damping = -2 * upper.getReal() / frequency;
      sections[i] = new Section(centreSquared / frequency, damping, 0, 1);
      sections[2 + i] = new Section(frequency, damping, Math.pow(width / frequency, 2), 0);
    }
    return new Butterworth(sections, low, false);
  }

  private static double warp(double cutOff) {
    return Math.tan(Math.PI * cutOff);
  }

  private static Complex pole(int order, int index) {
    double angle = Math.PI * (2 * index + 1) / (2 * order);
    return new Complex(-Math.sin(angle), Math.cos(angle));
  }

  /** The samples that SciPy's {@code sosfiltfilt} adds at each end for this many sections. */
  int padding() {
    return 3 * (2 * sections.length + 1);
  }

  /** The samples in one cycle of the lowest cut-off. */
  double longestPeriod() {
    return 1 / lowestCutOff;
  }

  /** Whether a constant passes unchanged; otherwise it is removed. */
  boolean passesLevel() {
    return passesLevel;
  }

  /** The state after a constant input. The level comes last, and is kept out of the sums. */
  double[] settled(double level) {
    double[] state = new double[2 * sections.length + 1];
    state[state.length - 1] = level;
    return state;
  }

  /** A high-pass's state after a line, whose next value is this. Only the first section sees it. */
  double[] onLine(double value, double slope) {
    Section first = sections[0];
    double error = slope / (first.coupling * first.coupling / first.bandLoss + first.lowGain);
    double[] state = settled(value);
    state[0] = first.coupling * error / first.bandLoss;
    state[1] = -error;
    return state;
  }

  /** A high-pass's state as it comes back, if the input goes on from this state as such a line. */
  double[] backFromLine(double[] forward, double value, double slope) {
    double[] ringing = forward.clone();
    Vectors.add(ringing, -1, onLine(value, slope), 0, ringing.length);
    // The first section's second state counts from the level.
    ringing[1] += ringing[ringing.length - 1];
    double[] state = settled(0);
    for (int i = 0; i < echo.length; i++) {
      state[i] = Vectors.dot(echo[i], ringing);
    }
    return state;
  }

  /** Filters {@code x[from]} to {@code x[to - 1]} in place, and advances the state. */
  void forward(double[] x, int from, int to, double[] state) {
    for (int at = from; at < to; at += Math.min(CHUNK, to - at)) {
      run(x, at, Math.min(CHUNK, to - at), 1, state);
    }
  }

  /** The same from the last sample to the first. */
  void backward(double[] x, int from, int to, double[] state) {
    for (int at = to; at > from; at -= CHUNK) {
      run(x, at - 1, Math.min(CHUNK, at - from), -1, state);
    }
  }

  private void run(double[] x, int first, int count, int step, double[] state) {
    double level = state[state.length - 1];
    for (int s = 0; s < sections.length; s += 2) {
      Section a = sections[s];
      Section b = sections[s + 1];
      double before = s == 0 ? level : 0;
      double after = passesLevel && s == sections.length - 2 ? level : 0;
      double bandA = state[2 * s];
      double lowA = state[2 * s + 1];
      double bandB = state[2 * s + 2];
      double lowB = state[2 * s + 3];
      // Two sections in one loop, so that each works while the other waits for its last result.
      for (int n = 0, i = first; n < count; n++, i += step) {
        double errorA = x[i] - before - lowA;
        double errorB = a.outBand * bandA + a.outLow * lowA + a.outError * errorA - lowB;
        x[i] = b.outBand * bandB + b.outLow * lowB + after + b.outError * errorB;
        lowA = lowA + a.coupling * bandA + a.lowGain * errorA;
        bandA = bandA - a.bandLoss * bandA + a.coupling * errorA;
        lowB = lowB + b.coupling * bandB + b.lowGain * errorB;
        bandB = bandB - b.bandLoss * bandB + b.coupling * errorB;
      }
      state[2 * s] = flushed(bandA);
      state[2 * s + 1] = flushed(lowA);
      state[2 * s + 2] = flushed(bandB);
      state[2 * s + 3] = flushed(lowB);
    }
  }

  private static double flushed(double value) {
    return Math.abs(value) < 1e-200 ? 0 : value;
  }

  /** (lowMix·ω² + highMix·s²) / (s² + damping·ω·s + ω²), with trapezoidal integrators. */
  private static final class Section {
    private final double coupling;
    private final double lowGain;
    private final double bandLoss;
    private final double outError;
    private final double outBand;
    private final double outLow;

    Section(double omega, double damping, double lowMix, double highMix) {
      double scale = 1 / (1 + omega * (omega + damping));
      coupling = 2 * omega * scale;
      lowGain = omega * coupling;
      bandLoss = (omega + damping) * coupling;
      outError = (lowMix * omega * omega + highMix) * scale;
      outBand = (lowMix * omega - highMix * (omega + damping)) * scale;
      outLow = lowMix;
    }
  }
}
