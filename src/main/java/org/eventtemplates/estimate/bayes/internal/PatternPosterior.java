package org.eventtemplates.estimate.bayes.internal;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.eventtemplates.linalg.Dense;
import org.eventtemplates.linalg.Vectors;

/** The posterior of the patterns' courses, averaged over the group that each pattern belongs to. */
final class PatternPosterior implements WhitePosterior {

  /**
   * The logarithm of the widening where the templates are certain, and its rise with their doubt.
   */
  private static final double LEAST_WIDENING = 0.8;

  private static final double WIDENING_WITH_DOUBT = 4;

  private final ChannelSpan span;
  private final Patterns patterns;
  private final PatternShares shares;
  private final Posterior[] posteriors;

  /** The mean of every pattern's course if it were in each group, as {@code [group][D][N]}. */
  private final double[][][] courses;

  private final double[][] secondMoment;

  /** The share of the expected power that the mean does not have. */
  private final double doubt;

  PatternPosterior(
      ChannelSpan span, Patterns patterns, PatternShares shares, Posterior[] posteriors) {
    this.span = span;
    this.patterns = patterns;
    this.shares = shares;
    this.posteriors = posteriors;
    courses =
        Arrays.stream(posteriors)
            .map(posterior -> posterior.means(patterns.courses))
            .toArray(double[][][]::new);
    secondMoment = Dense.zeros(span.white.length, span.white.length);
    for (int g = 0; g < courses.length; g++) {
      Dense.add(secondMoment, 1, Dense.gram(shares.weighted(g, courses[g])));
      Dense.add(secondMoment, patterns.size(g), posteriors[g].covariance());
    }
    double[][] mean = meanCourses();
    doubt = Math.max(0, 1 - Dense.inner(mean, mean) / Dense.trace(secondMoment));
  }

  private double[][] meanCourses() {
    double[][] sum = Dense.zeros(span.size(), span.white.length);
    for (int g = 0; g < courses.length; g++) {
      for (int j = 0; j < sum.length; j++) {
        Vectors.add(sum[j], shares.weights[g][j], courses[g][j], 0, sum[j].length);
      }
    }
    return sum;
  }

  @Override
  public double[][] mean() {
    return span.expand(Dense.multiply(Dense.transpose(meanCourses()), patterns.basis));
  }

  /** The expected outer product of the true nodes, summed over the whitened channels. */
  double[][] secondMoment() {
    return Dense.copy(secondMoment);
  }

  /**
   * How many times the learned variance the bands allow for. The prior is itself an estimate, the
   * less sure the less that is known of the templates, and one that is too small shrinks a template
   * and its band together.
   */
  double widening() {

    return Math.exp(LEAST_WIDENING + WIDENING_WITH_DOUBT * doubt);
  }

  @Override
  public void errors(BiConsumer<double[][], double[]> part) {
    int groups = patterns.groups();
    double[][] squares = span.whitening.colour(span.expand(patterns.basis));
    for (double[] row : squares) {
      Vectors.multiply(row, row, row);
    }
    for (int g = 0; g < groups; g++) {
      part.accept(ofCourse(g), overChannels(squares, g, 0, groups));
      for (int other = g + 1; other < groups; other++) {
        // Turning a pattern toward another group matters as far as the two priors disagree.
        double[][] gap =
            Dense.copy(Arrays.copyOfRange(courses[g], patterns.edges[g], patterns.edges[g + 1]));
        Dense.add(
            gap, -1, Arrays.copyOfRange(courses[other], patterns.edges[g], patterns.edges[g + 1]));
        double[][] scatter = Dense.gram(gap);
        Dense.scale(scatter, 1 / patterns.size(g));
        double[] channels = overChannels(squares, g, other, other + 1);
        // A pattern in doubt is shrunk by the share that it lost, which is an error if it is real.
        for (int j = patterns.edges[g]; j < patterns.edges[g + 1]; j++) {
          Vectors.add(
              channels,
              Math.max(0, shares.weights[other][j] * (1 - shares.weights[g][j])),
              squares[j],
              0,
              channels.length);
        }
        part.accept(scatter, channels);
      }
    }
  }

  /** The mean square error of one course in a group. */
  private double[][] ofCourse(int group) {
    Posterior wide = posteriors[group].widened(widening());
    double[][] gaps = wide.means(patterns.courses);
    Dense.add(gaps, -1, courses[group]);
    double[][] covariance = wide.covariance();
    Dense.add(covariance, 1 / patterns.size(group), Dense.gram(shares.weighted(group, gaps)));
    return covariance;
  }

  /** The squared patterns of groups {@code from} up to {@code to}, summed by one group's shares. */
  private double[] overChannels(double[][] squares, int group, int from, int to) {
    double[] out = span.hiddenSquares();
    Vectors.scale(
        out, to == patterns.groups() ? Math.max(0, shares.hidden[group]) : 0, 0, out.length);
    for (int j = patterns.edges[from]; j < patterns.edges[to]; j++) {
      Vectors.add(out, Math.max(0, shares.weights[group][j]), squares[j], 0, out.length);
    }
    return out;
  }
}
