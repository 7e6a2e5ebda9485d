package org.eventtemplates.ops;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Window;
import org.eventtemplates.noise.Noise;
import org.eventtemplates.noise.NoiseModel;

/** Ops that estimate the noise. {@link NoiseModel#ar1} makes a model from known values. */
public final class NoiseOps {
  private NoiseOps() {}

  /**
   * Takes the autocovariance of the least-squares residual, which suits most recordings.
   *
   * @param signal the signal
   * @param design its design matrix
   * @return the noise model
   * @implNote op names='templates.noise.residual', type=Function
   */
  public static <T extends RealType<T>> NoiseModel residual(
      RandomAccessibleInterval<T> signal, DesignMatrix design) {
    return Steps.onEquations(
        signal, design, (equations, monitor) -> Noise.residual(equations, null, monitor));
  }

  /**
   * Fits AR(1) noise to the baselines of the events.
   *
   * @param signal the signal
   * @param design its design matrix
   * @param firstLag the first lag of the baseline, in samples from each event (nullable)
   * @param lastLag its last lag, included (nullable)
   * @return the noise model
   * @implNote op names='templates.noise.ar1', type=Function
   */
  public static <T extends RealType<T>> NoiseModel ar1(
      RandomAccessibleInterval<T> signal, DesignMatrix design, Integer firstLag, Integer lastLag) {
    return Steps.onEquations(
        signal, design, (equations, monitor) -> Noise.ar1(equations, baseline(firstLag, lastLag)));
  }

  /** The same with the default baseline: the part of the window before the event. */
  public static <T extends RealType<T>> NoiseModel ar1(
      RandomAccessibleInterval<T> signal, DesignMatrix design) {
    return ar1(signal, design, null, null);
  }

  /**
   * Takes the noise as white, with the variance of the baselines.
   *
   * @param signal the signal
   * @param design its design matrix
   * @param firstLag the first lag of the baseline, in samples from each event (nullable)
   * @param lastLag its last lag, included (nullable)
   * @return the noise model
   * @implNote op names='templates.noise.white', type=Function
   */
  public static <T extends RealType<T>> NoiseModel white(
      RandomAccessibleInterval<T> signal, DesignMatrix design, Integer firstLag, Integer lastLag) {
    return Steps.onEquations(
        signal,
        design,
        (equations, monitor) -> Noise.white(equations, baseline(firstLag, lastLag)));
  }

  /** The same with the default baseline: the part of the window before the event. */
  public static <T extends RealType<T>> NoiseModel white(
      RandomAccessibleInterval<T> signal, DesignMatrix design) {
    return white(signal, design, null, null);
  }

  /**
   * Takes the noise as white, with its variance from the differences between epochs of a type.
   *
   * @param signal the signal
   * @param design its design matrix
   * @return the noise model
   * @implNote op names='templates.noise.pairwise', type=Function
   */
  public static <T extends RealType<T>> NoiseModel pairwise(
      RandomAccessibleInterval<T> signal, DesignMatrix design) {
    return Steps.onEquations(signal, design, (equations, monitor) -> Noise.pairwise(equations));
  }

  private static Window baseline(Integer firstLag, Integer lastLag) {
    if ((firstLag == null) != (lastLag == null)) {
      throw new InputException("The baseline has only one end. Give both lags, or neither.");
    }
    return firstLag == null ? null : Window.ofLags(firstLag, lastLag);
  }
}
