package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/**
 * Generalized least squares of a binned signal. Channels fall into classes, each with its own
 * whitener, and all are fitted in one pass.
 */
public final class WhitenedFit {
  private final BinnedDesign design;
  private final BinnedSignal data;
  private final List<TimeWhitener> whiteners;
  private final WhitenedSystem[] systems;

  /** {@code [batch][class]}: the class's channels, counted within the batch. */
  private final int[][][] members;

  /** {@code [batch][column][channel]}. */
  private final double[][][] coefficients;

  /** Hears of the whitened design and a whitened signal, block by block. */
  public interface Listener {
    /**
     * Takes in one block. It is called from several threads at once.
     *
     * @param white the block's own rows of the signal, over some channels of one class
     * @return rows over those channels, to be added up over the blocks; a null row adds nothing
     */
    double[][] heard(int noiseClass, WhitenedBlock block, double[][] white);
  }

  /** Fits every channel with one whitener. */
  public WhitenedFit(
      BinnedDesign design, BinnedSignal data, TimeWhitener whitener, DoubleConsumer progress) {
    this(
        design,
        data,
        Collections.singletonList(whitener),
        new int[data.channels()],
        null,
        progress);
  }

  /** Fits each channel with the whitener of its class. */
  public WhitenedFit(
      BinnedDesign design,
      BinnedSignal data,
      List<TimeWhitener> whiteners,
      int[] classes,
      DoubleConsumer progress) {
    this(design, data, whiteners, classes, null, progress);
  }

  private WhitenedFit(
      BinnedDesign design,
      BinnedSignal data,
      List<TimeWhitener> whiteners,
      int[] classes,
      WhitenedSystem[] known,
      DoubleConsumer progress) {
    this.design = design;
    this.data = data;
    this.whiteners = whiteners;
    systems =
        known != null
            ? known
            : whiteners.stream()
                .map(w -> new WhitenedSystem(design))
                .toArray(WhitenedSystem[]::new);
    members = new int[data.batches()][whiteners.size()][];
    for (int batch = 0; batch < members.length; batch++) {
      int first = batch * BinnedSignal.BATCH;
      int width = data.width(batch);
      Arrays.setAll(
          members[batch],
          k -> IntStream.range(0, width).filter(c -> classes[first + c] == k).toArray());
    }
    double[][][][] scores = scores(known == null, progress);
    if (known == null) {
      Arrays.stream(systems).forEach(WhitenedSystem::invert);
    }
    coefficients = new double[scores.length][][];
    Parallel.forEach(
        scores.length,
        batch -> {
          Arrays.setAll(scores[batch], k -> systems[k].solve(scores[batch][k]));
          coefficients[batch] = merged(batch, scores[batch]);
          scores[batch] = null;
        });
  }

  /** A fit of one batch and class with the first class's matrix, whose solution is known. */
  private WhitenedFit(WhitenedFit fit, BinnedSignal data, double[][] solution) {
    design = fit.design;
    this.data = data;
    whiteners = fit.whiteners;
    systems = fit.systems;
    members = new int[][][] {{IntStream.range(0, data.channels()).toArray()}};
    coefficients = new double[][][] {solution};
  }

  /** This fit of one batch and class with other {@link #values}, and the drift that suits them. */
  public WhitenedFit with(double[][] values) {
    return new WhitenedFit(this, data, systems[0].moved(coefficients[0], values));
  }

  /** This fit of one class for up to a batch of mixtures, by weights {@code [mixture][C]}. */
  public WhitenedFit mixed(double[][] filters) {
    double[][] solution = joined(design.columns(), batch -> coefficients[batch]);
    return new WhitenedFit(
        this, data.mixed(filters).held(), Dense.multiply(solution, Dense.transpose(filters)));
  }

  /** The same signal under another whitener. */
  public WhitenedFit under(TimeWhitener whitener, DoubleConsumer progress) {
    return new WhitenedFit(design, data, whitener, progress);
  }

