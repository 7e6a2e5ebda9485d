package org.eventtemplates.model;

import java.util.Arrays;

/**
 * A movie as a signal with one channel for each pixel. Code that can work frame by frame should use
 * {@link #frames()}. Reading by channel loads a tile of neighbouring pixels over all frames, so it
 * costs one pass over the movie for each tile and must go through the channels in order.
 */
public final class FrameSignal implements Signal {
  private static final long TILE_BYTES = Math.min(1L << 28, Runtime.getRuntime().maxMemory() / 8);

  private final Frames frames;
  private final int tileWidth;

  /** Two tiles, so that threads on either side of a tile's edge do not evict each other's. */
  private final Tile[] tiles = new Tile[2];

  /** A signal over these frames. */
  public FrameSignal(Frames frames) {
    this.frames = frames;
    this.tileWidth = (int) Math.max(1, TILE_BYTES / (8L * Math.max(1, frames.count())));
  }

  /** The frames behind this signal. */
  public Frames frames() {
    return frames;
  }

  @Override
  public int channels() {
    return frames.pixels();
  }

  @Override
  public int samples() {
    return frames.count();
  }

  @Override
  public void read(int channel, int from, int count, double[] out, int at) {
    Tile tile = tile(channel / tileWidth);
    int column = channel % tileWidth;
    for (int i = 0; i < count; i++) {
      out[at + i] = tile.rows[from + i][column];
    }
  }

  @Override
  public Signal select(int[] channels) {
    return new FrameSignal(new Selection(frames, channels.clone()));
  }

  private synchronized Tile tile(int index) {
    int slot = index % tiles.length;
    if (tiles[slot] == null || tiles[slot].index != index) {
      tiles[slot] = null;
      int first = index * tileWidth;
      int width = Math.min(tileWidth, channels() - first);
      double[][] rows = new double[samples()][width];
      for (int t = 0; t < rows.length; t++) {
        frames.frame(t).read(first, width, rows[t], 0);
      }
      tiles[slot] = new Tile(index, rows);
    }
    return tiles[slot];
  }

  private static final class Tile {
    private final int index;
    private final double[][] rows;

    Tile(int index, double[][] rows) {
      this.index = index;
      this.rows = rows;
    }
  }

  /** Some of a movie's pixels, read in stretches of neighbours. */
  private static final class Selection implements Frames {
    private final Frames source;
    private final int[] pixels;
    private final int[] neighbours;

    Selection(Frames source, int[] pixels) {
      this.source = source;
      this.pixels = pixels;
      this.neighbours = new int[pixels.length];
      Arrays.fill(neighbours, 1);
      for (int i = pixels.length - 2; i >= 0; i--) {
        if (pixels[i + 1] == pixels[i] + 1) {
          neighbours[i] += neighbours[i + 1];
        }
      }
    }

    @Override
    public int pixels() {
      return pixels.length;
    }

    @Override
    public int count() {
      return source.count();
    }

    @Override
    public boolean mayHaveMissing() {
      return source.mayHaveMissing();
    }

    @Override
    public Trace frame(int index) {
      Trace whole = source.frame(index);
      return (from, count, out, at) -> {
        int done = 0;
        while (done < count) {
          int stretch = Math.min(count - done, neighbours[from + done]);
          whole.read(pixels[from + done], stretch, out, at + done);
          done += stretch;
        }
      };
    }
  }
}
