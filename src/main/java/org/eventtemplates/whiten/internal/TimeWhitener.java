package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/**
 * Replaces each row by what the rows before it in its run do not predict, scaled to variance 1 and
 * by the root of its weight. After a gap the prediction is made from the rows that there are, so
 * nothing is filled in and no row is lost.
 */
public final class TimeWhitener {
  /** The multiply-adds that the rows after gaps may take in all; it limits their order. */
  private static final double GAP_WORK = 3e8;

  /** A gap of this many windows is taken to end all correlation. */
  private static final int FORGOTTEN = 64;

  final Autoregression process;
  final BurstWeights bursts;
  private final BinnedTime time;
  private final Map<TimePiece, double[][]> afterGaps = new ConcurrentHashMap<>();

  /** The whitener of a process, with weights on the rows. */
  public TimeWhitener(BinnedTime time, Autoregression process, BurstWeights bursts) {
    this.time = time;
    this.process = process;
    this.bursts = bursts;
  }

  /** The filters of one piece. */
  Filters in(TimePiece piece) {
    boolean whole = piece.to - piece.from <= (long) (piece.lead + piece.rows) * time.width;
    return new Filters(piece, whole ? null : afterGaps.computeIfAbsent(piece, this::aroundGaps));
  }

  /** The taps of each row that has a gap among those it is predicted from; null for the others. */
  private double[][] aroundGaps(TimePiece piece) {
    int[] slots = piece.bins().slots;
    int order = process.order();
    int[] broken =
        IntStream.range(piece.lead, slots.length)
            .filter(row -> slots[row] - slots[Math.max(0, row - order)] > Math.min(row, order))
            .toArray();
    double share = (double) piece.rows / time.rows();
    int affordable =
        Math.max(2, (int) Math.cbrt(3 * GAP_WORK * share / Math.max(1, broken.length)));
    double[][] taps = new double[slots.length][];
    for (int row : broken) {
      int[] distances =
          IntStream.rangeClosed(0, Math.min(row, order))
              .map(back -> slots[row] - slots[row - back])
              .filter(distance -> distance < FORGOTTEN * time.block)
              .toArray();
      int unbroken =
          (int) IntStream.range(1, distances.length).filter(i -> distances[i] == i).count();
      taps[row] =
          unbroken >= Math.min(affordable, distances.length - 1)
              ? process.taps(unbroken)
              : process.taps(Arrays.copyOf(distances, Math.min(affordable + 1, distances.length)));
    }
    return taps;
  }

  /** The filter of each row of a piece; rows count from the start of its lead. */
  final class Filters {
    private final TimePiece piece;
    private final double[][] special;

    private Filters(TimePiece piece, double[][] special) {
      this.piece = piece;
      this.special = special;
    }

    /** The factors of a row and of those before it, nearest first. They must not be changed. */
    double[] taps(int row) {
      double[] taps = unweighted(row);
      double factor = factor(row);
      if (factor != 1) {
        taps = taps.clone();
        Vectors.scale(taps, factor, 0, taps.length);
      }
      return taps;
    }

    private double[] unweighted(int row) {
      return special == null || special[row] == null ? process.taps(row) : special[row];
    }

    private double factor(int row) {
      return Math.sqrt(bursts.at(piece.firstRow + row - piece.lead));
    }

    /** The whitened rows {@code from} up to {@code to}. */
    double[][] apply(double[][] rows, int from, int to) {
      double[] usual = process.taps(process.order());
      double[][] out = RowFilter.apply(usual, rows, from, to);
      for (int row = from; row < to; row++) {
        double[] own = out[row - from];
        if (unweighted(row) != usual) {
          Arrays.fill(own, 0);
          RowFilter.add(own, taps(row), rows, row);
        } else if (factor(row) != 1) {
          Vectors.scale(own, factor(row), 0, own.length);
        }
      }
      return out;
    }

    /**
     * For each row, lead included, its entries of Wᵀ·W with itself and with those before it,
     * nearest first. They must not be changed.
     */
    double[][] band() {
      double[] usual = process.taps(process.order());
      double[] steady = new double[usual.length];
      for (int i = 0; i < usual.length; i++) {
        addLagged(steady, 1, usual, i);
      }
      double[][] band = new double[piece.lead + piece.rows][];
      Arrays.fill(band, steady);
      for (int row = 0; row < band.length + process.order(); row++) {
        double[] taps = row < piece.lead || row >= band.length ? new double[0] : taps(row);
        for (int i = Math.max(0, row - band.length + 1);
            taps != usual && i <= Math.min(row, process.order());
            i++) {
          band[row - i] = band[row - i] == steady ? steady.clone() : band[row - i];
          addLagged(band[row - i], -1, usual, i);
          addLagged(band[row - i], 1, taps, i);
        }
      }
      return band;
    }

    private void addLagged(double[] out, double sign, double[] taps, int tap) {
      for (int j = tap; j < taps.length; j++) {
        out[j - tap] += sign * taps[tap] * taps[j];
      }
    }

    /** The product Wᵀ·W·rows, lead included, where W whitens the piece's own rows. */
    double[][] precisionTimes(double[][] rows) {
      double[] usual = process.taps(process.order());
      double[][] white = apply(rows, piece.lead, rows.length);
      int width = Dense.columns(rows);
      int last = rows.length - 1;
      double[][] reversed = new double[rows.length][];
      Arrays.fill(reversed, new double[width]);
      for (int row = piece.lead; row <= last; row++) {
        if (unweighted(row) == usual) {
          reversed[last - row] = white[row - piece.lead];
          if (factor(row) != 1) {
            Vectors.scale(reversed[last - row], factor(row), 0, width);
          }
        }
      }
      double[][] out = RowFilter.apply(usual, reversed, 0, rows.length);
      Collections.reverse(Arrays.asList(out));
      for (int row = piece.lead; row <= last; row++) {
        if (unweighted(row) != usual) {
          double[] taps = taps(row);
          for (int j = 0; j < taps.length; j++) {
            Vectors.add(out[row - j], taps[j], white[row - piece.lead], 0, width);
          }
        }
      }
      return out;
    }
  }

  /** One batch of a signal in a piece, whitened, without the lead. */
  double[][] whiten(TimePiece piece, double[][] rows) {
    return in(piece).apply(rows, piece.lead, piece.lead + piece.rows);
  }

  /** Hands on what some work makes of each piece of a whitened signal of one batch, in order. */
  <T> void visit(
      BinnedSignal signal,
      List<TimePiece> pieces,
      Function<double[][], T> work,
      Consumer<T> gather) {
    signal.inPieces(
        pieces,
        piece -> work.apply(whiten(piece, signal.open(piece).apply(0))),
        (piece, result) -> gather.accept(result));
  }

  /** Channels of Gaussian noise that this whitener makes white. */
  public BinnedSignal simulate(int channels, Random random) {
    double[][] rows = Dense.zeros(time.rows(), channels);
    for (TimePiece piece : time.pieces()) {
      Filters filters = in(piece);
      for (int i = 0; i < piece.rows; i++) {
        double[] taps = filters.taps(piece.lead + i);
        double[] row = rows[piece.firstRow + i];
        Arrays.setAll(row, c -> random.nextGaussian() / taps[0]);
        for (int j = 1; j < taps.length; j++) {
          Vectors.add(row, -taps[j] / taps[0], rows[piece.firstRow + i - j], 0, channels);
        }
      }
    }
    return BinnedSignal.of(time, rows);
  }
}
