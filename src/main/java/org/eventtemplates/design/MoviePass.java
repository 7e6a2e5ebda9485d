package org.eventtemplates.design;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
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
  private final Sums[] tiles;
  private final double[][] signs;

  MoviePass(Design design, DriftTerms terms, Frames frames) {
    this.design = design;
    this.terms = terms;
    this.frames = frames;
    int affordable = Math.max(16, NormalEquations.HELD_VALUES / Math.max(1, frames.count()));
    width = Math.min(frames.pixels(), Math.min(WIDEST_TILE, affordable));
    tiles = new Sums[(frames.pixels() + width - 1) / width];
    signs = new double[tiles.length][];
    SplittableRandom random = new SplittableRandom(0);
    for (int tile = 0; tile < tiles.length; tile++) {
      signs[tile] = new double[Math.min(width, frames.pixels() - tile * width)];
      Arrays.setAll(signs[tile], i -> random.nextBoolean() ? 1 : -1);
    }
    Parallel.forEach(
        tiles.length, tile -> tiles[tile] = new Sums(design, terms, signs[tile].length));
  }

  Sums run(Monitor monitor) {
    double[][] sketch = Dense.zeros(width, frames.count());
    for (int[] chunk : design.chunks(Math.max(1, Math.min(256, BATCH_PIXELS / frames.pixels())))) {
      monitor.progress(Sums.STAGE, (double) chunk[1] / frames.count());
      Batch batch = new Batch(chunk[0], chunk[1], chunk[2]);
      double[][][] parts = new double[PARTS][][];
      Parallel.forEach(PARTS, part -> parts[part] = batch.addPart(part));
      for (int part = 1; part < PARTS; part++) {
        Dense.add(parts[0], 1, parts[part]);
      }
      for (int i = 0; i < batch.samples.length; i++) {
        for (int j = 0; j < width; j++) {
          sketch[j][batch.samples[i]] = parts[0][i][j];
        }
      }
    }
    Sums sums = new Sums(design, terms, frames.pixels());
    Parallel.forEach(
        tiles.length,
        tile -> {
          paste(tiles[tile].moments, sums.moments, tile);
          paste(tiles[tile].drift, sums.drift, tile);
          paste(tiles[tile].pivots, sums.pivots, tile);
          paste(new double[][] {tiles[tile].squares}, new double[][] {sums.squares}, tile);
        });
    sums.sketch = Signal.of(sketch);
    return sums;
  }

  private void paste(double[][] part, double[][] whole, int tile) {
    for (int i = 0; i < part.length; i++) {
      System.arraycopy(part[i], 0, whole[i], tile * width, part[i].length);
    }
  }

  /** The usable frames of a stretch of one run. */
  private final class Batch {
    private final int run;
    private final int from;
    private final int firstUsable;
    private final int[] samples;
    private final Trace[] pixels;
    private final Row[] rows;
    private final double[][] basis;

    Batch(int run, int from, int to) {
      this.run = run;
      this.from = from;
      firstUsable = design.mask.nextClearBit(design.runs().start(run));
      samples = IntStream.range(from, to).filter(t -> !design.mask.get(t)).toArray();
      pixels = new Trace[samples.length];
      Parallel.forEach(samples.length, i -> pixels[i] = frames.frame(samples[i]));
      rows =
          Arrays.stream(samples).mapToObj(t -> new Row(design.trains, run, t)).toArray(Row[]::new);
      basis = terms.basis(run, from, to);
    }

    /** Takes in one group of tiles, and returns its share of the sketch, a row for each frame. */
    double[][] addPart(int part) {
      double[][] sketch = Dense.zeros(samples.length, width);
      double[] x = new double[width];
      for (int tile = part * tiles.length / PARTS;
          tile < (part + 1) * tiles.length / PARTS;
          tile++) {
        for (int i = 0; i < samples.length; i++) {
          pixels[i].read(tile * width, signs[tile].length, x, 0);
          add(tiles[tile], i, x);
          Vectors.addProducts(sketch[i], signs[tile], x, 0, signs[tile].length);
        }
      }
      return sketch;
    }

    private void add(Sums sums, int i, double[] x) {
      int count = sums.squares.length;
      if (basis.length > 0) {
        if (samples[i] == firstUsable) {
          System.arraycopy(x, 0, sums.pivots[run], 0, count);
        }
        Vectors.add(x, -1, sums.pivots[run], 0, count);
      }
      for (int k = 0; k < basis.length; k++) {
        Vectors.add(sums.drift[terms.rawOffset(run) + k], basis[k][samples[i] - from], x, 0, count);
      }
      for (int k = 0; k < rows[i].columns.length; k++) {
        Vectors.add(sums.moments[rows[i].columns[k]], rows[i].weights[k], x, 0, count);
      }
      Vectors.addProducts(sums.squares, x, x, 0, count);
    }
  }
}