  /** The products Xᵀ·Q·data, laid out like {@link #zeros}; they need no whitened columns. */
  private double[][][][] scores(boolean withGram, DoubleConsumer progress) {
    return sum(
        design.time.pieces(),
        design.columns(),
        (piece, sums) -> {
          BinnedDesign.Rows rows = design.rows(piece);
          forEachClass(
              data.open(piece),
              (batch, k, values) ->
                  rows.addProducts(
                      sums[batch][k], whiteners.get(k).in(piece).precisionTimes(values)));
        },
        piece -> {
          progress.accept((double) piece.firstRow / design.time.rows());
          for (int k = 0; withGram && k < systems.length; k++) {
            systems[k].add(piece, design.rows(piece), whiteners.get(k));
          }
        });
  }

  /**
   * The sums that some work adds up over pieces, laid out like {@link #zeros}.
   *
   * @param after follows the work on each piece, in order and on this thread
   */
  private double[][][][] sum(
      List<TimePiece> pieces,
      int rows,
      BiConsumer<TimePiece, double[][][][]> work,
      Consumer<TimePiece> after) {
    double[][][][] sums = zeros(rows);
    data.inPieces(
        pieces,
        piece -> {
          double[][][][] own = data.isNarrow() ? zeros(rows) : sums;
          work.accept(piece, own);
          return own;
        },
        (piece, own) -> {
          for (int k = 0; own != sums && k < systems.length; k++) {
            Dense.add(sums[0][k], 1, own[0][k]);
          }
          after.accept(piece);
        });
    return sums;
  }

  /** Takes the rows of one class's channels in one batch. */
  private interface ClassVisitor {
    void visit(int batch, int noiseClass, double[][] values);
  }

  private void forEachClass(IntFunction<double[][]> source, ClassVisitor visitor) {
    Parallel.forEach(
        members.length,
        batch -> {
          double[][] values = source.apply(batch);
          for (int k = 0; k < systems.length; k++) {
            if (members[batch][k].length > 0) {
              visitor.visit(batch, k, picked(values, members[batch][k]));
            }
          }
        });
  }

  /** The fit of another signal, all of whose channels are of one of these classes. */
  public WhitenedFit of(BinnedSignal other, int noiseClass, DoubleConsumer progress) {
    return new WhitenedFit(
        design,
        other,
        Collections.singletonList(whiteners.get(noiseClass)),
        new int[other.channels()],
        new WhitenedSystem[] {systems[noiseClass]},
        progress);
  }

  /** The design. */
  public BinnedDesign design() {
    return design;
  }

  /** The whitener of each class. */
  public List<TimeWhitener> whiteners() {
    return whiteners;
  }

  /** Each channel's sum of squared whitened residuals. */
  public double[] whitenedSquares() {
    double[][][][] sums = zeros(1);
    BinnedSignal residual = residual();
    for (TimePiece piece : design.time.pieces()) {
      forEachClass(
          residual.open(piece),
          (batch, k, values) -> {
            for (double[] row : whiteners.get(k).whiten(piece, values)) {
              Vectors.addProducts(sums[batch][k][0], row, row, 0, row.length);
            }
          });
    }
    return joined(1, batch -> merged(batch, sums[batch]))[0];
  }

  /** Rows over each class's channels, as {@code [batch][class][row][member]}. */
  private double[][][][] zeros(int rows) {
    double[][][][] sums = new double[members.length][systems.length][][];
    for (int batch = 0; batch < sums.length; batch++) {
      int[][] own = members[batch];
      Arrays.setAll(sums[batch], k -> Dense.zeros(rows, own[k].length));
    }
    return sums;
  }

  /** The matrix of a class. */
  public WhitenedSystem system(int noiseClass) {
    return systems[noiseClass];
  }

  /** The nodes and tails, as a new {@code [column][channel]}. */
  public double[][] values() {
    return joined(design.size(), batch -> coefficients[batch]);
  }

  /**
   * Each class's rows over the columns times its channels' coefficients, {@code [row][channel]}.
   */
  public double[][] times(IntFunction<double[][]> rowsOfClass) {
    return joined(
        rowsOfClass.apply(0).length,
        batch -> {
          double[][] own = Arrays.copyOf(coefficients[batch], design.size());
          double[][][] parts = new double[systems.length][][];
          Arrays.setAll(
              parts, k -> Dense.multiply(rowsOfClass.apply(k), picked(own, members[batch][k])));
          return merged(batch, parts);
        });
  }

