package org.eventtemplates.estimate;

import java.util.OptionalInt;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;

/** A way to estimate templates. {@link Estimators} makes the built-in ones. */
public interface Estimator {
  /** The method's name, as the command line spells it. */
  String name();

  /** Whether {@link #fit} uses its noise model. */
  boolean needsNoise();

  /**
   * Estimates the templates. It checks its input itself: it throws {@link
   * org.eventtemplates.model.InputException} for what it cannot fit, and warns the monitor of what
   * is doubtful.
   *
   * @param noise may be null unless {@link #needsNoise()}
   */
  Fit fit(NormalEquations equations, NoiseModel noise, Monitor monitor);

  /** Whether it learns a regularizer from the data, so that each channel could learn its own. */
  default boolean learns() {
    return true;
  }

  /** Its sentence in a methods section. What it has learned, and reported in its fit, follows. */
  default String describe() {
    return "Templates were fitted with the " + name() + " estimator.";
  }

  /** The sentence that says what its standard errors allow for, after that on the noise. */
  default String describeErrors() {
    return "Standard errors account for the overlap of responses and for this noise, but not for"
        + " the bias of regularization.";
  }

  /** Its colour in a comparison's figures, as 0xRRGGBB; empty to have one chosen by its name. */
  default OptionalInt colour() {
    return OptionalInt.empty();
  }
}
