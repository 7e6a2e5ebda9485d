package org.eventtemplates.design;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;

/**
 * All that a fit needs from one pass over a signal. Where there is drift, the first usable value of
 * each run is taken off first, so that a large offset costs no digits and a constant gives exactly
 * 0.
 */
final class Sums {
  static final String STAGE = "Summing the epochs";

  /** Values of the drift terms that are kept from one channel to the next. */
  private static final long KEPT_BASIS = 1 << 23;

  /** Dᵀ·X, as [P][C]. */
  final double[][] moments;

  /** The products with the raw drift terms, as [term][C]. */
  final double[][] drift;

  /** What was taken off, as [run][C]; no rows without drift. */
  final double[][] pivots;

  /** The sum of squares of each channel. */
  final double[] squares;

  /** A few mixtures of a movie's pixels that stand in for them; null if the signal needs none. */
  Signal sketch;

  Sums(Design design, DriftTerms terms, int channels) {
    moments = Dense.zeros(design.unknowns(), channels);
    drift = Dense.zeros(terms.rawCount(), channels);
    pivots = Dense.zeros(terms.hasOffset() ? design.runs().count() : 0, channels);
    squares = new double[channels];
  }

  static Sums of(Design design, DriftTerms terms, Signal signal, Monitor monitor) {
    if (signal.samples() != design.samples()) {
      throw new InputException(
          "The signal has "
              + signal.samples()
              + " samples, but the design was built for "
              + design.samples()
              + ". Check which axis is time.");
    }
    Sums sums =
        signal instanceof FrameSignal
            ? new MoviePass(design, terms, ((FrameSignal) signal).frames()).run(monitor)
            : byChannel(design, terms, signal, monitor);
    for (int c = 0; c < sums.squares.length; c++) {
      if (!Double.isFinite(sums.squares[c])) {
        throw new InputException(
            "Channel "
                + (c + 1)
                + " holds values that are missing, infinite or beyond 1e150."
                + " Exclude those samples from the design, or rescale the signal.");
      }
    }
    return sums;
  }

  private static Sums byChannel(Design design, DriftTerms terms, Signal signal, Monitor monitor) {
    Sums sums = new Sums(design, terms, signal.channels());
    List<int[]> chunks = design.chunks(Design.CHUNK);
    long mostTerms = chunks.stream().mapToInt(chunk -> terms.terms(chunk[0])).max().orElse(0);
    boolean keep = mostTerms * design.samples() <= KEPT_BASIS;
    AtomicReferenceArray<double[][]> bases = new AtomicReferenceArray<>(chunks.size());
    int[] firstUsable = new int[sums.pivots.length];
    Arrays.setAll(firstUsable, run -> design.mask.nextClearBit(design.runs().start(run)));
    AtomicInteger done = new AtomicInteger();
    Parallel.forEach(
        signal.channels(),
        c -> {
          Gatherer gatherer = new Gatherer(design);
          double[] x = new double[Math.min(Design.CHUNK, design.samples())];
          for (int run = 0; run < firstUsable.length; run++) {
            if (firstUsable[run] < design.runs().end(run)) {
              signal.read(c, firstUsable[run], 1, sums.pivots[run], c);
            }
          }
          double squares = 0;
          double[] drift = new double[terms.rawCount()];
          for (int i = 0; i < chunks.size(); i++) {
            int run = chunks.get(i)[0];
            int from = chunks.get(i)[1];
            int to = chunks.get(i)[2];
            signal.read(c, from, to - from, x, 0);
            if (firstUsable.length > 0) {
              Vectors.shift(x, -sums.pivots[run][c], 0, to - from);
            }
            design.blank(from, to, x, 0);
            gatherer.add(run, from, to, x);
            squares += Vectors.dot(x, x, 0, to - from);
            if (terms.terms(run) == 1 && terms.hasOffset()) {
              drift[terms.rawOffset(run)] += terms.level(run) * Vectors.sum(x, 0, to - from);
            } else if (terms.terms(run) > 0) {
              double[][] basis = bases.get(i) == null ? terms.basis(run, from, to) : bases.get(i);
              bases.set(i, keep ? basis : null);
              for (int k = 0; k < basis.length; k++) {
                drift[terms.rawOffset(run) + k] += Vectors.dot(basis[k], x);
              }
            }
          }
          sums.squares[c] = squares;
          setColumn(sums.drift, c, drift);
          setColumn(sums.moments, c, gatherer.take());
          monitor.progress(STAGE, (double) done.incrementAndGet() / signal.channels());
        });
    return sums;
  }

  private static void setColumn(double[][] matrix, int column, double[] values) {
    for (int i = 0; i < values.length; i++) {
      matrix[i][column] = values[i];
    }
  }
}
