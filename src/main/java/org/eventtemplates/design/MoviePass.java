package org.eventtemplates.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.design.internal.PixelMixture;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/**
 * The {@link Sums} of a movie that is read once, in batches of frames, each worked through a tile
 * of pixels at a time so that the sums stay in cache. The same pass adds the tiles up with random
 * signs. That count sketch has, on average, the same products between frames as the movie, so the
 * noise can be studied without reading the movie again.
 */
final class MoviePass {
  private static final int WIDEST_TILE = 1024;
  private static final int BATCH_PIXELS = 1 << 24;

  /** Groups of tiles; fixed, so that the sketch does not depend on the number of threads. */
  private static final int PARTS = 8;

  private final Design design;
  private final DriftTerms terms;
  private final Frames frames;
  private final int width;
  private final int tiles;
  private final double[] signs;
  private final Sums sums;

  /** The trains, by whether most frames enter each of their columns, or only some. */
  private final List<Train> continuous = new ArrayList<>();

  private final List<Train> occasional = new ArrayList<>();

  MoviePass(Design design, DriftTerms terms, Frames frames) {
    this.design = design;
    this.terms = terms;
    this.frames = frames;
    int affordable = Math.max(16, NormalEquations.HELD_VALUES / Math.max(1, frames.count()));
    width = Math.min(frames.pixels(), Math.min(WIDEST_TILE, affordable));
    tiles = (frames.pixels() + width - 1) / width;
    signs = PixelMixture.signs(frames.pixels());
    sums = new Sums(design, terms, frames.pixels());
    for (Train train : design.trains) {
      (2L * train.starts.length > design.samples() ? continuous : occasional).add(train);
    }
  }

  Sums run(Monitor monitor) {
    int batchSize = Math.max(1, Math.min(256, BATCH_PIXELS / frames.pixels()));
    Part[] parts = new Part[PARTS];
    Arrays.setAll(
        parts, part -> new Part(part * tiles / PARTS, (part + 1) * tiles / PARTS, batchSize));
    double[][] sketch = Dense.zeros(width, frames.count());
    for (int[] chunk : design.chunks(batchSize)) {
      monitor.progress(Sums.STAGE, (double) chunk[1] / frames.count());
      Batch batch = new Batch(chunk[0], chunk[1], chunk[2]);
      Parallel.forEach(PARTS, part -> parts[part].add(batch));
      for (int part = 1; part < PARTS; part++) {
        Dense.add(parts[0].sketch, 1, parts[part].sketch);
      }
      for (int j = 0; j < width; j++) {
        for (int i = 0; i < batch.samples.length; i++) {
          sketch[j][batch.samples[i]] = parts[0].sketch[i][j];
        }
      }
    }
    sums.sketch = Signal.of(sketch);
    return sums;
  }

  /** The usable frames of a stretch of one run. */
  private final class Batch {
    private final int run;
    private final int start;
    private final int firstUsable;
    private final int[] samples;
    private final Trace[] pixels;
    private final Row[] rows;
    private final double[][] basis;

    /** Each continuous train's columns, as [train][lag][frame]. */
    private final double[][][] columns;

    Batch(int run, int from, int to) {
      this.run = run;
      this.start = from;
      firstUsable = design.mask.nextClearBit(design.runs().start(run));
      samples = IntStream.range(from, to).filter(t -> !design.mask.get(t)).toArray();
      pixels = new Trace[samples.length];
      Parallel.forEach(samples.length, i -> pixels[i] = frames.frame(samples[i]));
      rows = Arrays.stream(samples).mapToObj(t -> new Row(occasional, run, t)).toArray(Row[]::new);
      basis = terms.basis(run, from, to);
      columns = new double[continuous.size()][][];
      for (int m = 0; m < columns.length; m++) {
        int origin = from - continuous.get(m).length + 1;
        double[] first = continuous.get(m).firstColumn(run, origin, to);
        columns[m] = new double[continuous.get(m).length][];
        Arrays.setAll(
            columns[m],
            lag -> Arrays.stream(samples).mapToDouble(t -> first[t - lag - origin]).toArray());
      }
    }

    /**
     * Takes in pixels {@code from} up to {@code to} of frame i, leaving them in x less their
     * pivots.
     */
    void add(int i, int from, int to, double[] x) {
      pixels[i].read(from, to - from, x, from);
      if (terms.hasOffset()) {
        if (samples[i] == firstUsable) {
          System.arraycopy(x, from, sums.pivots[run], from, to - from);
        }
        Vectors.add(x, -1, sums.pivots[run], from, to);
      }
      for (int k = 0; k < basis.length; k++) {
        Vectors.add(
            sums.drift[terms.rawOffset(run) + k], basis[k][samples[i] - start], x, from, to);
      }
      for (int k = 0; k < rows[i].columns.length; k++) {
        Vectors.add(sums.moments[rows[i].columns[k]], rows[i].weights[k], x, from, to);
      }
      Vectors.addProducts(sums.squares, x, x, from, to);
    }
  }

  /** A group of tiles, with its share of the sketch of a batch: a row for each frame. */
  private final class Part {
    private final int first;
    private final int end;
    private final double[][] sketch;

    /** As wide as a frame, because vectorized loops read every array at the same index. */
    private final double[] frame = new double[frames.pixels()];

    /** The tile of each frame of a batch, if continuous trains need them; else of the last. */
    private final double[][] held;

    private final double[] sum = new double[width];
    private final double[] tileSigns = new double[width];

    Part(int first, int end, int batchSize) {
      this.first = first;
      this.end = end;
      sketch = Dense.zeros(batchSize, width);
      held = Dense.zeros(continuous.isEmpty() ? 1 : batchSize, width);
    }

    void add(Batch batch) {
      Arrays.stream(sketch).forEach(row -> Arrays.fill(row, 0));
      for (int index = first; index < end; index++) {
        int from = index * width;
        int count = Math.min(width, frame.length - from);
        System.arraycopy(signs, from, tileSigns, 0, count);
        for (int i = 0; i < batch.samples.length; i++) {
          batch.add(i, from, from + count, frame);
          double[] tile = held[i % held.length];
          System.arraycopy(frame, from, tile, 0, count);
          Vectors.addProducts(sketch[i], tileSigns, tile, 0, count);
        }
        for (int m = 0; m < continuous.size(); m++) {
          addColumns(continuous.get(m), batch.columns[m], from, count);
        }
      }
    }

    /** Sums over the frames several at a time, which is far quicker than a row at a time. */
    private void addColumns(Train train, double[][] columns, int from, int count) {
      for (int lag = 0; lag < columns.length; lag++) {
        double[] moments = sums.moments[train.column(lag)];
        System.arraycopy(moments, from, sum, 0, count);
        Vectors.combine(sum, columns[lag], held, 0, columns[lag].length, 0, count);
        System.arraycopy(sum, 0, moments, from, count);
      }
    }
  }
}
