package org.eventtemplates.estimate.joint;

import java.util.Optional;
import java.util.stream.IntStream;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Cholesky;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Pseudoinverse;
import org.eventtemplates.noise.NoiseModel;

/** The data as the prior sees them: least squares on the nodes, and the covariance of its error. */
final class Observation {
  /** Eigenvalues of the nodes' Gram matrix below this share of its largest entry count as 0. */
  private static final double SINGULAR = 1e-9;

  final Nodes nodes;

  /** Least squares on the nodes, a row for each coordinate of the {@link Span}: {@code [D][N]}. */
  final double[][] values;

  /** Orthonormal rows over the nodes that the data say nothing about; usually none. */
  final double[][] unseen;

  /**
   * The mean square of the fit for each event and coordinate: where to look for the prior's scale.
   */
  final double power;

  private final NormalEquations equations;
  private final double[][] inverse;

  Observation(NormalEquations equations, Span span, Nodes nodes) {
    this.nodes = nodes;
    this.equations = equations;
    double[][] half = nodes.gather(equations.gram());
    double[][] gram = nodes.gather(Dense.transpose(half));
    Dense.symmetrize(gram);
    double largest = IntStream.range(0, gram.length).mapToDouble(i -> gram[i][i]).max().orElse(0);
    Optional<Cholesky> factor =
        equations.rank() == half[0].length ? Cholesky.of(gram) : Optional.empty();
    if (factor.isPresent()) {
      inverse = factor.get().inverse();
      unseen = new double[0][];
    } else {
      Pseudoinverse pseudoinverse = new Pseudoinverse(gram, SINGULAR * largest);
      inverse = pseudoinverse.matrix();
      unseen = pseudoinverse.nullSpace();
    }
    double[][] moments = Dense.transpose(Dense.multiply(half, span.coefficients));
    values = Dense.multiply(moments, inverse);
    power = Dense.inner(values, moments) / Dense.trace(gram) / (span.size() + span.hidden());
  }

  /**
   * The covariance V of one row of {@link #values}. It is made invertible by adding variance along
   * the {@link #unseen} rows, which has no effect, as {@link Posterior} lets those vary freely.
   */
  double[][] errors(NoiseModel noise) {
    double[][] gram = nodes.gather(Dense.transpose(nodes.gather(noise.gram(equations))));
    double[][] errors = Dense.multiply(Dense.multiply(inverse, gram), inverse);
    Dense.symmetrize(errors);
    if (unseen.length > 0) {
      Dense.add(errors, Dense.trace(errors) / errors.length, Dense.gram(unseen));
    }
    for (int i = 0; i < errors.length; i++) {
      errors[i][i] *= 1 + 1e-10;
    }
    return errors;
  }
}
