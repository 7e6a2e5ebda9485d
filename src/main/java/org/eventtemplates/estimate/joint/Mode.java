package org.eventtemplates.estimate.joint;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.linalg.Vectors;

/** An exponential or a damped sinusoid, e^(−γt)·cos(ωt + any phase), fitted to some terms. */
final class Mode {
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** A frequency so low that its cosine and sine are a constant and a straight line. */
  private static final double RAMP = 1e-9;

  /** The rate γ, for each sample. */
  final double decay;

  /** The angle ω, for each sample. */
  final double frequency;

  /** The χ² that the mode takes from the courses. */
  final double explained;

  /** What choosing γ and ω from the data costs in log likelihood, as in the BIC. */
  final double price;

  /** Half the χ² that the mode explains, less its price and that of its amplitudes. */
  final double merit;

  private Mode(List<Target> targets, double decay, double frequency) {
    this.decay = decay;
    this.frequency = frequency;
    explained = explained(targets, decay, frequency);
    double each = Math.log1p(explained) / 2;
    double choices = Math.log(targets.get(0).precision.length);
    price = (decay == 0 ? 0 : each) + (frequency <= RAMP ? 0 : each + choices);
    merit = explained / 2 - price - each * targets.size() * (frequency == 0 ? 1 : 2);
  }

  /** The best of a ramp, a decay, a steady oscillation and a damped one. */
  static Mode best(List<Target> targets) {
    double window =
        targets.stream().mapToDouble(t -> t.spacing * t.precision.length).max().orElse(1);
    double nyquist = Math.PI / targets.stream().mapToDouble(t -> t.spacing).max().orElse(1);
    double step = Math.PI / window;
    DoubleUnaryOperator rate = x -> Math.sinh(x) / window;
    double slowest = -2;
    double fastest = Math.log(2 * window);
    double decay =
        rate.applyAsDouble(
            peak(x -> explained(targets, rate.applyAsDouble(x), 0), slowest, fastest, 0.5));
    double steady = peak(w -> explained(targets, 0, w), step / 2, nyquist, step);
    double damping = 0;
    double ringing = steady;
    for (int round = 0; round < 2; round++) {
      double w = ringing;
      double g =
          rate.applyAsDouble(
              peak(x -> explained(targets, rate.applyAsDouble(x), w), slowest, fastest, 1));
      damping = g;
      ringing = peak(x -> explained(targets, g, x), Math.max(step / 4, w - step), w + step, step);
    }
    return Stream.of(
            new Mode(targets, 0, RAMP),
            new Mode(targets, decay, 0),
            new Mode(targets, 0, steady),
            new Mode(targets, damping, ringing))
        .max(Comparator.comparingDouble(mode -> mode.merit))
        .orElseThrow(IllegalStateException::new);
  }

  /** The best point of a scan, refined by golden sections. */
  private static double peak(DoubleUnaryOperator f, double from, double to, double step) {
    double[] values = new double[1 + (int) Math.max(0, (to - from) / step + 1e-6)];
    Parallel.forEach(values.length, i -> values[i] = f.applyAsDouble(from + i * step));
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    double low = Math.max(from, from + (best - 1) * step);
    double high = from + (best + 1) * step;
    double inner = low + GOLDEN * (high - low);
    double value = f.applyAsDouble(inner);
    for (int i = 0; i < 20; i++) {
      double other = low + high - inner;
      double otherValue = f.applyAsDouble(other);
      double worse = otherValue > value ? inner : other;
      inner = otherValue > value ? other : inner;
      value = Math.max(value, otherValue);
      low = worse < inner ? worse : low;
      high = worse < inner ? high : worse;
    }
    return inner;
  }

  /** Two orthonormal rows over some nodes that span the mode; the second is 0 for a decay. */
  double[][] waves(int nodes, double spacing) {
    return waves(nodes, decay * spacing, frequency * spacing);
  }

  private static double[][] waves(int nodes, double decay, double frequency) {
    double[][] waves = Dense.zeros(2, nodes);
    for (int i = 0; i < nodes && decay * i < 40; i++) {
      waves[0][i] = Math.exp(-decay * i) * Math.cos(frequency * i);
      waves[1][i] = Math.exp(-decay * i) * Math.sin(frequency * i);
    }
    Vectors.scale(waves[0], 1 / Math.sqrt(Vectors.dot(waves[0], waves[0])), 0, nodes);
    Vectors.add(waves[1], -Vectors.dot(waves[0], waves[1]), waves[0], 0, nodes);
    double length = Math.sqrt(Vectors.dot(waves[1], waves[1]));
    Vectors.scale(waves[1], length > 1e-12 ? 1 / length : 0, 0, nodes);
    return waves;
  }

  private static double explained(List<Target> targets, double decay, double frequency) {
    return targets.stream().mapToDouble(target -> target.explained(decay, frequency)).sum();
  }

  /** One term's time courses, with the inverse of their error covariance. */
  static final class Target {
    private final double[][] precision;
    private final double[][] weighted;
    private final double spacing;
    private final int from;

    Target(Nodes nodes, int term, Group group) {
      from = nodes.offset(term);
      int to = from + nodes.count(term);
      double[][] errors = nodes.block(group.errors, term);
      precision =
          Cholesky.inPlace(errors).map(Cholesky::inverse).orElse(Dense.zeros(to - from, to - from));
      weighted = Dense.multiply(Dense.slice(group.rows, from, to), precision);
      spacing = nodes.spacing(term);
    }

    /** The χ² of this term's part of some rows over all nodes. */
    double size(double[][] rows) {
      double[][] part = Dense.slice(rows, from, from + precision.length);
      return Dense.inner(Dense.multiply(part, precision), part);
    }

    /** The χ² that the best multiples of the mode's cosine and sine take from the courses. */
    private double explained(double decay, double frequency) {
      double[][] waves = waves(precision.length, decay * spacing, frequency * spacing);
      double[][] images = Dense.multiply(waves, precision);
      double first = Vectors.dot(waves[0], images[0]);
      double overlap = Vectors.dot(waves[0], images[1]) / first;
      double second = Vectors.dot(waves[1], images[1]) - overlap * overlap * first;
      double sum = 0;
      for (int j = 0; first > 0 && j < weighted.length; j++) {
        double along = Vectors.dot(weighted[j], waves[0]);
        double across = Vectors.dot(weighted[j], waves[1]) - overlap * along;
        sum += along * along / first + (second > 1e-10 * first ? across * across / second : 0);
      }
      return sum;
    }
  }
}
