package org.eventtemplates.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.eventtemplates.model.Term;

/**
 * A scenario written out as dense matrices with the excluded rows removed, straight from the
 * paper's equations and with none of the product's algebra.
 */
public final class Textbook {
  /** The design before the drift is projected out. */
  public final RealMatrix rawDesign;

  public final RealMatrix design;
  public final RealMatrix data;
  public final RealMatrix gram;
  public final RealMatrix moments;
  public final RealMatrix inverse;
  public final RealMatrix ols;

  /** The samples that the rows stand for. */
  public final int[] rows;

  public final int driftRank;

  private final Scenario scenario;

  /** Builds the matrices. */
  public Textbook(Scenario scenario) {
    this.scenario = scenario;
    rows =
        IntStream.range(0, scenario.runs.samples())
            .filter(t -> !scenario.excluded.get(t))
            .toArray();
    List<double[]> columns = new ArrayList<>();
    for (Term term : scenario.terms) {
      double[] weights = weights(term);
      for (int lag = term.window().first(); lag <= term.window().last(); lag++) {
        columns.add(column(weights, lag));
      }
    }
    rawDesign = fromColumns(columns);
    RealMatrix projector = MatrixUtils.createRealIdentityMatrix(rows.length);
    List<double[]> drift = driftColumns();
    driftRank = drift.size();
    if (driftRank > 0) {
      RealMatrix terms = fromColumns(drift);
      projector = projector.subtract(terms.multiply(pseudoinverse(terms)));
    }
    design = projector.multiply(rawDesign);
    data = projector.multiply(fromColumns(Arrays.asList(scenario.data)));
    gram = design.transpose().multiply(design);
    moments = design.transpose().multiply(data);
    inverse = pseudoinverse(gram);
    ols = inverse.multiply(moments);
  }

  /** Fails unless two matrices agree to a share of the first one's norm. */
  public static void assertClose(RealMatrix expected, double[][] actual, double tolerance) {
    assertEquals(expected.getRowDimension(), actual.length);
    double error = expected.subtract(MatrixUtils.createRealMatrix(actual)).getFrobeniusNorm();
    assertTrue(
        error <= tolerance * expected.getFrobeniusNorm(),
        () -> "relative error " + error / expected.getFrobeniusNorm());
  }

  /** The same for two arrays. */
  public static void assertClose(double[][] expected, double[][] actual, double tolerance) {
    assertClose(MatrixUtils.createRealMatrix(expected), actual, tolerance);
  }

  /** The Moore–Penrose inverse. */
  public static RealMatrix pseudoinverse(RealMatrix a) {
    SingularValueDecomposition svd = new SingularValueDecomposition(a);
    double[] values =
        Arrays.stream(svd.getSingularValues())
            .map(s -> s > 1e-13 * svd.getNorm() ? 1 / s : 0)
            .toArray();
    return svd.getV().multiply(MatrixUtils.createRealDiagonalMatrix(values)).multiply(svd.getUT());
  }

  /** Γ: each term's valid convolution with a kernel. */
  public RealMatrix convolution(double... kernel) {
    List<double[]> out = new ArrayList<>();
    int offset = 0;
    for (Term term : scenario.terms) {
      for (int i = 0; i + kernel.length <= term.window().length(); i++) {
        double[] row = new double[gram.getRowDimension()];
        System.arraycopy(kernel, 0, row, offset + i, kernel.length);
        out.add(row);
      }
      offset += term.window().length();
    }
    return MatrixUtils.createRealMatrix(out.toArray(new double[0][]));
  }

  /** G, through the stacked matrix [D; Γ], which is far better conditioned than A + S. */
  public RealMatrix penalised(double... kernel) {
    RealMatrix gamma = convolution(kernel);
    RealMatrix stacked =
        MatrixUtils.createRealMatrix(
            rows.length + gamma.getRowDimension(), gamma.getColumnDimension());
    stacked.setSubMatrix(design.getData(), 0, 0);
    stacked.setSubMatrix(gamma.getData(), rows.length, 0);
    RealMatrix half = pseudoinverse(stacked);
    return half.multiply(half.transpose());
  }

  /** The Tikhonov estimate. */
  public RealMatrix fit(double... kernel) {
    return penalised(kernel).multiply(moments);
  }

  /** Dᵀ·Σ·D from the whole T × T covariance. */
  public RealMatrix noiseGram(IntToDoubleFunction autocovariance) {
    double[][] sigma = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        boolean sameRun = scenario.runs.indexOf(rows[i]) == scenario.runs.indexOf(rows[j]);
        sigma[i][j] = sameRun ? autocovariance.applyAsDouble(Math.abs(rows[i] - rows[j])) : 0;
      }
    }
    return design.transpose().multiply(MatrixUtils.createRealMatrix(sigma)).multiply(design);
  }

  /** Theorem 2, less its constant, on the range of A. */
  public double risk(RealMatrix noiseGram, double... kernel) {
    RealMatrix g = penalised(kernel);
    RealMatrix seen = inverse.multiply(gram).multiply(g).multiply(moments);
    return squared(seen)
        - 2 * seen.transpose().multiply(ols).getTrace()
        + 2 * data.getColumnDimension() * inverse.multiply(noiseGram).multiply(g).getTrace();
  }

  /** The squared Frobenius norm. */
  public static double squared(RealMatrix a) {
    return Math.pow(a.getFrobeniusNorm(), 2);
  }

  private double[] weights(Term term) {
    int[] own =
        IntStream.range(0, scenario.events.size())
            .filter(e -> scenario.events.type(e).equals(term.type()))
            .toArray();
    double[] values =
        Arrays.stream(own)
            .mapToDouble(
                e -> term.covariate().map(name -> scenario.events.covariate(name, e)).orElse(1.0))
            .toArray();
    double mean = Arrays.stream(values).average().orElse(0);
    double sd =
        Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).average().orElse(0));
    double[] weights = new double[scenario.events.size()];
    for (int i = 0; i < own.length; i++) {
      weights[own[i]] = term.covariate().isPresent() ? (values[i] - mean) / sd : 1;
    }
    return weights;
  }

  private double[] column(double[] weights, int lag) {
    double[] column = new double[scenario.runs.samples()];
    for (int e = 0; e < weights.length; e++) {
      int onset = scenario.events.sample(e);
      if (scenario.runs.indexOf(onset + lag) == scenario.runs.indexOf(onset)) {
        column[onset + lag] += weights[e];
      }
    }
    return column;
  }

  private List<double[]> driftColumns() {
    List<double[]> columns = new ArrayList<>();
    for (int run = 0; run < scenario.runs.count(); run++) {
      int start = scenario.runs.start(run);
      int length = scenario.runs.end(run) - start;
      int count = scenario.drift < 3 ? scenario.drift : 1 + (int) (2 * length / Scenario.PERIOD);
      for (int k = 0; k < count; k++) {
        double[] column = new double[scenario.runs.samples()];
        for (int i = 0; i < length; i++) {
          column[start + i] =
              scenario.drift < 3 ? Math.pow(i, k) : Math.cos(Math.PI * k * (i + 0.5) / length);
        }
        columns.add(column);
      }
    }
    return columns;
  }

  private RealMatrix fromColumns(List<double[]> columns) {
    return MatrixUtils.createRealMatrix(
        Arrays.stream(rows)
            .mapToObj(t -> columns.stream().mapToDouble(column -> column[t]).toArray())
            .toArray(double[][]::new));
  }
}
