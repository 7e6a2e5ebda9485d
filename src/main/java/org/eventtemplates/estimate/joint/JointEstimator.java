package org.eventtemplates.estimate.joint;

import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Estimators;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.noise.NoiseModel;

/** The joint estimator, under the name that it was first offered by. */
@Internal
public final class JointEstimator {
  private JointEstimator() {}

  /** The fit of {@link Estimators#joint()}. */
  public static Fit fit(NormalEquations equations, NoiseModel noise, Monitor monitor) {
    return Estimators.joint().fit(equations, noise, monitor);
  }
}
