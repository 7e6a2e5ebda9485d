package org.eventtemplates.whiten.internal;

import java.util.function.IntFunction;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/** A signal's means over the rows. A movie is read by frames, each once for a piece. */
final class SignalMeans extends BinnedSignal {
  /** The channels in one piece of parallel work. */
  private static final int TOGETHER = 16;

  private final Signal signal;

  SignalMeans(BinnedTime time, Signal signal) {
    super(time, signal.channels());
    this.signal = signal;
  }

  @Override
  IntFunction<double[][]> open(TimePiece piece) {
    TimePiece.Bins bins = piece.bins();
    // Taking a value off keeps a large offset from costing digits, and makes a constant exactly 0.
    int pivot =
        time.design.nuisance().hasOffset()
            ? time.mask.nextClearBit(time.design.runs().start(piece.run))
            : -1;
    return signal instanceof FrameSignal
        ? byFrame(piece, bins, pivot)
        : batch -> byChannel(piece, bins, pivot, batch);
  }

  private double[][] byChannel(TimePiece piece, TimePiece.Bins bins, int pivot, int batch) {
    int width = width(batch);
    double[][] means = new double[width][];
    Parallel.forEach(
        (width + TOGETHER - 1) / TOGETHER,
        group -> {
          double[] x = new double[piece.to - piece.from];
          double[] level = new double[1];
          for (int c = group * TOGETHER; c < Math.min(width, (group + 1) * TOGETHER); c++) {
            signal.read(batch * BATCH + c, piece.from, x.length, x, 0);
            if (pivot >= 0) {
              signal.read(batch * BATCH + c, pivot, 1, level, 0);
            }
            means[c] = bins.average(x, level[0]);
          }
        });
    return Dense.transpose(means);
  }

  private IntFunction<double[][]> byFrame(TimePiece piece, TimePiece.Bins bins, int pivot) {
    Frames frames = ((FrameSignal) signal).frames();
    Trace[] loaded = new Trace[bins.edges[bins.slots.length]];
    Parallel.forEach(loaded.length, i -> loaded[i] = frames.frame(piece.from + bins.samples[i]));
    Trace first = pivot < 0 ? null : frames.frame(pivot);
    return batch -> {
      int width = width(batch);
      double[] level = new double[width];
      if (first != null) {
        first.read(batch * BATCH, width, level, 0);
      }
      double[][] out = Dense.zeros(bins.slots.length, width);
      double[] x = new double[width];
      for (int row = 0; row < out.length; row++) {
        for (int i = bins.edges[row]; i < bins.edges[row + 1]; i++) {
          loaded[i].read(batch * BATCH, width, x, 0);
          Vectors.add(x, -1, level, 0, width);
          Vectors.add(out[row], 1.0 / (bins.edges[row + 1] - bins.edges[row]), x, 0, width);
        }
      }
      return out;
    };
  }
}