  /** What the fit leaves of the signal. */
  public BinnedSignal residual() {
    return new BinnedSignal(design.time, data.channels()) {
      @Override
      IntFunction<double[][]> open(TimePiece piece) {
        IntFunction<double[][]> source = data.open(piece);
        BinnedDesign.Rows rows = design.rows(piece);
        return batch -> {
          double[][] out = Dense.copy(source.apply(batch));
          double[][] negated = Dense.copy(coefficients[batch]);
          Dense.scale(negated, -1);
          rows.addNodes(out, negated);
          rows.addRest(out, negated);
          return out;
        };
      }
    };
  }

  /** The part of the fit that the templates make. */
  BinnedSignal responses() {
    return new BinnedSignal(design.time, data.channels()) {
      @Override
      IntFunction<double[][]> open(TimePiece piece) {
        BinnedDesign.Rows rows = design.rows(piece);
        return batch -> {
          double[][] out = Dense.zeros(piece.lead + piece.rows, width(batch));
          rows.addNodes(out, coefficients[batch]);
          return out;
        };
      }
    };
  }

  /** Adds up what a listener makes of the residual in some pieces, as {@code [row][channel]}. */
  public double[][] sumOverResidual(
      List<TimePiece> pieces, int rows, Listener listener, DoubleConsumer progress) {
    BinnedSignal residual = residual();
    double[][][][] sums =
        sum(
            pieces,
            rows,
            (piece, own) -> {
              BinnedDesign.Rows raw = design.rows(piece);
              WhitenedBlock[][] blocks = new WhitenedBlock[systems.length][];
              Arrays.setAll(blocks, k -> WhitenedBlock.of(design, raw, whiteners.get(k), piece));
              forEachClass(
                  residual.open(piece),
                  (batch, k, values) ->
                      addScores(
                          own[batch][k],
                          k,
                          blocks[k],
                          whiteners.get(k).whiten(piece, values),
                          listener));
            },
            piece -> progress.accept((double) piece.firstRow / design.time.rows()));
    return joined(rows, batch -> merged(batch, sums[batch]));
  }

  private static void addScores(
      double[][] sums,
      int noiseClass,
      WhitenedBlock[] blocks,
      double[][] values,
      Listener listener) {
    double[][][] parts = new double[blocks.length][][];
    Parallel.forEach(
        blocks.length,
        b -> parts[b] = listener.heard(noiseClass, blocks[b], blocks[b].partOf(values)));
    for (double[][] part : parts) {
      for (int i = 0; i < part.length; i++) {
        if (part[i] != null) {
          Vectors.add(sums[i], 1, part[i], 0, part[i].length);
        }
      }
    }
  }

  private static double[][] picked(double[][] rows, int[] channels) {
    if (channels.length == Dense.columns(rows)) {
      return rows;
    }
    double[][] out = Dense.zeros(rows.length, channels.length);
    for (int i = 0; i < rows.length; i++) {
      for (int c = 0; c < channels.length; c++) {
        out[i][c] = rows[i][channels[c]];
      }
    }
    return out;
  }

  /** The rows of a batch, from those of its classes. */
  private double[][] merged(int batch, double[][][] parts) {
    double[][] out = Dense.zeros(parts[0].length, data.width(batch));
    for (int k = 0; k < parts.length; k++) {
      int[] own = members[batch][k];
      for (int i = 0; i < out.length; i++) {
        for (int c = 0; c < own.length; c++) {
          out[i][own[c]] = parts[k][i][c];
        }
      }
    }
    return out;
  }

  private double[][] joined(int rows, IntFunction<double[][]> ofBatch) {
    double[][] out = Dense.zeros(rows, data.channels());
    Parallel.forEach(
        members.length,
        batch -> {
          double[][] part = ofBatch.apply(batch);
          for (int i = 0; i < rows; i++) {
            System.arraycopy(part[i], 0, out[i], batch * BinnedSignal.BATCH, part[i].length);
          }
        });
    return out;
  }
}
