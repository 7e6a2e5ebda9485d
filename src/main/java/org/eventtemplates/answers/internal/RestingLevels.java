package org.eventtemplates.answers.internal;

import static org.eventtemplates.settings.internal.AnswerSettings.DFF;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.internal.Words;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Trace;
import org.eventtemplates.settings.internal.InputSettings;

/** Each channel's resting level, the F of ΔF/F: the mean of its fitted drift. */
final class RestingLevels {
  /**
   * Raw fluorescence is positive. A channel with more of its samples below 0 has lost its level.
   */
  private static final double MOST_NEGATIVE = 0.1;

  /** A level must be this many standard errors above 0, so that it is known to a tenth. */
  private static final double LEAST_CERTAINTY = 10;

  /** A movie has dark pixels, but with fewer bright ones than this share it is not raw. */
  private static final double LEAST_BRIGHT = 0.1;

  private static final int CHUNK = 1 << 14;

  private final double[] sums;
  private final double[] squares;
  private final int[] negative;

  private RestingLevels(int channels) {
    sums = new double[channels];
    squares = new double[channels];
    negative = new int[channels];
  }

  /**
   * The levels under a fit; NaN for a movie's pixels whose level is near zero.
   *
   * @throws InputException if that of a trace is, or nearly all of a movie's are
   */
  static double[] of(NormalEquations equations, Fit fit, Templates axes, Monitor monitor) {
    Design design = equations.design();
    RestingLevels signal = new RestingLevels(equations.channels());
    signal.gather(equations.signal(), design.excluded(), monitor);
    int used = design.usedSamples();
    // The drift holds an offset, so the residual's mean is 0: what the templates leave is the
    // level.
    Trace one = (from, count, out, at) -> Arrays.fill(out, at, at + count, 1);
    double[][] columnSums =
        design.transpose(
            Signal.of(design.samples(), Collections.singletonList(one)), Monitor.SILENT);
    double[] levels = signal.sums.clone();
    for (int i = 0; i < columnSums.length; i++) {
      Vectors.add(levels, -columnSums[i][0], fit.coefficients()[i], 0, levels.length);
    }
    List<String> dark = new ArrayList<>();
    int varying = 0;
    for (int c = 0; c < levels.length; c++) {
      levels[c] /= used;
      double variance = Math.max(0, signal.squares[c] / used - Math.pow(signal.sums[c] / used, 2));
      varying += variance > 0 ? 1 : 0;
      if (signal.negative[c] > MOST_NEGATIVE * used
          || !(levels[c] > LEAST_CERTAINTY * Math.sqrt(variance / used))) {
        levels[c] = Double.NaN;
        dark.add(axes.channels().get(c).name());
      }
    }
    if (!dark.isEmpty()) {
      complain(dark, axes, varying, monitor);
    }
    return levels;
  }

  private static void complain(List<String> dark, Templates axes, int varying, Monitor monitor) {
    boolean movie = axes.grid().isPresent();
    int bright = axes.channels().size() - dark.size();
    String cause =
        "The resting level is near zero, or below it, in "
            + (movie
                ? dark.size() + " of " + Words.count(axes.channels().size(), "pixel")
                : Words.quoted(dark))
            + ", so dF/F has no meaning there.";
    if (movie && bright > LEAST_BRIGHT * varying) {
      monitor.warn(
          cause + " They are left out. If the movie's offset was subtracted, fit the raw one.");
      return;
    }
    throw new InputException(
        cause
            + " The signal may be dF/F already, z-scored, or have its background subtracted. Fit raw"
            + " fluorescence, or leave out "
            + DFF
            + (movie || bright == 0
                ? "."
                : ", or choose the others with " + InputSettings.CHANNELS + "."));
  }

  private void gather(Signal signal, BitSet excluded, Monitor monitor) {
    int samples = signal.samples();
    if (signal instanceof FrameSignal) {
      Frames frames = ((FrameSignal) signal).frames();
      double[] frame = new double[frames.pixels()];
      for (int t = excluded.nextClearBit(0); t < samples; t = excluded.nextClearBit(t + 1)) {
        monitor.progress("Resting levels", (double) t / samples);
        frames.frame(t).read(0, frame.length, frame, 0);
        for (int c = 0; c < frame.length; c++) {
          add(c, frame[c]);
        }
      }
      return;
    }
    double[] chunk = new double[Math.min(CHUNK, samples)];
    for (int c = 0; c < sums.length; c++) {
      monitor.progress("Resting levels", (double) c / sums.length);
      for (int from = 0; from < samples; from += CHUNK) {
        int count = Math.min(CHUNK, samples - from);
        signal.read(c, from, count, chunk, 0);
        for (int i = 0; i < count; i++) {
          if (!excluded.get(from + i)) {
            add(c, chunk[i]);
          }
        }
      }
    }
  }

  private void add(int channel, double value) {
    sums[channel] += value;
    squares[channel] += value * value;
    negative[channel] += value < 0 ? 1 : 0;
  }
}
