package org.eventtemplates.design.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Fourier;
import org.eventtemplates.model.Runs;

/**
 * The Fourier transforms of a design's dense inputs, a frame of samples at a time. They are made
 * once for all channels, so a channel's products with all those inputs, either way, cost one
 * transform for each frame.
 */
public final class InputSpectra {
  /** Gives an input as the first of its columns. */
  @FunctionalInterface
  public interface Source {
    /** One input's first column in rows {@code from} up to {@code to}, as one run gives it. */
    double[] column(int input, int run, int from, int to);
  }

  private final Source source;
  private final int inputs;
  private final int span;
  private final Runs runs;
  private final int size;

  /** A frame is two blocks of this length, the real and imaginary parts of a transform. */
  private final int step;

  private final int[] firstFrames;
  private final AtomicReferenceArray<double[][][]> spectra;

  /** The spectra of inputs that have at most {@code span} lags. */
  public InputSpectra(Source source, int inputs, int span, Runs runs) {
    this.source = source;
    this.inputs = inputs;
    this.span = span;
    this.runs = runs;
    size = Fourier.size(Math.min(4 * span, span + (runs.samples() / runs.count() + 1) / 2));
    step = size - span + 1;
    firstFrames = new int[runs.count() + 1];
    for (int run = 0; run < runs.count(); run++) {
      firstFrames[run + 1] = firstFrames[run] + frame(run, runs.end(run) - 1) + 1;
    }
    spectra = new AtomicReferenceArray<>(firstFrames[runs.count()]);
  }

  private int frame(int run, int sample) {
    return (sample - runs.start(run)) / (2 * step);
  }

  private int start(int run, int frame) {
    return runs.start(run) + 2 * step * frame;
  }

  private double[][][] spectra(int run, int frame) {
    double[][][] known = spectra.get(firstFrames[run] + frame);
    if (known == null) {
      int from = start(run, frame) - span + 1;
      known = new double[inputs][2][size];
      for (int m = 0; m < inputs; m++) {
        Correlation.transform(
            source.column(m, run, from, from + step + size), 0, step, size, known[m]);
      }
      spectra.set(firstFrames[run] + frame, known);
    }
    return known;
  }

  /** Sums one vector's products with every lag of every input. */
  public final class Products {
    private final double[][][] totals = new double[inputs][2][size];
    private final double[] held = new double[2 * step];
    private final double[][] pair = Dense.zeros(2, size);
    private int heldRun = -1;
    private int heldFrame;

    /** Sums that start at zero. */
    public Products() {}

    /** Takes in x, which holds samples {@code from} up to {@code to} of a run. */
    public void add(int run, int from, int to, double[] x) {
      for (int t = from; t < to; ) {
        int frame = frame(run, t);
        if (run != heldRun || frame != heldFrame) {
          flush();
          heldRun = run;
          heldFrame = frame;
        }
        int i = t - start(run, frame);
        for (; i < held.length && t < to; i++, t++) {
          held[i] += x[t - from];
        }
      }
    }

    /** Writes an input's sums, lag by lag, and starts them again from zero. */
    public void take(int input, double[] sums) {
      flush();
      Fourier.undoShuffled(totals[input]);
      Arrays.setAll(sums, lag -> totals[input][0][span - 1 - lag]);
      Arrays.stream(totals[input]).forEach(part -> Arrays.fill(part, 0));
    }

    private void flush() {
      if (heldRun >= 0) {
        Correlation.transform(held, 0, step, step, pair);
        double[][][] frame = spectra(heldRun, heldFrame);
        for (int m = 0; m < inputs; m++) {
          Correlation.addProducts(pair, frame[m], totals[m]);
        }
        Arrays.fill(held, 0);
        heldRun = -1;
      }
    }
  }

  /** The summed responses to all inputs in one channel. It remembers its last frame. */
  public final class Responses {
    private final double[][][] filters = new double[inputs][2][size];
    private final double[][] pair = Dense.zeros(2, size);
    private int heldFrame = -1;

    /** The responses for a template for each input. */
    public Responses(double[][] templates) {
      for (int m = 0; m < inputs; m++) {
        for (int lag = 0; lag < templates[m].length; lag++) {
          filters[m][0][span - 1 - lag] = templates[m][lag];
        }
        Fourier.toShuffled(filters[m][0], filters[m][1]);
      }
    }

    /** Adds samples {@code from} up to {@code to} of a run to {@code out} at {@code at}. */
    public void addTo(int run, int from, int to, double[] out, int at) {
      for (int t = from; t < to; ) {
        int frame = frame(run, t);
        if (firstFrames[run] + frame != heldFrame) {
          compute(spectra(run, frame));
          heldFrame = firstFrames[run] + frame;
        }
        int place = t - start(run, frame);
        double[] block = pair[place / step];
        for (int i = place % step; i < step && t < to; i++, t++) {
          out[at + t - from] += block[i];
        }
      }
    }

    private void compute(double[][][] frame) {
      Arrays.stream(pair).forEach(part -> Arrays.fill(part, 0));
      for (int m = 0; m < inputs; m++) {
        Correlation.addProducts(filters[m], frame[m], pair);
      }
      Fourier.undoShuffled(pair);
    }
  }
}
