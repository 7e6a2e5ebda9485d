package org.eventtemplates.study.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.internal.Montage;

/** For each channel, the channels that touch it. */
final class Adjacency {
  private Adjacency() {}

  /** None touches another. */
  static int[][] none(int channels) {
    return new int[channels][0];
  }

  /** Each touches every other. */
  static int[][] all(int channels) {
    int[][] neighbours = new int[channels][];
    Arrays.fill(neighbours, IntStream.range(0, channels).toArray());
    return neighbours;
  }

  /** Pixels of one colour that share an edge, or voxels that share a face. */
  static int[][] ofPixels(Grid grid, int channels) {
    int plane = grid.width() * grid.height();
    int[] strides = {1, grid.width(), plane * grid.colours()};
    int[] sizes = {grid.width(), grid.height(), grid.slices()};
    int[] channelOf = new int[strides[2] * grid.slices()];
    Arrays.fill(channelOf, -1);
    for (int c = 0; c < channels; c++) {
      channelOf[grid.pixel(c)] = c;
    }
    int[][] neighbours = new int[channels][];
    int[] found = new int[6];
    for (int c = 0; c < channels; c++) {
      int count = 0;
      for (int way = 0; way < 6; way++) {
        int step = way % 2 == 0 ? -1 : 1;
        int place = grid.pixel(c) / strides[way / 2] % sizes[way / 2] + step;
        boolean inside = place >= 0 && place < sizes[way / 2];
        found[count] = inside ? channelOf[grid.pixel(c) + step * strides[way / 2]] : -1;
        count += found[count] >= 0 ? 1 : 0;
      }
      neighbours[c] = Arrays.copyOf(found, count);
    }
    return neighbours;
  }

  /** Sensors that an edge of the Delaunay triangulation of their montage joins. */
  static int[][] ofSensors(List<Montage> montages, int channels) {
    int[][] neighbours = none(channels);
    for (Montage montage : montages) {
      for (int i = 0; i < montage.size(); i++) {
        int own = i;
        neighbours[montage.channel(i)] =
            IntStream.range(0, montage.size())
                .filter(j -> j != own && joined(montage, Math.min(own, j), Math.max(own, j)))
                .map(montage::channel)
                .toArray();
      }
    }
    return neighbours;
  }

  /**
   * Whether a circle through two sensors has no other inside: so it is if the widest angles under
   * which they are seen from the two sides add up to at most 180°. Four sensors on one circle get
   * both diagonals, which keeps a symmetric cap symmetric.
   */
  private static boolean joined(Montage montage, int first, int second) {
    double[] widest = new double[2];
    for (int k = 0; k < montage.size(); k++) {
      if (k == first || k == second) {
        continue;
      }
      double ax = montage.x(first) - montage.x(k);
      double ay = montage.y(first) - montage.y(k);
      double bx = montage.x(second) - montage.x(k);
      double by = montage.y(second) - montage.y(k);
      double angle = Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
      int side = angle < 0 ? 0 : 1;
      widest[side] = Math.max(widest[side], Math.abs(angle));
      if (widest[0] + widest[1] > Math.PI + 1e-6 || widest[side] > Math.PI - 1e-6) {
        return false;
      }
    }
    return true;
  }

  /** The same among some of the channels, which are numbered anew. */
  static int[][] among(int[][] neighbours, int[] kept) {
    int[] place = new int[neighbours.length];
    Arrays.fill(place, -1);
    for (int i = 0; i < kept.length; i++) {
      place[kept[i]] = i;
    }
    return Arrays.stream(kept)
        .mapToObj(
            c -> Arrays.stream(neighbours[c]).map(n -> place[n]).filter(n -> n >= 0).toArray())
        .toArray(int[][]::new);
  }
}
