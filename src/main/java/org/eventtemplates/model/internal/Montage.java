package org.eventtemplates.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Position;
import org.eventtemplates.model.Templates;

/**
 * Channels of one unit on a head seen from above: a disc of radius 1, with x to the right and y
 * toward the nose. The distance from the middle is in proportion to the angle from the vertex.
 */
public final class Montage {
  /** Fewer sensors say too little about what lies between them. */
  public static final int FEWEST = 6;

  /** The angle from the vertex to the nasion, which is the edge unless sensors lie lower. */
  private static final double EDGE = 5 * Math.PI / 8;

  private final int[] channels;
  private final double[] points;

  private Montage(int[] channels, double[] points) {
    this.channels = channels;
    this.points = points;
  }

  /**
   * A montage for each unit whose channels can be placed, by their own positions or else by their
   * 10-05 names. Sensors that share a place, as planar gradiometers do, make none.
   */
  public static List<Montage> of(Templates templates) {
    List<Channel> all = templates.channels();
    Map<String, List<Integer>> byUnit = new LinkedHashMap<>();
    for (int c = 0; !templates.grid().isPresent() && c < all.size(); c++) {
      if (!ElectrodeNames.isPeripheral(all.get(c).name())) {
        byUnit.computeIfAbsent(all.get(c).unit(), unit -> new ArrayList<>()).add(c);
      }
    }
    List<Montage> montages = new ArrayList<>();
    for (List<Integer> members : byUnit.values()) {
      Optional<Montage> own = place(members, c -> all.get(c).position(), true);
      (own.isPresent()
              ? own
              : place(members, c -> ElectrodeNames.position(all.get(c).name()), false))
          .ifPresent(montages::add);
    }
    return montages;
  }

  /** Most channels must have a place: a cap numbered A1 to D32 has a C3 that is not the C3. */
  private static Optional<Montage> place(
      List<Integer> members, IntFunction<Optional<Position>> source, boolean measured) {
    int[] placed =
        members.stream().mapToInt(c -> c).filter(c -> source.apply(c).isPresent()).toArray();
    if (placed.length < FEWEST || 2 * placed.length <= members.size()) {
      return Optional.empty();
    }
    double[][] xyz =
        Arrays.stream(placed)
            .mapToObj(c -> source.apply(c).get())
            .map(p -> new double[] {p.x(), p.y(), p.z()})
            .toArray(double[][]::new);
    Optional<double[]> centre = measured ? centre(xyz) : Optional.of(new double[3]);
    return centre.map(c -> new Montage(placed, project(xyz, c))).filter(Montage::isSpread);
  }

  /** The centre of the sphere that fits best; empty if the points lie in a plane. */
  private static Optional<double[]> centre(double[][] xyz) {
    double size = Arrays.stream(xyz).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(1);
    double[][] design = new double[xyz.length][4];
    double[] squares = new double[xyz.length];
    for (int i = 0; i < xyz.length; i++) {
      design[i][3] = 1;
      for (int k = 0; k < 3; k++) {
        design[i][k] = 2 * xyz[i][k] / size;
        squares[i] += Math.pow(xyz[i][k] / size, 2);
      }
    }
    DecompositionSolver solver =
        new QRDecomposition(new Array2DRowRealMatrix(design, false), 1e-3).getSolver();
    return solver.isNonSingular()
        ? Optional.of(solver.solve(new ArrayRealVector(squares)).mapMultiply(size).toArray())
        : Optional.empty();
  }

  private static double[] project(double[][] xyz, double[] centre) {
    double[] points = new double[2 * xyz.length];
    double edge = EDGE;
    for (int i = 0; i < xyz.length; i++) {
      double x = xyz[i][0] - centre[0];
      double y = xyz[i][1] - centre[1];
      double fromVertex = Math.atan2(Math.hypot(x, y), xyz[i][2] - centre[2]);
      points[2 * i] = fromVertex * Math.cos(Math.atan2(y, x));
      points[2 * i + 1] = fromVertex * Math.sin(Math.atan2(y, x));
      edge = Math.max(edge, 1.04 * fromVertex);
    }
    double radius = edge;
    return Arrays.stream(points).map(value -> value / radius).toArray();
  }

  /** Whether no two sensors coincide, and they do not all lie near one line. */
  private boolean isSpread() {
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < i; j++) {
        double dx = x(i) - x(j);
        double dy = y(i) - y(j);
        if (dx * dx + dy * dy < 1e-8) {
          return false;
        }
        xx += dx * dx;
        xy += dx * dy;
        yy += dy * dy;
      }
    }
    return xx * yy - xy * xy > 0.03 * (xx + yy) * (xx + yy);
  }

  /** The number of sensors. */
  public int size() {
    return channels.length;
  }

  /** A sensor's index among the channels of the templates. */
  public int channel(int sensor) {
    return channels[sensor];
  }

  public double x(int sensor) {
    return points[2 * sensor];
  }

  public double y(int sensor) {
    return points[2 * sensor + 1];
  }

  /** All sensors, as {@code x0, y0, x1, y1...}. */
  public double[] points() {
    return points.clone();
  }
}
