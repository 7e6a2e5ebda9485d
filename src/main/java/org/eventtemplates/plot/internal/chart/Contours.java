package org.eventtemplates.plot.internal.chart;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/** The lines along which a square table of values has one level, by marching squares. */
final class Contours {
  private final double[][] field;
  private final double level;
  private final int size;

  /**
   * For each edge that a line crosses, the next. An edge is twice the number of its upper or left
   * corner, plus 1 if it runs down.
   */
  private final TreeMap<Integer, Integer> next = new TreeMap<>();

  private Contours(double[][] field, double level) {
    this.field = field;
    this.level = level;
    this.size = field.length;
  }

  /** Lines of points {@code u0, v0, u1, v1...}, as fractions of the way across and down. */
  static List<double[]> of(double[][] field, double level) {
    Contours contours = new Contours(field, level);
    for (int row = 0; row + 1 < field.length; row++) {
      for (int column = 0; column + 1 < field.length; column++) {
        contours.cross(row, column);
      }
    }
    Set<Integer> starts = new TreeSet<>(contours.next.keySet());
    starts.removeAll(new HashSet<>(contours.next.values()));
    List<double[]> lines = new ArrayList<>();
    for (int open : starts) {
      lines.add(contours.follow(open));
    }
    while (!contours.next.isEmpty()) {
      lines.add(contours.follow(contours.next.firstKey()));
    }
    return lines;
  }

  /** Going clockwise round a cell, joins each edge on which the field rises to the next fall. */
  private void cross(int row, int column) {
    double[] corners = {
      field[row][column], field[row][column + 1], field[row + 1][column + 1], field[row + 1][column]
    };
    if (Double.isNaN(corners[0] + corners[1] + corners[2] + corners[3])) {
      return;
    }
    int corner = row * size + column;
    int[] edges = {2 * corner, 2 * (corner + 1) + 1, 2 * (corner + size), 2 * corner + 1};
    for (int rise = 0; rise < 4; rise++) {
      if (corners[rise] <= level && corners[(rise + 1) % 4] > level) {
        int fall = (rise + 1) % 4;
        while (corners[(fall + 1) % 4] > level) {
          fall = (fall + 1) % 4;
        }
        next.put(edges[rise], edges[fall]);
      }
    }
  }

  private double[] follow(int start) {
    DoubleStream.Builder points = DoubleStream.builder();
    for (Integer edge = start; edge != null; edge = next.remove(edge)) {
      int row = edge / 2 / size;
      int column = edge / 2 % size;
      int down = edge % 2;
      double from = field[row][column];
      double part = (level - from) / (field[row + down][column + 1 - down] - from);
      points.add((column + (1 - down) * part) / (size - 1)).add((row + down * part) / (size - 1));
    }
    return points.build().toArray();
  }
}
