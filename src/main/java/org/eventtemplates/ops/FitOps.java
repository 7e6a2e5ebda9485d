package org.eventtemplates.ops;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import org.eventtemplates.estimate.Risk;
import org.eventtemplates.model.Signal;
import org.eventtemplates.noise.NoiseModel;

/** Ops that score a kernel, and that turn templates back into a signal. */
public final class FitOps {
  private FitOps() {}

  /**
   * Estimates the squared error of the fit with a kernel (SURE), up to a constant.
   *
   * @param signal the signal
   * @param design its design matrix
   * @param noise its noise model
   * @param kernel the taps of the kernel
   * @return the risk; only differences between kernels have a meaning
   * @implNote op names='templates.risk', type=Function
   */
  public static <T extends RealType<T>> Double risk(
      RandomAccessibleInterval<T> signal,
      DesignMatrix design,
      NoiseModel noise,
      List<? extends Number> kernel) {
    return risk(signal, design, noise, Steps.kernel(kernel));
  }

  /**
   * Estimates the squared error of the fit with a kernel given as an array of other numbers.
   *
   * @param signal the signal
   * @param design its design matrix
   * @param noise its noise model
   * @param kernel the taps of the kernel
   * @return the risk; only differences between kernels have a meaning
   * @implNote op names='templates.risk', type=Function, priority='-100'
   */
  public static <T extends RealType<T>> Double risk(
      RandomAccessibleInterval<T> signal, DesignMatrix design, NoiseModel noise, Object kernel) {
    return risk(signal, design, noise, Steps.kernel(kernel));
  }

  /**
   * Estimates the squared error of the fit with a kernel given as an array, such as a fit's own.
   *
   * @param signal the signal
   * @param design its design matrix
   * @param noise its noise model
   * @param kernel the taps of the kernel
   * @return the risk; only differences between kernels have a meaning
   * @implNote op names='templates.risk', type=Function
   */
  public static <T extends RealType<T>> Double risk(
      RandomAccessibleInterval<T> signal, DesignMatrix design, NoiseModel noise, double[] kernel) {
    return Steps.onEquations(
        signal, design, (equations, monitor) -> Risk.of(equations, noise, Steps.kernel(kernel)));
  }

  /**
   * Places the templates at the events and adds them up. Drift is not included.
   *
   * @param design a design matrix
   * @param templates the lags of each of its terms in turn, along the time axis
   * @return the predicted signal, in memory, in the time coordinates of the design
   * @implNote op names='templates.predict', type=Function
   */
  public static <T extends RealType<T>> RandomAccessibleInterval<DoubleType> predict(
      DesignMatrix design, RandomAccessibleInterval<T> templates) {
    Layout layout = new Layout(templates, design.timeAxis);
    Signal given = layout.signal(templates);
    double[][] values = new double[given.samples()][given.channels()];
    for (int channel = 0; channel < given.channels(); channel++) {
      double[] lags = given.copy(channel);
      for (int i = 0; i < lags.length; i++) {
        values[i][channel] = lags[i];
      }
    }
    Signal predicted = design.design.apply(design.design.toCoefficients(values));
    return layout.array(design.min(0), predicted.samples(), predicted::copy);
  }
}
