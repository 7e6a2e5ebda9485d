package org.eventtemplates.inference.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.whiten.internal.LagNodes;
import org.eventtemplates.whiten.internal.Resolution;
import org.eventtemplates.whiten.internal.WhitenedFit;

/** The tests of a recording's templates. None depends on the estimator or on the noise model. */
public final class ResponseTests {
  private static final String STAGE = "Testing for responses";

  /** Multiply-adds for one matrix, past which the tests see the templates in less detail. */
  private static final double MOST_WORK = 1e10;

  private static final int FEWEST_NODES = 24;

  private final NormalEquations equations;
  private final Design design;
  private final boolean offsetFree;
  private final Monitor monitor;
  private final int[] needed;
  private final LagNodes nodes;
  private final UnbiasedFit unbiased;
  private final List<TestOutcome> outcomes;
  private ResponseTests detailed;

  /**
   * Tests each term.
   *
   * @param offsetFree whether a template that is constant counts as no response
   */
  public ResponseTests(NormalEquations equations, boolean offsetFree, Monitor monitor) {
    this(equations, offsetFree, monitor, Resolution.counts(equations), MOST_WORK);
  }

  private ResponseTests(
      NormalEquations equations,
      boolean offsetFree,
      Monitor monitor,
      int[] needed,
      double mostWork) {
    this.equations = equations;
    this.design = equations.design();
    this.offsetFree = offsetFree;
    this.monitor = monitor;
    this.needed = needed;
    nodes = affordable(mostWork);
    unbiased = new UnbiasedFit(equations, nodes, share -> monitor.progress(STAGE, share / 2));
    outcomes =
        test(
            IntStream.range(0, needed.length)
                .mapToObj(
                    m -> new Hypothesis(design, nodes, new int[] {m}, new double[] {1}, offsetFree))
                .collect(Collectors.toList()));
  }

  private LagNodes affordable(double mostWork) {
    for (int most = Arrays.stream(needed).max().orElse(1); ; most = most * 3 / 4) {
      int limit = most;
      LagNodes fewer =
          new LagNodes(
              design.lengths(),
              Arrays.stream(needed).map(count -> Math.min(count, limit)).toArray());
      if (most * 3 / 4 < FEWEST_NODES || UnbiasedFit.work(design, fewer) <= mostWork) {
        return fewer;
      }
    }
  }

  private List<TestOutcome> test(List<Hypothesis> hypotheses) {
    SandwichTest test =
        new SandwichTest(unbiased, hypotheses, share -> monitor.progress(STAGE, (1 + share) / 2));
    return IntStream.range(0, hypotheses.size())
        .mapToObj(test::outcome)
        .collect(Collectors.toList());
  }

  /** The test of one term of the design. */
  public TestOutcome ofTerm(int term) {
    return outcomes.get(term);
  }

  /**
   * The tests of weighted sums of terms over the lags that they share: differences, or a spline's
   * templates at some values. Those with several terms share one more pass over the recording.
   */
  public List<TestOutcome> ofSums(List<int[]> terms, List<double[]> weights) {
    List<Hypothesis> sums =
        IntStream.range(0, terms.size())
            .filter(i -> terms.get(i).length > 1)
            .mapToObj(i -> new Hypothesis(design, nodes, terms.get(i), weights.get(i), offsetFree))
            .collect(Collectors.toList());
    Iterator<TestOutcome> found =
        sums.isEmpty() ? Collections.emptyIterator() : test(sums).iterator();
    List<TestOutcome> all = new ArrayList<>();
    terms.forEach(parts -> all.add(parts.length == 1 ? ofTerm(parts[0]) : found.next()));
    return all;
  }

  /** A weighted sum of all P coefficients, in the sense of {@link Design}. */
  public synchronized Contrast contrast(double[] weights) {
    if (nodes.size() < Arrays.stream(needed).sum()) {
      // A test may miss fine detail, but an amplitude that does is biased.
      detailed =
          detailed != null
              ? detailed
              : new ResponseTests(equations, offsetFree, monitor, needed, Double.POSITIVE_INFINITY);
      return detailed.contrast(weights);
    }
    WhitenedFit fit = unbiased.fit;
    double[] row = new double[fit.design().size()];
    IntStream.range(0, weights.length).forEach(lag -> nodes.addLag(lag, weights[lag], row));
    double[] estimates = fit.times(k -> new double[][] {row})[0];
    // Each term's part of the variance is scaled by the noise that its own events met.
    double[][] parts = Dense.zeros(unbiased.whiteners.size(), nodes.terms());
    double[] totals = new double[parts.length];
    for (int k = 0; k < parts.length; k++) {
      double[][] covariance = fit.system(k).covariance();
      double[] image = Dense.multiply(new double[][] {row}, covariance)[0];
      totals[k] = fit.system(k).determined(row, image) > 0.5 ? Vectors.dot(row, image) : Double.NaN;
      for (int m = 0; m < nodes.terms(); m++) {
        parts[k][m] =
            Math.abs(Vectors.dot(row, image, nodes.offset(m), nodes.offset(m) + nodes.count(m)));
      }
    }
    int[] involved = IntStream.range(0, nodes.terms()).filter(m -> parts[0][m] > 0).toArray();
    double[] errors = new double[estimates.length];
    for (int c = 0; c < errors.length; c++) {
      int k = unbiased.classes[c];
      for (int m : involved) {
        errors[c] += parts[k][m] * outcomes.get(m).variances[c];
      }
      errors[c] = Math.sqrt(totals[k] * errors[c] / Vectors.sum(parts[k]));
      estimates[c] = Double.isNaN(totals[k]) ? Double.NaN : estimates[c];
    }
    return new Contrast(
        estimates,
        errors,
        Arrays.stream(involved).mapToDouble(m -> outcomes.get(m).freedom).min().orElse(1));
  }
}
