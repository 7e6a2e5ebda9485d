package org.eventtemplates.ops;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.eventtemplates.estimate.Estimators;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.workflow.Options;
import org.eventtemplates.workflow.Settings;

/** An op for each estimator. Each reads the signal once, and returns templates in its shape. */
public final class EstimatorOps {
  private EstimatorOps() {}

  /**
   * Averages the complete epochs of each type, which ignores their overlap.
   *
   * @param signal the signal
   * @param design its design matrix
   * @return the templates
   * @implNote op names='templates.average', type=Function
   */
  public static <T extends RealType<T>> TemplateArray average(
      RandomAccessibleInterval<T> signal, DesignMatrix design) {
    return Steps.fit(Estimators.average(), signal, design, null);
  }

  /**
   * Fits by ordinary least squares: unbiased, but noisy.
   *
   * @param signal the signal
   * @param design its design matrix
   * @return the templates
   * @implNote op names='templates.ols', type=Function
   */
  public static <T extends RealType<T>> TemplateArray ols(
      RandomAccessibleInterval<T> signal, DesignMatrix design) {
    return Steps.fit(Estimators.ols(), signal, design, null);
  }

  /**
   * Fits by generalized least squares: unbiased, with the noise whitened in time.
   *
   * @param signal the signal
   * @param design its design matrix
   * @param noise its noise model
   * @return the templates
   * @implNote op names='templates.gls', type=Function
   */
  public static <T extends RealType<T>> TemplateArray gls(
      RandomAccessibleInterval<T> signal, DesignMatrix design, NoiseModel noise) {
    return Steps.fit(Estimators.gls(), signal, design, noise);
  }

  /**
   * Fits with a given penalty: the squared convolution of each template with a kernel.
   *
   * @param signal the signal
   * @param design its design matrix
   * @param kernel the taps of the kernel
   * @return the templates
   * @implNote op names='templates.tikhonov', type=Function
   */
  public static <T extends RealType<T>> TemplateArray tikhonov(
      RandomAccessibleInterval<T> signal, DesignMatrix design, List<? extends Number> kernel) {
    return Steps.fit(Estimators.tikhonov(Steps.kernel(kernel)), signal, design, null);
  }

  /**
   * Fits with a given weight on the squared second differences of each template.
   *
   * @param signal the signal
   * @param design its design matrix
   * @param weight the weight, lambda
   * @return the templates
   * @implNote op names='templates.tikhonov', type=Function
   */
  public static <T extends RealType<T>> TemplateArray tikhonov(
      RandomAccessibleInterval<T> signal, DesignMatrix design, Number weight) {
    return Steps.fit(Estimators.tikhonov(weight.doubleValue()), signal, design, null);
  }

  /**
   * Fits with a kernel given as an array, such as that of another fit.
   *
   * @param signal the signal
   * @param design its design matrix
   * @param kernel the taps of the kernel
   * @return the templates
   * @implNote op names='templates.tikhonov', type=Function
   */
  public static <T extends RealType<T>> TemplateArray tikhonov(
      RandomAccessibleInterval<T> signal, DesignMatrix design, double[] kernel) {
    return Steps.fit(Estimators.tikhonov(Steps.kernel(kernel)), signal, design, null);
  }

  /**
   * Fits with a kernel given as an array of other numbers than doubles.
   *
   * @param signal the signal
   * @param design its design matrix
   * @param kernel the taps of the kernel
   * @return the templates
   * @implNote op names='templates.tikhonov', type=Function, priority='-100'
   */
  public static <T extends RealType<T>> TemplateArray tikhonov(
      RandomAccessibleInterval<T> signal, DesignMatrix design, Object kernel) {
    return tikhonov(signal, design, Steps.kernel(kernel));
  }

  /**
   * Chooses the weight of the second differences by generalized cross-validation.
   *
   * @param signal the signal
   * @param design its design matrix
   * @return the templates
   * @implNote op names='templates.gcv', type=Function
   */
  public static <T extends RealType<T>> TemplateArray gcv(
      RandomAccessibleInterval<T> signal, DesignMatrix design) {
    return Steps.fit(Estimators.gcv(), signal, design, null);
  }

  /**
   * Chooses the weight of the second differences at the corner of the L-curve.
   *
   * @param signal the signal
   * @param design its design matrix
   * @return the templates
   * @implNote op names='templates.lCurve', type=Function
   */
  public static <T extends RealType<T>> TemplateArray lCurve(
      RandomAccessibleInterval<T> signal, DesignMatrix design) {
    return Steps.fit(Estimators.lCurve(), signal, design, null);
  }

  /**
   * Chooses the weight of the second differences that has the greatest evidence.
   *
   * @param signal the signal
   * @param design its design matrix
   * @return the templates
   * @implNote op names='templates.empiricalBayes', type=Function
   */
  public static <T extends RealType<T>> TemplateArray empiricalBayes(
      RandomAccessibleInterval<T> signal, DesignMatrix design) {
    return Steps.fit(Estimators.empiricalBayes(), signal, design, null);
  }

  /**
   * Chooses the weight of the second differences that has the least estimated risk.
   *
   * @param signal the signal
   * @param design its design matrix
   * @param noise its noise model
   * @return the templates
   * @implNote op names='templates.sureLambda', type=Function
   */
  public static <T extends RealType<T>> TemplateArray sureLambda(
      RandomAccessibleInterval<T> signal, DesignMatrix design, NoiseModel noise) {
    return Steps.fit(Estimators.sureLambda(), signal, design, noise);
  }

  /**
   * Learns the kernel that has the least estimated risk.
   *
   * @param signal the signal
   * @param design its design matrix
   * @param noise its noise model
   * @param length the number of taps, 1 to 9 (nullable)
   * @param asymmetric whether the kernel may be asymmetric (nullable)
   * @return the templates
   * @implNote op names='templates.sureKernel', type=Function
   */
  public static <T extends RealType<T>> TemplateArray sureKernel(
      RandomAccessibleInterval<T> signal,
      DesignMatrix design,
      NoiseModel noise,
      Integer length,
      Boolean asymmetric) {
    int taps = length == null ? Settings.DEFAULTS.require(Options.KERNEL_LENGTH) : length;
    boolean symmetric = asymmetric == null || !asymmetric;
    return Steps.fit(Estimators.sureKernel(taps, symmetric), signal, design, noise);
  }

  /** Learns a symmetric kernel of the default length. */
  public static <T extends RealType<T>> TemplateArray sureKernel(
      RandomAccessibleInterval<T> signal, DesignMatrix design, NoiseModel noise) {
    return sureKernel(signal, design, noise, null, null);
  }

  /**
   * Learns the regularization over time and channels together.
   *
   * @param signal the signal
   * @param design its design matrix
   * @param noise its noise model
   * @return the templates
   * @implNote op names='templates.joint', type=Function
   */
  public static <T extends RealType<T>> TemplateArray joint(
      RandomAccessibleInterval<T> signal, DesignMatrix design, NoiseModel noise) {
    return Steps.fit(Estimators.joint(), signal, design, noise);
  }

  /**
   * Runs an estimator on each channel alone, so each gets a regularizer of its own.
   *
   * @param signal the signal
   * @param design its design matrix
   * @param noise its noise model
   * @param method the name of the estimator on the command line, such as sure-kernel
   * @return the templates
   * @implNote op names='templates.perChannel', type=Function
   */
  public static <T extends RealType<T>> TemplateArray perChannel(
      RandomAccessibleInterval<T> signal, DesignMatrix design, NoiseModel noise, String method) {
    return Steps.fit(Estimators.perChannel(Method.of(method).estimator()), signal, design, noise);
  }
}
