package org.eventtemplates.workflow;

import java.util.Optional;
import java.util.OptionalDouble;
import org.eventtemplates.evaluate.Score;

/** A figure that the paper gives, beside the same figure as it comes out here. */
public final class Finding {
  private final String quantity;
  private final double paper;
  private final double value;
  private final Score score;

  Finding(String quantity, double paper, Score score) {
    this(quantity, paper, score == null ? Double.NaN : score.mean(), score);
  }

  /** A finding with no interval; NaN stands for a value that could not be had. */
  Finding(String quantity, double paper, double value) {
    this(quantity, paper, value, null);
  }

  private Finding(String quantity, double paper, double value, Score score) {
    this.quantity = quantity;
    this.paper = paper;
    this.value = value;
    this.score = score;
  }

  /** What is measured. */
  public String quantity() {
    return quantity;
  }

  /** The paper's value. */
  public double paper() {
    return paper;
  }

  /** The value here, if it could be had. */
  public OptionalDouble value() {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** The value here with its interval, if it is a mean. */
  public Optional<Score> score() {
    return Optional.ofNullable(score);
  }
}
