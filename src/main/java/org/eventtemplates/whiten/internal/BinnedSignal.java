package org.eventtemplates.whiten.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Signal;

/**
 * Channels over the rows of a {@link BinnedTime}, read a piece and a batch of channels at a time.
 */
public abstract class BinnedSignal {
  /** The channels in a batch. */
  static final int BATCH = 1024;

  /** The most values that {@link #held()} keeps: a twelfth of the heap. */
  private static final long HELD_VALUES = Runtime.getRuntime().maxMemory() / 12 / Double.BYTES;

  /** What an array costs beside its values, in values. */
  private static final int ARRAY_HEADER = 3;

  /** From so many, rows of mixtures are long enough to be vectorized. */
  private static final int MANY_MIXTURES = 32;

  private static final int NARROW = 128;
  static final int PIECES_AT_ONCE = 4;

  final BinnedTime time;
  private final int channels;

  BinnedSignal(BinnedTime time, int channels) {
    this.time = time;
    this.channels = channels;
  }

  /** The means of a signal. Where runs have an offset, their first used value is taken off. */
  public static BinnedSignal of(BinnedTime time, Signal signal) {
    return new SignalMeans(time, signal);
  }

  /** A signal over {@code rows[row][channel]}, which is not copied. */
  static BinnedSignal of(BinnedTime time, double[][] rows) {
    int channels = Dense.columns(rows);
    return new BinnedSignal(time, channels) {
      @Override
      IntFunction<double[][]> open(TimePiece piece) {
        double[][] own =
            Arrays.copyOfRange(rows, piece.firstRow - piece.lead, piece.firstRow + piece.rows);
        return batch ->
            batches() == 1 ? own : Dense.slice(own, batch * BATCH, batch * BATCH + width(batch));
      }
    };
  }

  /** Each batch's {@code [row][channel]} in a piece, lead included. They must not be changed. */
  abstract IntFunction<double[][]> open(TimePiece piece);

  /**
   * Works on each of some pieces, a few at once if this signal is narrow, and hands the results on
   * in order. A wide signal has its batches to share out, and pieces too large to hold several of.
   */
  <T> void inPieces(
      List<TimePiece> pieces, Function<TimePiece, T> work, BiConsumer<TimePiece, T> gather) {
    int together = isNarrow() ? PIECES_AT_ONCE : 1;
    for (int first = 0; first < pieces.size(); first += together) {
      List<TimePiece> some = pieces.subList(first, Math.min(pieces.size(), first + together));
      AtomicReferenceArray<T> results = new AtomicReferenceArray<>(some.size());
      Parallel.forEach(some.size(), i -> results.set(i, work.apply(some.get(i))));
      for (int i = 0; i < some.size(); i++) {
        gather.accept(some.get(i), results.get(i));
      }
    }
  }

  /** The number of channels. */
  public int channels() {
    return channels;
  }

  boolean isNarrow() {
    return channels <= NARROW;
  }

  int batches() {
    return (channels + BATCH - 1) / BATCH;
  }

  int width(int batch) {
    return Math.min(BATCH, channels - batch * BATCH);
  }

  /** The same signal, kept in memory as it is read, if it is small enough and one batch wide. */
  public BinnedSignal held() {
    if (batches() > 1 || (long) time.rows() * (channels + ARRAY_HEADER) > HELD_VALUES) {
      return this;
    }
    BinnedSignal whole = this;
    Map<TimePiece, double[][]> kept = new ConcurrentHashMap<>();
    return new BinnedSignal(time, channels) {
      @Override
      IntFunction<double[][]> open(TimePiece piece) {
        if (!kept.containsKey(piece)) {
          kept.put(piece, whole.open(piece).apply(0));
        }
        return batch -> kept.get(piece);
      }

      @Override
      public BinnedSignal held() {
        return this;
      }
    };
  }

  /** Some channels, no more than a batch of them, in the order given. */
  public BinnedSignal select(int[] chosen) {
    BinnedSignal whole = this;
    return new BinnedSignal(time, chosen.length) {
      @Override
      IntFunction<double[][]> open(TimePiece piece) {
        IntFunction<double[][]> source = whole.open(piece);
        double[][] out = Dense.zeros(piece.lead + piece.rows, chosen.length);
        for (int batch : Arrays.stream(chosen).map(c -> c / BATCH).distinct().toArray()) {
          double[][] rows = source.apply(batch);
          int[] own =
              IntStream.range(0, chosen.length).filter(i -> chosen[i] / BATCH == batch).toArray();
          for (int row = 0; row < rows.length; row++) {
            for (int i : own) {
              out[row][i] = rows[row][chosen[i] % BATCH];
            }
          }
        }
        return batch -> out;
      }
    };
  }

  /** Mixtures of the channels, no more than a batch of them, by weights {@code [mixture][C]}. */
  public BinnedSignal mixed(double[][] filters) {
    BinnedSignal whole = this;
    return new BinnedSignal(time, filters.length) {
      @Override
      IntFunction<double[][]> open(TimePiece piece) {
        IntFunction<double[][]> source = whole.open(piece);
        double[][] out = Dense.zeros(piece.lead + piece.rows, filters.length);
        for (int batch = 0; batch < whole.batches(); batch++) {
          double[][] rows = source.apply(batch);
          double[][] own = Dense.slice(filters, batch * BATCH, batch * BATCH + whole.width(batch));
          if (own.length >= MANY_MIXTURES) {
            Dense.addProduct(out, 1, rows, Dense.transpose(own));
          } else {
            Dense.addInnerProducts(out, rows, own, Dense.columns(own));
          }
        }
        return batch -> out;
      }
    };
  }
}
