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
import org.eventtemplates.model.Monitor;
import org.eventtemplates.whiten.internal.ChannelNoise;
import org.eventtemplates.whiten.internal.LagNodes;
import org.eventtemplates.whiten.internal.Resolution;

/** The tests of a recording's templates. None depends on the estimator or on the noise model. */
public final class ResponseTests {
  private static final String STAGE = "Testing for responses";

  /** Multiply-adds for one matrix, past which the tests see the templates in less detail. */
  private static final double MOST_WORK = 1e10;

  /** Full rows cost this many times their matrix, as they must be made and filtered too. */
  private static final double FULL_ROW_COST = 20;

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
    this(
        equations,
        offsetFree,
        monitor,
        Resolution.counts(equations),
        MOST_WORK / (equations.design().hasFullRows() ? FULL_ROW_COST : 1));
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
      if (most * 3 / 4 < FEWEST_NODES || ChannelNoise.work(design, fewer) <= mostWork) {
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
    double[] row = new double[unbiased.fit.design().size()];
    IntStream.range(0, weights.length).forEach(lag -> nodes.addLag(lag, weights[lag], row));
    return new Contrast(unbiased, row, outcomes);
  }
}
