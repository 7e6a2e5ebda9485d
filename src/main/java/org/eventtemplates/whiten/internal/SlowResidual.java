package org.eventtemplates.whiten.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * A sample of a fit's whitened residual, smoothed to the slow band in which templates have most of
 * their power. How noise is spread over channels there is what matters to them. It is scaled so
 * that whitened noise keeps its variance, allowing for what the fit has taken up.
 */
public final class SlowResidual {
  /** The corner of the smoothing, in cycles for each window. */
  private static final double CORNER = 4;

  /** The share of the rows, and their number, that a fit must leave free. */
  private static final double LEAST_FREE = 0.1;

  private static final int FEWEST_FREE = 16;

  /** The windows that are read at most, and the values that are kept of them. */
  private static final int WINDOWS = 512;

  private static final int KEPT_VALUES = 1 << 22;
  private static final int FEWEST_KEPT = 32;

  private final double[] variances;
  private final List<double[]> kept = new ArrayList<>();

  /** Reads the residual of a fit with one whitener. */
  public SlowResidual(WhitenedFit fit, TimeWhitener whitener, Runnable tick) {
    BinnedTime time = fit.design().time;
    BinnedSignal residual = fit.residual();
    int channels = residual.channels();
    List<TimePiece> pieces =
        time.pieces((long) WINDOWS * time.window / (channels > BinnedSignal.BATCH ? 16 : 1));
    int rows = pieces.stream().mapToInt(piece -> piece.rows).sum();
    double memory = Math.exp(-2 * Math.PI * CORNER / time.window);
    int wanted = Math.max(FEWEST_KEPT, KEPT_VALUES / channels);
    int stride = Math.max((int) (0.5 / (1 - memory)), (rows + wanted - 1) / wanted);
    double scale = 1 / Math.sqrt(free(fit.design()));
    variances = new double[channels];
    int done = 0;
    for (TimePiece piece : pieces) {
      tick.run();
      double[][] own = new double[piece.rows][];
      for (int row = 0; row < piece.rows; row++) {
        if (done++ % stride == 0) {
          own[row] = new double[channels];
          kept.add(own[row]);
        }
      }
      IntFunction<double[][]> source = residual.open(piece);
      Parallel.forEach(
          residual.batches(),
          batch ->
              take(
                  smoothed(whitener.whiten(piece, source.apply(batch)), memory, scale),
                  batch * BinnedSignal.BATCH,
                  own));
    }
    Vectors.scale(variances, 1.0 / rows, 0, channels);
  }

  private static double[][] smoothed(double[][] rows, double memory, double scale) {
    int width = Dense.columns(rows);
    Vectors.scale(rows[0], scale, 0, width);
    for (int row = 1; row < rows.length; row++) {
      Vectors.scale(rows[row], scale * Math.sqrt(1 - memory * memory), 0, width);
      Vectors.add(rows[row], memory, rows[row - 1], 0, width);
    }
    return rows;
  }

  private void take(double[][] rows, int first, double[][] own) {
    double[] squares = new double[Dense.columns(rows)];
    for (int row = 0; row < rows.length; row++) {
      Vectors.addProducts(squares, rows[row], rows[row], 0, squares.length);
      if (own[row] != null) {
        System.arraycopy(rows[row], 0, own[row], first, squares.length);
      }
    }
    for (int c = 0; c < squares.length; c++) {
      variances[first + c] += squares[c];
    }
  }

  /** The share of the slow noise that a fit leaves. */
  private static double free(BinnedDesign design) {
    double spanned =
        IntStream.range(0, design.nodes().terms())
            .map(m -> design.time.design.window(m).length())
            .sum();
    double drift =
        design.time.pieces().stream()
            .mapToInt(piece -> piece.run)
            .distinct()
            .map(run -> design.driftOffset(run + 1) - design.driftOffset(run))
            .sum();
    double taken = spanned / design.time.width + design.size() - design.nodes().size() + drift;
    return 1 - taken / design.time.rows();
  }

  /** Whether a fit of this design leaves enough to learn the noise from. */
  public static boolean isPossible(BinnedDesign design) {
    return free(design) >= Math.max(LEAST_FREE, (double) FEWEST_FREE / design.time.rows());
  }

  /** Each channel's variance. */
  public double[] variances() {
    return variances.clone();
  }

  /** Evenly spread rows over the channels, in the order of time. They must not be changed. */
  public double[][] rows() {
    return kept.toArray(new double[0][]);
  }
}
